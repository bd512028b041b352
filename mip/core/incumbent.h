#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "mip/core/lazy_rows.h"
#include "mip/core/repair.h"
#include "mip/core/search_space.h"
#include "mip/core/solution_pool.h"

namespace billhook::mip {

// The best solution that one task knows, and the one place where a cutoff is derived from it.
// Tasks work on copies, which are merged in a fixed order.
class Incumbent {
 public:
  enum class Verdict {
    // It is the best, or has entered the pool.
    improved,
    not_better,
    // No solution has these integer values.
    infeasible,
    // It failed the check, and the LP that was to repair it failed too, or had integers from
    // presolve. Or it violates one of `lazy_rows`.
    undecided,
  };

  // Only solutions with an objective of at most `given_cutoff` count.
  Incumbent(const SearchSpace& space, double given_cutoff,
            std::shared_ptr<const CheckedSolution> best, SolutionPool pool = {});

  // Rounds the integers and checks the point on the original problem. If it fails there, an LP
  // chooses the continuous columns again; for the best completion it always does.
  Verdict offer(std::span<const double> values, std::string_view source,
                Completion completion = Completion::any);
  // Takes the other's solution if it is better, and says so. Lazy rows and the pool are merged in
  // any case.
  bool merge(const Incumbent& other);

  // Null until there is one.
  [[nodiscard]] const std::shared_ptr<const CheckedSolution>& best() const { return best_; }
  [[nodiscard]] double objective() const { return best_ ? best_->objective : infinity; }
  [[nodiscard]] const SolutionPool& pool() const { return pool_; }
  // Every solution that is still wanted has an objective of at most this.
  [[nodiscard]] double cutoff() const { return cutoff_; }
  // What lies above this bound is cut off, or is within the gap that the user accepts.
  [[nodiscard]] double search_limit() const { return search_limit_; }
  // Raises a lower bound to the next value that the objective can take.
  [[nodiscard]] double round_bound(double bound) const;

  // Those that the user has given in answer to points offered so far.
  [[nodiscard]] const LazyRows& lazy_rows() const { return lazy_rows_; }

  [[nodiscard]] Work work() const { return work_; }

 private:
  void adopt(std::shared_ptr<const CheckedSolution> solution);
  void lower_cutoff();
  bool satisfies_lazy_rows(std::span<const double> original_values);
  [[nodiscard]] double grid_tolerance(double objective) const;

  const SearchSpace* space_;
  std::shared_ptr<const CheckedSolution> best_;
  SolutionPool pool_;
  double cutoff_;
  double search_limit_;
  LazyRows lazy_rows_;
  Work work_ = 0;
};

}  // namespace billhook::mip
