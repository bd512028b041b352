#pragma once

#include "lp/state/run_context.h"

namespace billhook::lp {

// Whether the entering variable, whose column is in `vectors`, still gains once its reduced cost
// has been cleared of rounding errors. The iterate keeps the better value.
//
// Bland's rule takes the first gain, however small, and its proof rests on the sign. Rounding can
// make a gain out of nothing at both ends of an edge, and the rule then goes back and forth.
bool confirm_gain(SimplexState& state, PivotVectors& vectors, Index entering);

}  // namespace billhook::lp
