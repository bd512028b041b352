#include "mip/core/lazy_rows.h"

#include <algorithm>
#include <unordered_set>

namespace billhook::mip {

bool is_violated(const lp::Row& row, std::span<const double> values, double tolerance) {
  constexpr double rounding_share = 4.0 * std::numeric_limits<double>::epsilon();
  double activity = 0.0;
  double magnitude = 0.0;
  for (const auto& [column, value] : row.entries) {
    activity += value * values[column];
    magnitude += std::abs(value * values[column]);
  }
  return std::max(row.lower - activity, activity - row.upper) >
         tolerance + rounding_share * magnitude;
}

void LazyRows::add(std::vector<lp::Row> rows) {
  for (lp::Row& row : rows) keep(std::make_shared<const lp::Row>(std::move(row)));
}

void LazyRows::merge(const LazyRows& other) {
  // Both have grown from one list, so only their tails differ.
  const auto [mine, theirs] =
      std::mismatch(rows_.begin(), rows_.end(), other.rows_.begin(), other.rows_.end());
  if (theirs == other.rows_.end()) return;
  const std::unordered_set<std::shared_ptr<const lp::Row>> known(mine, rows_.end());
  std::for_each(theirs, other.rows_.end(), [&](const auto& row) {
    if (!known.contains(row)) keep(row);
  });
}

void LazyRows::keep(std::shared_ptr<const lp::Row> row) {
  nonzeros_ += size_of(row->entries);
  rows_.push_back(std::move(row));
}

std::vector<const lp::Row*> LazyRows::violated_by(std::span<const double> values,
                                                  double tolerance) const {
  std::vector<const lp::Row*> violated;
  for (const auto& row : rows_) {
    if (is_violated(*row, values, tolerance)) violated.push_back(row.get());
  }
  return violated;
}

}  // namespace billhook::mip
