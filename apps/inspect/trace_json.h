#pragma once

#include "apps/inspect/json_writer.h"
#include "apps/inspect/lookup.h"
#include "apps/inspect/replay.h"
#include "apps/inspect/survey.h"

// The keys are listed in docs/inspecting.md.
namespace billhook::inspect {

std::string trace_json(const Survey& survey);
inline std::string trace_json(const Trace& trace) { return trace_json(Survey(trace)); }
std::string comparison_json(const Survey& first, const Survey& second);
std::string lookup_json(const Trace& trace, const Lookup& lookup);
std::string open_json(const Trace& trace, const std::vector<OpenChild>& open);
// `replay` may be null.
std::string node_json(const Trace& trace, NodeId id, const NodeLp& lp, const Evaluation& evaluation,
                      const Replay* replay);

// The member "progress", which the page has too.
void write_progress(const Trace& trace, JsonWriter& json);

}  // namespace billhook::inspect
