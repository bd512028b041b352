/* Billhook's C API: a thin layer over the C++ one, whose headers say what each call means.
 *
 * A function that returns billhook_code leaves its objects and outputs as they were when it fails,
 * and billhook_last_error() then says why. No exception leaves any function. A missing bound is
 * INFINITY or -INFINITY. A name, and an output for a new index, may be NULL. */
#pragma once

/* NOLINTBEGIN(modernize-*,readability-identifier-naming): this is C. */
#include <stdint.h>

#include "billhook/export.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct billhook_model billhook_model;
typedef struct billhook_solver billhook_solver;
typedef struct billhook_result billhook_result;
typedef struct billhook_explanation billhook_explanation;
typedef struct billhook_repair billhook_repair;
typedef struct billhook_warm_lp billhook_warm_lp;
typedef struct billhook_lazy_rows billhook_lazy_rows;

/* The numbers are fixed. Later versions may add codes and statuses, so a switch needs a default. */
typedef enum billhook_code {
  BILLHOOK_OK = 0,
  BILLHOOK_ERROR_ARGUMENT = 1,
  BILLHOOK_ERROR_FILE = 2,
  BILLHOOK_ERROR_MEMORY = 3,
  BILLHOOK_ERROR_CALLBACK = 4,
  BILLHOOK_ERROR_OTHER = 5
} billhook_code;

enum { BILLHOOK_MINIMIZE = 0, BILLHOOK_MAXIMIZE = 1 };
enum {
  BILLHOOK_COLUMN_CONTINUOUS = 0,
  BILLHOOK_COLUMN_INTEGER = 1,
  BILLHOOK_COLUMN_SEMI_CONTINUOUS = 2,
  BILLHOOK_COLUMN_SEMI_INTEGER = 3
};
enum {
  BILLHOOK_BASIS_BASIC = 0,
  BILLHOOK_BASIS_AT_LOWER = 1,
  BILLHOOK_BASIS_AT_UPPER = 2,
  BILLHOOK_BASIS_AT_ZERO = 3
};
enum {
  BILLHOOK_STATUS_OPTIMAL = 0,
  BILLHOOK_STATUS_INFEASIBLE = 1,
  BILLHOOK_STATUS_UNBOUNDED = 2,
  BILLHOOK_STATUS_TIME_LIMIT = 3,
  BILLHOOK_STATUS_NODE_LIMIT = 4,
  BILLHOOK_STATUS_ITERATION_LIMIT = 5,
  BILLHOOK_STATUS_MEMORY_LIMIT = 6,
  BILLHOOK_STATUS_INTERRUPTED = 7,
  BILLHOOK_STATUS_CYCLING = 8,
  BILLHOOK_STATUS_NUMERICAL_TROUBLE = 9,
  BILLHOOK_STATUS_WORK_LIMIT = 10,
  BILLHOOK_STATUS_SOLUTION_LIMIT = 11,
  BILLHOOK_STATUS_CUTOFF = 12
};

/* A callback gets the `user` pointer that was given with it, and returns 0. Any other value fails
 * the call with BILLHOOK_ERROR_CALLBACK. What it is shown lasts until it returns. NULL is none. */
typedef int (*billhook_line_callback)(void* user, const char* line);

BILLHOOK_EXPORT const char* billhook_version(void);
BILLHOOK_EXPORT const char* billhook_status_name(int status);
/* Of this thread's latest failure, and valid until its next. */
BILLHOOK_EXPORT const char* billhook_last_error(void);

/* Models. Sparse vectors are `count` indices with `count` values. Every `free` accepts NULL. */

BILLHOOK_EXPORT billhook_code billhook_model_create(billhook_model** model);
BILLHOOK_EXPORT billhook_code billhook_model_read(const char* path,
                                                  billhook_line_callback on_warning, void* user,
                                                  billhook_model** model);
