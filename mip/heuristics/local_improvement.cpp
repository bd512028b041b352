#include "mip/heuristics/local_improvement.h"

#include <algorithm>

#include "mip/model/feasibility.h"

namespace billhook::mip {
namespace {

// Far inside the feasibility tolerance, since the errors of many moves add up.
constexpr double shift_tolerance = 1e-9;
constexpr double least_saving = 1e-6;
// The entries of a row that one exchange looks at.
constexpr Index most_partners = 200;

class LocalImprover {
 public:
  LocalImprover(const Problem& problem, const SparseMatrix& rows, std::span<const double> solution,
                Random& random)
      : problem_(problem),
        rows_(rows),
        random_(random),
        values_(solution.begin(), solution.end()),
        activities_(problem.activities_at(solution)),
        work_(Work{rows.nonzeros()} + problem.column_count()) {}

  HeuristicOutcome run(Work limit, const StopToken& stop) {
    std::vector<Index> order;
    for (Index column = 0; column < problem_.column_count(); ++column) {
      if (problem_.cost[column] != 0.0 && room_in_bounds(column, downhill(column)) > 0.0) {
        order.push_back(column);
      }
    }
    std::stable_sort(order.begin(), order.end(), [&](Index left, Index right) {
      return std::abs(problem_.cost[left]) > std::abs(problem_.cost[right]);
    });
    work_ += 30 * Work{size_of(order)};

    const auto sweep = [&](bool (LocalImprover::*improve)(Index)) {
      bool improved = false;
      for (Index place = 0; place < size_of(order) && work_ < limit && !stop.requested(); ++place) {
        improved = (this->*improve)(order[place]) || improved;
      }
      return improved;
    };
    bool improved = false;
    while (sweep(&LocalImprover::shift) || sweep(&LocalImprover::exchange)) improved = true;
    if (!improved) return {std::nullopt, work_};
    work_ += 4 * Work{rows_.nonzeros()};
    if (!is_feasible(problem_, values_)) return {std::nullopt, work_};
    return {std::move(values_), work_};
  }

 private:
  [[nodiscard]] double downhill(Index column) const {
    return problem_.cost[column] > 0.0 ? -1.0 : 1.0;
  }
  [[nodiscard]] double room_in_bounds(Index column, double direction) const {
    return direction > 0.0 ? problem_.column_upper[column] - values_[column]
                           : values_[column] - problem_.column_lower[column];
  }
  // How far the activity may go in this direction; negative when it is already beyond.
  [[nodiscard]] double room_in_row(Index row, double direction) const {
    return direction > 0.0 ? problem_.row_upper[row] - activities_[row]
                           : activities_[row] - problem_.row_lower[row];
  }

  // How far the column can move without violating a row, or adding to a violation.
  double free_distance(Index column, double direction) {
    const bool integer = problem_.is_integer(column);
    const double tolerance = integer ? shift_tolerance : 0.0;
    const double shortest = integer ? 1.0 : shift_tolerance;
    double distance = room_in_bounds(column, direction) + tolerance;
    work_ += 5;
    for (const auto& [row, coefficient] : problem_.columns[column]) {
      if (distance < shortest) return 0.0;
      distance = std::min(distance, (room_in_row(row, direction * coefficient) + tolerance) /
                                        std::abs(coefficient));
      work_ += 3;
    }
    if (distance < shortest) return 0.0;
    return integer ? round_down(distance) : distance;
  }

  void move(Index column, double step) {
    values_[column] += step;
    for (const auto& [row, coefficient] : problem_.columns[column]) {
      activities_[row] += coefficient * step;
    }
    work_ += 5 + 2 * Work{problem_.columns.length(column)};
  }

  bool shift(Index column) {
    const double distance = free_distance(column, downhill(column));
    if (!is_finite(distance) || distance * std::abs(problem_.cost[column]) < least_saving)
      return false;
    move(column, downhill(column) * distance);
    return true;
  }

  bool exchange(Index column) {
    const double step = downhill(column);
    if (!problem_.is_integer(column) || room_in_bounds(column, step) < 1.0) return false;
    move(column, step);
    broken_.clear();
    for (const auto& [row, coefficient] : problem_.columns[column]) {
      const double direction = step * coefficient > 0.0 ? 1.0 : -1.0;
      if (room_in_row(row, direction) < -shift_tolerance) broken_.push_back({row, direction});
    }
    if (!broken_.empty() && repair(column)) return true;
    move(column, -step);
    return false;
  }

  // Mends all broken rows with one other column that costs less than `moved` has saved.
  bool repair(Index moved) {
    const auto [row, overshoot] =
        *std::min_element(broken_.begin(), broken_.end(), [&](Entry left, Entry right) {
          return rows_.length(left.index) < rows_.length(right.index);
        });
    const double excess = -room_in_row(row, overshoot);
    const Index length = std::min(rows_.length(row), most_partners);
    const Index first = random_.below(rows_.length(row) - length + 1);
    Entry best{no_index};
    double best_cost = std::abs(problem_.cost[moved]) - least_saving;
    work_ += 3 * Work{length};
    for (const auto& [column, coefficient] : rows_[row].subspan(first, length)) {
      const double direction = overshoot * coefficient > 0.0 ? -1.0 : 1.0;
      if (column == moved || room_in_bounds(column, direction) <= 0.0) continue;
      const double distance = problem_.is_integer(column)
                                  ? round_up((excess - shift_tolerance) / std::abs(coefficient))
                                  : excess / std::abs(coefficient);
      const double step = direction * distance;
      const double cost = problem_.cost[column] * step;
      if (cost >= best_cost || !mends_all(column, step)) continue;
      if (free_distance(column, direction) + shift_tolerance < distance) continue;
      best = {column, step};
      best_cost = cost;
    }
    if (best.index != no_index) move(best.index, best.value);
    return best.index != no_index;
  }

  bool mends_all(Index column, double step) {
    Index mended = 0;
    for (const auto& [row, coefficient] : problem_.columns[column]) {
      const double change = coefficient * step;
      const double excess = -room_in_row(row, -change);
      if (excess > shift_tolerance && excess <= std::abs(change) + shift_tolerance) ++mended;
    }
    work_ += 3 * Work{problem_.columns.length(column)};
    return mended >= size_of(broken_);
  }

  const Problem& problem_;
  const SparseMatrix& rows_;
  Random& random_;
  std::vector<double> values_;
  std::vector<double> activities_;
  // The rows that the first move of an exchange violates, each with the side: 1 above, -1 below.
  std::vector<Entry> broken_;
  Work work_;
};

}  // namespace

HeuristicOutcome improve_locally(const Problem& problem, const SparseMatrix& rows,
                                 std::span<const double> solution, Work limit, Random& random,
                                 const StopToken& stop) {
  return LocalImprover(problem, rows, solution, random).run(limit, stop);
}

}  // namespace billhook::mip
