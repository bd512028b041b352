#include "apps/lab/diagnosis/big_m_proofs.h"

#include <map>

namespace billhook::lab::diagnosis {
namespace {

constexpr double propagation_share = 0.02;
constexpr double maximising_share = 0.04;
constexpr Index sampled_rows = 6;
// An LP does better than propagation if it gives this share of that M, or less.
constexpr double better_share = 0.9;
constexpr double proof_noise = 1e-9;
constexpr double shown_digits = 4.0;

// Upwards to a number that a modeller would write, but not for the sake of rounding errors.
double presentable(double excess) {
  if (excess <= 0.0 || !is_finite(excess)) return std::max(excess, 0.0);
  const double places = std::max(shown_digits - 1.0 - std::floor(std::log10(excess)), 0.0);
  const double scale = std::pow(10.0, places);
  const double scaled = excess * scale;
  return std::ceil(scaled - std::min(proof_noise * scaled, 1e-3)) / scale;
}

class MProver {
 public:
  MProver(Laboratory& laboratory, const mip::Problem& problem, std::span<const SwitchedRow> rows)
      : laboratory_(laboratory), problem_(problem), rows_(rows), ms_(rows.size(), infinity) {}

  void propagate() {
    Allowance allowance(laboratory_.budget, propagation_share);
    mip::Domain domain(problem_, laboratory_.options.feasibility_tolerance);
    if (!domain.propagate()) return;
    const Index mark = domain.mark();
    for (Index place = 0; place < size_of(rows_); ++place) {
      const SwitchedRow& row = rows_[place];
      const Work before = domain.work();
      if (row.switches.size() == 1 && !allowance.is_spent())
        domain.tighten(letting_go(row.switches.front()));
      if (domain.propagate()) {
        double most = 0.0;
        for (const Entry& term : row.rest) most += greatest_term(domain, term);
        take(place, most);
      } else {
        // Its switch never lets go.
        ms_[place] = 0.0;
      }
      domain.backtrack(mark);
      allowance.charge(domain.work() - before);
    }
  }

  void maximise(const lp::Basis& start) {
    Allowance allowance(laboratory_.budget, maximising_share);
    lp::Solver solver = laboratory_.warm_solver(problem_, &start, allowance);
    std::map<Index, std::vector<Index>> by_family;
    for (Index place = 0; place < size_of(rows_); ++place)
      by_family[laboratory_.families.rows.places[rows_[place].row]].push_back(place);
    std::vector<Index> promising;
    for (const auto& [family, places] : by_family) {
      const Index stride = (size_of(places) + sampled_rows - 1) / sampled_rows;
      bool does_better = false;
      for (Index sample = 0; sample < size_of(places); sample += stride)
        does_better |= maximise_rest(places[sample], solver, allowance);
      for (Index other = 0; does_better && other < size_of(places); ++other) {
        if (other % stride != 0) promising.push_back(places[other]);
      }
    }
    for (const Index place : promising) maximise_rest(place, solver, allowance);
  }

  std::vector<double> ms() && { return std::move(ms_); }

 private:
  void take(Index place, double most) {
    const SwitchedRow& row = rows_[place];
    const bool is_whole = std::ranges::all_of(row.rest, [&](const Entry& term) {
      return problem_.is_integer(term.index) && term.value == round_down(term.value);
    });
    if (is_whole) most = round_down(most + 1e-6 * std::max(1.0, std::abs(most)));
    ms_[place] = std::min(ms_[place], presentable(most - row.limit));
  }

  // True if it does better than what was known.
  bool maximise_rest(Index place, lp::Solver& solver, Allowance& allowance) {
    if (allowance.is_spent()) return false;
    const SwitchedRow& row = rows_[place];
    std::vector<double> cost(problem_.column_count(), 0.0);
    for (const auto& [column, value] : row.rest) cost[column] = -value;
    solver.set_costs(cost, 0.0);
    allowance.charge(problem_.column_count());

    const auto [lever, size] = row.switches.front();
    const double lower = problem_.column_lower[lever];
    const double upper = problem_.column_upper[lever];
    if (row.switches.size() == 1)
      solver.set_column_bounds(lever, size > 0.0 ? 0.0 : 1.0, size > 0.0 ? 0.0 : upper);
    const double known = std::min(ms_[place], std::abs(size));
    if (Laboratory::solve(solver, allowance) == lp::Status::optimal) take(place, -solver.bound());
    solver.set_column_bounds(lever, lower, upper);
    return ms_[place] <= better_share * known && known > 0.0;
  }

  Laboratory& laboratory_;
  const mip::Problem& problem_;
  std::span<const SwitchedRow> rows_;
  std::vector<double> ms_;
};

}  // namespace

std::vector<double> prove_sufficient_ms(Laboratory& laboratory, mip::Problem problem, double cutoff,
                                        std::span<const SwitchedRow> rows) {
  lp::Basis start = laboratory.tightened_relaxation.solution.basis;
  if (is_finite(cutoff)) {
    lp::Row objective{.upper = cutoff - problem.offset};
    for (Index column = 0; column < problem.column_count(); ++column) {
      if (problem.cost[column] != 0.0) objective.entries.push_back({column, problem.cost[column]});
    }
    lp::append_rows(problem, {&objective, 1});
    start.rows.push_back(lp::BasisStatus::basic);
  }
  MProver prover(laboratory, problem, rows);
  prover.propagate();
  if (laboratory.tightened_relaxation.is_optimal && !laboratory.budget.is_spent())
    prover.maximise(start);
  return std::move(prover).ms();
}

}  // namespace billhook::lab::diagnosis
