#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "mip/model/model.h"

namespace billhook::io {

// A model's names as a file format can carry them.
struct PortableNames {
  std::string objective;
  // If there are several; the first is `objective`.
  std::vector<std::string> objectives;
  std::vector<std::string> columns;
  std::vector<std::string> rows;
  std::vector<std::string> sets;
  // How many had to change, and the first of them before and after.
  Index changed = 0;
  std::string example_before;
  std::string example_after;
};

// Gives a name back as it is if the format allows it, and otherwise the nearest that it allows.
using Respell = std::string (*)(std::string_view name);

// Names that are allowed stay as they are; the others stay distinct.
PortableNames make_portable_names(const mip::Model& model, Respell respell);

}  // namespace billhook::io
