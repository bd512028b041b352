#include "lp/exact/exact_solver.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "lp/exact/exact_pivot.h"
#include "lp/exact/rational_answer.h"
#include "lp/exact/refinement.h"

namespace billhook::lp {
namespace {

// Refinement is fast but may fail; exact pivots are slow and cannot. They take turns, with twice as
// many pivots in each, until the pivots go on alone.
constexpr int turns_with_refinement = 8;
constexpr int refinements_per_turn = 4;
constexpr std::int64_t first_turn_pivots = 4;
// Bland's rule takes over after this many degenerate pivots in a row.
constexpr std::int64_t longest_exact_stall = 20;

std::vector<double> rounded_part(const Fractions& vector, Index first, Index count,
                                 int exponent = 0) {
  std::vector<double> part(count);
  for (Index place = 0; place < count; ++place) {
    part[place] = nearest_double(vector.numerators[first + place], vector.denominator, exponent);
  }
  return part;
}

// With its largest entry near 1.
std::vector<double> rounded_proof(const Fractions& proof, Index first, Index count) {
  const auto begin = proof.numerators.begin() + first;
  const Rational& largest =
      *std::max_element(begin, begin + count,
                        [](const auto& left, const auto& right) { return abs(left) < abs(right); });
  return rounded_part(proof, first, count, -binary_exponent(largest, proof.denominator));
}

class ExactSolver {
 public:
  ExactSolver(const RationalProblem& problem, const Problem& rounded, const Settings& settings,
              std::vector<BasisStatus> start, ExactEffort& effort, RationalAnswer& answer)
      : problem_(problem),
        effort_(effort),
        answer_(answer),
        refinement_(problem, rounded, settings, effort),
        vertex_(problem, std::move(start), effort) {}

  Status solve() {
    for (int turn = 0;; ++turn) {
      const bool refines = turn < turns_with_refinement;
      if (const auto verdict = refines ? refine() : std::nullopt) return *verdict;
      if (const auto verdict = pivot(refines ? first_turn_pivots << turn : unlimited))
        return *verdict;
    }
  }

 private:
  bool is_optimal() {
    if (!vertex_.is_feasible()) return false;
    for (Index variable = 0; variable < problem_.variable_count(); ++variable) {
      if (vertex_.improves(variable, vertex_.reduced_costs())) return false;
    }
    return true;
  }

  std::optional<Status> refine() {
    bool seems_infeasible = false;
    for (int round = 0; round < refinements_per_turn && !is_optimal(); ++round) {
      ++answer_.refinements;
      // If the dual method's proof fails, the primal method's may hold; and its phase 1 ends where
      // exact pivots have the least to do.
      const bool is_primal = vertex_.is_feasible() || seems_infeasible;
      Refinement::Step step =
          refinement_.refine(vertex_, is_primal ? Method::primal : Method::dual);
      if (step.verdict == Status::numerical_trouble) break;
      const bool has_moved = step.status != vertex_.status();
      if (has_moved) vertex_ = Vertex(problem_, std::move(step.status), effort_);
      endless_variable_ = step.endless_variable;
      if (step.verdict == Status::infeasible) {
        const Fractions proof = vertex_.rates_of(step.hopeless);
        if (is_farkas_proof(problem_, proof)) return verify(Status::infeasible, proof);
        if (std::exchange(seems_infeasible, true)) break;
      } else if (!has_moved || (step.verdict == Status::unbounded && vertex_.is_feasible())) {
        break;
      }
    }
    return std::nullopt;
  }

  std::optional<Status> pivot(std::int64_t count) {
    EnteringRule rule{refinement_.scale_exponents(), false,
                      std::exchange(endless_variable_, no_index)};
    for (std::int64_t stall = 0; count > 0; --count) {
      ExactPivot next = find_exact_pivot(problem_, vertex_, rule);
      if (next.verdict) return verify(*next.verdict, next.proof);
      if (effort_.pivots.iterations >= effort_.limits.iterations) return Status::limit_reached;
      effort_.pivots +=
          {.iterations = 1, .degenerate = next.is_degenerate ? 1 : 0, .bland = rule.bland ? 1 : 0};
      ++answer_.exact_pivots;
      stall = next.is_degenerate ? stall + 1 : 0;
      rule.bland = stall >= longest_exact_stall;
      rule.favourite = no_index;
      vertex_ = Vertex(problem_, std::move(next.status), effort_);
    }
    return std::nullopt;
  }

