#pragma once

#include <functional>

#include "apps/inspect/report.h"
#include "apps/inspect/trace_families.h"
#include "mip/model/options.h"
#include "mip/model/result.h"

namespace billhook::inspect {

// What to do differently, in the user's words: "x <= 3", "cap_* free", "x + 2 y >= 1", "cuts=off".
struct Change {
  enum class Kind { bound, row, option };
  Kind kind = Kind::bound;
  std::string text;
};

// The user's own model below one node: with the decisions of its path, and nothing that the search
// deduced, since a change may take the ground from under any deduction.
class Subproblem {
 public:
  // The options lose their limits. This and `apply` throw std::invalid_argument.
  Subproblem(const Trace& trace, const TraceFamilies& families, NodeId id,
             const mip::Options& recorded);

  mip::Model model;
  mip::Options options;

  void apply(const Change& change);

  // What is about to be solved, and how the result stands to the recorded search.
  [[nodiscard]] Section description() const { return description_; }
  [[nodiscard]] Section verdict(const mip::Result& result) const;

 private:
  void impose_decision(const Node& node, const std::vector<Entry>& terms);
  void change_bounds(std::string_view text);
  void change_rows(std::string_view text);
  void change_option(std::string_view text);
  void add_row(const std::string& name, const lp::Row& row);

  const Trace& trace_;
  const TraceFamilies& families_;
  NodeId id_;
  Section description_;
};

// Solves one, with whatever log and signals its owner has.
using SubproblemSolver = std::function<mip::Result(const Subproblem&)>;

}  // namespace billhook::inspect
