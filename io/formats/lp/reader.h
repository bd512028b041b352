#pragma once

#include <optional>

#include "io/text/text_reader.h"
#include "mip/model/model.h"

namespace billhook::io {

// Reads the CPLEX LP format, as docs/file-formats.md describes. `sense` overrules the file's.
mip::Model read_lp(TextReader& text, std::optional<mip::Sense> sense);

}  // namespace billhook::io
