#include "apps/lab/diagnosis/stronger_rows.h"

namespace billhook::lab::diagnosis {
namespace {

constexpr double strengthening_share = 0.06;
constexpr double least_violation = 1e-6;
constexpr Index most_shown_terms = 5;

struct StrongerBound {
  double objective = -infinity;
  // The size of each stronger row's dual.
  std::vector<double> prices;
  bool is_complete = false;
};

// Rows enter the LP only when they are violated, since most never are.
StrongerBound solve_with(Laboratory& laboratory, const std::vector<lp::Row>& rows) {
  Allowance allowance(laboratory.budget, strengthening_share);
  lp::Solver solver = laboratory.warm_solver(
      laboratory.tightened, &laboratory.tightened_relaxation.solution.basis, allowance);
  StrongerBound bound{.prices = std::vector<double>(rows.size(), 0.0)};
  std::vector<Index> added;
  std::vector<bool> is_added(rows.size(), false);
  while (!bound.is_complete && Laboratory::solve(solver, allowance) == lp::Status::optimal) {
    bound.objective = solver.objective();
    for (Index place = 0; place < size_of(added); ++place)
      bound.prices[added[place]] = std::abs(solver.dual(laboratory.problem.row_count() + place));
    std::vector<lp::Row> violated;
    for (Index place = 0; place < size_of(rows); ++place) {
      const lp::Row& row = rows[place];
      if (is_added[place] || dot(row.entries, solver.values()) <= row.upper + least_violation)
        continue;
      is_added[place] = true;
      added.push_back(place);
      violated.push_back(row);
    }
    bound.is_complete = violated.empty();
    if (!violated.empty()) solver.add_rows(violated);
  }
  return bound;
}

std::string describe_row(const mip::Model& model, const lp::Row& row) {
  std::string text;
  for (Index place = 0; place < std::min(size_of(row.entries), most_shown_terms); ++place) {
    const auto [column, value] = row.entries[place];
    text += place == 0 ? (value < 0.0 ? "-" : "") : (value < 0.0 ? " - " : " + ");
    if (std::abs(value) != 1.0) text += fmt::format("{:.10g} ", std::abs(value));
    text += model.column_names[column];
  }
  return fmt::format("{}{} <= {:.10g}", text,
                     size_of(row.entries) > most_shown_terms ? " + ..." : "", row.upper + 0.0);
}

}  // namespace

std::optional<Strengthening> try_stronger_rows(Laboratory& laboratory, std::string_view subject,
                                               const StrongerRows& stronger) {
  const StrongerBound bound = solve_with(laboratory, stronger.rows);
  const BoundGain gain{laboratory.tightened_relaxation.objective, bound.objective};
  const std::string count = inspect::count_of(size_of(stronger.rows), "stronger row");
  FamilyTally origins(laboratory.families.rows);
  for (Index place = 0; place < size_of(stronger.rows); ++place)
    origins.add(stronger.origins[place], bound.prices[place]);
  if (origins.empty() || !laboratory.is_material(gain)) {
    laboratory.note(subject, bound.is_complete
                                 ? fmt::format("Tried {}. {}", count, laboratory.describe(gain))
                                 : no_time_left);
    return std::nullopt;
  }

  Finding finding{.kind = "weak_bound",
                  .effect = laboratory.closed_share(gain),
                  .is_flaw = true,
                  .bound = gain};
  origins.name_leaders(finding);
  const bool follows_big_ms =
      !laboratory.findings.empty() && laboratory.findings[0].kind == "big_m";
  finding.evidence.push_back(fmt::format("Added {}{}. {}", count,
                                         follows_big_ms ? ", on top of the smaller Ms" : "",
                                         laboratory.describe(gain)));
  mip::Problem changed = laboratory.tightened;
  lp::append_rows(changed, stronger.rows);
  laboratory.try_remedy(changed, "With these rows", finding);

  const auto dearest = std::ranges::max_element(bound.prices) - bound.prices.begin();
  return Strengthening{
      std::move(finding), origins.patterns(),
      fmt::format("{} gives {}", laboratory.model.row_names[stronger.origins[dearest]],
                  describe_row(laboratory.model, stronger.rows[dearest]))};
}

}  // namespace billhook::lab::diagnosis
