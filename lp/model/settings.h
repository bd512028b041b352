#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>

#include "lp/model/pivot_events.h"
#include "lp/model/pricing_weights.h"
#include "lp/support/numbers.h"

namespace billhook::lp {

// `Solver` itself knows the dual and the primal method, and takes any other for `automatic`.
enum class Method { automatic, dual, primal, interior, concurrent, network };
// By default the dual method uses steepest edge and bound flipping, and the primal Devex and
// Harris.
enum class Pricing {
  automatic,
  steepest_edge,
  devex,
  dantzig,
  partial,
  greatest_improvement,
  random,
  // The dual method scores by `pricing_weights`; the primal uses Devex.
  learned
};
enum class RatioTest { automatic, bound_flipping, harris, textbook };
enum class AntiCycling { automatic, perturbation, bland, lexicographic, none };
enum class Scaling { automatic, geometric, equilibration, max, none };
// How the primal method leaves an infeasible basis.
enum class PrimalStart { two_phase, big_m };

class CustomRule;

struct Settings {
  Method method = Method::automatic;
  Pricing pricing = Pricing::automatic;
  RatioTest ratio_test = RatioTest::automatic;
  AntiCycling anti_cycling = AntiCycling::automatic;
  Scaling scaling = Scaling::automatic;
  PrimalStart primal_start = PrimalStart::two_phase;
  // When false, every solve begins at the slack basis.
  bool warm_start = true;
  // Degenerate pivots in a row, under perturbation, after which Bland's rule takes over.
  Index stall_length = 1000;
  // A multiple of the usual perturbation. At 0 it fails, and leaves every stall to Bland's rule.
  double perturbation_scale = 1.0;
  // A basis of up to this many rows is kept as its inverse, and a larger one as sparse LU factors.
  Index dense_row_limit = 400;
  // Both hold on the unscaled problem.
  double feasibility_tolerance = 1e-7;
  double optimality_tolerance = 1e-7;
  std::uint64_t seed = 0;
  PricingWeights pricing_weights = steepest_edge_weights;
  // Not owned. It is asked before the rules above.
  CustomRule* custom_rule = nullptr;

  [[nodiscard]] bool has_named_rules() const {
    return pricing != Pricing::automatic || ratio_test != RatioTest::automatic ||
           anti_cycling != AntiCycling::automatic || custom_rule != nullptr;
  }
  [[nodiscard]] bool has_named_pricing() const {
    return pricing != Pricing::automatic || custom_rule != nullptr;
  }
};

// Takes the pivots so far, and the dual objective or -infinity.
using ProgressCallback = std::function<void(std::int64_t, double)>;

// The limits of one solve.
struct Limits {
  // The dual method gives up once it has proved that the optimum is above this.
  double cutoff = infinity;
  std::int64_t iterations = unlimited;
  Work work = unlimited;
  // Called at each factorisation, if set.
  const ProgressCallback* on_progress = nullptr;
  const Watcher* watcher = nullptr;
};

enum class Status {
  optimal,
  infeasible,
  unbounded,
  cutoff,
  limit_reached,
  stopped,
  // Only without an anti-cycling rule.
  cycling,
  numerical_trouble,
};

struct PivotCounts {
  std::int64_t iterations = 0;
  // In the problem as it was given; and those of them to which perturbation gave a step.
  std::int64_t degenerate = 0;
  std::int64_t masked = 0;
  std::int64_t bland = 0;
  // See `StallEvent`. A fallback is a change to Bland's rule.
  std::int64_t stalls = 0;
  std::int64_t perturbations = 0;
  std::int64_t fallbacks = 0;
  // Repeated bases that the anti-cycling rule had a remedy for, and those that it had none for.
  std::int64_t escapes = 0;
  std::int64_t cycles = 0;
  // The most degenerate pivots in a row, and the most zero steps. Subtraction leaves both alone.
  std::int64_t longest_stall = 0;
  std::int64_t longest_zero_steps = 0;

  // Pivots that did not move, even with any perturbation.
  [[nodiscard]] std::int64_t zero_steps() const { return degenerate - masked; }

  PivotCounts& operator+=(const PivotCounts& other) {
    longest_stall = std::max(longest_stall, other.longest_stall);
    longest_zero_steps = std::max(longest_zero_steps, other.longest_zero_steps);
    return add(other, 1);
  }
  PivotCounts& operator-=(const PivotCounts& other) { return add(other, -1); }

 private:
  PivotCounts& add(const PivotCounts& other, std::int64_t sign) {
    iterations += sign * other.iterations;
    degenerate += sign * other.degenerate;
    masked += sign * other.masked;
    bland += sign * other.bland;
    stalls += sign * other.stalls;
    perturbations += sign * other.perturbations;
    fallbacks += sign * other.fallbacks;
    escapes += sign * other.escapes;
    cycles += sign * other.cycles;
    return *this;
  }
};

}  // namespace billhook::lp
