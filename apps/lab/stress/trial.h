#pragma once

#include <array>
#include <optional>

#include "apps/lab/stress/rule_sets.h"
#include "lp/model/basis.h"
#include "lp/simplex/solver.h"
#include "mip/model/problem.h"

namespace billhook::lab {

// One LP solved under one set of rules.
struct Trial {
  enum class Outcome {
    // The answer passed its check: the optimality conditions, Farkas's proof or a ray.
    verified,
    wrong,
    // A basis repeated, and the rule had no remedy.
    cycled,
    // The pivots ran out, or the solver reported numerical trouble.
    unsolved,
    // By the stop token; it counts for nothing.
    interrupted,
  };

  Outcome outcome = Outcome::interrupted;
  lp::PivotCounts pivots;
  Work work = 0;
  // The worst of `lp::OptimalityErrors`, for an optimum.
  double error = 0.0;
  double seconds = 0.0;
};

// Judges what a solver claims by the problem's data alone. `error` is set for an optimum.
bool is_certified(const mip::Problem& problem, const lp::Solver& solver, lp::Status status,
                  double tolerance, double& error);

// That of the options if they set one, and otherwise enough for any sound rule.
std::int64_t pivot_limit(const lp::Problem& problem, const mip::Options& options);

// Uses a new solver, so that the problem and the basis are all that it takes to repeat the trial.
Trial run_trial(const mip::Problem& problem, const std::optional<lp::Basis>& start,
                const RuleSet& rules, const StopToken& stop, const lp::Watcher* watcher = nullptr);

// The sum of many trials.
struct Tally {
  // Bucket 0 counts zeros, bucket k the numbers from 2^(k-1) to 2^k - 1, and the last all the rest.
  using Histogram = std::array<std::int64_t, 14>;

  std::int64_t lps = 0;
  // Those that took a degenerate pivot.
  std::int64_t degenerate_lps = 0;
  // Those that fell back to Bland's rule.
  std::int64_t fallback_lps = 0;
  std::int64_t wrong = 0;
  std::int64_t cycled = 0;
  std::int64_t unsolved = 0;
  lp::PivotCounts pivots;
  Work work = 0;
  double worst_error = 0.0;
  double seconds = 0.0;
  // Of each LP's longest series of degenerate pivots, and of its pivots.
  Histogram stall_lengths = {};
  Histogram pivot_counts = {};

  void add(const Trial& trial);
  Tally& operator+=(const Tally& other);
  [[nodiscard]] double degenerate_share() const;
};

}  // namespace billhook::lab
