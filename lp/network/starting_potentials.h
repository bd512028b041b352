#pragma once

#include <vector>

#include "lp/network/network_simplex.h"

namespace billhook::lp {

// A guess at the optimal potentials, none larger in size than `limit`. It is all zeros where
// guessing does not pay. An arc is taken to carry at most `greatest_flow`.
std::vector<ArcCost> guess_potentials(const NetworkSimplex::Graph& graph, double greatest_flow,
                                      ArcCost limit, const StopToken& stop, Work& work);

}  // namespace billhook::lp
