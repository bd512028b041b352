#pragma once

#include "apps/inspect/survey.h"

namespace billhook::inspect {

// The few nodes with the most of something, and more than none.
std::vector<NodeId> leading_nodes(const Trace& trace, std::int64_t io::trace::NodeRecord::*measure,
                                  std::size_t count);

// The summary's first section, which has a label and a text in each row.
Section overview(const Survey& survey);

Report summary_report(const Survey& survey, std::size_t row_limit);

}  // namespace billhook::inspect
