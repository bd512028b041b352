#pragma once

#include <span>
#include <vector>

#include "lp/support/compensated_sum.h"
#include "lp/support/numbers.h"

namespace billhook::mip::cuts {

// A sparse linear expression, summed in compensated arithmetic.
class RowSum {
 public:
  // Empties the sum, and makes room for indices below `size`.
  void reset(Index size) {
    for (const Index index : indices_) slots_[index] = {};
    indices_.clear();
    if (size > size_of(slots_)) slots_.resize(size);
  }

  void add(Index index, double term) {
    if (term != 0.0) touch(index, term).add(term);
  }
  void add_product(Index index, double left, double right) {
    const double product = left * right;
    if (product == 0.0) return;
    if (std::abs(right) == 1.0) {
      touch(index, product).add(product);
    } else {
      touch(index, product).add_product(left, right);
    }
  }

  [[nodiscard]] std::span<const Index> indices() const { return indices_; }
  // Zero where the terms cancel as far as the rounding of their multipliers lets them.
  [[nodiscard]] double operator[](Index index) const {
    const Slot& slot = slots_[index];
    const double value = slot.sum.value();
    return cancels(value, slot.magnitude) ? 0.0 : value;
  }
  // The size of what was taken as zero.
  [[nodiscard]] double dropped(Index index) const {
    return std::abs(slots_[index].sum.value() - (*this)[index]);
  }
  // The sum of the sizes of the terms.
  [[nodiscard]] double magnitude(Index index) const { return slots_[index].magnitude; }
  static bool cancels(double sum, double magnitude) {
    return std::abs(sum) <= cancellation * magnitude;
  }

 private:
  static constexpr double cancellation = 1e-13;

  struct Slot {
    CompensatedSum sum;
    double magnitude = 0.0;
  };

  CompensatedSum& touch(Index index, double term) {
    Slot& slot = slots_[index];
    if (slot.magnitude == 0.0) indices_.push_back(index);
    slot.magnitude += std::abs(term);
    return slot.sum;
  }

  std::vector<Slot> slots_;
  std::vector<Index> indices_;
};

}  // namespace billhook::mip::cuts
