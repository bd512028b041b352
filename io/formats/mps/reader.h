#pragma once

#include <optional>

#include "io/text/text_reader.h"
#include "mip/model/model.h"

namespace billhook::io {

// Reads fixed or free MPS, as docs/file-formats.md describes. `sense` overrules the file's.
mip::Model read_mps(TextReader& text, std::optional<mip::Sense> sense);

}  // namespace billhook::io
