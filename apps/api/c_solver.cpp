#include "apps/api/c_support.h"

namespace billhook::c_api {
namespace {

billhook_progress to_c(const Progress& now) {
  return {now.seconds,   now.nodes, now.open_nodes, now.iterations,
          now.objective, now.bound, now.gap};
}

// Installs `adapter`, which calls `callback`, through `setter`; or removes it.
template <typename Function, typename Callback, typename Adapter>
billhook_code install(billhook_solver* solver, void (Solver::*setter)(Function), Callback callback,
                      Adapter adapter) {
  return with(solver, [&](Solver& self) {
    (self.*setter)(callback == nullptr ? Function() : Function(adapter));
  });
}

// Adapts a callback for lazy constraints or user cuts.
auto row_finder(billhook_lazy_callback callback, void* user, const char* name) {
  return [=](const std::vector<double>& values) {
    billhook_lazy_rows found;
    const int returned = callback(user, values.data(), &found);
    if (found.failure) std::rethrow_exception(found.failure);
    check_return(returned, name);
    return std::move(found.rows);
  };
}

const double* ends_or_null(const std::vector<Bounds>& ranges) {
  static_assert(sizeof(Bounds) == 2 * sizeof(double));
  return ranges.empty() ? nullptr : &ranges.front().lower;
}

}  // namespace
}  // namespace billhook::c_api

using namespace billhook;
using namespace billhook::c_api;

billhook_code billhook_solver_create(billhook_solver** solver) {
  return with(solver, [](billhook_solver*& output) { output = new billhook_solver; });
}

void billhook_solver_free(billhook_solver* solver) { delete solver; }

billhook_code billhook_solver_set_option(billhook_solver* solver, const char* name,
                                         const char* value) {
  return with(solver, [&](Solver& self) {
    self.set_option(required(name, "the name"), required(value, "the value"));
  });
}

billhook_code billhook_solver_set_start(billhook_solver* solver, int count, const int* columns,
                                        const double* values) {
  return with(solver, [&](Solver& self) { self.set_start(to_terms(count, columns, values)); });
}

billhook_code billhook_solver_set_trace(billhook_solver* solver, const char* path) {
  return with(solver, [&](Solver& self) { self.set_trace(optional_text(path)); });
}

billhook_code billhook_solver_set_checkpoint(billhook_solver* solver, const char* path) {
  return with(solver, [&](Solver& self) { self.set_checkpoint(optional_text(path)); });
}

billhook_code billhook_solver_set_resume(billhook_solver* solver, const char* path) {
  return with(solver, [&](Solver& self) { self.set_resume(optional_text(path)); });
}

billhook_code billhook_solver_set_certificate(billhook_solver* solver, const char* path) {
  return with(solver, [&](Solver& self) { self.set_certificate(optional_text(path)); });
}

billhook_code billhook_solver_on_log(billhook_solver* solver, billhook_line_callback callback,
                                     void* user) {
  return with(solver, [&](Solver& self) { self.on_log(to_line_callback(callback, user)); });
}

billhook_code billhook_solver_on_progress(billhook_solver* solver,
                                          billhook_progress_callback callback, void* user) {
  return install(solver, &Solver::on_progress, callback, [=](const Progress& progress) {
    const billhook_progress now = to_c(progress);
    check_return(callback(user, &now), "progress");
  });
}

billhook_code billhook_solver_on_incumbent(billhook_solver* solver,
                                           billhook_incumbent_callback callback, void* user) {
  return install(solver, &Solver::on_incumbent, callback,
                 [=](const Progress& progress, const std::vector<double>& values) {
                   const billhook_progress now = to_c(progress);
                   check_return(callback(user, &now, values.data()), "incumbent");
                 });
}

billhook_code billhook_solver_on_node_lp(billhook_solver* solver,
                                         billhook_node_lp_callback callback, void* user) {
  return install(solver, &Solver::on_node_lp, callback, [=](const NodeLp& node) {
    const billhook_node_lp plain = {node.depth, node.objective, node.values.data()};
    check_return(callback(user, &plain), "node LP");
  });
}

