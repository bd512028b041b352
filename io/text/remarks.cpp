#include "io/text/remarks.h"

#include <fmt/core.h>

namespace billhook::io {

std::string Remark::message() const {
  return fmt::format("{}: {}: {}{}", place, severity == Severity::note ? "note" : "warning", text,
                     repeats == 0 ? "" : fmt::format(" (and {} more like it)", repeats));
}

bool Remarks::count_repeat(std::string_view kind) {
  for (Remark& remark : remarks_) {
    if (remark.kind != kind) continue;
    ++remark.repeats;
    return true;
  }
  return false;
}

}  // namespace billhook::io
