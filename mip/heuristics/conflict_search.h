#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lp/simplex/solver.h"
#include "mip/core/incumbent.h"
#include "mip/heuristics/recency_queue.h"
#include "mip/model/statistics.h"
#include "mip/propagation/conflict_analyzer.h"

namespace billhook::mip {

// Looks for solutions as a SAT solver would: it fixes integer columns by propagation alone, learns
// a conflict at each dead end, jumps back, and restarts often (Ohrimenko, Stuckey and Codish,
// "Propagation via lazy clause generation", 2009). An LP is solved only to complete a point, and
// one that fails gives a conflict too. This suits schedules and timetables, whose LPs are dear and
// say little.
//
// Its conflicts are proofs, until it first has to exclude a point that it could not decide.
class ConflictSearch {
 public:
  // `root` holds the root bounds, and changes only between calls. `guide` is an LP solution, or
  // empty.
  ConflictSearch(const SearchSpace& space, const Domain& root, std::span<const double> guide);

  // Goes on from where it was, for about `budget`.
  void run(Work budget, Incumbent& incumbent);
  [[nodiscard]] const TechniqueRecord& record() const { return record_; }
  // It has nowhere left to look.
  [[nodiscard]] bool is_exhausted() const { return is_exhausted_; }
  // What it has proved: no solution has an objective of at most this. Or -infinity.
  [[nodiscard]] double proved_bound() const {
    return is_exhausted_ && is_sound_ ? limit_ : -infinity;
  }

 private:
  void follow(const Incumbent& incumbent);
  void decide(Index column);
  bool complete(Incumbent& incumbent);
  lp::Status solve_for_continuous(double cutoff);
  void learn(std::span<const Bound> conflict);
  [[nodiscard]] Index level_of(Bound bound) const;
  void jump_back(Index level);
  void restart();
  [[nodiscard]] Work work() const;

  const SearchSpace& space_;
  const Domain& root_;
  Domain domain_;
  ConflictAnalyzer analyzer_;
  // Made at the first point that needs it.
  std::optional<lp::Solver> lp_;

  RecencyQueue queue_;
  // The value that each column is to get: the last that it had, or one of those below.
  std::vector<double> phase_;
  std::vector<double> guide_;
  std::vector<double> best_;
  // Where each decision stands on the trail.
  std::vector<Index> decisions_;
  double known_objective_ = infinity;

  std::int64_t conflicts_ = 0;
  std::int64_t next_restart_ = 0;
  std::int64_t next_forgetting_ = 0;
  std::int64_t restarts_ = 0;
  std::int64_t homecomings_ = 0;
  bool is_exhausted_ = false;
  bool is_sound_ = true;
  // It looks for solutions up to here.
  double limit_ = infinity;

  std::vector<Bound> conflict_;
  std::vector<Index> involved_;
  TechniqueRecord record_;
  Work work_;
};

}  // namespace billhook::mip
