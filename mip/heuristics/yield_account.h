#pragma once

#include "lp/support/numbers.h"

namespace billhook::mip {

// What a heuristic has lately gained and spent. Whoever always runs the one with the best `promise`
// gives each a share of work that is in proportion to its gains, and some to those without any.
class YieldAccount {
 public:
  YieldAccount() = default;
  YieldAccount(double gain, double work) : gain_(gain), work_(work) {}

  void add(double gain, Work work) {
    gain_ += gain;
    work_ += static_cast<double>(work);
  }
  // Lets the past count for less.
  void age(double memory) {
    gain_ *= memory;
    work_ *= memory;
  }

  [[nodiscard]] double gain() const { return gain_; }
  [[nodiscard]] double work() const { return work_; }
  // The gain per work, had there been one more turn with this outcome.
  [[nodiscard]] double promise(double hoped_gain, Work turn) const {
    return (gain_ + hoped_gain) / (work_ + static_cast<double>(turn));
  }

 private:
  double gain_ = 0.0;
  double work_ = 0.0;
};

}  // namespace billhook::mip
