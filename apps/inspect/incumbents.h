#pragma once

#include <optional>

#include "apps/inspect/wording.h"

namespace billhook::inspect {

// An incumbent as a solution file. They are numbered from 1, and without a number it is the last.
// Throws io::FileError if the trace has no such incumbent.
std::string format_incumbent(const Trace& trace, std::optional<std::int64_t> number);

// That of the solution recorded with a sample of the trace's progress, or 0.
Index incumbent_number(const Trace& trace, const io::trace::ProgressRecord& sample);

}  // namespace billhook::inspect
