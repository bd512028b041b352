// Numbers that lie too far apart: whether other units mend that, and what is left if they do not.

#include "apps/lab/analysis/magnitudes.h"
#include "apps/lab/diagnosis/suspicions.h"
#include "apps/lab/diagnosis/units.h"

namespace billhook::lab::diagnosis {
namespace {

// From these spreads, of the entries alone and with the sides, a tolerance of 1e-6 means very
// different things in different rows.
constexpr double suspect_entry_spread = 5e5;
constexpr double suspect_spread = 1e8;
constexpr double least_narrowing = 300.0;
// These are reported even if no units mend them.
constexpr double harmful_spread = 1e9;
constexpr double harmful_condition = 1e10;
// A family is in odd units if its typical factor is at least this power of ten.
constexpr double odd_power = 3.0;
constexpr double units_share = 0.03;
constexpr std::string_view numerics_subject = "Numerics";

struct Spread {
  Range entries;
  // With the sides.
  Range all;
};

Spread find_spread(const mip::Problem& problem) {
  Spread spread;
  for (Index column = 0; column < problem.column_count(); ++column) {
    for (const auto& [row, value] : problem.columns[column])
      spread.entries.include(value, row, column);
  }
  spread.all = spread.entries;
  for (Index row = 0; row < problem.row_count(); ++row) {
    spread.all.include(problem.row_lower[row], row, no_index);
    spread.all.include(problem.row_upper[row], row, no_index);
  }
  return spread;
}

std::string describe_extreme(const mip::Model& model, const Range::Extreme& extreme) {
  std::vector<std::string> places;
  if (extreme.row != no_index) places.push_back(model.row_names[extreme.row]);
  if (extreme.column != no_index) places.push_back(model.column_names[extreme.column]);
  return fmt::format("{:.3g} ({})", extreme.size, listed(places));
}

std::string describe_extremes(const mip::Model& model, const Range& range) {
  return fmt::format("from {} to {}", describe_extreme(model, range.least),
                     describe_extreme(model, range.greatest));
}

// The one that is further from 1 comes first.
void name_extremes(const Laboratory& laboratory, const Range& range, Finding& finding) {
  const bool is_large = range.greatest.size * range.least.size >= 1.0;
  for (const Range::Extreme& extreme :
       {is_large ? range.greatest : range.least, is_large ? range.least : range.greatest}) {
    if (std::abs(std::log10(extreme.size)) < odd_power && !finding.families.empty()) continue;
    if (extreme.row != no_index) finding.name(laboratory.families.rows.of(extreme.row));
    if (extreme.column != no_index) finding.name(laboratory.families.columns.of(extreme.column));
  }
}

// The remedy is told against the units of the typical column, unless those are odd themselves.
int usual_power(const mip::Problem& problem, const Units& units) {
  std::vector<int> powers;
  for (Index column = 0; column < problem.column_count(); ++column) {
    const int power = units.columns[column];
    if (!problem.is_integer(column) && std::abs(power) * std::log10(2.0) < odd_power)
      powers.push_back(power);
  }
  std::ranges::sort(powers);
  return powers.empty() ? 0 : powers[powers.size() / 2];
}

// Names the families in odd units, and gives a remedy for each.
void list_odd_units(const inspect::Families& families, const std::vector<int>& powers, int usual,
                    bool are_rows, Finding& finding, std::vector<std::string>& remedies) {
  for (const inspect::Family& family : families.all) {
    std::vector<double> odd;
    for (const Index member : family.members) {
      const double power = std::round((powers[member] - usual) * std::log10(2.0));
      if (powers[member] != 0 && std::abs(power) >= odd_power) odd.push_back(power);
    }
    if (odd.empty()) continue;
    std::ranges::sort(odd);
    const double factor = std::pow(10.0, odd[odd.size() / 2]);
    finding.name(family);
    finding.details.rows.push_back(
        {family.pattern, fmt::format("{} of {}", odd.size(), family.members.size()),
         fmt::format("{} {:.0e}", are_rows ? "multiply rows by" : "count in units of", factor)});
    if (2 * odd.size() < family.members.size()) continue;
    remedies.push_back(are_rows
                           ? fmt::format("multiply {} by {:.0e}", family.pattern, factor)
                           : fmt::format("count {} in units of {:.0e}", family.pattern, factor));
  }
}

bool test_units(Laboratory& laboratory, const Spread& given) {
  const Allowance allowance(laboratory.budget, units_share);
  const mip::Problem& problem = laboratory.tightened;
  const Units units = find_units(problem, problem.make_rows(), allowance.stop());
  const mip::Problem rescaled = in_units(problem, units);
  const double before = given.all.spread();
  const double after = find_spread(rescaled).all.spread();
  if (before < least_narrowing * after) return false;

  Finding finding{.kind = "numerics",
                  .effect = 1.0 - std::log(after) / std::log(before),
                  .is_flaw = true,
                  .details = {.headings = {"Family", "Members", "Remedy"}, .alignment = "lrl"}};
  std::vector<std::string> remedies;
  const int usual = usual_power(problem, units);
  list_odd_units(laboratory.families.columns, units.columns, usual, false, finding, remedies);
  list_odd_units(laboratory.families.rows, units.rows, -usual, true, finding, remedies);
  name_extremes(laboratory, given.all, finding);
  finding.title = "The model mixes units of very different size";
  finding.evidence = {
      fmt::format("Entries and sides run {}.", describe_extremes(laboratory.model, given.all)),
      fmt::format("Other units narrow their spread from {:.0e} to {:.0e}.", before, after)};
  laboratory.try_remedy(rescaled, "In those units", finding);
  remedies.resize(std::min<std::size_t>(remedies.size(), 4));
  finding.advice = fmt::format(
      "Tolerances hold in the model's own units, so choose units that bring its numbers near "
      "1{}{}.",
      remedies.empty() ? "" : ": ", listed(remedies));
  laboratory.findings.push_back(std::move(finding));
  return true;
}

// What no choice of units mends.
void add_lasting_signs(const Laboratory& laboratory, const Spread& spread, Finding& finding) {
  const mip::Model& model = laboratory.model;
  if (spread.entries.spread() >= harmful_spread) {
    name_extremes(laboratory, spread.entries, finding);
    finding.evidence.push_back(fmt::format("Entries run {}, and other units do not mend that.",
                                           describe_extremes(model, spread.entries)));
    finding.advice += "Drop the tiny entries, and state huge Ms as indicator constraints. ";
  }
  Range costs;
  for (Index column = 0; column < model.problem.column_count(); ++column)
    costs.include(model.problem.cost[column], no_index, column);
  if (costs.spread() >= harmful_spread) {
    name_extremes(laboratory, costs, finding);
    finding.evidence.push_back(fmt::format("Costs run {}.", describe_extremes(model, costs)));
    finding.advice += "Lower the penalties, or optimise one goal after the other. ";
  }
  const RootBasis& root = laboratory.root;
  if (root.sensitive_row != no_index && root.scaled_condition >= harmful_condition) {
    finding.name(laboratory.families.rows.of(root.sensitive_row));
    finding.evidence.push_back(
        fmt::format("Even scaled, the root basis has a condition of {:.0e}, most of all in {}.",
                    root.scaled_condition, model.row_names[root.sensitive_row]));
    finding.advice += "Look for nearly parallel rows, or a chain of large factors. ";
  }
  if (laboratory.first.result.status == mip::Status::numerical_trouble) {
    if (!spread.all.empty()) name_extremes(laboratory, spread.all, finding);
    finding.effect = 1.0;
    finding.evidence.emplace_back("The search ended in numerical trouble.");
    finding.advice += "'billhook analyze' lists the risky rows. ";
  }
}

}  // namespace

void test_numerics(Laboratory& laboratory) {
  const Spread spread = find_spread(laboratory.tightened);
  if (spread.entries.spread() >= suspect_entry_spread || spread.all.spread() >= suspect_spread) {
    if (laboratory.budget.is_spent()) return laboratory.note(numerics_subject, no_time_left);
    if (test_units(laboratory, spread)) return;
  }
  Finding finding{.kind = "numerics", .title = "The numbers leave little accuracy"};
  add_lasting_signs(laboratory, spread, finding);
  if (finding.evidence.empty()) {
    return laboratory.note(
        numerics_subject,
        fmt::format("Entries and sides lie within a factor of {:.0e}.", spread.all.spread()));
  }
  finding.advice.pop_back();
  laboratory.findings.push_back(std::move(finding));
}

}  // namespace billhook::lab::diagnosis
