#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "mip/tree/brancher.h"
#include "mip/tree/node_separator.h"
#include "mip/tree/tracer.h"
#include "mip/tree/worker_state.h"

namespace billhook::mip {

// The node loop: propagate, solve the LP, then prune or branch.
class NodeSolver {
 public:
  // `separator` may be null.
  NodeSolver(const TreeStart& start, WorkerState& state, NodeSeparator* separator);

  // Makes a child's decision. The relaxation stands at its parent.
  void enter(const Child& child, bool begins_plunge);
  // True if the node has branched. The relaxation then stands at its optimum.
  bool solve();

  // Tries out one share of the root's candidates, and learns the bounds that this proves. The
  // domain stands at the root.
  void strong_branch_at_root(cuts::Share share, std::int64_t iterations);

  // The LP solution of a recent node, to guide heuristics; it may be empty.
  [[nodiscard]] std::span<const double> recent_point() const { return recent_point_; }
  // All that the state does not count.
  [[nodiscard]] Work work() const { return work_ + orbital_fixing_.work(); }
  [[nodiscard]] Statistics statistics() const;

 private:
  enum class Step { closed, branched, solve_again, go_on };

  bool propagate();
  Step solve_lp();
  std::vector<double> original_point();
  bool add_violated_lazy_rows();
  bool add_user_cuts();
  bool add_rows_of_user(std::vector<lp::Row> given, std::string_view origin, std::string_view name);
  Step survive_lp_failure();
  Step settle_whole_point();
  Step fix_by_reduced_costs();
  Step choose_and_branch();
  void branch(const Brancher::Choice& choice);
  Step isolate(std::span<const double> point);
  void deduce(Bound bound);
  Step close(std::string_view reason);
  Step leave_open(double& least_bound);
  [[nodiscard]] bool contains_known_optimum() const;

  const SearchSpace& space_;
  Relaxation& relaxation_;
  Incumbent& incumbent_;
  Learner& learner_;
  Frontier& frontier_;
  Tally& tally_;
  NodeSeparator* separator_;
  Brancher brancher_;
  OrbitalFixing orbital_fixing_;
  NodeTracer* tracer_ = nullptr;

  // The current node. Its bound rises as it is solved.
  Child node_;
  // Its bound before strong branching.
  double node_objective_ = -infinity;
  Index decision_position_ = 0;
  Index user_cut_rounds_ = 0;
  bool begins_plunge_ = false;
  bool lp_was_solved_ = false;
  bool has_all_bounds_in_lp_ = false;
  // The debug solution lay within the node when it was entered.
  bool is_watched_ = false;
  std::vector<Fractional> fractionals_;
  std::vector<Bound> bounds_;

  std::vector<double> recent_point_;
  Statistics statistics_;
  double lp_seconds_ = 0.0;
  Work work_ = 0;
};

}  // namespace billhook::mip
