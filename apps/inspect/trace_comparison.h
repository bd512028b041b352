#pragma once

#include "apps/inspect/survey.h"

namespace billhook::inspect {

// The first node whose parent or decision differs in the two, by name; no_node if there is none.
NodeId first_difference(const Trace& first, const Trace& second);

// Two searches side by side. They may be of different models; families are matched by name.
Report compare_traces(const Survey& first, const Survey& second, std::size_t row_limit);

}  // namespace billhook::inspect
