#pragma once

#include "io/trace/records.h"
#include "mip/model/model.h"
#include "mip/presolve/postsolve.h"
#include "mip/presolve/reformulation.h"

namespace billhook::io::trace {

// Each is named after its logical constraint, as in "flow.used" or "curve.from2".
AddedNames name_additions(const mip::Model& model, const mip::Reformulation& reformulation);

// A run whose columns and rows are the model's, and whose problem is still to be set.
RunRecord unreduced_run(const mip::Problem& problem);

// Carries the origins of a run's columns and rows through one more presolve.
void follow_reduction(const mip::Postsolve& reduction, RunRecord& run);

}  // namespace billhook::io::trace
