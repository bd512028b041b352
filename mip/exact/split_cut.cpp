#include "mip/exact/split_cut.h"

#include <algorithm>

namespace billhook::mip::exact {
namespace {

constexpr double least_fraction = 1e-3;
constexpr double least_relative_violation = 1e-3;
// Products and sums of such whole numbers stay exact in doubles.
constexpr double largest_split_number = 1e7;
constexpr double largest_cut_coefficient = 0x1p30;
constexpr double negligible_share = 1e-12;

bool is_small_whole(double value) {
  return std::abs(value) < largest_split_number && value == round_down(value);
}

}  // namespace

SplitCutter::SplitCutter(const ExactModel& model, ProvedDomain& domain, StepLog& log)
    : model_(model), domain_(domain), log_(log), safe_bound_(model), dense_(model.column_count()) {}

void SplitCutter::aim_at(std::span<const double> values) {
  values_.assign(values.begin(), values.end());
  shifts_.clear();
  const auto shift = [this](double value, double lower, double upper, bool is_integer) {
    const bool is_upper = upper - value < value - lower;
    const double bound = is_upper ? upper : lower;
    shifts_.push_back({bound, is_upper ? -1.0 : 1.0, std::abs(value - bound),
                       is_integer && is_small_whole(bound)});
  };
  const lp::Problem& problem = model_.rounded;
  for (Index column = 0; column < model_.column_count(); ++column) {
    // A bound that only propagation gave a continuous column is seldom the one to measure from.
    const bool is_integer = model_.is_integer[column];
    const bool is_free =
        !is_finite(problem.column_lower[column]) && !is_finite(problem.column_upper[column]);
    const bool is_derived = is_integer || is_free;
    shift(values[column], is_derived ? domain_.lower(column) : problem.column_lower[column],
          is_derived ? domain_.upper(column) : problem.column_upper[column], is_integer);
  }
  for (Index row = 0; row < model_.rows.size(); ++row) {
    const bool is_integer = std::ranges::all_of(model_.rows[row], [this](const Entry& entry) {
      return model_.is_integer[entry.index] && is_small_whole(entry.value);
    });
    values_.push_back(dot(model_.rows[row], values));
    shift(values_.back(), problem.row_lower[row], problem.row_upper[row], is_integer);
    if (problem.row_lower[row] == problem.row_upper[row]) {
      shifts_.back() = {problem.row_lower[row], 0.0, 0.0, false};
    }
  }
  work_ += 3 * model_.rows.nonzeros() + 10 * size_of(shifts_);
}

void SplitCutter::add_variable(std::vector<Entry>& terms, Index variable, double factor) {
  if (factor == 0.0) return;
  if (variable < model_.column_count()) return terms.push_back({variable, factor});
  for (const auto& [column, value] : model_.rows[variable - model_.column_count()]) {
    terms.push_back({column, factor * value});
  }
}

std::vector<Entry> SplitCutter::merged(const std::vector<Entry>& terms) {
  for (const auto& [column, value] : terms) dense_[column] += value;
  std::vector<Entry> entries;
  for (const auto& [column, value] : terms) {
    const double total = std::exchange(dense_[column], 0.0);
    if (std::abs(total) > negligible_share * std::abs(value)) entries.push_back({column, total});
  }
  work_ += 50 + 5 * size_of(terms);
  return entries;
}

void SplitCutter::load_sum(SparseLine multipliers) {
  std::vector<Entry> terms;
  for (const auto& [row, value] : multipliers) {
    add_variable(terms, model_.column_count() + row, value);
  }
  sum_ = merged(terms);
  sum_columns_ = size_of(sum_);
  for (const auto& [row, value] : multipliers) {
    sum_.push_back({model_.column_count() + row, -value});
  }
}

// In the shifted variables the sum is a·t = b. With whole numbers p near a, either p·t <= floor(b)
// or p·t >= floor(b) + 1. With f = b - floor(b), that is (a - p)·t / f >= 1 or
// (p - a)·t / (1 - f) >= 1, and the larger of each two coefficients serves both cases.
std::optional<SplitCut> SplitCutter::round(double divisor) {
  work_ += 20 + 8 * size_of(sum_);
  double side = 0.0;
  for (const auto& [variable, value] : sum_) side -= value / divisor * shifts_[variable].bound;
  const double fraction = side - round_down(side);
  if (!(std::abs(side) < largest_split_number) || fraction < least_fraction ||
      fraction > 1.0 - least_fraction) {
    return std::nullopt;
  }
  struct Rounded {
    double whole, rest, coefficient;
  };
  const auto rounded = [&](const Entry& term) {
    const Shift& shift = shifts_[term.index];
    const double shifted = shift.sign * term.value / divisor;
    const double whole = shift.is_integer ? round_up(shifted - fraction) : 0.0;
    const double rest = shifted - whole;
    return Rounded{whole, rest, std::max(rest / fraction, -rest / (1.0 - fraction))};
  };
  double violation = 1.0;
  for (const Entry& term : sum_) violation -= rounded(term).coefficient * distance(term.index);
  if (!(violation > least_relative_violation)) return std::nullopt;

  SplitCut cut{
      .split = {.side = round_down(side) + 1.0},
      .cases = {{{.split_weight = 1.0 / (1.0 - fraction)}, {.split_weight = 1.0 / fraction}}}};
  for (const Entry& term : sum_) {
    const Shift& shift = shifts_[term.index];
    const auto [whole, rest, coefficient] = rounded(term);
    if (std::abs(whole) > largest_split_number) return std::nullopt;
    add_variable(cut.entries, term.index, shift.sign * coefficient);
    add_variable(cut.split.entries, term.index, shift.sign * whole);
    cut.split.side += shift.sign * whole * shift.bound;
    const Index row = term.index - model_.column_count();
    if (row < 0) continue;
    const double unshifted = term.value / divisor - shift.sign * whole;
    cut.cases[0].multipliers.push_back(
        {row, shift.sign * coefficient + unshifted / (1.0 - fraction)});
    cut.cases[1].multipliers.push_back({row, shift.sign * coefficient - unshifted / fraction});
  }
  cut.entries = merged(cut.entries);
  cut.split.entries = merged(cut.split.entries);
  double norm = 0.0;
  for (const Entry& entry : cut.entries) norm += entry.value * entry.value;
  norm = std::sqrt(norm);
  if (!is_moderate(norm) || cut.split.entries.empty() || std::abs(cut.split.side) > 0x1p52) {
    return std::nullopt;
  }
  cut.depth = violation / norm;
  for (Entry& entry : cut.entries) entry.value /= norm;
  for (SplitCut::Case& one : cut.cases) {
    one.split_weight /= norm;
    for (Entry& multiplier : one.multipliers) multiplier.value /= norm;
  }
  return cut;
}

std::optional<SplitCut> SplitCutter::round_from(Index side, double divisor) {
  const Index column = side / 2;
  const double sign = side % 2 == 0 ? 1.0 : -1.0;
  const double bound = sign * domain_.bound(side);
  const Shift usual =
      std::exchange(shifts_[column], {bound, sign, std::abs(value(column) - bound)});
  std::optional<SplitCut> cut = round(divisor);
  shifts_[column] = usual;
  return cut;
}

std::optional<std::pair<Inequality, StepId>> SplitCutter::prove(const SplitCut& cut) {
  double largest = 0.0;
  for (const Entry& entry : cut.entries) largest = std::max(largest, std::abs(entry.value));
  const double scale = largest_cut_coefficient / largest;
  std::vector<double> target(model_.column_count());
  for (const auto& [column, value] : cut.entries) target[column] = scale * value;
  std::vector<bool> is_touched(model_.column_count());
  for (const Entry& multiplier : cut.cases[0].multipliers) {
    for (const Entry& entry : model_.rows[multiplier.index]) is_touched[entry.index] = true;
  }
  Inequality proved;
  for (Index column = 0; column < model_.column_count(); ++column) {
    if (!is_touched[column]) continue;
    // Rounding errors must fall on the side that has a bound.
    constexpr double margin = 0.51;
    double& value = target[column];
    if (domain_.upper(column) == infinity) value += margin;
    if (domain_.lower(column) == -infinity) value -= margin;
    value = round_nearest(value);
    if (value != 0.0) proved.entries.push_back({column, value});
  }

  const std::array splits = {cut.split, cut.split.opposite()};
  std::array<Argument, 2> arguments;
  for (const int which : {0, 1}) {
    std::vector<Entry> multipliers = cut.cases[which].multipliers;
    for (Entry& multiplier : multipliers) multiplier.value *= scale;
    arguments[which] = safe_bound_.argue(domain_, target, std::move(multipliers), &splits[which],
                                         scale * cut.cases[which].split_weight);
  }
  proved.side = round_down(std::min(arguments[0].value, arguments[1].value));
  const double violation = proved.side - dot(proved.entries, values_);
  if (!(violation > 0.5 * scale * cut.depth) || proved.entries.empty()) return std::nullopt;

  Step both{.rule = Step::Rule::unsplit, .stated = proved};
  for (const int which : {0, 1}) {
    const StepId assumption = log_.add({.rule = Step::Rule::assumption, .stated = splits[which]});
    Step step = arguments[which].cite(model_, domain_);
    step.stated = proved;
    step.premises.push_back({assumption, scale * cut.cases[which].split_weight});
    both.premises.insert(both.premises.end(), {{log_.add(step)}, {assumption}});
  }
  return std::pair(std::move(proved), log_.add(both));
}

}  // namespace billhook::mip::exact
