#pragma once

#include <cstdint>
#include <unordered_map>

#include "lp/state/simplex_state.h"
#include "lp/support/random.h"

namespace billhook::lp {

// On an ill-conditioned basis, each pivot may seem to gain what the next factorisation takes back.
// No rule against degeneracy notices that, so a long run remembers the bases that it factorises.
class CircleGuard {
 public:
  explicit CircleGuard(const SimplexState& state)
      : watch_from_(state.pivots.iterations + state.problem.variable_count()) {}

  // Before each factorisation: whether the run keeps coming back to this basis.
  bool has_come_round(const SimplexState& state) {
    constexpr Index most_visits = 3;
    if (state.pivots.iterations < watch_from_) return false;
    watch_from_ = state.pivots.iterations + 1;
    std::uint64_t hash = 0;
    for (const BasisStatus status : state.iterate.status) {
      hash = Random::mix(hash + 1 + static_cast<std::uint64_t>(status));
    }
    return ++visits_[hash] > most_visits;
  }

 private:
  std::int64_t watch_from_;
  std::unordered_map<std::uint64_t, Index> visits_;
};

}  // namespace billhook::lp
