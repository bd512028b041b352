#include "lp/factor/lu_factor.h"

#include <algorithm>
#include <cassert>

namespace billhook::lp {
namespace {

constexpr double largest_pivot_threshold = 0.9;
// The new diagonal of U can be computed in two ways; they may differ by this, relatively.
constexpr double update_tolerance = 1e-7;
// Rounding errors grow with the updates, however cheap these are.
constexpr Index base_update_limit = 150;
constexpr Index rows_per_extra_update = 20;
constexpr Index spare_row_room = 2;

constexpr auto unit_pivot = [](Index /*slot*/) { return 1.0; };

}  // namespace

std::span<const Dependency> LuFactor::factorize(const SparseMatrix& columns,
                                                std::span<const Index> basic) {
  ++factorization_;
  updates_.clear();
  etas_.clear();
  update_overhead_ = 0.0;
  const auto dependencies = factorizer_.run(columns, basic, pivot_threshold_, factors_);
  factorization_work_ = factorizer_.work();
  if (dependencies.empty()) {
    lower_rows_.assign_transpose(factors_.lower, slot_count());
    lower_slots_.clear();
    for (Index slot = factors_.first_lower_slot; slot < slot_count(); ++slot) {
      if (factors_.lower.length(slot) > 0) lower_slots_.push_back(slot);
    }
    index_upper_rows();
    sweep_.resize(slot_count());
    fresh_nonzeros_ = factors_.lower.nonzeros() + factors_.upper.nonzeros() + slot_count();
    factorization_work_ += 5 * Work{fresh_nonzeros_};
    assert(is_consistent());
  }
  work_ += factorization_work_;
  return dependencies;
}

void LuFactor::index_upper_rows() {
  row_lengths_.assign(slot_count(), spare_row_room);
  for (const Entry& entry : factors_.upper.all()) ++row_lengths_[entry.index];
  upper_rows_.clear();
  for (const Index length : row_lengths_) upper_rows_.add_line(length);
  for (Index slot = 0; slot < slot_count(); ++slot) {
    for (const auto& [row, value] : factors_.upper[slot]) upper_rows_.push(row, {slot, value});
  }
}

void LuFactor::raise_pivot_threshold() {
  pivot_threshold_ = std::min(3.0 * pivot_threshold_, largest_pivot_threshold);
}

void LuFactor::forward_transform(ScatteredVector& vector, bool keep_spike) {
  for (const Index row : vector.nonzeros()) sweep_.add(factors_.slot_of_row[row], vector[row]);
  Work work = 3 * Work{vector.count()};
  vector.clear();
  work += sweep_.solve_forward(factors_.lower, unit_pivot, factors_.first_lower_slot);

  const Index first_new_slot = slot_count() - update_count();
  for (Index update = 0; update < update_count(); ++update) {
    const double value =
        sweep_.take(updates_[update].old_slot) - dot(etas_[update], sweep_.dense());
    if (std::abs(value) > drop_tolerance) sweep_.add(first_new_slot + update, value);
  }
  if (keep_spike) sweep_.collect(spike_);

  const double* const inverse_pivot = factors_.inverse_pivot.data();
  work += sweep_.solve_backward(
      factors_.upper, factors_.first_upper_slot, [=](Index slot) { return inverse_pivot[slot]; },
      factors_.position_of_slot, vector);
  charge(work, etas_.nonzeros() + 5 * Work{update_count()});
}

void LuFactor::solve_leaving(Index position, ScatteredVector& row) {
  has_products_ = false;
  row.clear();
  row.insert(position, 1.0);
  backward_transform(row, true);
}

void LuFactor::backward_transform(ScatteredVector& vector, bool keep_row) {
  for (const Index position : vector.nonzeros()) {
    sweep_.add(factors_.slot_of_position[position], vector[position]);
  }
  Work work = 3 * Work{vector.count()};
  vector.clear();
  work += solve_upper_transposed();
  if (keep_row) sweep_.collect(leaving_row_);

  Work transformation_work = update_count();
  const Index first_new_slot = slot_count() - update_count();
  for (Index update = update_count() - 1; update >= 0; --update) {
    const double value = sweep_.take(first_new_slot + update);
    if (std::abs(value) <= drop_tolerance) continue;
    sweep_.add(updates_[update].old_slot, value);
    sweep_.subtract(etas_[update], value);
    transformation_work += 8 + 2 * Work{etas_.length(update)};
  }

  work += sweep_.solve_backward(lower_rows_, factors_.first_lower_slot, unit_pivot,
                                factors_.row_of_slot, vector);
  charge(work, transformation_work);
}

Work LuFactor::solve_upper_transposed() {
  const double* const inverse_pivot = factors_.inverse_pivot.data();
  return sweep_.solve_forward(
      upper_rows_, [=](Index slot) { return inverse_pivot[slot]; }, 0);
}

// Updates are to blame for all work in R, and for their share of the entries of the factors.
void LuFactor::charge(Work solve_work, Work transformation_work) {
  work_ += solve_work + transformation_work;
  if (updates_.empty()) return;
  const double nonzeros = factors_.lower.nonzeros() + factors_.upper.nonzeros() + slot_count();
  update_overhead_ += static_cast<double>(transformation_work) +
                      static_cast<double>(solve_work) * (1.0 - fresh_nonzeros_ / nonzeros);
}

bool LuFactor::is_worn(Work other_work) const {
  return update_overhead_ > static_cast<double>(factorization_work_ + other_work) ||
         update_count() >= base_update_limit + slot_count() / rows_per_extra_update;
}

bool LuFactor::update(Index position, double pivot) {
  assert(std::ranges::is_sorted(spike_, {}, &Entry::index));
  assert(std::ranges::is_sorted(leaving_row_, {}, &Entry::index));
  const Index old_slot = factors_.slot_of_position[position];
  const Index new_slot = slot_count();
  const double old_pivot = 1.0 / factors_.inverse_pivot[old_slot];

  // The multiples of later rows of U that cancel the old slot's row.
  for (const auto& [slot, value] : leaving_row_) {
    if (slot != old_slot) etas_.push(slot, -value * old_pivot);
  }
  etas_.finish_line();

  // Both lists ascend.
  double pivot_by_row = 0.0;
  auto in_row = leaving_row_.begin();
  for (const auto& [slot, value] : spike_) {
    while (in_row != leaving_row_.end() && in_row->index < slot) ++in_row;
    if (in_row != leaving_row_.end() && in_row->index == slot) {
      pivot_by_row += in_row->value * value;
    }
    if (slot == old_slot) continue;
    factors_.upper.push(slot, value);
    upper_rows_.push(slot, {new_slot, value});
  }

  updates_.push_back({old_slot, factors_.inverse_pivot[old_slot]});
  factors_.inverse_pivot[old_slot] = 0.0;
  factors_.slot_of_position[position] = new_slot;
  append_slot(position, no_index, old_pivot * pivot);
  work_ += 40 + 10 * Work{size_of(spike_)} + 5 * Work{size_of(leaving_row_)};
  return std::abs(pivot_by_row - pivot) <= update_tolerance * std::abs(pivot);
}

void LuFactor::append_row(SparseLine entries, double diagonal) {
  for (const auto& [position, value] : entries) {
    sweep_.add(factors_.slot_of_position[position], value);
  }
  work_ += solve_upper_transposed();
  sweep_.collect(leaving_row_);
  sweep_.clear();
  etas_.append(leaving_row_);

  // The row's value enters at the new slot, and its transformation leaves it there.
  const Index new_slot = slot_count();
  const Index row = size_of(factors_.slot_of_row);
  updates_.push_back({new_slot, 0.0});
  factors_.slot_of_row.push_back(new_slot);
  factors_.slot_of_position.push_back(new_slot);
  append_slot(row, row, diagonal);
  ++factorization_;
  assert(is_consistent());
}

void LuFactor::append_slot(Index position, Index row, double pivot) {
  factors_.position_of_slot.push_back(position);
  factors_.row_of_slot.push_back(row);
  factors_.inverse_pivot.push_back(1.0 / pivot);
  factors_.upper.finish_line();
  factors_.lower.finish_line();
  lower_rows_.finish_line();
  upper_rows_.add_line(spare_row_room);
  sweep_.resize(slot_count());
}

bool LuFactor::roll_back(const FactorMark& mark) {
  if (mark.factorization != factorization_) return false;
  while (update_count() > mark.updates) {
    const Index slot = slot_count() - 1;
    const Update undone = updates_.back();
    for (const Entry& entry : factors_.upper[slot]) upper_rows_.pop(entry.index);
    work_ += 10 + 2 * Work{factors_.upper.length(slot)};
    upper_rows_.remove_last_line();
    factors_.inverse_pivot[undone.old_slot] = undone.old_inverse_pivot;
    factors_.slot_of_position[factors_.position_of_slot[slot]] = undone.old_slot;
    factors_.position_of_slot.pop_back();
    factors_.row_of_slot.pop_back();
    factors_.inverse_pivot.pop_back();
    updates_.pop_back();
  }
  factors_.upper.truncate(slot_count());
  factors_.lower.truncate(slot_count());
  lower_rows_.truncate(slot_count());
  etas_.truncate(update_count());
  sweep_.resize(slot_count());
  update_overhead_ = mark.update_overhead;
  assert(is_consistent());
  return true;
}

bool LuFactor::is_consistent() const {
  Index live_slots = 0;
  Index row_entries = 0;
  for (Index slot = 0; slot < slot_count(); ++slot) {
    const bool is_live = factors_.slot_of_position[factors_.position_of_slot[slot]] == slot;
    if (!is_live && factors_.inverse_pivot[slot] != 0.0) return false;
    live_slots += is_live ? 1 : 0;
    row_entries += upper_rows_.length(slot);
  }
  return live_slots == size_of(factors_.slot_of_position) && factors_.is_triangular() &&
         row_entries == factors_.upper.nonzeros() &&
         lower_rows_.nonzeros() == factors_.lower.nonzeros() && etas_.size() == update_count() &&
         std::ranges::count(sweep_.dense(), 0.0) == size_of(sweep_.dense());
}

}  // namespace billhook::lp
