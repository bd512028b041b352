#include "apps/inspect/trace_families.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "apps/inspect/report.h"

namespace billhook::inspect {

TraceFamilies::TraceFamilies(const Trace& trace)
    : trace_(trace),
      model_(find_families(trace.model)),
      added_columns_(size_of(model_.columns.all)),
      added_rows_(size_of(model_.rows.all)) {
  const auto add = [](const std::string& name, Families& families) {
    families.all.push_back({.name = name, .pattern = name, .is_by_structure = true});
  };
  add("added columns", model_.columns);
  add("added rows", model_.rows);
  std::map<std::string_view, Index> places;
  for (const io::trace::Cut& cut : trace.cuts) {
    const auto [known, is_new] = places.try_emplace(cut.family, size_of(rows()));
    if (is_new) add(cut.family + " cuts", model_.rows);
    family_of_cut_.push_back(known->second);
  }
}

Index TraceFamilies::of_model_column(Index column) const {
  const std::vector<Index>& places = model_.columns.places;
  return column >= 0 && column < size_of(places) ? places[column] : added_columns_;
}

Index TraceFamilies::of_origin(io::trace::RowOrigin origin) const {
  if (origin.cut != no_index) return family_of_cut_[origin.cut];
  const std::vector<Index>& places = model_.rows.places;
  return origin.row >= 0 && origin.row < size_of(places) ? places[origin.row] : added_rows_;
}

Index TraceFamilies::of_lp_row(const NodeLp& lp, Index row) const {
  const Index cut = lp.cut_of_row[row];
  return cut == no_index ? of_row(lp.node.run, row) : family_of_cut_[cut];
}

void FamilyTally::add(Index family, double amount) {
  if (!is_finite(amount)) return;
  amounts_[family] += amount;
  total_ += amount;
}

std::vector<Index> FamilyTally::ranking() const {
  std::vector<Index> places;
  for (Index family = 0; family < size_of(amounts_); ++family) {
    if (amounts_[family] > 0.0) places.push_back(family);
  }
  std::ranges::stable_sort(places, std::greater(), [&](Index family) { return amounts_[family]; });
  return places;
}

std::string FamilyTally::shares_text() const { return text(true); }
std::string FamilyTally::counts_text() const { return text(false); }

std::string FamilyTally::text(bool as_shares) const {
  constexpr Index families_named = 4;
  constexpr double least_share_named = 0.005;
  std::vector<Index> places = ranking();
  if (as_shares)
    std::erase_if(places,
                  [&](Index family) { return amounts_[family] < least_share_named * total_; });
  std::string list;
  for (const Index family : std::span(places).first(std::min(size_of(places), families_named))) {
    const std::string& pattern = (*families_)[family].pattern;
    list += as_shares ? fmt::format(", {} {}", pattern, percent(amounts_[family], total_))
                      : fmt::format(", {:.0f} of {}", amounts_[family], pattern);
  }
  if (size_of(places) > families_named) list += ", and others";
  return list.empty() ? "none" : list.substr(2);
}

std::vector<double> dual_weights(const lp::Problem& problem, const lp::Solution& solution) {
  std::vector<double> weights(problem.row_count(), 0.0);
  for (Index column = 0; column < problem.column_count(); ++column) {
    for (const auto& [row, value] : problem.columns[column]) {
      const double weight = std::abs(solution.duals[row] * value * solution.values[column]);
      if (weight > zero_tolerance) weights[row] = std::max(weights[row], weight);
    }
  }
  return weights;
}

FamilyTally fractional_by_family(const TraceFamilies& families, const NodeLp& lp,
                                 const Evaluation& evaluation) {
  FamilyTally tally(families.columns());
  for (const Index column : evaluation.fractionals)
    tally.add(families.of_column(lp.node.run, column));
  return tally;
}

FamilyTally dual_weight_by_family(const TraceFamilies& families, const NodeLp& lp,
                                  const Evaluation& evaluation) {
  const std::vector<double> weights = dual_weights(lp.model.problem, evaluation.solution.value());
  FamilyTally tally(families.rows());
  for (Index row = 0; row < size_of(weights); ++row)
    tally.add(families.of_lp_row(lp, row), weights[row]);
  return tally;
}

}  // namespace billhook::inspect
