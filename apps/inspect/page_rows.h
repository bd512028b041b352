#pragma once

#include "apps/inspect/json_writer.h"
#include "apps/inspect/trace_families.h"

namespace billhook::inspect {

// The members of Rows in apps/viewer/tree.js: for each row and cut, the places in `shown` of the
// nodes where it is tight or leads to a dead end. Of a large tree it takes an even sample.
void write_page_rows(const Trace& trace, const TraceFamilies& families,
                     const std::vector<NodeId>& shown, JsonWriter& json);

}  // namespace billhook::inspect
