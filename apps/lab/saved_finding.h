#pragma once

#include <string>

#include "apps/lab/stress/stress_run.h"
#include "io/text/remarks.h"

namespace billhook::lab {

// Writes the LP, its basis and the command that repeats the finding, and gives that command.
std::string save_finding(const Finding& finding, const mip::Options& rules,
                         const std::string& folder, io::Remarks& remarks);

}  // namespace billhook::lab
