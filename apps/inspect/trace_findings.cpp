#include "apps/inspect/trace_findings.h"

#include <fmt/core.h>

#include <algorithm>

namespace billhook::inspect {
namespace {

using MaybeFinding = std::optional<TraceFinding>;

// A tree with fewer nodes, or a search with fewer pivots, shows no fault worth mending.
constexpr NodeId fewest_telling_nodes = 100;
constexpr double fewest_telling_pivots = 10'000.0;
constexpr double slow_lp_pivots = 300.0;
constexpr double degenerate_lp_pivots = 20.0;
constexpr double most_of = 0.5;
constexpr double much_of = 0.25;
// An M this many times all the model's sides together hardly follows from the data.
constexpr double unfounded_m_ratio = 10.0;

// The first of the tally, and up to two more that have at least half as much.
void name_leaders(const std::vector<Family>& families, const FamilyTally& tally,
                  TraceFinding& finding) {
  constexpr Index most_leaders = 3;
  const std::vector<Index> ranking = tally.ranking();
  for (const Index place : std::span(ranking).first(std::min(size_of(ranking), most_leaders))) {
    if (tally[place] >= most_of * tally[ranking.front()])
      finding.families.push_back(&families[place]);
  }
}

MaybeFinding find_numerical_trouble(const Survey& survey) {
  if (survey.totals.troubled == 0 && survey.trace.status != "numerical_trouble") return {};
  const lp::Problem& problem = survey.trace.model.problem;
  const SparseMatrix rows = problem.make_rows();
  Entry widest{no_index, 0.0};
  for (Index row = 0; row < rows.size(); ++row) {
    if (rows[row].empty()) continue;
    const auto [least, most] = std::ranges::minmax(
        rows[row], {}, [](const Entry& entry) { return std::abs(entry.value); });
    const double range = std::abs(most.value / least.value);
    if (range > widest.value) widest = {row, range};
  }
  TraceFinding finding{"numerics", "some LPs could not be solved"};
  finding.evidence = {count_of(survey.totals.troubled, "node") + " failed or cycled."};
  finding.advice = {"Choose units that bring the coefficients of each row closer together.",
                    "'billhook analyze' lists the numerical risks."};
  if (widest.index == no_index) return finding;
  finding.families = {&survey.families.rows()[survey.families.of_origin({widest.index})]};
  finding.evidence.push_back(fmt::format("The entries of {} lie furthest apart, by a factor of {}.",
                                         survey.trace.model.row_names[widest.index],
                                         number(widest.value)));
  return finding;
}

// By row of the model, its largest entry once presolve was done with it.
std::vector<double> presolved_largest_entries(const Trace& trace) {
  std::vector<double> largest(trace.model.row_names.size(), 0.0);
  if (trace.runs.empty()) return largest;
  const io::trace::Run& run = trace.runs.front();
  for (const auto& [row, value] : run.problem.columns.all()) {
    const Index origin = run.rows[row].row;
    if (origin >= 0 && origin < size_of(largest))
      largest[origin] = std::max(largest[origin], std::abs(value));
  }
  return largest;
}

// A small value of the binary alone proves nothing: lot sizing has those with the least M there is.
MaybeFinding find_big_m(const Survey& survey) {
  if (!survey.account) return {};
  const mip::Model& model = survey.trace.model;
  double sides = 0.0;
  for (Index row = 0; row < model.problem.row_count(); ++row) {
    const auto size = [](double side) { return is_finite(side) ? std::abs(side) : 0.0; };
    sides += std::max(size(model.problem.row_lower[row]), size(model.problem.row_upper[row]));
  }
  if (sides == 0.0) return {};
  const std::vector<double> presolved = presolved_largest_entries(survey.trace);
  TraceFinding finding{"big_m", "an M is far larger than the data"};
  FamilyTally rows(survey.families.rows());
  FamilyTally binaries(survey.families.columns());
  for (const GapAccount::LooseRow& loose : survey.account->loose_rows) {
    if (std::min(presolved[loose.row], std::abs(loose.coefficient)) < unfounded_m_ratio * sides)
      continue;
    rows.add(survey.families.of_origin({loose.row}));
    binaries.add(survey.families.of_model_column(loose.column));
    if (!finding.evidence.empty()) continue;
    finding.evidence = {
        fmt::format("In {}, M is {}, of which the relaxation uses {}.", model.row_names[loose.row],
                    number(std::abs(loose.coefficient)), number(loose.used())),
        fmt::format("The sides of all rows add up to only {}.", number(sides))};
  }
  if (finding.evidence.empty()) return {};
  name_leaders(survey.families.rows(), rows, finding);
  name_leaders(survey.families.columns(), binaries, finding);
  finding.advice = {"Set each M to the most that its row can need. It must follow from the model."};
  return finding;
}

MaybeFinding find_late_solution(const Survey& survey) {
  const Trace& trace = survey.trace;
  if (trace.node_count() < fewest_telling_nodes) return {};
  TraceFinding finding{"late_solution", "good solutions come late"};
  if (survey.waste.share() >= most_of) {
    finding.evidence = {
        fmt::format("{} of the tree's work went to nodes no better than the last "
                    "solution.",
                    percent(survey.waste.work, survey.waste.tree_work))};
  } else if (!is_finite(last_progress(trace).objective) && !is_settled(trace)) {
    finding.evidence = {fmt::format("None was found in {} nodes.", trace.node_count())};
  } else {
    return {};
  }
  if (survey.census.dead_end_steps.total() > 0.0) {
    finding.evidence.push_back(
        fmt::format("Dead ends come from: {}.", survey.census.dead_end_steps.shares_text()));
    name_leaders(survey.families.rows(), survey.census.dead_end_steps, finding);
  }
  name_leaders(survey.families.columns(), survey.census.branchings, finding);
  finding.advice = {
      "Give a solution with --start, even a partial one, or try --emphasis solutions."};
  return finding;
}

MaybeFinding find_slow_lp(const Survey& survey) {
  const double pivots = static_cast<double>(last_progress(survey.trace).iterations);
  const double lps = static_cast<double>(std::max<NodeId>(survey.totals.with_lp, 1));
  const bool has_tree = survey.totals.with_lp >= fewest_telling_nodes;
  const double each = (has_tree ? survey.totals.pivots : pivots) / lps;
  if (pivots < fewest_telling_pivots || each < slow_lp_pivots) return {};
  TraceFinding finding{"slow_lp", "the LPs are costly"};
  finding.evidence = {fmt::format("They took {:.0f} pivots a node, over {}.", each,
                                  count_of(survey.totals.with_lp, "node")),
                      fmt::format("Their rows: {}.", survey.census.rows_left.counts_text())};
  name_leaders(survey.families.rows(), survey.census.rows_left, finding);
  finding.advice = {"Make the largest families smaller, or add their rows only when violated."};
  if (!has_tree) finding.advice.emplace_back("For the first LP, compare the values of --method.");
  return finding;
}

// The longest stretch in which the bound did not move, if that is much of the search.
std::optional<std::string> standstill_text(const Trace& trace) {
  const io::trace::ProgressRecord* since = nullptr;
  double longest = 0.0;
  double bound = 0.0;
  for (const io::trace::ProgressRecord& sample : trace.progress) {
    if (!is_finite(sample.bound)) continue;
    if (since == nullptr || !is_same_bound(since->bound, sample.bound)) since = &sample;
    const double nodes = static_cast<double>(sample.nodes) - static_cast<double>(since->nodes);
    if (nodes > longest) std::tie(longest, bound) = std::pair(nodes, sample.bound);
  }
  const auto all = static_cast<double>(last_progress(trace).nodes);
  if (longest < much_of * all || longest == 0.0) return {};
  return fmt::format("The bound stood at {} for {} of the nodes.", objective_text(trace, bound),
                     percent(longest, all));
}

MaybeFinding find_weak_bound(const Survey& survey) {
  const Trace& trace = survey.trace;
  const Census& census = survey.census;
  const double objective = last_progress(trace).objective;
  if (trace.node_count() < fewest_telling_nodes || census.root == no_node ||
      !is_finite(objective) || survey.waste.share() > 1.0 - much_of) {
    return {};
  }
  TraceFinding finding{"weak_bound", "the bound is weak"};
  finding.evidence = {
      fmt::format("The root gives {} against the solution's {}, and {} of the tree's work is for "
                  "that gap.",
                  objective_text(trace, trace.nodes[census.root].objective),
                  objective_text(trace, objective), percent(1.0 - survey.waste.share(), 1.0)),
      fmt::format("Fractional at the root: {}.", census.fractional.counts_text()),
      fmt::format("Its duals rest on: {}.", census.dual_weight.shares_text())};
  if (survey.account && survey.account->starts_before_presolve) {
    FamilyTally weights(survey.families.rows());
    for (Index row = 0; row < size_of(survey.account->dual_weights); ++row)
      weights.add(survey.families.of_origin({row}), survey.account->dual_weights[row]);
    finding.evidence.push_back(fmt::format("The model's own relaxation gives {}, and rests on: {}.",
                                           objective_text(trace, survey.account->start),
                                           weights.shares_text()));
  }
  if (const auto text = standstill_text(trace)) finding.evidence.push_back(*text);
  if (census.unmoved_children.total() > much_of * census.children.total()) {
    finding.evidence.push_back(
        fmt::format("{} of the children have their parent's objective.",
                    percent(census.unmoved_children.total(), census.children.total())));
  }
  const bool is_linking = census.linking_rows.total() > most_of * census.rows_of_fractional.total();
  name_leaders(survey.families.rows(), is_linking ? census.linking_rows : census.rows_of_fractional,
               finding);
  name_leaders(survey.families.columns(), census.branchings, finding);
  if (is_linking) {
    finding.evidence.emplace_back(
        "In those rows, a fraction of a binary buys what only the whole should.");
    finding.advice = {
        "Split each row into some that switch smaller amounts, or choose columns that need no "
        "switch."};
  } else {
    finding.advice = {"Add rows that whole values of these columns satisfy and fractions do not."};
  }
  finding.advice.emplace_back(
      "Without a change to the model, try --emphasis bound or a wider --gap.");
  return finding;
}

MaybeFinding find_symmetry(const Survey& survey) {
  const FamilyTally& fixed = survey.census.fixed_by_symmetry;
  if (survey.trace.node_count() < fewest_telling_nodes || fixed.total() == 0.0) return {};
  TraceFinding finding{"symmetry", "some columns are interchangeable"};
  name_leaders(survey.families.columns(), fixed, finding);
  finding.evidence = {fmt::format("In {}, symmetry fixed {}.",
                                  count_of(survey.census.sampled_nodes, "node"),
                                  fixed.counts_text())};
  finding.advice = {
      "Count identical things instead of naming each; the search removes only a part."};
  return finding;
}

MaybeFinding find_degeneracy(const Survey& survey) {
  const NodeTotals& totals = survey.totals;
  if (totals.pivots < fewest_telling_pivots || totals.degenerate_pivots < most_of * totals.pivots ||
      totals.pivots < degenerate_lp_pivots * static_cast<double>(totals.with_lp)) {
    return {};
  }
  TraceFinding finding{"degeneracy", "most pivots gain nothing"};
  name_leaders(survey.families.rows(), survey.census.tight_rows, finding);
  finding.evidence = {fmt::format("{} of {:.0f} pivots were degenerate.",
                                  percent(totals.degenerate_pivots, totals.pivots), totals.pivots),
                      fmt::format("Tight rows: {}.", survey.census.tight_rows.shares_text())};
  finding.advice = {"Break ties with small costs, and drop rows that others imply.",
                    "'billhook stress' compares pivot rules on these LPs."};
  return finding;
}

}  // namespace

std::vector<TraceFinding> findings_of(const Survey& survey) {
  std::vector<TraceFinding> findings;
  for (const auto find : {find_numerical_trouble, find_big_m, find_late_solution, find_slow_lp,
                          find_weak_bound, find_symmetry, find_degeneracy}) {
    if (MaybeFinding finding = find(survey)) findings.push_back(std::move(*finding));
  }
  if (!findings.empty()) return findings;
  return {
      {.kind = "none",
       .headline = "nothing stands out",
       .advice = {is_settled(survey.trace) ? "The trace shows no reason to change anything."
                                           : "Record a longer search: this one shows little."}}};
}

Report findings_report(const std::vector<TraceFinding>& findings) {
  Report report;
  for (const TraceFinding& finding : findings) {
    Section section{fmt::format("Finding: {}", finding.headline), finding.evidence};
    for (const Family* family : finding.families)
      section.title += (family == finding.families.front() ? ", in " : ", ") + family->pattern;
    for (const std::string& sentence : finding.advice)
      section.sentences.push_back("Advice: " + sentence);
    report.push_back(std::move(section));
  }
  return report;
}

}  // namespace billhook::inspect
