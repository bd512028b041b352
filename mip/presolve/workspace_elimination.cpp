#include <algorithm>
#include <cassert>

#include "mip/presolve/workspace.h"

namespace billhook::mip::presolving {
Index Workspace::record_line(Line line, Index skipped, double sign) {
  for (const Cell& cell : line) {
    if (cell.index != skipped) log_.lines.push(cell.index, sign * cell.value);
  }
  log_.lines.finish_line();
  charge(size_of(line));
  return log_.lines.size() - 1;
}

void Workspace::fix(Index column, double value) {
  assert(is_finite(value));
  if (restores_duals()) {
    lp::BasisStatus status = lp::BasisStatus::at_zero;
    if (value == upper(column)) status = lp::BasisStatus::at_upper;
    if (value == lower(column)) status = lp::BasisStatus::at_lower;
    record(FixedColumn{column, record_line(this->column(column)), cost(column), status,
                       range(column) == 0.0});
  }
  log_.fixed_values[column] = value;
  offset_.add_product(cost(column), value);
  for (const Cell& cell : this->column(column)) shift_row(cell.index, -cell.value, value);
  remove_column(column);
}

void Workspace::make_equation(Side side) {
  assert(is_limited(side));
  if (is_equation(side.row())) return;
  if (restores_duals()) {
    record(TightRow{side.row(),
                    side.is_lower() ? lp::BasisStatus::at_lower : lp::BasisStatus::at_upper});
  }
  set_limit(side.opposite(), 0.0 - limit(side));
}

void Workspace::eliminate(Index column, Index row, Interval enforced) {
  assert(is_equation(row) && coefficient(row, column) != 0.0);
  const double pivot = coefficient(row, column);
  const double side = row_upper(row);
  substitute({.column = column,
              .row = row,
              .row_line = record_line(this->row(row), column),
              .column_line = record_line(this->column(column), row),
              .pivot = pivot,
              .side = side,
              .cost = cost(column),
              .bounds = bounds(column),
              .integer = is_integer(column),
              .singleton = this->column(column).size() == 1});
  if (!is_finite(enforced.lower) && !is_finite(enforced.upper)) return remove_row(row);
  if (pivot < 0.0) std::swap(enforced.lower, enforced.upper);
  const auto rest_at = [&](double value) {
    if (!is_finite(value)) return -pivot * value;
    const Rounded rest = add_product(side, -pivot, value);
    row_error_[row] += rest.error;
    return rest.value;
  };
  set_limit(Side::upper(row), rest_at(enforced.lower));
  set_limit(Side::lower(row), 0.0 - rest_at(enforced.upper));
}

void Workspace::tie(Index column, SignedColumn literal, double if_false, double if_true) {
  assert(!restores_duals() && column != literal.column() && is_binary(literal.column()));
  const Rounded step = add_product(if_true, -1.0, if_false);
  const Rounded constant = add_product(if_false, -step.value, least(literal));
  pass_on_error(column, step.error + constant.error);
  const Cell term{literal.column(), 0, -sign_of(literal) * step.value};
  if (kind(column) == ColumnKind::integer) kind_[literal.column()] = ColumnKind::integer;
  substitute({.column = column,
              .row = no_index,
              .row_line = record_line({&term, 1}),
              .column_line = record_line(this->column(column)),
              .pivot = 1.0,
              .side = constant.value,
              .cost = cost(column),
              .bounds = bounds(column),
              .integer = is_integer(column),
              .singleton = false});
}

void Workspace::substitute(const EliminatedColumn& step) {
  record(step);
  remove_column(step.column);
  const SparseLine equation = log_.lines[step.row_line];
  const double equation_error = step.row == no_index ? 0.0 : row_error_[step.row];
  for (const auto& [row, value] : log_.lines[step.column_line]) {
    const double multiplier = without_noise(-value / step.pivot);
    shift_row(row, multiplier, step.side);
    row_error_[row] += std::abs(multiplier) * equation_error;
    for (const Entry& term : equation) add_to_coefficient(row, term.index, multiplier, term.value);
  }
  if (step.cost == 0.0) return;
  const double price = without_noise(step.cost / step.pivot);
  offset_.add_product(price, step.side);
  offset_.error += std::abs(price) * equation_error;
  for (const auto& [column, value] : equation) {
    const Rounded cost = add_term(cost_[column], column, -price, value);
    cost_[column] = cost.value;
    offset_.error += cost.error;
    touch_column(column);
  }
}

void Workspace::merge_columns(Index kept, Index dropped, double ratio) {
  assert(kept != dropped && ratio != 0.0);
  record(MergedColumns{kept, dropped, ratio, bounds(kept), bounds(dropped), is_integer(dropped)});
  const auto least_of_sum = [&](SignedColumn signed_column) {
    const double added = least(SignedColumn::of_term(dropped, sign_of(signed_column) * ratio));
    if (!is_finite(least(signed_column) + added)) return -infinity;
    const Rounded sum = add_product(least(signed_column), std::abs(ratio), added);
    return sum.value - (restores_duals() ? 0.0 : sum.error);
  };
  const Interval sum{least_of_sum(SignedColumn::positive(kept)),
                     0.0 - least_of_sum(SignedColumn::negative(kept))};
  remove_column(dropped);
  set_bounds(kept, sum);
}

}  // namespace billhook::mip::presolving
