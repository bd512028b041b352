#include "apps/lab/shrink/dictionary.h"

#include <algorithm>
#include <unordered_set>

#include "apps/lab/generators/model_draft.h"
#include "lp/rules/tableau_view.h"

namespace billhook::lab {
namespace {

// What a computed entry of the tableau may be off by.
constexpr double tableau_noise = 1e-9;
constexpr int greatest_common_denominator = 2000;

double without_noise(double value) {
  return (std::abs(value - std::round(value)) < tableau_noise ? std::round(value) : value) + 0.0;
}

// The least multiple that makes all the numbers whole, or else 1.
double common_denominator(const std::vector<Entry>& numbers) {
  for (int multiple = 1; multiple <= greatest_common_denominator; ++multiple) {
    const auto is_whole = [&](const Entry& number) {
      return distance_to_integer(multiple * number.value) < tableau_noise;
    };
    if (std::ranges::all_of(numbers, is_whole)) return multiple;
  }
  return 1.0;
}

// The old variable is origin + unit · the new one, which is `column`.
struct Substitution {
  Index column = no_index;
  double origin = 0.0;
  double unit = 1.0;
};

Substitution measure_from_bound(double value, double lower, double upper, double unit) {
  if (!is_finite(lower) && !is_finite(upper)) return {no_index, value, unit};
  if (value - lower <= upper - value) return {no_index, lower, unit};
  return {no_index, upper, -unit};
}

}  // namespace

Specimen dictionary_of(const Specimen& specimen, const Episode& episode, Index step, Units units) {
  lp::SimplexState state(lp::ScaledProblem(episode.problem, lp::Scaling::none), {});
  state.iterate.status = episode.statuses[step];
  state.adopt_statuses();
  state.refresh();
  lp::TableauView tableau(state, episode.is_dual, episode.in_phase_one);
  const lp::ScaledProblem& problem = state.problem;

  Specimen result;
  std::vector<Substitution> substitutions(problem.variable_count());
  std::vector<Entry> costs;
  std::unordered_set<std::string> names;
  for (Index variable = 0; variable < problem.variable_count(); ++variable) {
    const auto differs = [&](const std::vector<lp::BasisStatus>& statuses) {
      return statuses[variable] != episode.statuses[step][variable];
    };
    if (std::ranges::none_of(episode.statuses, differs)) continue;
    const double lower = problem.lower[variable];
    const double upper = problem.upper[variable];
    const double unit = units == Units::scaled ? episode.scale[variable] : 1.0;
    Substitution& own = substitutions[variable];
    own = measure_from_bound(tableau.value(variable), lower, upper, unit);
    own.column = size_of(result.columns);
    Specimen::Variable column{specimen.variable(variable).name, 0.0, (upper - lower) / unit};
    if (!is_finite(lower) && !is_finite(upper)) {
      column.lower = -infinity;
      column.status = lp::BasisStatus::at_zero;
    }
    if (tableau.is_basic(variable)) column.status = lp::BasisStatus::basic;
    // A row and a column may have had the same name.
    while (!names.insert(column.name).second) column.name += '_';
    result.columns.push_back(std::move(column));
    costs.push_back({own.column, tableau.reduced_cost(variable) * own.unit / problem.cost_scale});
  }
  const double cost_multiple = common_denominator(costs);
  for (const auto& [column, cost] : costs) {
    result.columns[column].cost = without_noise(cost_multiple * cost);
  }

  for (Index variable = 0; variable < problem.variable_count(); ++variable) {
    const Substitution& own = substitutions[variable];
    if (own.column == no_index || !tableau.is_basic(variable)) continue;
    // The side comes first.
    std::vector<Entry> terms = {{no_index, (tableau.value(variable) - own.origin) / own.unit},
                                {own.column, 1.0}};
    for (const auto& [other, rate] : tableau.row(variable)) {
      const Substitution& its = substitutions[other];
      if (its.column != no_index) terms.push_back({its.column, -rate * its.unit / own.unit});
    }
    const double multiple = common_denominator(terms);
    const Index row = size_of(result.rows);
    const double side = without_noise(multiple * terms.front().value);
    result.rows.push_back({numbered("row", row), side, side});
    for (const auto& [column, term] : std::span(terms).subspan(1)) {
      const double value = without_noise(multiple * term);
      if (value != 0.0) result.columns[column].entries.push_back({row, value});
    }
  }
  return result;
}

}  // namespace billhook::lab