  // Only a fault in this program could make a check fail.
  Status verify(Status verdict, const Fractions& proof) {
    const Index columns = problem_.column_count();
    const Index rows = problem_.row_count;
    Solution& solution = answer_.solution;
    const std::vector<BasisStatus>& status = vertex_.status();
    solution.basis = {{status.begin(), status.begin() + columns},
                      {status.begin() + columns, status.end()}};
    solution.values = rounded_part(vertex_.values(), 0, columns);
    answer_.point = vertex_.values();
    answer_.evidence = proof;
    if (verdict == Status::infeasible) {
      if (!is_farkas_proof(problem_, proof)) return Status::numerical_trouble;
      answer_.proof = rounded_proof(proof, columns, rows);
      return verdict;
    }
    if (!is_feasible_point(problem_, vertex_.values())) return Status::numerical_trouble;
    if (verdict == Status::unbounded) {
      if (!is_improving_ray(problem_, proof)) return Status::numerical_trouble;
      answer_.proof = rounded_proof(proof, 0, columns);
      return verdict;
    }
    const Rational objective = objective_at(problem_, vertex_.values());
    if (dual_bound(problem_, proof) != objective) return Status::numerical_trouble;
    answer_.objective = objective.get_str();
    answer_.rounded_objective = nearest_double(objective);
    solution.reduced_costs = rounded_part(proof, 0, columns);
    solution.duals = rounded_part(proof, columns, rows);
    return verdict;
  }

  const RationalProblem& problem_;
  ExactEffort& effort_;
  RationalAnswer& answer_;
  Refinement refinement_;
  Vertex vertex_;
  // Refinement has seen no limit to it, so it is the first to be tried exactly.
  Index endless_variable_ = no_index;
};

bool has_impossible_bound(const Problem& problem) {
  const auto holds = [](const std::vector<double>& bounds, double value) {
    return std::ranges::find(bounds, value) != bounds.end();
  };
  return holds(problem.column_lower, infinity) || holds(problem.column_upper, -infinity) ||
         holds(problem.row_lower, infinity) || holds(problem.row_upper, -infinity);
}

}  // namespace

RationalAnswer solve_rational(const RationalProblem& exact, const Problem& rounded,
                              const std::optional<Basis>& start, const Settings& settings,
                              const Limits& limits, const StopToken& stop) {
  assert(!has_crossed_bounds(exact));
  std::vector<BasisStatus> status(exact.column_count(), BasisStatus::at_lower);
  status.resize(exact.variable_count(), BasisStatus::basic);
  if (start) std::ranges::copy(start->rows, std::ranges::copy(start->columns, status.begin()).out);
  RationalAnswer answer;
  ExactEffort effort{limits, stop};
  try {
    answer.status =
        ExactSolver(exact, rounded, settings, std::move(status), effort, answer).solve();
  } catch (const ExactEffort::CutShort& cut) {
    answer.status = cut.status;
  }
  answer.pivots = effort.pivots;
  answer.work = effort.work;
  return answer;
}

ExactAnswer solve_exactly(const Problem& problem, const DecimalTable& decimals,
                          const std::optional<Basis>& start, const Settings& settings,
                          const Limits& limits, const StopToken& stop) {
  ExactAnswer infeasible;
  infeasible.status = Status::infeasible;
  if (has_impossible_bound(problem)) return infeasible;
  const RationalProblem exact(problem, decimals);
  if (has_crossed_bounds(exact)) return infeasible;

  RationalAnswer answer = solve_rational(exact, problem, start, settings, limits, stop);
  if (answer.status == Status::optimal) {
    for (Index column = 0; column < problem.column_count(); ++column) {
      answer.exact_values.push_back(answer.point[column].get_str());
    }
  }
  return std::move(static_cast<ExactAnswer&>(answer));
}

}  // namespace billhook::lp
