#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lp/simplex/solver.h"
#include "mip/core/incumbent.h"
#include "mip/heuristics/activity_order.h"
#include "mip/heuristics/conflict_ledger.h"
#include "mip/heuristics/objective_column.h"
#include "mip/model/statistics.h"
#include "mip/propagation/conflict_analyzer.h"

namespace billhook::mip {

// Searches as a SAT solver would: it fixes integer columns by propagation alone, learns a conflict
// at each dead end, jumps back, and restarts often (Ohrimenko, Stuckey and Codish, "Propagation via
// lazy clause generation", 2009). An LP is solved only to complete a point, and one that fails
// gives a conflict too. This suits schedules and timetables, whose LPs are dear and say little.
//
// Once the root's LP is known, it takes turns between beating the incumbent, and aiming just above
// its own bound. Its conflicts are proofs, apart from those that exclude a point that it could not
// decide.
class ConflictSearch {
 public:
  // What the root's LP has shown.
  struct Guide {
    std::span<const double> point;
    double bound = 0.0;
    // The incumbent's search limit.
    double limit = infinity;
  };

  // `root` holds the root bounds, and changes only between calls.
  ConflictSearch(const SearchSpace& space, const Domain& root, const std::optional<Guide>& guide);

  // Between runs, and only with a guide: a better root LP, and a bound from before a restart.
  void follow_lp(const RootReducedCosts& root);
  void follow_bound(double bound) { known_bound_ = bound; }

  // Goes on from where it was, for about `budget`.
  void run(Work budget, Incumbent& incumbent);
  [[nodiscard]] const TechniqueRecord& record() const { return record_; }
  // It has nowhere left to look.
  [[nodiscard]] bool is_exhausted() const { return is_exhausted_; }
  // What it has proved: no solution is better than this. Once it has looked everywhere, none is as
  // good either.
  [[nodiscard]] double proved_bound() const { return proved_bound_; }
  // How many decisions its recent conflicts have rested on.
  [[nodiscard]] double mean_glue() const { return ledger_.count() > 0 ? mean_glue_ : infinity; }
  [[nodiscard]] Work work_per_conflict() const { return work() / (ledger_.count() + 1); }

 private:
  void list_columns(std::span<const double> point);
  void follow(const Incumbent& incumbent);
  std::optional<Bound> next_decision();
  bool complete(Incumbent& incumbent);
  lp::Status solve_for_continuous(double cutoff);
  void learn(std::span<const Bound> conflict);
  void reward_involved();
  [[nodiscard]] Index level_of(Bound bound) const;
  [[nodiscard]] Index glue_of(std::span<const Bound> conflict) const;
  void jump_back(Index level);
  void restart();
  void change_aim();
  void settle_root();
  void prove(double bound);
  [[nodiscard]] Work work() const;

  const SearchSpace& space_;
  const Domain& root_;
  std::optional<ObjectiveColumn> objective_;
  Domain domain_;
  ConflictAnalyzer analyzer_;
  ConflictLedger ledger_;
  // Made at the first point that needs it.
  std::optional<lp::Solver> lp_;

  ActivityOrder order_;
  // The value that each column is to get: the last that it had, or one of those below.
  std::vector<double> phase_;
  std::vector<double> guide_;
  std::vector<double> best_;
  // Where each decision stands on the trail.
  std::vector<Index> decisions_;

  std::int64_t next_restart_ = 0;
  std::int64_t restarts_ = 0;
  std::int64_t homecomings_ = 0;
  double mean_glue_ = 0.0;
  // While it aims at its bound: the ceiling on the objective's column, and how many values of that
  // column the next ceiling is to admit.
  bool aims_at_bound_ = false;
  double aim_ = 0.0;
  double stride_ = 1.0;
  bool has_risen_ = false;
  Work next_change_of_aim_ = 0;

  bool is_exhausted_ = false;
  // No better solution lies among the points that it excluded without a proof.
  double undecided_bound_ = infinity;
  double known_bound_ = -infinity;
  // It looks for solutions up to here.
  double limit_ = infinity;
  double proved_bound_ = -infinity;

  std::vector<Bound> conflict_;
  TechniqueRecord record_;
  Work work_;
};

}  // namespace billhook::mip
