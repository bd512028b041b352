#pragma once

#include "lp/model/answer.h"
#include "lp/network/recognition.h"
#include "lp/support/stop_token.h"

namespace billhook::lp {

// Solves the problem without its side rows, by the network simplex. No bounds may cross. Side rows
// come out basic with a dual of zero, so an optimal basis is dual feasible for the whole problem.
Answer solve_network(const Problem& problem, const NetworkRows& network, const Settings& settings,
                     const Limits& limits, const StopToken& stop);

}  // namespace billhook::lp
