#include "mip/presolve/divisibility.h"

#include <algorithm>
#include <numeric>
#include <optional>

#include "lp/support/rounding.h"

namespace billhook::mip {
namespace {

// Of a coefficient. A side may be as large as a double holds exactly.
constexpr std::int64_t largest_whole_number = 1'000'000'000;
// The difference of two such entries fits 64 bits.
constexpr std::int64_t largest_entry = std::int64_t{1} << 61;
// A row is made whole by a power of ten up to this.
constexpr double largest_row_scale = 1e4;
// The equations are eliminated as a dense table, within these limits.
constexpr std::int64_t most_table_cells = 250'000;
constexpr Work elimination_work = 5'000'000;

// The row's integer part, with the others' ranges moved to its sides.
lp::Row integer_part(const Problem& problem, Index row, SparseLine entries, double tolerance) {
  lp::Row part = {{}, problem.row_lower[row], problem.row_upper[row]};
  for (const auto& [column, value] : entries) {
    const double lower = problem.column_lower[column];
    const double upper = problem.column_upper[column];
    if (problem.is_integer(column) && lower != upper) {
      part.entries.push_back({column, value});
      continue;
    }
    const double slack =
        std::abs(value) * tolerance * (1.0 + std::max(std::abs(lower), std::abs(upper)));
    part.lower -= std::max(value * lower, value * upper) + slack;
    part.upper -= std::min(value * lower, value * upper) - slack;
  }
  return part;
}

// The row with whole sides and whole coefficients without a common divisor, if it can be written
// so.
std::optional<lp::Row> as_whole_row(lp::Row row, double tolerance) {
  const std::vector<Entry>& entries = row.entries;
  constexpr double digit_noise = 1e-15;
  double scale = 1.0;
  const auto is_whole = [&](const Entry& entry) {
    const double size = std::abs(entry.value * scale);
    return distance_to_integer(size) <= digit_noise * size && size <= largest_whole_number;
  };
  while (!std::all_of(entries.begin(), entries.end(), is_whole)) {
    scale *= 10.0;
    if (scale > largest_row_scale) return std::nullopt;
  }
  std::int64_t divisor = 0;
  for (const Entry& entry : entries)
    divisor = std::gcd(divisor, static_cast<std::int64_t>(round_nearest(entry.value * scale)));
  const auto divided = [&](double value) { return value * scale / static_cast<double>(divisor); };
  const auto allowance = [&](double side) {
    return tolerance + 10.0 * digit_noise * (scale == 1.0 ? inexact_size(side) : std::abs(side));
  };
  row.lower = round_up(divided(row.lower - allowance(row.lower)));
  row.upper = round_down(divided(row.upper + allowance(row.upper)));
  for (Entry& entry : row.entries) entry.value = round_nearest(divided(entry.value));
  return row;
}

// Solves equations over the integers by unimodular column operations, as for the Hermite normal
// form: Euclid's algorithm leaves one column in each equation, whose value must then be whole.
class IntegerElimination {
 public:
  IntegerElimination(const std::vector<lp::Row>& equations, Index column_count)
      : count_(size_of(equations)) {
    std::vector<Index> place(column_count, no_index);
    for (Index row = 0; row < count_; ++row) {
      sides_.push_back(static_cast<std::int64_t>(equations[row].lower));
      for (const auto& [column, value] : equations[row].entries) {
        if (place[column] == no_index) {
          place[column] = size_of(columns_);
          columns_.emplace_back(count_, 0);
        }
        columns_[place[column]][row] = static_cast<std::int64_t>(value);
      }
    }
  }

  bool finds_contradiction() {
    for (Index row = 0; row < count_; ++row) {
      Column pivot(count_, 0);
      for (Column& column : columns_) {
        while (column[row] != 0) {
          if (!subtract(pivot, pivot[row] / column[row], column, row)) return false;
          pivot.swap(column);
        }
      }
      if (pivot[row] == 0 ? sides_[row] != 0 : sides_[row] % pivot[row] != 0) return true;
      if (pivot[row] != 0 && !subtract(sides_, sides_[row] / pivot[row], pivot, row)) return false;
    }
    return false;
  }

 private:
  using Column = std::vector<std::int64_t>;

  // False when the numbers or the work have grown too large.
  bool subtract(Column& target, std::int64_t times, const Column& source, Index first_row) {
    for (Index row = first_row; row < count_; ++row) {
      std::int64_t product = 0;
      if (__builtin_mul_overflow(times, source[row], &product) ||
          std::abs(product) > largest_entry) {
        return false;
      }
      target[row] -= product;
      if (std::abs(target[row]) > largest_entry) return false;
    }
    return (work_ += count_ - first_row) < elimination_work;
  }

  Index count_;
  std::vector<Column> columns_;
  Column sides_;
  Work work_ = 0;
};

}  // namespace

bool has_indivisible_equations(const Problem& problem, const Tolerances& tolerances) {
  const auto is_unbounded_integer = [&](Index column) {
    return problem.is_integer(column) &&
           !is_finite(problem.column_upper[column] - problem.column_lower[column]);
  };
  Index first = 0;
  while (first < problem.column_count() && !is_unbounded_integer(first)) ++first;
  if (first == problem.column_count()) return false;

  const SparseMatrix rows = problem.make_rows();
  std::vector<lp::Row> equations;
  std::int64_t nonzeros = 0;
  for (Index row = 0; row < rows.size(); ++row) {
    if (!std::ranges::any_of(rows[row], is_unbounded_integer, &Entry::index)) continue;
    lp::Row part = integer_part(problem, row, rows[row], tolerances.feasibility);
    if (!is_finite(part.upper - part.lower)) continue;
    std::optional<lp::Row> whole = as_whole_row(std::move(part), tolerances.feasibility);
    if (!whole) continue;
    if (whole->lower > whole->upper) return true;
    const bool fits =
        (nonzeros + rows.length(row)) * (std::ssize(equations) + 1) <= most_table_cells;
    if (fits && whole->lower == whole->upper && is_exact_whole(whole->lower)) {
      nonzeros += rows.length(row);
      equations.push_back(std::move(*whole));
    }
  }
  return IntegerElimination(equations, problem.column_count()).finds_contradiction();
}

}  // namespace billhook::mip
