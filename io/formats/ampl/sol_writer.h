#pragma once

#include <string>

#include "io/formats/ampl/header.h"
#include "mip/model/model.h"
#include "mip/model/result.h"

namespace billhook::io {

// The answer to an .nl file, as AMPL and Pyomo read it (Gay, "Hooking Your Solver to AMPL", 1997).
// `solver` is the name and version that begin its message.
std::string format_sol(const NlHeader& header, const mip::Model& model, const mip::Result& result,
                       std::string_view solver);

}  // namespace billhook::io