BILLHOOK_EXPORT billhook_code billhook_model_write(const billhook_model* model, const char* path,
                                                   billhook_line_callback on_warning, void* user);
BILLHOOK_EXPORT billhook_code billhook_model_copy(const billhook_model* model,
                                                  billhook_model** copy);
BILLHOOK_EXPORT void billhook_model_free(billhook_model* model);

BILLHOOK_EXPORT billhook_code billhook_model_add_column(billhook_model* model, double cost,
                                                        double lower, double upper, int type,
                                                        int count, const int* rows,
                                                        const double* values, const char* name,
                                                        int* column);
BILLHOOK_EXPORT billhook_code billhook_model_add_row(billhook_model* model, int count,
                                                     const int* columns, const double* values,
                                                     double lower, double upper, const char* name,
                                                     int* row);
BILLHOOK_EXPORT billhook_code billhook_model_add_indicator(billhook_model* model, int column,
                                                           int trigger, int count,
                                                           const int* columns, const double* values,
                                                           double lower, double upper,
                                                           const char* name, int* row);
BILLHOOK_EXPORT billhook_code billhook_model_add_sos(billhook_model* model, int type, int count,
                                                     const int* columns, const double* weights);
BILLHOOK_EXPORT billhook_code billhook_model_set_sense(billhook_model* model, int sense);
BILLHOOK_EXPORT billhook_code billhook_model_set_objective_offset(billhook_model* model,
                                                                  double offset);
BILLHOOK_EXPORT billhook_code billhook_model_set_cost(billhook_model* model, int column,
                                                      double cost);
BILLHOOK_EXPORT billhook_code billhook_model_set_column_bounds(billhook_model* model, int column,
                                                               double lower, double upper);
BILLHOOK_EXPORT billhook_code billhook_model_set_row_bounds(billhook_model* model, int row,
                                                            double lower, double upper);
BILLHOOK_EXPORT billhook_code billhook_model_set_branching_priority(billhook_model* model,
                                                                    int column, int priority);
BILLHOOK_EXPORT billhook_code billhook_model_set_coefficient(billhook_model* model, int row,
                                                             int column, double value);
BILLHOOK_EXPORT billhook_code billhook_model_set_column_type(billhook_model* model, int column,
                                                             int type);
BILLHOOK_EXPORT billhook_code billhook_model_set_column_name(billhook_model* model, int column,
                                                             const char* name);
BILLHOOK_EXPORT billhook_code billhook_model_set_row_name(billhook_model* model, int row,
                                                          const char* name);
/* `count` must be the number of columns, or of rows. */
BILLHOOK_EXPORT billhook_code billhook_model_set_all_costs(billhook_model* model, int count,
                                                           const double* costs);
BILLHOOK_EXPORT billhook_code billhook_model_set_all_column_bounds(billhook_model* model, int count,
                                                                   const double* lower,
                                                                   const double* upper);
BILLHOOK_EXPORT billhook_code billhook_model_set_all_row_bounds(billhook_model* model, int count,
                                                                const double* lower,
                                                                const double* upper);
BILLHOOK_EXPORT billhook_code billhook_model_delete_columns(billhook_model* model, int count,
                                                            const int* columns);
BILLHOOK_EXPORT billhook_code billhook_model_delete_rows(billhook_model* model, int count,
                                                         const int* rows);
/* Appends to the list of objectives. The first replaces the costs and the offset. */
BILLHOOK_EXPORT billhook_code billhook_model_add_objective(billhook_model* model, int count,
                                                           const int* columns, const double* values,
                                                           double offset, int priority,
                                                           double weight, double absolute_tolerance,
                                                           double relative_tolerance,
                                                           const char* name);
BILLHOOK_EXPORT billhook_code billhook_model_clear_objectives(billhook_model* model);

/* Any output of these may be NULL. */
BILLHOOK_EXPORT billhook_code billhook_model_get_column(const billhook_model* model, int column,
                                                        double* cost, double* lower, double* upper,
                                                        int* type);
