#pragma once

#include "apps/lab/stress/node_lps.h"
#include "lp/support/random.h"

namespace billhook::lab {

// The LP after one random change of a kind that makes ties: some costs become zero or equal, some
// sides become zero, or some columns are fixed. It keeps the starting basis.
NodeLp mutate(NodeLp lp, Random& random);

}  // namespace billhook::lab
