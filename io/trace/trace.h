#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>

#include "io/trace/blocks.h"
#include "io/trace/details.h"
#include "mip/model/model.h"
#include "mip/model/remaining_effort.h"

namespace billhook::io::trace {

struct Run {
  mip::Problem problem;
  std::vector<Index> columns;
  std::vector<RowOrigin> rows;
  std::vector<Merge> merges;
  std::vector<RootStep> steps;
  std::vector<Index> root_cuts;
  // Each key with the node at which it was learned.
  std::vector<std::pair<LessonKey, NodeId>> lessons;
};

struct Cut {
  lp::Row row;
  std::string family;
  Index round = 0;
  Index run = 0;
};

struct Node : NodeRecord {
  NodeId parent = no_node;
  // In the order in which they were solved. A child that was never entered is not a node.
  std::array<NodeId, 2> children = {no_node, no_node};
  ChildBounds child_bounds;
  Index depth = 0;
  Index run = 0;
  Index cut_list = 0;
  // Where its details are.
  Index block = 0;
  Index place = 0;

  [[nodiscard]] bool has_objective() const {
    return lp_status == LpStatus::optimal || lp_status == LpStatus::cutoff;
  }
};

struct Solution {
  // Its place in the trace's progress.
  Index sample = 0;
  // From the solution before.
  std::vector<Entry> changes;
};

// A recorded search. Every index in it has been checked, except those of a run's origins and
// merges, which serve only to look up names.
class Trace {
 public:
  // Reads up to the last whole block. Throws FileError, which begins with `name`, on what is not a
  // trace or is damaged.
  Trace(std::string bytes, std::string name);
  // The path "-" is standard input.
  static Trace open(const std::string& path);

  std::uint32_t version = 0;
  mip::Model model;
  // A trace of version 1 says only that there were logical constraints.
  bool was_reformulated = false;
  AddedNames added_names;
  std::vector<Setting> settings;
  // Of the model, if the solve was given one.
  std::optional<lp::Basis> start_basis;
  std::vector<Run> runs;
  std::vector<Cut> cuts;
  std::deque<Node> nodes;
  std::vector<ProgressRecord> progress;
  // Each incumbent. Version 1 has none.
  std::vector<Solution> solutions;
  // As estimated at the last sample of progress.
  std::optional<mip::RemainingEffort> seconds_left;
  // As the result's JSON spells it. There is none if the trace was cut short.
  std::optional<std::string> status;

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] NodeId node_count() const { return static_cast<NodeId>(nodes.size()); }
  // These throw FileError: on an unknown node, and on damage.
  [[nodiscard]] const Node& node(NodeId id) const;
  [[nodiscard]] NodeDetails details(NodeId id) const;
  // The rows of its last LP that follow the run's.
  [[nodiscard]] std::vector<Index> cuts_of(const Node& node) const;
  // Of the model's columns, in one of `solutions`.
  [[nodiscard]] std::vector<double> values_of(Index solution) const;

 private:
  class Builder;
  friend class DetailsReader;

  std::shared_ptr<const std::string> bytes_;
  std::string name_;
  std::vector<Block> blocks_;
  // The first is empty.
  std::vector<std::vector<Index>> cut_lists_ = {{}};
};

// For the details of many nodes. Taken in ascending order, they unpack each block once.
class DetailsReader {
 public:
  explicit DetailsReader(const Trace& trace) : trace_(trace) {}

  // The result lasts until the next call. Throws as Trace::details does.
  const NodeDetails& read(NodeId id);

 private:
  struct OpenBlock {
    Index block = no_index;
    std::optional<DetailsDecoder> decoder;
  };

  const Trace& trace_;
  std::map<Index, OpenBlock> by_worker_;
};

}  // namespace billhook::io::trace
