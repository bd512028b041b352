#include "mip/explain/feasibility_repair.h"

#include <algorithm>
#include <utility>

#include "lp/support/decimal_arithmetic.h"

namespace billhook::mip {
namespace {

// The problem in which each side that may move has a column that pays for missing it. A bound that
// may move becomes such a side.
class ElasticProblem {
 public:
  explicit ElasticProblem(Problem given) : problem(std::move(given)) {
    std::ranges::fill(problem.cost, 0.0);
    problem.offset = 0.0;
  }

  struct Stretch {
    bool is_of_column = false;
    Index index = no_index;
    // -1 for a lower side, and 1 for an upper one.
    double direction = 0.0;
  };

  void loosen_columns(std::span<const Index> columns) {
    std::vector<bool> is_logical(problem.column_count());
    for (const Indicator& item : problem.logical.indicators) is_logical[item.column] = true;
    for (const SemiContinuous& item : problem.logical.semi_continuous)
      is_logical[item.column] = true;
    std::vector<lp::Row> rows;
    std::vector<Stretch> added;
    for (const Index column : columns) {
      if (is_logical[column]) continue;
      const double lower = std::exchange(problem.column_lower[column], -infinity);
      const double upper = std::exchange(problem.column_upper[column], infinity);
      for (const double direction : {-1.0, 1.0}) {
        if (!is_finite(direction < 0.0 ? lower : upper)) continue;
        rows.push_back({{{column, 1.0}},
                        direction < 0.0 ? lower : -infinity,
                        direction < 0.0 ? infinity : upper});
        added.push_back({true, column, direction});
      }
    }
    Index row = problem.row_count();
    lp::append_rows(problem, rows);
    for (const Stretch& stretch : added) add_column(row++, stretch);
  }

  void loosen_rows(std::span<const Index> rows) {
    std::vector<double> lower = problem.row_lower;
    std::vector<double> upper = problem.row_upper;
    for (const Indicator& item : problem.logical.indicators) {
      lower[item.row] = item.lower;
      upper[item.row] = item.upper;
    }
    for (const Index row : rows) {
      if (is_finite(lower[row])) add_column(row, {false, row, -1.0});
      if (is_finite(upper[row])) add_column(row, {false, row, 1.0});
    }
  }

  Problem problem;
  // Of the columns after the given ones.
  std::vector<Stretch> stretches;

 private:
  void add_column(Index row, Stretch stretch) {
    problem.columns.push(row, -stretch.direction);
    problem.columns.finish_line();
    problem.kind.push_back(ColumnKind::continuous);
    problem.cost.push_back(1.0);
    problem.column_lower.push_back(0.0);
    problem.column_upper.push_back(infinity);
    stretches.push_back(stretch);
  }
};

void move_side(double& lower, double& upper, double amount, bool moves_both) {
  if (amount < 0.0 || moves_both) lower = without_noise(lower + amount);
  if (amount > 0.0 || moves_both) upper = without_noise(upper + amount);
}

}  // namespace

void FeasibilityRepair::apply_to(Problem& problem) const {
  std::vector<Indicator*> indicator_of(problem.row_count());
  for (Indicator& item : problem.logical.indicators) indicator_of[item.row] = &item;
  for (const auto& [row, amount] : row_moves) {
    double& lower =
        indicator_of[row] != nullptr ? indicator_of[row]->lower : problem.row_lower[row];
    double& upper =
        indicator_of[row] != nullptr ? indicator_of[row]->upper : problem.row_upper[row];
    move_side(lower, upper, amount, lower == upper);
  }
  for (const auto& [column, amount] : column_moves) {
    move_side(problem.column_lower[column], problem.column_upper[column], amount, false);
  }
}

FeasibilityRepair find_least_repair(const Problem& problem, std::span<const Index> rows,
                                    std::span<const Index> columns, Options options,
                                    const StopToken& stop, Observer& observer) {
  options.pool = 0;
  options.cutoff = infinity;
  ElasticProblem elastic(problem);
  elastic.loosen_rows(rows);
  elastic.loosen_columns(columns);
  Result result = solve(elastic.problem, options, stop, observer);
  FeasibilityRepair repair{.status = result.status, .bound = std::max(result.bound, 0.0)};
  if (!result.has_solution()) return repair;

  // What is far within the tolerance needs no move.
  const double least_move = 1e-3 * options.feasibility_tolerance;
  for (Index place = 0; place < size_of(elastic.stretches); ++place) {
    const auto [is_of_column, index, direction] = elastic.stretches[place];
    const double amount = direction * result.values[problem.column_count() + place];
    std::vector<Entry>& moves = is_of_column ? repair.column_moves : repair.row_moves;
    if (direction * amount <= least_move) continue;
    // Short of the optimum, a row may be stretched both ways.
    if (is_of_column || moves.empty() || moves.back().index != index) moves.push_back({index, 0.0});
    moves.back().value = without_noise(moves.back().value + amount);
  }
  repair.total = 0.0;
  for (const Entry& move : repair.row_moves) repair.total += std::abs(move.value);
  for (const Entry& move : repair.column_moves) repair.total += std::abs(move.value);
  repair.bound = std::min(repair.bound, repair.total);
  result.values.resize(problem.column_count());
  repair.values = std::move(result.values);
  return repair;
}

}  // namespace billhook::mip
