#pragma once

#include <string>

#include "apps/inspect/report.h"
#include "apps/lab/learning/evaluation.h"

namespace billhook::lab {

inspect::Section comparison_table(const Comparison& comparison);

// Such as "no gain: 1.02 of the pivots and 1.10 of the work of defaults, the best built-in rule".
std::string learning_verdict(const Comparison& comparison);

std::string format_json(const Comparison& comparison, std::size_t training_lps);

}  // namespace billhook::lab
