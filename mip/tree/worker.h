#pragma once

#include <optional>
#include <span>
#include <vector>

#include "mip/heuristics/diver.h"
#include "mip/search/incumbent.h"
#include "mip/symmetry/orbital_fixing.h"
#include "mip/tracer.h"
#include "mip/tree/brancher.h"
#include "mip/tree/frontier.h"
#include "mip/tree/learner.h"

namespace billhook::mip {

// What every worker of a tree starts from.
struct TreeStart {
  const SearchSpace& space;
  // At the optimum of the root LP.
  const Relaxation& root;
  const Incumbent& incumbent;
  const Pseudocosts& pseudocosts;
  const OrbitalFixing& orbital_fixing;
  Work strong_branching_allowance = 0;
};

// How much may be done before the next merge.
struct Allowance {
  Work work = unlimited;
  std::int64_t nodes = unlimited;
  std::int64_t iterations = unlimited;
};

// Solves nodes with a relaxation of its own. Within a round it sees nothing of the other workers,
// so what it does depends on its state and its allowance, and never on timing.
class Worker {
 public:
  struct Tally {
    // Of the nodes whose LP was solved.
    Brancher::NodeEffort effort;
    // Of the closed nodes, each counting 2^-depth. It reaches 1 as the tree is finished.
    double closed_share = 0.0;
    // The least bound of the nodes left unsolved: as within the gap, as cut short by a limit, and
    // as beyond the accuracy of the LP.
    double gap_bound = infinity;
    double interrupted_bound = infinity;
    double trouble_bound = infinity;
  };

  Worker(const TreeStart& start, Index number);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  // Takes in the results of the last merge.
  void learn(const Incumbent& incumbent);
  void learn(const Lessons& lessons) { learner_.absorb(lessons, relaxation_.domain); }
  // `least_bound` is that of all workers' nodes.
  void run(const Allowance& allowance, double least_bound);
  // Strong branching on one share of the root's candidates. The results go out as lessons.
  void survey_root(cuts::Share share, std::int64_t iterations);
  void publish(Lessons& lessons) { learner_.publish(lessons); }

  [[nodiscard]] Frontier& frontier() { return frontier_; }
  [[nodiscard]] const Frontier& frontier() const { return frontier_; }
  [[nodiscard]] const Incumbent& incumbent() const { return incumbent_; }
  [[nodiscard]] const Pseudocosts& pseudocosts() const { return learner_.pseudocosts(); }
  // The LP solution of a recent node, to guide heuristics; it may be empty.
  [[nodiscard]] std::span<const double> recent_point() const { return recent_point_; }
  [[nodiscard]] const Tally& tally() const { return tally_; }
  [[nodiscard]] lp::PivotCounts pivots() const;
  [[nodiscard]] const lp::Cycle* cycle() const { return relaxation_.lp.cycle(); }
  [[nodiscard]] Work work() const;
  [[nodiscard]] Statistics statistics() const;

 private:
  enum class Step { closed, branched, solve_again, go_on };

  // Choosing and entering nodes: node_selection.cpp.
  bool enter_next_node();
  [[nodiscard]] bool should_plunge_to(const Child& child) const;
  void return_to_root();
  void enter_queued_node(const OpenNode& node);
  void decide(const Child& child);
  bool is_dropped(const Child& child);

  // The node loop: worker.cpp.
  void solve_node();
  bool propagate();
  Step solve_lp();
  Step survive_lp_failure();
  Step settle_whole_point();
  Step fix_by_reduced_costs();
  Step choose_and_branch();
  void branch(const Brancher::Choice& choice);
  Step isolate(std::span<const double> point);
  void deduce(Bound bound);
  void consider_diving();
  Step close(std::string_view reason);
  Step leave_open(double& least_bound);
  [[nodiscard]] bool contains_known_optimum() const;

  // lazy_separation.cpp. True if the LP has to be solved again.
  bool add_violated_lazy_rows();

  const SearchSpace& space_;
  Relaxation relaxation_;
  Incumbent incumbent_;
  Learner learner_;
  Brancher brancher_;
  Frontier frontier_;
  OrbitalFixing orbital_fixing_;
  Diver diver_;
  NodeTracer* tracer_ = nullptr;

  // The current node. Its bound rises as it is solved.
  Child node_;
  Index decision_position_ = 0;
  bool lp_was_solved_ = false;
  bool has_all_bounds_in_lp_ = false;
  // The watchdog's solution lay within the node when it was entered.
  bool is_watched_ = false;
  std::vector<Fractional> fractionals_;
  std::vector<Bound> bounds_;

  double least_bound_ = -infinity;
  // The queue holds no node above this.
  double purged_limit_ = infinity;
  std::int64_t nodes_at_last_improvement_ = 0;
  std::int64_t plunges_ = 0;
  std::int64_t plunge_nodes_ = 0;
  std::vector<double> recent_point_;

  Index dives_;
  std::int64_t successful_dives_ = 0;
  // Since the last that succeeded.
  Index failed_dives_ = 0;
  Work dive_work_ = 0;

  Tally tally_;
  Statistics statistics_;
  lp::PivotCounts inherited_pivots_;
  Work inherited_work_;
  Work work_ = 0;
};

}  // namespace billhook::mip
