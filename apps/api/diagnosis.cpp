#include "billhook/diagnosis.h"

#include "apps/api/arguments.h"
#include "apps/api/internals.h"
#include "apps/api/solver_data.h"
#include "io/reports/explanation.h"
#include "mip/explain/explain.h"
#include "mip/explain/feasibility_repair.h"
#include "mip/model/limit_monitor.h"

namespace billhook {

Explanation Solver::explain(const Model& model) {
  const api::SolveGate::Pass pass(data_->gate);
  const mip::Options& options = data_->settings.options;
  const auto given = data_->model_to_solve(model);
  const mip::LimitMonitor monitor(data_->gate.stop, options.time_limit, options.memory_limit);
  mip::Explanation found =
      mip::explain(given->problem, options, data_->gate.stop, [](Index /*size*/) {});
  return {Internals::wrap(found.status),  Internals::wrap(io::named_part(*given, found.conflict)),
          std::move(found.conflict.rows), std::move(found.conflict.columns),
          found.is_irreducible,           std::move(found.multipliers),
          api::to_public_terms(found.ray)};
}

Repair Solver::repair(const Model& model, const std::vector<int>& rows,
                      const std::vector<int>& columns) {
  const api::SolveGate::Pass pass(data_->gate);
  const auto given = data_->model_to_solve(model);
  mip::Observer silent;
  mip::FeasibilityRepair found =
      mip::find_least_repair(given->problem, api::checked_indices(rows, model.row_count(), "row"),
                             api::checked_indices(columns, model.column_count(), "column"),
                             data_->settings.options, data_->gate.stop, silent);
  mip::Model repaired = *Internals::unwrap(model);
  found.apply_to(repaired.problem);
  return {Internals::wrap(found.status),         found.total,
          api::to_public_terms(found.row_moves), api::to_public_terms(found.column_moves),
          Internals::wrap(std::move(repaired)),  std::move(found.values)};
}

}  // namespace billhook
