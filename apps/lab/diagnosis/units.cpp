#include "apps/lab/diagnosis/units.h"

#include <cmath>

namespace billhook::lab::diagnosis {
namespace {

constexpr int most_unit_passes = 60;
constexpr double settled_change = 0.05;

class MeanLogarithm {
 public:
  // Of value·2^shift, or of its inverse; zeros and infinities do not count.
  void add(double value, double shift, double power = 1.0) {
    if (value == 0.0 || !is_finite(value)) return;
    sum_ += power * std::log2(std::abs(value)) + shift;
    ++count_;
  }
  [[nodiscard]] double value() const { return count_ == 0 ? 0.0 : sum_ / count_; }

 private:
  double sum_ = 0.0;
  Index count_ = 0;
};

std::vector<int> rounded(const std::vector<double>& powers) {
  std::vector<int> whole(powers.size());
  std::ranges::transform(powers, whole.begin(),
                         [](double power) { return static_cast<int>(std::lround(power)); });
  return whole;
}

}  // namespace

Units find_units(const mip::Problem& problem, const SparseMatrix& rows, const StopToken& stop) {
  std::vector<double> row_powers(problem.row_count(), 0.0);
  std::vector<double> column_powers(problem.column_count(), 0.0);
  double change = infinity;
  for (int pass = 0; pass < most_unit_passes && change > settled_change && !stop.requested();
       ++pass) {
    change = 0.0;
    const auto settle = [&](double& power, const MeanLogarithm& mean) {
      change = std::max(change, std::abs(std::exchange(power, -mean.value()) + mean.value()));
    };
    // Logical constraints hold numbers of their own, so their columns and rows keep their units.
    for (Index column = 0; column < problem.column_count() && problem.logical.empty(); ++column) {
      if (problem.is_integer(column)) continue;
      MeanLogarithm mean;
      for (const auto& [row, value] : problem.columns[column]) mean.add(value, row_powers[row]);
      mean.add(problem.column_lower[column], 0.0, -1.0);
      mean.add(problem.column_upper[column], 0.0, -1.0);
      settle(column_powers[column], mean);
    }
    for (Index row = 0; row < problem.row_count(); ++row) {
      if (!is_finite(problem.row_lower[row]) && !is_finite(problem.row_upper[row])) continue;
      MeanLogarithm mean;
      for (const auto& [column, value] : rows[row]) mean.add(value, column_powers[column]);
      mean.add(problem.row_lower[row], 0.0);
      mean.add(problem.row_upper[row], 0.0);
      settle(row_powers[row], mean);
    }
  }
  return {rounded(row_powers), rounded(column_powers)};
}

mip::Problem in_units(mip::Problem problem, const Units& units) {
  for (Index column = 0; column < problem.column_count(); ++column) {
    const int power = units.columns[column];
    for (auto& [row, value] : problem.columns.edit(column))
      value = std::ldexp(value, power + units.rows[row]);
    problem.cost[column] = std::ldexp(problem.cost[column], power);
    problem.column_lower[column] = std::ldexp(problem.column_lower[column], -power);
    problem.column_upper[column] = std::ldexp(problem.column_upper[column], -power);
  }
  for (Index row = 0; row < problem.row_count(); ++row) {
    problem.row_lower[row] = std::ldexp(problem.row_lower[row], units.rows[row]);
    problem.row_upper[row] = std::ldexp(problem.row_upper[row], units.rows[row]);
  }
  return problem;
}

}  // namespace billhook::lab::diagnosis
