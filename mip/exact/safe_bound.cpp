#include "mip/exact/safe_bound.h"

#include <algorithm>
#include <cassert>

namespace billhook::mip::exact {

void Argument::weaken_to(double needed) {
  std::ranges::sort(bounds, std::greater(), &UsedBound::position);
  std::size_t kept = 0;
  for (const UsedBound& bound : bounds) {
    const double rest = value - bound.worth - roundoff * (std::abs(value) + bound.worth);
    if (rest >= needed) {
      value = rest;
    } else {
      bounds[kept++] = bound;
    }
  }
  bounds.resize(kept);
}

Step Argument::cite(const ExactModel& model, ProvedDomain& domain) const {
  Step step{.fractions = fractions};
  step.premises.reserve(multipliers.size());
  for (const auto& [row, multiplier] : multipliers) {
    step.premises.push_back({model.step_of_row(row, multiplier < 0.0), std::abs(multiplier)});
  }
  for (const UsedBound& bound : bounds) step.bounds.push_back(domain.cite(bound.position));
  return step;
}

void SafeBound::subtract(SparseLine entries, double multiplier) {
  for (const auto& [column, value] : entries) residuals_[column].add(-multiplier * value);
  work_ += 2 * size_of(entries);
}

Argument SafeBound::argue(const ProvedDomain& domain, std::span<const double> target,
                          std::vector<Entry> multipliers, const Inequality* split, double weight) {
  if (!model_->has_moderate_numbers || (split != nullptr && !is_moderate(weight))) return {};
  const lp::Problem& problem = model_->rounded;
  const auto side_for = [&problem](const Entry& multiplier) {
    return (multiplier.value > 0.0 ? problem.row_lower : problem.row_upper)[multiplier.index];
  };
  std::erase_if(multipliers, [&](const Entry& multiplier) {
    return !is_moderate(multiplier.value) || !is_finite(side_for(multiplier));
  });

  residuals_.assign(problem.column_count(), {});
  for (Index column = 0; column < size_of(target); ++column) residuals_[column].add(target[column]);
  Residual sum;
  for (const Entry& multiplier : multipliers) {
    subtract(model_->rows[multiplier.index], multiplier.value);
    sum.add(multiplier.value * side_for(multiplier));
  }
  if (split != nullptr) {
    subtract(split->entries, weight);
    sum.add(weight * split->side);
  }

  Argument argument{.multipliers = std::move(multipliers)};
  bool is_bounded = true;
  // Adds the least that a rate between these two can make of the side's bound.
  const auto charge = [&](Index side, double least, double greatest) {
    const double bound = domain.bound(side);
    if (!is_finite(bound)) {
      is_bounded = false;
      return;
    }
    if (bound != 0.0) sum.add(bound * (bound > 0.0 ? least : greatest));
    if (const Index position = domain.position(side); position != no_index) {
      const double worth = greatest * (bound - domain.model_bound(side));
      argument.bounds.push_back({position, worth * (1.0 + 2.0 * roundoff)});
    }
  };
  for (Index column = 0; column < problem.column_count(); ++column) {
    const auto [rate, size] = residuals_[column];
    const double low = rate - roundoff * size;
    const double high = rate + roundoff * size;
    if (high > 0.0) charge(side_of(column, false), std::max(low, 0.0), high);
    if (low < 0.0) charge(side_of(column, true), std::max(-high, 0.0), -low);
  }
  work_ += 6 * problem.column_count();
  argument.estimate = sum.value - roundoff * sum.size;
  if (is_bounded && is_finite(argument.estimate)) argument.value = argument.estimate;
  return argument;
}

}  // namespace billhook::mip::exact
