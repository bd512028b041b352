#pragma once

#include <span>
#include <vector>

#include "lp/support/random.h"
#include "mip/core/incumbent.h"
#include "mip/core/relaxation.h"
#include "mip/model/statistics.h"

namespace billhook::mip {

// Which fractional column a dive rounds next, and which way (Berthold, "Primal heuristics for mixed
// integer programs", 2006).
enum class DiveRule {
  // The most nearly whole one, to that whole number.
  fractional,
  // The way that the fewest rows object to.
  locks,
  // The least loss of objective for each row touched. This suits covering and partitioning.
  vector_length,
  // Towards the incumbent.
  guided,
  // A binary to 1, the greatest first. That decides the most, and in a model of switches, such as
  // unit commitment or network design, it keeps the LP feasible.
  upward,
};
inline constexpr Index dive_rule_count = 5;

// Rounds the relaxation's optimum, if every fractional column can move one way without harm to any
// row, and offers the result. True if that improved the incumbent.
bool round_by_locks(const SearchSpace& space, const lp::Solver& lp,
                    std::span<const Fractional> fractionals, Incumbent& incumbent);

// Looks for a solution by rounding, propagating and solving the LP again, down one path.
class Diver {
 public:
  Diver(const SearchSpace& space, std::uint64_t stream);

  // The relaxation's domain must be propagated. It is left as it was found, but for the LP's
  // solution. A dive that would overrun `limit` rounds several columns for each LP.
  TechniqueRecord dive(DiveRule rule, Relaxation& relaxation, Incumbent& incumbent, Work limit);

 private:
  struct Rounding {
    Bound bound;
    // The lowest goes first.
    double rank = 0.0;
  };

  bool descend(DiveRule rule, Relaxation& relaxation, Incumbent& incumbent, Work limit);
  Rounding round(DiveRule rule, const Fractional& candidate, const Incumbent& incumbent);
  lp::Status step(Relaxation& relaxation, Index count, double cutoff, Work end);

  const SearchSpace& space_;
  Random random_;
  Relaxation::SavedState start_;
  Relaxation::SavedState last_;
  std::vector<Fractional> fractionals_;
  std::vector<Rounding> roundings_;
  std::vector<Bound> bounds_;
};

}  // namespace billhook::mip
