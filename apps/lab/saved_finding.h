#pragma once

#include <string>

#include "apps/lab/stress/stress_result.h"
#include "io/text/remarks.h"

namespace billhook::lab {

// Writes the LP, its basis and the command that repeats the finding, and fills in its commands.
void save_finding(Finding& finding, const RuleSet& rules, const std::string& folder,
                  io::Remarks& remarks);

}  // namespace billhook::lab
