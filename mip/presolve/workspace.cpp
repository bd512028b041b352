#include "mip/presolve/workspace.h"

#include <algorithm>
#include <cassert>

namespace billhook::mip::presolving {
namespace {

constexpr Work work_per_edit = 20;
// A rule that did well at first must not live on its savings for long.
constexpr Work most_saved_work = 5'000'000;
constexpr Work most_saved_work_per_nonzero = 80;

// A sub-MIP has most of its columns fixed, and they never enter the matrix. An LP's must, to get
// their reduced costs.
std::vector<Index> columns_to_load(const Problem& given, bool restore_duals) {
  std::vector<Index> columns;
  for (Index column = 0; column < given.column_count(); ++column) {
    const double lower = given.column_lower[column];
    const bool fixed = lower == given.column_upper[column] && is_finite(lower) &&
                       (!given.is_integer(column) || lower == round_down(lower));
    if (restore_duals || !fixed) columns.push_back(column);
  }
  return columns;
}

bool is_empty_interval(double lower, double upper, double tolerance) {
  return lower > upper + tolerance || lower == infinity || upper == -infinity;
}

}  // namespace

void Workspace::SideState::count(double term, Index times) {
  if (term == -infinity) {
    infinite_terms += times;
  } else if (term != 0.0) {
    least_activity.add(times * term);
    if (!is_exact_whole(term)) inexact_size.add(times * std::abs(term));
  }
}

double Workspace::SideState::least_without(double term) const {
  SideState rest = *this;
  rest.count(term, -1);
  return rest.infinite_terms > 0 ? -infinity : rest.least_activity.value();
}

Workspace::Workspace(const Problem& given, const PresolveSettings& settings, const StopToken& stop)
    : settings_(settings),
      stop_(stop),
      least_(2 * given.cost.size()),
      cost_(given.cost),
      kind_(settings.restore_duals ? std::vector(cost_.size(), ColumnKind::continuous)
                                   : given.kind),
      has_column_(given.column_count()),
      columns_(columns_to_load(given, settings.restore_duals)),
      offset_{given.offset},
      sides_(2 * given.row_lower.size()),
      row_error_(given.row_count()),
      has_row_(given.row_count(), 1),
      matrix_(given.columns, given.row_count(), columns_),
      changed_rows_(given.row_count()),
      changed_columns_(given.column_count()),
      size_(given.row_count() + size_of(columns_)) {
  log_.row_count = row_count();
  log_.fixed_values.resize(column_count());
  for (Index row = 0; row < row_count(); ++row) {
    const double upper = given.row_upper[row];
    if (is_empty_interval(given.row_lower[row], upper, 2.0 * tolerance())) infeasible_ = true;
    sides_[Side::upper(row).index()].limit = upper;
    sides_[Side::lower(row).index()].limit = 0.0 - std::min(given.row_lower[row], upper);
    touch_row(row);
  }
  load_columns(given);
  charge(10 * Work{nonzeros()} + 10 * Work{row_count()} + 4 * Work{column_count()});
}

void Workspace::load_columns(const Problem& given) {
  for (const Index column : columns_) {
    double lower = given.column_lower[column];
    double upper = given.column_upper[column];
    if (is_integer(column)) {
      lower = round_up(lower - tolerance());
      upper = round_down(upper + tolerance());
    }
    if (is_empty_interval(lower, upper, 2.0 * tolerance())) infeasible_ = true;
    least_[SignedColumn::positive(column).index()] = std::min(lower, upper);
    least_[SignedColumn::negative(column).index()] = 0.0 - upper;
    has_column_[column] = 1;
    for (const auto& [row, value] : given.columns[column]) count_term(row, column, value, 1);
    touch_column(column);
  }
  for (Index column = 0; column < column_count(); ++column) {
    const double value = given.column_lower[column];
    if (has_column(column) || value == 0.0) continue;
    log_.fixed_values[column] = value;
    offset_.add_product(cost_[column], value);
    for (const Entry& entry : given.columns[column]) shift_row(entry.index, -entry.value, value);
  }
}

std::vector<Index> Workspace::columns() {
  charge(size_of(columns_));
  std::erase_if(columns_, [this](Index column) { return !has_column(column); });
  return columns_;
}

double Workspace::most_allowed(Side side, SignedColumn signed_column, double weight) const {
  assert(weight > 0.0);
  return (limit(side) - sides_[side.index()].least_without(weight * least(signed_column))) / weight;
}

double Workspace::always_allowed(Side side, SignedColumn signed_column, double weight) const {
  assert(weight > 0.0);
  if (!is_limited(side)) return infinity;
  const SideState& opposite = sides_[side.opposite().index()];
  return (limit(side) + opposite.least_without(weight * least(signed_column.opposite()))) / weight;
}

bool Workspace::has_implied_bound(SignedColumn signed_column) {
  const double bound = most(signed_column);
  return bound == infinity ||
         std::ranges::any_of(column(signed_column.column()), [&](const Cell& cell) {
           charge(4);
           const Side side = Side::pressed_by(signed_column, cell);
           if (!is_limited(side)) return false;
           const double excess = most_allowed(side, signed_column, std::abs(cell.value)) - bound;
           return excess <= bound_leeway(bound) && is_sharp(side, std::abs(cell.value)) &&
                  can_bear(signed_column.column(), excess, cell.index);
         });
}

void Workspace::count_term(Index row, Index column, double value, Index times) {
  const SignedColumn signed_column = SignedColumn::of_term(column, value);
  sides_[Side::upper(row).index()].count(std::abs(value) * least(signed_column), times);
  sides_[Side::lower(row).index()].count(std::abs(value) * least(signed_column.opposite()), times);
}

void Workspace::set_least(SignedColumn signed_column, double value) {
  assert(has_column(signed_column.column()) && !std::isnan(value));
  const double old_value = std::exchange(least_[signed_column.index()], value);
  if (old_value == value) return;
  const Line cells = column(signed_column.column());
  for (const Cell& cell : cells) {
    SideState& state = sides_[Side::pressed_by(signed_column, cell).index()];
    state.count(std::abs(cell.value) * old_value, -1);
    state.count(std::abs(cell.value) * value, 1);
    touch_row(cell.index);
  }
  touch_column(signed_column.column());
  charge(work_per_edit + 6 * Work{size_of(cells)});
  ++edits_;
}

void Workspace::cap(SignedColumn signed_column, double bound) {
  assert(!is_integer(signed_column.column()) || bound == round_down(bound));
  if (bound < most(signed_column))
    set_least(signed_column.opposite(), 0.0 - std::max(bound, least(signed_column)));
}

void Workspace::set_bounds(Index column, Interval bounds) {
  set_least(SignedColumn::positive(column), bounds.lower);
  set_least(SignedColumn::negative(column), 0.0 - bounds.upper);
}

void Workspace::set_kind(Index column, ColumnKind kind) {
  if (std::exchange(kind_[column], kind) == kind) return;
  for (const Cell& cell : this->column(column)) touch_row(cell.index);
  charge(size_of(this->column(column)));
  ++edits_;
}

void Workspace::set_limit(Side side, double limit) {
  assert(has_row(side.row()) && !std::isnan(limit));
  const double old_limit = std::exchange(sides_[side.index()].limit, limit);
  if (old_limit == limit) return;
  if (limit == infinity) {
    for (const Cell& cell : row(side.row())) touch_column(cell.index);
    charge(size_of(row(side.row())));
  }
  touch_row(side.row());
  ++edits_;
}

void Workspace::write_cell(Index row, Index column, Index place, double value) {
  assert(value == 0.0 || (has_row(row) && has_column(column)));
  if (place != no_index) {
    count_term(row, column, matrix_.row(row)[place].value, -1);
    value == 0.0 ? matrix_.erase(row, place) : matrix_.assign(row, place, value);
  } else if (value != 0.0) {
    matrix_.insert(row, column, value);
  }
  if (value != 0.0) count_term(row, column, value, 1);
  touch_row(row);
  touch_column(column);
  charge(work_per_edit);
}

void Workspace::set_coefficient(Index row, Index column, double value) {
  charge(std::min(size_of(this->row(row)), size_of(this->column(column))));
  write_cell(row, column, matrix_.find(row, column), value);
  ++edits_;
}

void Workspace::add_to_coefficient(Index row, Index column, double left, double right) {
  charge(std::min(size_of(this->row(row)), size_of(this->column(column))));
  const Index place = matrix_.find(row, column);
  const double old_value = place == no_index ? 0.0 : matrix_.row(row)[place].value;
  const auto [sum, error] = add_term(old_value, column, left, right);
  row_error_[row] += error;
  if (sum != 0.0 || place != no_index) write_cell(row, column, place, sum);
  ++edits_;
}

void Workspace::neglect_if_affordable(Index row, Cell cell) {
  constexpr double affordable_share = 0.05;
  const double error = row_error_[row] + std::abs(cell.value) * range(cell.index);
  if (error > affordable_share * tolerance()) return;
  row_error_[row] = error;
  shift_row(row, -cell.value, lower(cell.index));
  set_coefficient(row, cell.index, 0.0);
}

void Workspace::remove_row(Index row) {
  assert(has_row(row));
  charge(work_per_edit + 8 * Work{size_of(matrix_.row(row))});
  for (Index place = size_of(matrix_.row(row)) - 1; place >= 0; --place) {
    touch_column(matrix_.row(row)[place].index);
    matrix_.erase(row, place);
  }
  for (const Side side : Side::both(row)) sides_[side.index()] = {};
  has_row_[row] = 0;
  --size_;
  ++edits_;
}

void Workspace::remove_column(Index column) {
  assert(has_column(column));
  has_column_[column] = 0;
  while (!matrix_.column(column).empty()) {
    const Cell cell = matrix_.column(column).back();
    write_cell(cell.index, column, cell.twin, 0.0);
  }
  --size_;
  ++edits_;
}

void Workspace::extend_work(Work work) {
  const Work ceiling = work_ + most_saved_work + most_saved_work_per_nonzero * nonzeros();
  work_limit_ = std::max(work_limit_, std::min(work_limit_ + work, ceiling));
}

Snapshot Workspace::snapshot() {
  Snapshot result;
  Problem& problem = result.problem;
  std::vector<Index> new_row(row_count(), no_index);
  for (Index row = 0; row < row_count(); ++row) {
    if (!has_row(row)) continue;
    new_row[row] = problem.row_count();
    result.rows.push_back(row);
    const Interval sides = widened_sides(row);
    problem.row_lower.push_back(sides.lower);
    problem.row_upper.push_back(sides.upper);
  }
  result.columns = columns();
  problem.columns.reserve(size_of(result.columns), nonzeros());
  for (const Index column : result.columns) {
    for (const Cell& cell : matrix_.column(column)) {
      problem.columns.push(new_row[cell.index], cell.value);
    }
    problem.columns.finish_line();
    std::ranges::sort(problem.columns.edit(problem.column_count()), {}, &Entry::index);
    problem.cost.push_back(cost(column));
    problem.column_lower.push_back(lower(column));
    problem.column_upper.push_back(upper(column));
    problem.kind.push_back(kind(column));
  }
  problem.offset = offset_.value - (restores_duals() ? 0.0 : offset_.error);
  charge(row_count() + 10 * Work{size()} + 5 * Work{nonzeros()});
  return result;
}

}  // namespace billhook::mip::presolving
