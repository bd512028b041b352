#pragma once

#include <optional>

#include "mip/presolve/workspace.h"

// The rules of presolve. Unless a file names another source, they follow Achterberg, Bixby, Gu,
// Rothberg and Weninger, "Presolve reductions in mixed integer programming" (2020). Each leaves a
// valid problem whenever it returns, and returns soon after the workspace has halted.
namespace billhook::mip::presolving {

// These two work through the lists of changed rows and columns.
void reduce_changed_rows(Workspace& workspace);
void reduce_changed_columns(Workspace& workspace);

// These each make one pass over the problem.
void eliminate_singleton_columns(Workspace& workspace);
void eliminate_doubleton_equations(Workspace& workspace);
void eliminate_implied_free_columns(Workspace& workspace);
void merge_parallel_rows(Workspace& workspace);
void merge_parallel_columns(Workspace& workspace);
void fix_dominated_columns(Workspace& workspace);
void apply_dual_bounds(Workspace& workspace);

// These cannot restore duals.
void normalise_integer_rows(Workspace& workspace);
void tie_to_switches(Workspace& workspace);
void substitute_by_single_locks(Workspace& workspace);
void find_implied_integers(Workspace& workspace);
void tighten_continuous_bounds(Workspace& workspace);
void apply_congruences(Workspace& workspace);
void solve_parities(Workspace& workspace);
void sparsify(Workspace& workspace);
void merge_cliques(Workspace& workspace);

// The last step: takes back the bounds that presolve tightened on continuous columns and that rows
// still imply, since they would only make the LP degenerate.
void relax_implied_bounds(Workspace& workspace, const Problem& given);

// What several rules ask.

// Whether the row makes one of its columns, whose coefficient is `pivot`, whole when `side` is met
// exactly: divided by the pivot, the side and all other terms are whole.
bool is_whole_at(Workspace& workspace, Side side, Index column, double pivot);
// A number of which all coefficients are whole multiples. It is sought among the multiples of a few
// likely units.
std::optional<double> common_divisor(Line cells);
// Whether a dual argument may raise the signed column without minding its upper bound.
bool rises_freely(Workspace& workspace, SignedColumn signed_column);
// The upper bound that an integer's signed column gets from `weight·signed_column <= weight·bound`.
double whole_bound(const Workspace& workspace, double bound, double weight);

}  // namespace billhook::mip::presolving