BILLHOOK_EXPORT billhook_code billhook_model_get_row(const billhook_model* model, int row,
                                                     double* lower, double* upper);
BILLHOOK_EXPORT billhook_code billhook_model_get_coefficient(const billhook_model* model, int row,
                                                             int column, double* value);
/* `count` gets the number of terms, of which the arrays get up to `capacity`. */
BILLHOOK_EXPORT billhook_code billhook_model_column_terms(const billhook_model* model, int column,
                                                          int capacity, int* rows, double* values,
                                                          int* count);
BILLHOOK_EXPORT billhook_code billhook_model_row_terms(const billhook_model* model, int row,
                                                       int capacity, int* columns, double* values,
                                                       int* count);
/* The index is -1 if none has the name. */
BILLHOOK_EXPORT billhook_code billhook_model_find_column(const billhook_model* model,
                                                         const char* name, int* column);
BILLHOOK_EXPORT billhook_code billhook_model_find_row(const billhook_model* model, const char* name,
                                                      int* row);
BILLHOOK_EXPORT billhook_code billhook_model_size(const billhook_model* model, int* columns,
                                                  int* rows);
/* The name is valid until this thread asks for another. */
BILLHOOK_EXPORT billhook_code billhook_model_column_name(const billhook_model* model, int column,
                                                         const char** name);
BILLHOOK_EXPORT billhook_code billhook_model_row_name(const billhook_model* model, int row,
                                                      const char** name);

/* Solvers. Later versions may add members at the end of these two structures. */

typedef struct billhook_progress {
  double seconds;
  int64_t nodes, open_nodes, iterations;
  double objective, bound, gap;
} billhook_progress;

typedef struct billhook_node_lp {
  int depth;
  double objective;
  const double* values;
} billhook_node_lp;

typedef int (*billhook_progress_callback)(void* user, const billhook_progress* progress);
typedef int (*billhook_incumbent_callback)(void* user, const billhook_progress* progress,
                                           const double* values);
typedef int (*billhook_node_lp_callback)(void* user, const billhook_node_lp* node);
typedef int (*billhook_lazy_callback)(void* user, const double* values, billhook_lazy_rows* rows);

BILLHOOK_EXPORT billhook_code billhook_solver_create(billhook_solver** solver);
BILLHOOK_EXPORT void billhook_solver_free(billhook_solver* solver);
BILLHOOK_EXPORT billhook_code billhook_solver_set_option(billhook_solver* solver, const char* name,
                                                         const char* value);
BILLHOOK_EXPORT billhook_code billhook_solver_set_start(billhook_solver* solver, int count,
                                                        const int* columns, const double* values);
BILLHOOK_EXPORT billhook_code billhook_solver_set_trace(billhook_solver* solver, const char* path);
BILLHOOK_EXPORT billhook_code billhook_solver_set_checkpoint(billhook_solver* solver,
                                                             const char* path);
BILLHOOK_EXPORT billhook_code billhook_solver_set_resume(billhook_solver* solver, const char* path);
BILLHOOK_EXPORT billhook_code billhook_solver_set_certificate(billhook_solver* solver,
                                                              const char* path);
BILLHOOK_EXPORT billhook_code billhook_solver_on_log(billhook_solver* solver,
                                                     billhook_line_callback callback, void* user);
BILLHOOK_EXPORT billhook_code billhook_solver_on_progress(billhook_solver* solver,
                                                          billhook_progress_callback callback,
                                                          void* user);
BILLHOOK_EXPORT billhook_code billhook_solver_on_incumbent(billhook_solver* solver,
                                                           billhook_incumbent_callback callback,
                                                           void* user);
BILLHOOK_EXPORT billhook_code billhook_solver_on_node_lp(billhook_solver* solver,
                                                         billhook_node_lp_callback callback,
                                                         void* user);
