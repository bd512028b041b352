#pragma once

#include <string>

#include "apps/inspect/report.h"
#include "apps/lab/shrink/shrinker.h"

namespace billhook::lab {

// What the rational replay found, in a sentence.
std::string exact_verdict(const Shrunk& shrunk, const Symptom& symptom);

// The tableau before each pivot, if the LP and the episode are small enough to read.
inspect::Report tableau_report(const Shrunk& shrunk);

// `command` is the one that shows the symptom on the written LP.
std::string format_json(const mip::Model& given, const Shrunk& shrunk, const Symptom& symptom,
                        const std::string& command);

}  // namespace billhook::lab
