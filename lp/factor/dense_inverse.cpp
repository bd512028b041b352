#include "lp/factor/dense_inverse.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "lp/support/lanes.h"

namespace billhook::lp {
namespace {

// Every exchange adds its rounding errors to the inverse, and a small pivot magnifies them.
constexpr Index base_exchange_limit = 400;
constexpr Index exchanges_per_eliminated_column = 2;
constexpr double least_relative_pivot = 1e-5;
// The inverse is noisier than triangular factors, and noise taken for a nonzero costs time.
constexpr double inverse_drop_tolerance = 1e-13;

}  // namespace

// The identity, as unit columns.
void DenseInverse::reset(Index size) {
  size_ = size;
  stride_ = lanes::padded(size);
  columns_.resize(size, stride_);
  stored_.clear();
  unit_of_row_.resize(size);
  for (Index row = 0; row < size; ++row) unit_of_row_[row] = {row, 1.0};
  unit_at_position_ = unit_of_row_;
  product_.resize(stride_);
  stored_products_.resize(size);
  unit_terms_.resize(size + 1);
  weights_.resize(size + 1);
  row_.resize(size + 1);
  updates_.clear();
  dependencies_.clear();
  ++factorization_;
  work_ += 100 + 10 * Work{size};
}

// The columns of B take the places of the identity's, which are called slots until all are in.
std::span<const Dependency> DenseInverse::factorize(const SparseMatrix& columns,
                                                    std::span<const Index> basic) {
  reset(size_of(basic));
  position_of_slot_.assign(size_, no_index);
  order_.clear();
  for (Index position = 0; position < size_; ++position) {
    const SparseLine column = columns[basic[position]];
    if (column.size() != 1 || position_of_slot_[column[0].index] != no_index ||
        std::abs(column[0].value) < singular_tolerance) {
      order_.push_back(position);
      continue;
    }
    const Index row = column[0].index;
    position_of_slot_[row] = position;
    unit_of_row_[row].value = unit_at_position_[row].value = 1.0 / column[0].value;
  }
  // Short columns first keeps the inverse sparse for longest.
  std::sort(order_.begin(), order_.end(), [&](Index left, Index right) {
    return std::pair(columns.length(basic[left]), left) <
           std::pair(columns.length(basic[right]), right);
  });

  for (const Index position : order_) {
    multiply(columns[basic[position]]);
    Index best = no_index;
    double largest = singular_tolerance;
    for (Index slot = 0; slot < size_; ++slot) {
      const double size = position_of_slot_[slot] == no_index ? std::abs(product_[slot]) : 0.0;
      if (size > largest) {
        largest = size;
        best = slot;
      }
    }
    work_ += size_;
    if (best == no_index) {
      dependencies_.push_back({position});
      continue;
    }
    position_of_slot_[best] = position;
    gather_row(best);
    exchange(best, product_.data(), {no_index, 0.0});
  }

  Index slot = 0;
  for (Dependency& dependency : dependencies_) {
    while (position_of_slot_[slot] != no_index) ++slot;
    dependency.row = slot++;
  }
  exchanges_ = 0;
  eliminated_ = size_of(order_);
  if (dependencies_.empty()) order_by_position(position_of_slot_);
  assert(!dependencies_.empty() || is_consistent());
  return dependencies_;
}

void DenseInverse::order_by_position(std::span<const Index> position_of_slot) {
  std::fill(unit_at_position_.begin(), unit_at_position_.end(), Unit{no_index, 0.0});
  std::vector<Index>& moved_slots = order_;
  moved_slots.clear();
  for (Index slot = 0; slot < size_; ++slot) {
    if (position_of_slot[slot] != slot) moved_slots.push_back(slot);
    Unit& unit = unit_of_row_[slot];
    if (unit.value == 0.0) continue;
    unit.index = position_of_slot[unit.index];
    unit_at_position_[unit.index] = {slot, unit.value};
  }
  for (const Index row : stored_) {
    const std::span<double> column = columns_[row];
    std::copy(column.begin(), column.end(), product_.begin());
    for (const Index slot : moved_slots) column[position_of_slot[slot]] = product_[slot];
    work_ += size_of(moved_slots);
  }
}

// Leaves B⁻¹ times a vector in `product_`.
template <typename Entries>
void DenseInverse::multiply(Entries for_each_entry) {
  Entry* end = weights_.data();
  Entry* unit_end = unit_terms_.data();
  const Unit* const units = unit_of_row_.data();
  // Each entry is written to both lists and kept in one, which spares a branch.
  for_each_entry([&](Index row, double value) {
    const Unit unit = units[row];
    *end = {row, value};
    *unit_end = {unit.index, unit.value * value};
    const int is_stored = unit.value == 0.0 ? 1 : 0;
    end += is_stored;
    unit_end += 1 - is_stored;
  });
  const SparseLine weights(weights_.data(), end);
  columns_.assign_combination(weights, product_.data());
  for (const auto [position, value] : SparseLine(unit_terms_.data(), unit_end))
    product_[position] += value;
  charge_lines(size_of(weights) + 2);
}

void DenseInverse::multiply(SparseLine entries) {
  multiply([&](auto visit) {
    for (const auto [row, value] : entries) visit(row, value);
  });
}

void DenseInverse::solve(ScatteredVector& vector) {
  multiply([&](auto visit) {
    for (const Index row : vector.nonzeros()) visit(row, vector[row]);
  });
  vector.assign_dense(product_.data(), inverse_drop_tolerance);
}

void DenseInverse::solve_entering(SparseLine entries, ScatteredVector& column) {
  entering_unit_ =
      entries.size() == 1 ? Unit{entries[0].index, 1.0 / entries[0].value} : Unit{no_index, 0.0};
  multiply(entries);
  column.assign_dense(product_.data(), inverse_drop_tolerance);
  const std::size_t needed = (updates_.size() + 1) * stride_;
  if (logged_columns_.size() < needed) logged_columns_.resize(2 * needed);
  std::copy(product_.begin(), product_.end(), logged_column(size_of(updates_)));
}

void DenseInverse::solve_transposed(ScatteredVector& vector) {
  std::fill(std::copy(vector.dense().begin(), vector.dense().end(), product_.begin()),
            product_.end(), 0.0);
  vector.clear();
  columns_.multiply(stored_, product_.data(), stored_products_.data());
  for (Index place = 0; place < size_of(stored_); ++place) {
    vector.insert_significant(stored_[place], stored_products_[place], drop_tolerance);
  }
  // A logical seldom has a cost, so this branch is predictable.
  for (Index position = 0; position < size_; ++position) {
    const Unit unit = unit_at_position_[position];
    const double value = unit.value * product_[position];
    if (std::abs(value) > drop_tolerance) vector.insert(unit.index, value);
  }
  work_ += 2 * Work{size_};
  charge_lines(2 * size_of(stored_));
}

void DenseInverse::gather_row(Index position) {
  Entry* end = row_.data();
  const double* const entries = columns_[0].data() + position;
  const std::int64_t stride = stride_;
  for (const Index row : stored_) {
    const double value = entries[row * stride];
    *end = {row, value};
    end += std::abs(value) > inverse_drop_tolerance ? 1 : 0;
  }
  row_length_ = static_cast<Index>(end - row_.data());
  row_position_ = position;
  work_ += 10 + 2 * Work{size_of(stored_)};
}

void DenseInverse::solve_leaving(Index position, ScatteredVector& row) {
  gather_row(position);
  row.clear();
  for (const auto [index, value] : std::span(row_).first(row_length_)) row.insert(index, value);
  const Unit unit = unit_at_position_[position];
  if (unit.index != no_index) row.insert(unit.index, unit.value);
}

std::span<const double> DenseInverse::multiply_leaving_row() {
  columns_.assign_combination(std::span(row_).first(row_length_), product_.data());
  const double unit = unit_at_position_[row_position_].value;
  product_[row_position_] += unit * unit;
  charge_lines(row_length_ + 1);
  return product_;
}

void DenseInverse::compute_squared_row_norms(std::span<double> norms) {
  for (Index position = 0; position < size_; ++position) {
    norms[position] = unit_at_position_[position].value * unit_at_position_[position].value;
  }
  for (const Index row : stored_) {
    const std::span<const double> column = columns_[row];
    for (Index position = 0; position < size_; ++position) {
      norms[position] += column[position] * column[position];
    }
    charge_lines(2);
  }
}

// Takes the gathered row, and `column` = B⁻¹ times the entering column. Leaves there the new B⁻¹
// times the column that left, which is what exchanging them back will need. Gives the size of the
// column's largest entry, relative to the pivot.
double DenseInverse::exchange(Index position, double* column, Unit entering_unit) {
  const Unit leaving_unit = std::exchange(unit_at_position_[position], entering_unit);
  if (leaving_unit.index != no_index) {
    const std::span<double> stored = columns_[leaving_unit.index];
    std::fill(stored.begin(), stored.end(), 0.0);
    stored[position] = leaving_unit.value;
    stored_.push_back(leaving_unit.index);
    unit_of_row_[leaving_unit.index] = {0, 0.0};
    row_[row_length_++] = leaving_unit;
  }

  const double inverse_pivot = 1.0 / column[position];
  const double growth = scale_in_place({column, column + stride_}, -inverse_pivot);
  column[position] = inverse_pivot - 1.0;
  columns_.add_multiples(std::span(row_).first(row_length_), column);
  column[position] = inverse_pivot;

  if (entering_unit.index != no_index) {
    *std::find(stored_.begin(), stored_.end(), entering_unit.index) = stored_.back();
    stored_.pop_back();
    unit_of_row_[entering_unit.index] = {position, entering_unit.value};
  }
  ++exchanges_;
  charge_lines(row_length_ + row_length_ / 2 + 2);
  return growth;
}

bool DenseInverse::update(Index position, double /*pivot*/) {
  assert(position == row_position_);
  double* const column = logged_column(size_of(updates_));
  updates_.push_back({position, unit_at_position_[position]});
  return exchange(position, column, entering_unit_) * least_relative_pivot <= 1.0;
}

bool DenseInverse::roll_back(const FactorMark& mark) {
  const Index count = size_of(updates_) - mark.updates;
  if (mark.factorization != factorization_ || count > 2 * eliminated_ + 4) return false;
  while (size_of(updates_) > mark.updates) {
    const Update undone = updates_.back();
    updates_.pop_back();
    gather_row(undone.position);
    exchange(undone.position, logged_column(size_of(updates_)), undone.unit);
  }
  assert(is_consistent());
  return true;
}

bool DenseInverse::is_worn() const {
  return exchanges_ >= base_exchange_limit + exchanges_per_eliminated_column * eliminated_;
}

bool DenseInverse::is_consistent() const {
  Index units = 0;
  for (Index position = 0; position < size_; ++position) {
    const auto [row, value] = unit_at_position_[position];
    if (row == no_index) continue;
    if (unit_of_row_[row] != Unit{position, value}) return false;
    ++units;
  }
  return units + size_of(stored_) == size_ &&
         std::ranges::all_of(stored_, [&](Index row) { return unit_of_row_[row].value == 0.0; });
}

}  // namespace billhook::lp
