// One row that switches off a whole sum, where a row for each term would bound it better.

#include "apps/lab/diagnosis/flow_bounds.h"
#include "apps/lab/diagnosis/stronger_rows.h"
#include "apps/lab/diagnosis/suspicions.h"
#include "apps/lab/diagnosis/switched_rows.h"

namespace billhook::lab::diagnosis {
namespace {

constexpr double splitting_share = 0.02;
constexpr double forcing_tolerance = 1e-9;
constexpr std::string_view aggregation_subject = "Aggregated rows";

// Each term's least value, if the switch forces them all to it.
std::optional<std::vector<double>> forced_terms(const mip::Domain& domain, const SwitchedRow& row) {
  std::vector<double> least;
  double sum = 0.0;
  for (const auto& [column, value] : row.rest)
    sum += least.emplace_back(-greatest_term(domain, {column, -value}));
  if (!(sum >= row.limit - forcing_tolerance)) return std::nullopt;
  return least;
}

// For each term: term <= least + room·(1 if the switch lets go), divided by the coefficient's size.
void split(const SwitchedRow& row, mip::Domain& domain, StrongerRows& stronger) {
  const std::optional<std::vector<double>> least = forced_terms(domain, row);
  if (!least) return;
  const Entry lever = row.switches.front();
  const Index mark = domain.mark();
  domain.tighten(letting_go(lever));
  const bool can_let_go = domain.propagate();
  for (Index place = 0; can_let_go && place < size_of(row.rest); ++place) {
    const Entry term = row.rest[place];
    const double room = greatest_term(domain, term) - (*least)[place];
    if (room <= forcing_tolerance || room >= std::abs(lever.value)) continue;
    const double size = std::abs(term.value);
    stronger.rows.push_back({.entries = {{term.index, term.value / size},
                                         {lever.index, std::copysign(room / size, lever.value)}},
                             .upper = ((*least)[place] + (lever.value > 0.0 ? room : 0.0)) / size});
    stronger.origins.push_back(row.row);
  }
  domain.backtrack(mark);
}

StrongerRows disaggregate(Laboratory& laboratory) {
  std::vector<SwitchedRow> rows =
      find_switched_rows(laboratory.tightened, laboratory.tightened.make_rows());
  std::erase_if(
      rows, [](const SwitchedRow& row) { return row.switches.size() > 1 || row.rest.size() < 2; });
  if (rows.empty()) return {};
  Allowance allowance(laboratory.budget, splitting_share);
  mip::Problem premises = laboratory.tightened;
  bound_flows(laboratory.model, laboratory.rows, premises);
  mip::Domain domain(premises, laboratory.options.feasibility_tolerance);
  if (!domain.propagate()) return {};
  StrongerRows stronger;
  for (const SwitchedRow& row : rows) {
    if (allowance.is_spent()) break;
    const Work before = domain.work();
    split(row, domain, stronger);
    allowance.charge(domain.work() - before);
  }
  return stronger;
}

// Where the same rows also have loose Ms, those are the first step of the same remedy.
void rank_after_big_ms(const std::vector<Finding>& earlier, Finding& finding) {
  for (const Finding& other : earlier) {
    if (other.kind == "big_m" && std::ranges::count(other.families, finding.families.front()) > 0)
      finding.follows = other.kind;
  }
}

}  // namespace

void test_aggregated_rows(Laboratory& laboratory) {
  if (laboratory.budget.is_spent()) return laboratory.note(aggregation_subject, no_time_left);
  if (!laboratory.tightened_relaxation.is_optimal)
    return laboratory.note(aggregation_subject, no_relaxation);
  const StrongerRows stronger = disaggregate(laboratory);
  if (stronger.rows.empty())
    return laboratory.note(aggregation_subject, "No row was found that could be split.");
  std::optional<Strengthening> found = try_stronger_rows(laboratory, aggregation_subject, stronger);
  if (!found) return;

  Finding& finding = found->finding;
  FamilyTally switches(laboratory.families.columns);
  for (Index place = 0; place < size_of(stronger.rows); ++place) {
    const std::string& family = laboratory.families.rows.of(stronger.origins[place]).name;
    if (std::ranges::count(finding.families, family) > 0)
      switches.add(stronger.rows[place].entries.back().index);
  }
  rank_after_big_ms(laboratory.findings, finding);
  switches.name_leaders(finding);
  finding.title = fmt::format("The bound is weak because {} are aggregated", found->patterns);
  finding.evidence.insert(
      finding.evidence.begin(),
      fmt::format("Each switches a whole sum, so a small fraction of {} pays for a whole term.",
                  switches.patterns()));
  finding.advice = fmt::format(
      "Disaggregate {}: add a row for each term, with that term's own bound. For example, {}.",
      found->patterns, found->example);
  laboratory.findings.push_back(std::move(finding));
}

}  // namespace billhook::lab::diagnosis
