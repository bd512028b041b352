#include "lp/sifting/restriction.h"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace billhook::lp {
namespace {

// A row's dual is found by dividing by the entry, which must not be tiny within its column.
constexpr double least_settling_share = 1e-3;

}  // namespace

Restriction::Restriction(const Problem& whole, const Solution& current,
                         const std::vector<bool>& is_working, const std::vector<Relief>& reliefs)
    : whole_(whole) {
  assert(size_of(is_working) == whole.column_count() + whole.row_count());
  for (Index column = 0; column < whole.column_count(); ++column) {
    assert(is_working[column] || current.basis.columns[column] != BasisStatus::basic);
    if (is_working[column]) columns_.push_back(column);
  }
  const std::vector<Index> new_row = settle_rows(current, is_working);

  std::vector<double> held_values = current.values;
  for (const Index column : columns_) {
    held_values[column] = 0.0;
    for (const auto& [row, value] : whole.columns[column]) {
      if (new_row[row] != no_index) restricted_.columns.push(new_row[row], value);
    }
    add_column(whole.cost[column], whole.column_lower[column], whole.column_upper[column],
               current.basis.columns[column]);
  }
  for (const Relief& relief : reliefs) {
    assert(is_working[whole.column_count() + relief.row]);
    restricted_.columns.push(new_row[relief.row], relief.sign);
    add_column(relief.price, 0.0, infinity,
               relief.is_basic ? BasisStatus::basic : BasisStatus::at_lower);
  }
  restricted_.offset = whole.objective_at(held_values);
  const std::vector<double> held_activities = whole.activities_at(held_values);
  for (const Index row : rows_) {
    restricted_.row_lower.push_back(whole.row_lower[row] - held_activities[row]);
    restricted_.row_upper.push_back(whole.row_upper[row] - held_activities[row]);
    start_.rows.push_back(current.basis.rows[row]);
  }
}

// Takes the settled columns out of `columns_`, and gives each row's new number.
std::vector<Index> Restriction::settle_rows(const Solution& current,
                                            const std::vector<bool>& is_working) {
  // A row's unsettled working variables: how many, and the exclusive or of their numbers.
  struct Members {
    Index count = 0;
    Index mixed = 0;
  };
  std::vector<Members> members(whole_.row_count());
  for (const Index column : columns_) {
    for (const Entry& entry : whole_.columns[column]) {
      ++members[entry.index].count;
      members[entry.index].mixed ^= column;
    }
  }
  std::vector<bool> is_settled(whole_.column_count());
  std::vector<Index> new_row(whole_.row_count(), 0);
  std::vector<Index> waiting(whole_.row_count());
  std::iota(waiting.begin(), waiting.end(), 0);
  while (!waiting.empty()) {
    const Index row = waiting.back();
    waiting.pop_back();
    const auto [count, column] = members[row];
    if (count != 1 || is_working[whole_.column_count() + row] ||
        current.basis.columns[column] != BasisStatus::basic) {
      continue;
    }
    const SparseLine entries = whole_.columns[column];
    const double entry = std::ranges::find(entries, row, &Entry::index)->value;
    const auto dwarfs_entry = [entry](const Entry& other) {
      return least_settling_share * std::abs(other.value) > std::abs(entry);
    };
    if (std::ranges::any_of(entries, dwarfs_entry)) continue;
    settled_.push_back({row, column, entry});
    is_settled[column] = true;
    new_row[row] = no_index;
    for (const Entry& other : entries) {
      members[other.index].mixed ^= column;
      if (--members[other.index].count == 1) waiting.push_back(other.index);
    }
  }
  std::erase_if(columns_, [&](Index column) { return is_settled[column]; });
  for (Index row = 0; row < whole_.row_count(); ++row) {
    if (new_row[row] == no_index) continue;
    new_row[row] = size_of(rows_);
    rows_.push_back(row);
  }
  return new_row;
}

void Restriction::add_column(double cost, double lower, double upper, BasisStatus status) {
  restricted_.columns.finish_line();
  restricted_.cost.push_back(cost);
  restricted_.column_lower.push_back(lower);
  restricted_.column_upper.push_back(upper);
  start_.columns.push_back(status);
}

Solution Restriction::start_at(const Solution& current, const std::vector<Relief>& reliefs) const {
  Solution start{.basis = start_};
  for (const Index column : columns_) {
    start.values.push_back(current.values[column]);
    start.reduced_costs.push_back(current.reduced_costs[column]);
  }
  for (const Relief& relief : reliefs) {
    start.values.push_back(relief.value);
    start.reduced_costs.push_back(relief.price - relief.sign * current.duals[relief.row]);
  }
  for (const Index row : rows_) start.duals.push_back(current.duals[row]);
  return start;
}

void Restriction::extend(const Solution& restricted, Solution& current,
                         std::vector<Relief>& reliefs) const {
  assert(restricted.values.size() == columns_.size() + reliefs.size());
  assert(restricted.duals.size() == rows_.size());
  Index place = 0;
  for (const Index column : columns_) {
    current.values[column] = restricted.values[place];
    current.basis.columns[column] = restricted.basis.columns[place++];
  }
  for (Relief& relief : reliefs) {
    relief.value = restricted.values[place];
    relief.is_basic = restricted.basis.columns[place++] == BasisStatus::basic;
  }
  for (Index row = 0; row < size_of(rows_); ++row) {
    current.duals[rows_[row]] = restricted.duals[row];
    current.basis.rows[rows_[row]] = restricted.basis.rows[row];
  }
  for (Index last = size_of(settled_) - 1; last >= 0; --last) {
    const auto [row, column, entry] = settled_[last];
    current.duals[row] = 0.0;
    current.duals[row] = (whole_.cost[column] - dot(whole_.columns[column], current.duals)) / entry;
  }
}

}  // namespace billhook::lp
