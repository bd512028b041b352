#pragma once

#include <string>

#include "io/text/remarks.h"
#include "mip/lab/stress_run.h"

namespace billhook::lab {

// Writes the LP, its basis and the command that repeats the finding, and gives that command.
std::string save_finding(const Finding& finding, const mip::Options& rules,
                         const std::string& folder, io::Remarks& remarks);

}  // namespace billhook::lab
