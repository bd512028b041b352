#pragma once

#include <optional>

#include "lp/exact/decimal_table.h"
#include "mip/model/observer.h"
#include "mip/model/result.h"
#include "mip/model/solve_context.h"

namespace billhook::mip::exact {

struct Proof;

// Branch and cut in which nothing rests on a tolerance, after Cook, Koch, Steffy and Wolter ("A
// hybrid branch-and-bound approach for exact rational mixed-integer programming", 2013).
//
// `guess` is the result of a solve in doubles. Its solution and basis are tried first, and its
// effort counts. Without `decimals`, each double stands for its shortest decimal. `proof` may be
// null.
Result search(const SolveContext& context, Observer& observer, const Result& guess,
              const lp::DecimalTable* decimals, Proof* proof);

}  // namespace billhook::mip::exact
