#pragma once

#include <optional>
#include <vector>

#include "io/trace/chain_recorder.h"
#include "mip/tree/tracer.h"

namespace billhook::io::trace {

// A hash of the decisions that lead to a node. By it a node from a queue finds its parent, so that
// no open node has to carry a number.
using PathKey = std::uint64_t;

void count_pivots(const lp::PivotCounts& pivots, NodeRecord& node);

// Records the nodes of one worker. It shares nothing, and is emptied between rounds.
class NodeRecorder final : public mip::NodeTracer {
 public:
  // A node that has yet to get its number.
  struct Finished {
    NodeRecord record;
    PathKey key = 0;
    // Only if the recorder could not set the record's distance itself.
    std::optional<PathKey> parent;
    int children_to_come = 0;
    // The rows that its LP had beyond the root's, if they differ from the last LP's.
    std::optional<std::vector<const mip::AddedRow*>> added_rows;
    std::optional<ChildBounds> child_bounds;
    Lessons lessons;
  };

  NodeRecorder(const mip::Problem& problem, const mip::Relaxation& relaxation,
               const mip::Frontier& frontier);

  std::vector<Finished> finished;

  [[nodiscard]] std::string_view details() const { return out_.bytes(); }
  void start_block();
  void forget_finished();

  void on_enter(const mip::Child& child, bool is_queued) override;
  void on_lp(lp::Status status) override;
  void on_deduction() override;
  void on_whole_point() override { is_whole_ = true; }
  void on_choice(std::span<const mip::Brancher::Choice> all,
                 const mip::Brancher::Choice& best) override;
  void on_branch(const mip::Fractional& chosen, Index fractional_count) override;
  void on_leave(double bound, const mip::Incumbent& incumbent) override;

 private:
  struct Deduction {
    Index position = 0;
    Cause cause = by_other;
  };

  struct Ancestor {
    PathKey key = 0;
    // Among all the nodes of this worker.
    NodeId number = no_node;
  };

  void link_to_parent();
  [[nodiscard]] PathKey key_after(PathKey key, std::size_t first_step) const;
  lp::PivotCounts take_pivots();
  void write_failure();
  void write_tightenings();
  [[nodiscard]] Outcome outcome(double bound, double cutoff) const;

  const mip::Relaxation& relaxation_;
  const mip::Frontier& frontier_;
  ChainRecorder chains_;
  ByteWriter out_;
  LpEncoder encoder_;
  double written_cutoff_ = infinity;
  std::int64_t rows_revision_ = 0;
  // Along the plunge.
  std::vector<Ancestor> at_depth_;
  NodeId forgotten_ = 0;
  std::vector<const mip::Brancher::Choice*> ranking_;

  // The current node.
  Finished node_;
  Index depth_ = 0;
  std::size_t first_step_ = 0;
  Index first_position_ = 0;
  Work first_work_ = 0;
  lp::PivotCounts counted_pivots_;
  lp::Status status_ = lp::Status::optimal;
  bool is_whole_ = false;
  ChildBounds proved_;
  Cause next_cause_ = by_reduced_cost;
  std::vector<Deduction> deductions_;
};

LpStatus stored_status(lp::Status status);

}  // namespace billhook::io::trace