BILLHOOK_EXPORT billhook_code billhook_solver_set_lazy_constraints(billhook_solver* solver,
                                                                   billhook_lazy_callback callback,
                                                                   void* user);
BILLHOOK_EXPORT billhook_code billhook_solver_set_user_cuts(billhook_solver* solver,
                                                            billhook_lazy_callback callback,
                                                            void* user);
BILLHOOK_EXPORT billhook_code billhook_solver_read_options(billhook_solver* solver,
                                                           const char* path);
/* For use within the callbacks for lazy constraints and user cuts. */
BILLHOOK_EXPORT billhook_code billhook_lazy_rows_add(billhook_lazy_rows* rows, int count,
                                                     const int* columns, const double* values,
                                                     double lower, double upper);
BILLHOOK_EXPORT billhook_code billhook_solver_solve(billhook_solver* solver,
                                                    const billhook_model* model,
                                                    billhook_result** result);
BILLHOOK_EXPORT void billhook_solver_cancel(billhook_solver* solver);

/* Results, which must not be NULL. An array lives as long as its result, and is NULL where the
 * result has none. */

BILLHOOK_EXPORT void billhook_result_free(billhook_result* result);
BILLHOOK_EXPORT int billhook_result_status(const billhook_result* result);
BILLHOOK_EXPORT int billhook_result_has_solution(const billhook_result* result);
BILLHOOK_EXPORT double billhook_result_objective(const billhook_result* result);
BILLHOOK_EXPORT const char* billhook_result_exact_objective(const billhook_result* result);
BILLHOOK_EXPORT const char* billhook_result_exact_bound(const billhook_result* result);
/* Null if there is no such value. */
BILLHOOK_EXPORT const char* billhook_result_exact_value(const billhook_result* result, int column);
BILLHOOK_EXPORT double billhook_result_bound(const billhook_result* result);
BILLHOOK_EXPORT double billhook_result_gap(const billhook_result* result);
BILLHOOK_EXPORT const double* billhook_result_values(const billhook_result* result);
BILLHOOK_EXPORT const double* billhook_result_activities(const billhook_result* result);
BILLHOOK_EXPORT const double* billhook_result_duals(const billhook_result* result);
BILLHOOK_EXPORT const double* billhook_result_reduced_costs(const billhook_result* result);
BILLHOOK_EXPORT int64_t billhook_result_nodes(const billhook_result* result);
BILLHOOK_EXPORT int64_t billhook_result_iterations(const billhook_result* result);
BILLHOOK_EXPORT double billhook_result_seconds(const billhook_result* result);
/* Two numbers for each column or row: the low end, then the high one. */
BILLHOOK_EXPORT const double* billhook_result_cost_ranges(const billhook_result* result);
BILLHOOK_EXPORT const double* billhook_result_side_ranges(const billhook_result* result);
BILLHOOK_EXPORT int billhook_result_objective_count(const billhook_result* result);
BILLHOOK_EXPORT const double* billhook_result_objectives(const billhook_result* result);
BILLHOOK_EXPORT int billhook_result_pool_size(const billhook_result* result);
/* The values at that place in the pool, or NULL if there is none. `objective` may be NULL. */
BILLHOOK_EXPORT const double* billhook_result_pool(const billhook_result* result, int place,
                                                   double* objective);

/* Explanations and repairs, which must not be NULL. Their arrays live as long as they do. */

BILLHOOK_EXPORT billhook_code billhook_solver_explain(billhook_solver* solver,
                                                      const billhook_model* model,
                                                      billhook_explanation** explanation);
BILLHOOK_EXPORT void billhook_explanation_free(billhook_explanation* explanation);
BILLHOOK_EXPORT int billhook_explanation_status(const billhook_explanation* explanation);
BILLHOOK_EXPORT int billhook_explanation_is_irreducible(const billhook_explanation* explanation);
/* A new model. The next three have an item for each of its rows or columns. */
BILLHOOK_EXPORT billhook_code billhook_explanation_get_conflict(
    const billhook_explanation* explanation, billhook_model** conflict);
