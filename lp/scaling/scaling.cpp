#include "lp/scaling/scaling.h"

#include <algorithm>

#include "lp/scaling/least_squares_scaling.h"

namespace billhook::lp {
namespace {

constexpr int geometric_passes = 4;
constexpr int equilibration_passes = 12;
constexpr int largest_exponent = 60;
// A matrix whose entries are all within this factor of 1 gains nothing.
constexpr double well_scaled_spread = 5.0;
// In an ill-scaled matrix the extremes are this far apart, and the entries' exponents have this
// standard deviation.
constexpr double ill_scaled_spread = 1e10;
constexpr double ill_scaled_deviation = 7.0;
// An entry this far below its line's largest is noise, and must not drag the whole line along.
constexpr double widest_spread = 1e-8;

struct Spread {
  double smallest = infinity;
  double largest = 0.0;

  void include(double size) {
    smallest = std::min(smallest, size);
    largest = std::max(largest, size);
  }
  [[nodiscard]] double inverse_mean() const {
    if (largest == 0.0) return 1.0;
    return 1.0 / std::sqrt(largest * std::max(smallest, widest_spread * largest));
  }
};

// Each line's spread leaves out its own factor.
std::vector<Spread> row_spreads(const SparseMatrix& columns, const ScaleFactors& factors) {
  std::vector<Spread> spreads(factors.row.size());
  for (Index column = 0; column < columns.size(); ++column) {
    for (const auto& [row, value] : columns[column]) {
      spreads[row].include(std::abs(value) * factors.column[column]);
    }
  }
  return spreads;
}

Spread column_spread(SparseLine column, const ScaleFactors& factors) {
  Spread spread;
  for (const auto& [row, value] : column) spread.include(std::abs(value) * factors.row[row]);
  return spread;
}

void scale_geometrically(const SparseMatrix& columns, ScaleFactors& factors) {
  for (int pass = 0; pass < geometric_passes; ++pass) {
    const std::vector<Spread> spreads = row_spreads(columns, factors);
    for (Index row = 0; row < size_of(spreads); ++row)
      factors.row[row] = spreads[row].inverse_mean();
    for (Index column = 0; column < columns.size(); ++column) {
      factors.column[column] = column_spread(columns[column], factors).inverse_mean();
    }
  }
}

void equilibrate(const SparseMatrix& columns, ScaleFactors& factors) {
  const auto go_halfway = [](double& factor, const Spread& spread) {
    if (spread.largest > 0.0) factor = std::sqrt(factor / spread.largest);
  };
  for (int pass = 0; pass < equilibration_passes; ++pass) {
    const std::vector<Spread> spreads = row_spreads(columns, factors);
    for (Index column = 0; column < columns.size(); ++column) {
      go_halfway(factors.column[column], column_spread(columns[column], factors));
    }
    for (Index row = 0; row < size_of(spreads); ++row) go_halfway(factors.row[row], spreads[row]);
  }
}

void normalize_rows(const SparseMatrix& columns, ScaleFactors& factors) {
  const std::vector<Spread> spreads = row_spreads(columns, factors);
  for (Index row = 0; row < size_of(spreads); ++row) {
    factors.row[row] = normalizing_factor(spreads[row].largest);
  }
}

void round_to_powers_of_two(std::vector<double>& factors) {
  for (double& factor : factors) factor = normalizing_factor(1.0 / factor);
}

Spread overall_spread(const SparseMatrix& columns) {
  Spread overall;
  for (const Entry& entry : columns.all()) overall.include(std::abs(entry.value));
  return overall;
}

bool is_well_scaled(const SparseMatrix& columns) {
  const Spread overall = overall_spread(columns);
  return overall.largest <= well_scaled_spread && overall.smallest * well_scaled_spread >= 1.0;
}

}  // namespace

double normalizing_factor(double size) {
  if (size == 0.0) return 1.0;
  const int exponent = std::ilogb(size * std::sqrt(2.0));
  return std::ldexp(1.0, std::clamp(-exponent, -largest_exponent, largest_exponent));
}

bool is_ill_scaled(const SparseMatrix& columns) {
  const Spread overall = overall_spread(columns);
  if (!(overall.largest > ill_scaled_spread * overall.smallest)) return false;
  double sum = 0.0;
  double squares = 0.0;
  for (const Entry& entry : columns.all()) {
    const double exponent = std::ilogb(entry.value);
    sum += exponent;
    squares += exponent * exponent;
  }
  const double mean = sum / columns.nonzeros();
  return squares / columns.nonzeros() - mean * mean > ill_scaled_deviation * ill_scaled_deviation;
}

ScaleFactors compute_scale_factors(const Problem& problem, Scaling rule) {
  const SparseMatrix& columns = problem.columns;
  ScaleFactors factors{std::vector<double>(problem.row_count(), 1.0),
                       std::vector<double>(problem.column_count(), 1.0)};
  switch (rule) {
    case Scaling::automatic:
      if (is_well_scaled(columns)) return factors;
      if (is_ill_scaled(columns)) factors = compute_least_squares_factors(problem);
      scale_geometrically(columns, factors);
      round_to_powers_of_two(factors.column);
      normalize_rows(columns, factors);
      return factors;
    case Scaling::geometric:
      scale_geometrically(columns, factors);
      break;
    case Scaling::equilibration:
      equilibrate(columns, factors);
      break;
    case Scaling::max:
      normalize_rows(columns, factors);
      for (Index column = 0; column < columns.size(); ++column) {
        factors.column[column] =
            normalizing_factor(column_spread(columns[column], factors).largest);
      }
      break;
    case Scaling::none:
      return factors;
  }
  round_to_powers_of_two(factors.row);
  round_to_powers_of_two(factors.column);
  return factors;
}

}  // namespace billhook::lp
