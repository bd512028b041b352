#pragma once

#include <vector>

#include "mip/model/problem.h"

namespace billhook::io {

// Sides and bounds as a file states them: an indicator's row has the sides that hold while it is
// on, and a semi-continuous column has the bounds that hold while it is not zero.
class StatedLimits {
 public:
  explicit StatedLimits(const mip::Problem& problem)
      : problem_(problem),
        indicators_(problem.row_count(), nullptr),
        semi_continuous_(problem.column_count(), nullptr) {
    for (const auto& item : problem.logical.indicators) indicators_[item.row] = &item;
    for (const auto& item : problem.logical.semi_continuous) semi_continuous_[item.column] = &item;
  }

  struct Range {
    double lower = -infinity;
    double upper = infinity;
  };

  [[nodiscard]] Range sides(Index row) const {
    if (const auto* item = indicators_[row]) return {item->lower, item->upper};
    return {problem_.row_lower[row], problem_.row_upper[row]};
  }
  [[nodiscard]] Range bounds(Index column) const {
    if (const auto* item = semi_continuous_[column]) return {item->lower, item->upper};
    return {problem_.column_lower[column], problem_.column_upper[column]};
  }
  // Null for a row that always holds.
  [[nodiscard]] const mip::Indicator* indicator(Index row) const { return indicators_[row]; }
  [[nodiscard]] bool is_semi_continuous(Index column) const {
    return semi_continuous_[column] != nullptr;
  }

 private:
  const mip::Problem& problem_;
  std::vector<const mip::Indicator*> indicators_;
  std::vector<const mip::SemiContinuous*> semi_continuous_;
};

}  // namespace billhook::io