billhook_code billhook_solver_set_lazy_constraints(billhook_solver* solver,
                                                   billhook_lazy_callback callback, void* user) {
  return install(solver, &Solver::set_lazy_constraints, callback,
                 row_finder(callback, user, "lazy"));
}

billhook_code billhook_solver_set_user_cuts(billhook_solver* solver,
                                            billhook_lazy_callback callback, void* user) {
  return install(solver, &Solver::set_user_cuts, callback, row_finder(callback, user, "user cut"));
}

billhook_code billhook_solver_read_options(billhook_solver* solver, const char* path) {
  return with(solver, [&](Solver& self) { self.read_options(required(path, "the path")); });
}

billhook_code billhook_lazy_rows_add(billhook_lazy_rows* rows, int count, const int* columns,
                                     const double* values, double lower, double upper) {
  return with(rows, [&](billhook_lazy_rows& self) {
    try {
      self.rows.push_back({to_terms(count, columns, values), {lower, upper}});
    } catch (...) {
      self.failure = std::current_exception();
      throw;
    }
  });
}

billhook_code billhook_solver_solve(billhook_solver* solver, const billhook_model* model,
                                    billhook_result** result) {
  return with(solver, [&](Solver& self) {
    required(result, "the output");
    *result = new billhook_result{self.solve(*required(model, "the model"))};
  });
}

void billhook_solver_cancel(billhook_solver* solver) {
  if (solver != nullptr) solver->cancel();
}

void billhook_result_free(billhook_result* result) { delete result; }
int billhook_result_status(const billhook_result* result) {
  return static_cast<int>(result->status());
}
int billhook_result_has_solution(const billhook_result* result) { return result->has_solution(); }
double billhook_result_objective(const billhook_result* result) { return result->objective(); }
const char* billhook_result_exact_objective(const billhook_result* result) {
  return result->exact_objective().c_str();
}
const char* billhook_result_exact_bound(const billhook_result* result) {
  return result->exact_bound().c_str();
}
const char* billhook_result_exact_value(const billhook_result* result, int column) {
  const std::vector<std::string>& values = result->exact_values();
  return column >= 0 && column < std::ssize(values) ? values[column].c_str() : nullptr;
}
double billhook_result_bound(const billhook_result* result) { return result->bound(); }
double billhook_result_gap(const billhook_result* result) { return result->gap(); }
const double* billhook_result_values(const billhook_result* result) {
  return array_or_null(result->values());
}
const double* billhook_result_activities(const billhook_result* result) {
  return array_or_null(result->activities());
}
const double* billhook_result_duals(const billhook_result* result) {
  return array_or_null(result->duals());
}
const double* billhook_result_reduced_costs(const billhook_result* result) {
  return array_or_null(result->reduced_costs());
}
int64_t billhook_result_nodes(const billhook_result* result) { return result->nodes(); }
int64_t billhook_result_iterations(const billhook_result* result) { return result->iterations(); }
double billhook_result_seconds(const billhook_result* result) { return result->seconds(); }
const double* billhook_result_cost_ranges(const billhook_result* result) {
  return ends_or_null(result->cost_ranges());
}
const double* billhook_result_side_ranges(const billhook_result* result) {
  return ends_or_null(result->side_ranges());
}
int billhook_result_objective_count(const billhook_result* result) {
  return static_cast<int>(result->objectives().size());
}
const double* billhook_result_objectives(const billhook_result* result) {
  return array_or_null(result->objectives());
}
int billhook_result_pool_size(const billhook_result* result) {
  return static_cast<int>(result->pool().size());
}
const double* billhook_result_pool(const billhook_result* result, int place, double* objective) {
  if (place < 0 || place >= billhook_result_pool_size(result)) return nullptr;
  give(result->pool()[place].objective, objective);
  return array_or_null(result->pool()[place].values);
}
