#pragma once

#include <cstdint>

#include "mip/model/tuning.h"

namespace billhook::mip {

// Judges whether a tree will end soon, from how fast the closed nodes' share of it grows (Kilby and
// others, "Estimating search tree size", 2006). The share itself misleads, since the first nodes to
// be closed are shallow. So the tree is looked at each time that its work has doubled.
class TreeForecast {
 public:
  struct State {
    Work next_look = 0;
    bool has_looked = false;
    double last_share = 0.0;
  };

  // `earlier_work` is all that came before the tree, which is about what a restart costs.
  TreeForecast(const Tuning& tuning, Work earlier_work);

  // Whether the very first root is to be thorough.
  static bool skips_trial(const Tuning& tuning);

  // After each round. True if, at its present pace, the tree needs many times the work it has had.
  bool looks_endless(Work work, std::int64_t nodes, double closed_share);

  State state;

 private:
  const Tuning& tuning_;
};

}  // namespace billhook::mip
