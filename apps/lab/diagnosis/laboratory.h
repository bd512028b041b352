#pragma once

#include <fmt/core.h>

#include "apps/lab/analysis/root_basis.h"
#include "apps/lab/diagnosis/family_tally.h"
#include "apps/lab/diagnosis/trials.h"
#include "lp/simplex/solver.h"
#include "mip/model/model.h"

namespace billhook::lab::diagnosis {

// An LP that was solved as it is written, without presolve.
struct LpRun {
  bool is_optimal = false;
  double objective = -infinity;
  lp::Solution solution;
  lp::PivotCounts pivots;
  Work work = 0;
};

// What every experiment starts from, and where it leaves its outcome.
class Laboratory {
 public:
  // Makes the first search, and solves the relaxation.
  Laboratory(const mip::Model& given_model, const mip::Options& given_options, Budget& whole);

  const mip::Model& model;
  const mip::Problem& problem;
  const mip::Options& options;
  Budget& budget;
  const SparseMatrix rows;
  const inspect::ModelFamilies families;
  const Run first;
  Trials trials;
  LpRun relaxation;
  RootBasis root;
  // The problem with the big-Ms that were proved, so that later experiments measure what is left.
  mip::Problem tightened;
  LpRun tightened_relaxation;

  std::vector<Finding> findings;
  std::vector<Check> checks;

  // From `start`, if that is set.
  LpRun solve_lp(const lp::Problem& changed, const lp::Basis* start = nullptr);
  // Both charge the allowance. The solver obeys its token, and starts at the basis.
  [[nodiscard]] lp::Solver warm_solver(const lp::Problem& changed, const lp::Basis* start,
                                       const Allowance& allowance) const;
  static lp::Status solve(lp::Solver& solver, Allowance& allowance);

  // The share of the gap to the best known solution that a rise of the bound closes.
  [[nodiscard]] double closed_share(BoundGain gain) const;
  [[nodiscard]] bool is_material(BoundGain gain) const;
  // "The LP bound moves from 1 to 2, which closes 50% of the gap."
  [[nodiscard]] std::string describe(BoundGain gain) const;
  [[nodiscard]] std::string objective_text(double objective) const {
    return inspect::clean_number(model.in_user_sense(objective));
  }
  // Searches the changed problem, and adds the outcome to the evidence and the effect.
  void try_remedy(const mip::Problem& changed, std::string_view remedy, Finding& finding);

  void note(std::string_view subject, std::string outcome) {
    checks.push_back({subject, std::move(outcome)});
  }

 private:
  void solve_relaxation();
};

inline constexpr const char* no_time_left = "Not tested: the limit was reached first.";
inline constexpr const char* no_relaxation = "Not tested: no optimum of the relaxation is known.";

}  // namespace billhook::lab::diagnosis
