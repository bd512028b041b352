#pragma once

#include <string>

#include "apps/api/log/printer.h"
#include "lp/model/pivot_events.h"
#include "mip/model/model.h"
#include "mip/model/result.h"

namespace billhook::api {

std::string describe_stall(const lp::StallEvent& event);

// The stalls of a whole solve, if it had any, and the pivots of the cycle that ended it.
void print_degeneracy(Printer& printer, const mip::Model& model, const mip::Result& result);

}  // namespace billhook::api
