#include "apps/api/last_solution.h"

#include "mip/model/solve_context.h"

namespace billhook::api {
namespace {

// A basis that knows less of the model is worth less than the presolve that it rules out.
constexpr double least_known_share = 0.5;

// Calls visit(index now, index then) for each that is in both, and gives their number.
template <typename Visit>
Index match(const SerialNumbers& now, Index count_now, const SerialNumbers& then, Index count_then,
            Visit visit) {
  Index matches = 0;
  for (Index index = 0, old = 0; index < count_now; ++index) {
    while (old < count_then && then.of(old) < now.of(index)) ++old;
    if (old == count_then || then.of(old) != now.of(index)) continue;
    visit(index, old);
    ++matches;
  }
  return matches;
}

}  // namespace

void LastSolution::remember(const ModelHistory& history, const mip::Result& result) {
  // An edit that makes the model infeasible is often taken back.
  if (!result.has_solution()) return;
  history_ = history;
  values_ = result.values;
  basis_ = result.basis;
}

void LastSolution::suggest(const ModelHistory& history, const mip::Problem& problem,
                           const mip::Options& options, mip::Hints& hints) const {
  if (!options.reuse_solution || history.ancestor != history_.ancestor ||
      history.edits == history_.edits || !hints.start.empty() || hints.basis) {
    return;
  }
  const auto match_columns = [&](auto visit) {
    return match(history.columns, problem.column_count(), history_.columns, size_of(values_),
                 visit);
  };
  if (!problem.is_linear_program()) {
    match_columns([&](Index column, Index old) {
      if (problem.is_integer(column)) hints.start.push_back({column, values_[old]});
    });
    hints.start_is_guess = true;
    return;
  }
  // Whoever names a method or a rule wants to see it at work.
  if (!basis_ || options.method != lp::Method::automatic ||
      mip::lp_settings_for(options).has_named_rules())
    return;
  lp::Basis basis{std::vector(problem.column_count(), lp::BasisStatus::at_lower),
                  std::vector(problem.row_count(), lp::BasisStatus::basic)};
  const Index known = match_columns([&](Index column, Index old) {
                        basis.columns[column] = basis_->columns[old];
                      }) +
                      match(history.rows, problem.row_count(), history_.rows, size_of(basis_->rows),
                            [&](Index row, Index old) { basis.rows[row] = basis_->rows[old]; });
  if (known >= least_known_share * (problem.column_count() + problem.row_count()))
    hints.basis = std::move(basis);
}

}  // namespace billhook::api
