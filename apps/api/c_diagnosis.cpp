#include "apps/api/c_support.h"

namespace billhook::c_api {
namespace {

std::vector<double> spread_terms(const std::vector<Term>& terms, int count) {
  std::vector<double> dense(count);
  for (const auto& [index, value] : terms) dense[index] = value;
  return dense;
}

}  // namespace
}  // namespace billhook::c_api

using namespace billhook;
using namespace billhook::c_api;

billhook_code billhook_solver_explain(billhook_solver* solver, const billhook_model* model,
                                      billhook_explanation** explanation) {
  return with(solver, [&](Solver& self) {
    required(explanation, "the output");
    const Explanation found = self.explain(*required(model, "the model"));
    *explanation = new billhook_explanation{
        found, spread_terms(found.ray, found.ray.empty() ? 0 : model->column_count())};
  });
}

billhook_code billhook_explanation_get_conflict(const billhook_explanation* explanation,
                                                billhook_model** conflict) {
  return with(conflict,
              [&](billhook_model*& output) { output = new billhook_model{explanation->conflict}; });
}

void billhook_explanation_free(billhook_explanation* explanation) { delete explanation; }
int billhook_explanation_status(const billhook_explanation* explanation) {
  return static_cast<int>(explanation->status);
}
int billhook_explanation_is_irreducible(const billhook_explanation* explanation) {
  return explanation->is_irreducible;
}
const int* billhook_explanation_rows(const billhook_explanation* explanation) {
  return array_or_null(explanation->rows);
}
const int* billhook_explanation_columns(const billhook_explanation* explanation) {
  return array_or_null(explanation->columns);
}
const double* billhook_explanation_multipliers(const billhook_explanation* explanation) {
  return array_or_null(explanation->multipliers);
}
const double* billhook_explanation_ray(const billhook_explanation* explanation) {
  return array_or_null(explanation->dense_ray);
}

billhook_code billhook_solver_repair(billhook_solver* solver, const billhook_model* model,
                                     int row_count, const int* rows, int column_count,
                                     const int* columns, billhook_repair** repair) {
  return with(solver, [&](Solver& self) {
    required(repair, "the output");
    const Repair found = self.repair(*required(model, "the model"), to_vector(row_count, rows),
                                     to_vector(column_count, columns));
    const bool has_moves = found.total < inf;
    *repair = new billhook_repair{
        found, spread_terms(found.row_moves, has_moves ? model->row_count() : 0),
        spread_terms(found.column_moves, has_moves ? model->column_count() : 0)};
  });
}

billhook_code billhook_repair_get_model(const billhook_repair* repair, billhook_model** model) {
  return with(model, [&](billhook_model*& output) { output = new billhook_model{repair->model}; });
}

void billhook_repair_free(billhook_repair* repair) { delete repair; }
int billhook_repair_status(const billhook_repair* repair) {
  return static_cast<int>(repair->status);
}
double billhook_repair_total(const billhook_repair* repair) { return repair->total; }
const double* billhook_repair_row_moves(const billhook_repair* repair) {
  return array_or_null(repair->dense_row_moves);
}
const double* billhook_repair_column_moves(const billhook_repair* repair) {
  return array_or_null(repair->dense_column_moves);
}
const double* billhook_repair_values(const billhook_repair* repair) {
  return array_or_null(repair->values);
}
