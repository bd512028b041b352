#include "apps/lab/shrink/numbers.h"

#include <algorithm>

namespace billhook::lab {
namespace {

constexpr double length_of_fraction = 64.0;

double length_of(double number) {
  return number == std::round(number) ? std::log2(1.0 + std::abs(number)) : length_of_fraction;
}

double length_of_bound(double bound) { return is_finite(bound) ? 1.0 + length_of(bound) : 0.0; }

}  // namespace

double length_of_numbers(const Specimen& specimen) {
  double length = 0.0;
  for (const auto* variables : {&specimen.columns, &specimen.rows}) {
    for (const Specimen::Variable& variable : *variables) {
      length += length_of(variable.cost) + length_of_bound(variable.lower) +
                length_of_bound(variable.upper);
      for (const Entry& entry : variable.entries) length += length_of(entry.value);
    }
  }
  return length;
}

std::vector<double*> coefficients_of(Specimen& specimen) {
  std::vector<double*> coefficients;
  for (Specimen::Variable& column : specimen.columns) {
    coefficients.push_back(&column.cost);
    for (Entry& entry : column.entries) coefficients.push_back(&entry.value);
  }
  return coefficients;
}

std::vector<double> simpler_numbers(double number) {
  const double sign = std::copysign(1.0, number);
  const double size = std::abs(number);
  std::vector<double> numbers;
  for (const double smaller : {0.0, 1.0, std::floor(size / 2.0), std::floor(0.9 * size),
                               std::ceil(size) - 1.0, std::ceil(size)}) {
    const double simpler = sign * smaller + 0.0;
    if (length_of(simpler) < length_of(number) && std::ranges::count(numbers, simpler) == 0) {
      numbers.push_back(simpler);
    }
  }
  return numbers;
}

void round_row(Specimen& specimen, Index row, double largest) {
  std::vector<double*> numbers;
  for (Specimen::Variable& column : specimen.columns) {
    if (row == no_index) numbers.push_back(&column.cost);
    for (Entry& entry : column.entries) {
      if (entry.index == row) numbers.push_back(&entry.value);
    }
  }
  double old_largest = 0.0;
  for (const double* number : numbers) old_largest = std::max(old_largest, std::abs(*number));
  if (old_largest == 0.0) return;
  if (row != no_index) {
    numbers.insert(numbers.end(), {&specimen.rows[row].lower, &specimen.rows[row].upper});
  }
  for (double* number : numbers) *number = std::round(*number * largest / old_largest) + 0.0;
}

void absorb_singleton(Specimen& specimen, Index row) {
  const Index place = specimen.basic_singletons()[row];
  Specimen::Variable& equation = specimen.rows[row];
  if (place == no_index || equation.lower != equation.upper) return;
  const Specimen::Variable& column = specimen.columns[place];
  // The row would be free, or have a range, which not every format can hold.
  if (is_finite(column.lower) == is_finite(column.upper)) return;
  const double entry = std::ranges::find(column.entries, row, &Entry::index)->value;
  const double one_end = equation.lower - entry * column.lower;
  const double other_end = equation.lower - entry * column.upper;
  equation.lower = std::min(one_end, other_end);
  equation.upper = std::max(one_end, other_end);
  equation.status = lp::BasisStatus::basic;
  specimen.columns.erase(specimen.columns.begin() + place);
}

}  // namespace billhook::lab
