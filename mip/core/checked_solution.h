#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "lp/support/numbers.h"

namespace billhook::mip {

// A solution that has passed the check on the given problem.
struct CheckedSolution {
  double objective = infinity;
  std::vector<double> original_values;
  // In the columns of the search space. After a restart these are only a guide for heuristics.
  std::vector<double> values;
  // A string literal.
  std::string_view source;

  // For a search space that keeps these columns.
  [[nodiscard]] std::shared_ptr<const CheckedSolution> projected(
      std::span<const Index> columns) const {
    auto result = std::make_shared<CheckedSolution>(*this);
    result->values.clear();
    for (const Index column : columns) result->values.push_back(values[column]);
    return result;
  }
};

}  // namespace billhook::mip