BILLHOOK_EXPORT const int* billhook_explanation_rows(const billhook_explanation* explanation);
BILLHOOK_EXPORT const int* billhook_explanation_columns(const billhook_explanation* explanation);
BILLHOOK_EXPORT const double* billhook_explanation_multipliers(
    const billhook_explanation* explanation);
/* An item for each column of the model that was explained. */
BILLHOOK_EXPORT const double* billhook_explanation_ray(const billhook_explanation* explanation);

BILLHOOK_EXPORT billhook_code billhook_solver_repair(billhook_solver* solver,
                                                     const billhook_model* model, int row_count,
                                                     const int* rows, int column_count,
                                                     const int* columns, billhook_repair** repair);
BILLHOOK_EXPORT void billhook_repair_free(billhook_repair* repair);
BILLHOOK_EXPORT int billhook_repair_status(const billhook_repair* repair);
BILLHOOK_EXPORT double billhook_repair_total(const billhook_repair* repair);
/* An item for each row or column of the model, or NULL if no repair was found. */
BILLHOOK_EXPORT const double* billhook_repair_row_moves(const billhook_repair* repair);
BILLHOOK_EXPORT const double* billhook_repair_column_moves(const billhook_repair* repair);
BILLHOOK_EXPORT const double* billhook_repair_values(const billhook_repair* repair);
BILLHOOK_EXPORT billhook_code billhook_repair_get_model(const billhook_repair* repair,
                                                        billhook_model** model);

/* Warm LPs. */

BILLHOOK_EXPORT billhook_code billhook_warm_lp_create(const billhook_model* model,
                                                      billhook_warm_lp** lp);
BILLHOOK_EXPORT void billhook_warm_lp_free(billhook_warm_lp* lp);
BILLHOOK_EXPORT billhook_code billhook_warm_lp_set_option(billhook_warm_lp* lp, const char* name,
                                                          const char* value);
BILLHOOK_EXPORT billhook_code billhook_warm_lp_add_column(billhook_warm_lp* lp, double cost,
                                                          double lower, double upper, int count,
                                                          const int* rows, const double* values,
                                                          const char* name, int* column);
BILLHOOK_EXPORT billhook_code billhook_warm_lp_add_row(billhook_warm_lp* lp, int count,
                                                       const int* columns, const double* values,
                                                       double lower, double upper, const char* name,
                                                       int* row);
BILLHOOK_EXPORT billhook_code billhook_warm_lp_set_cost(billhook_warm_lp* lp, int column,
                                                        double cost);
BILLHOOK_EXPORT billhook_code billhook_warm_lp_set_column_bounds(billhook_warm_lp* lp, int column,
                                                                 double lower, double upper);
BILLHOOK_EXPORT billhook_code billhook_warm_lp_set_row_bounds(billhook_warm_lp* lp, int row,
                                                              double lower, double upper);
/* A new model, with all changes so far. */
BILLHOOK_EXPORT billhook_code billhook_warm_lp_get_model(const billhook_warm_lp* lp,
                                                         billhook_model** model);
/* The counts are the lengths of the arrays. To get a basis, they must be those of the LP. */
BILLHOOK_EXPORT billhook_code billhook_warm_lp_get_basis(const billhook_warm_lp* lp,
                                                         int column_count, int* columns,
                                                         int row_count, int* rows);
BILLHOOK_EXPORT billhook_code billhook_warm_lp_set_basis(billhook_warm_lp* lp, int column_count,
                                                         const int* columns, int row_count,
                                                         const int* rows);
BILLHOOK_EXPORT billhook_code billhook_warm_lp_solve(billhook_warm_lp* lp,
                                                     billhook_result** result);
BILLHOOK_EXPORT void billhook_warm_lp_cancel(billhook_warm_lp* lp);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*,readability-identifier-naming) */
