#pragma once

#include <string>

#include "apps/inspect/survey.h"

namespace billhook::inspect {

// More than this would make the page slow to open.
inline constexpr NodeId usual_page_nodes = 150'000;

// The viewer of apps/viewer with the trace's data in it. A tree with more than `most_nodes` keeps
// its upper levels, and the paths to its notable nodes. `summary` begins with the overview.
std::string format_page(const Survey& survey, const Report& summary, NodeId most_nodes);

}  // namespace billhook::inspect
