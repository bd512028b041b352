#pragma once

#include <string>
#include <vector>

#include "io/formats/ampl/header.h"
#include "mip/model/model.h"

namespace billhook::io {

struct NlFile {
  NlHeader header;
  mip::Model model;
  // The variables' present values, each at most once.
  std::vector<Entry> start;
  // From the suffix `priority`, in the order of the file.
  std::vector<Entry> priorities;
};

// Reads a linear .nl file, text or binary. Names come from the .col and .row files beside it, if
// there are any. Throws FileError, which for a model that is not linear says what is not.
NlFile read_nl(const std::string& path, Remarks& remarks, const StopToken* stop = nullptr);

}  // namespace billhook::io
