#pragma once

#include <string>

#include "mip/model/cycle_report.h"
#include "mip/model/model.h"

namespace billhook::io {

// The name of the column or row, or a word for one that the solver added.
inline std::string name_of(const mip::Model& model, mip::CycleReport::Variable variable) {
  const std::vector<std::string>& names = variable.is_row ? model.row_names : model.column_names;
  if (variable.index != no_index && variable.index < size_of(names)) return names[variable.index];
  return variable.is_row ? "(added row)" : "(added column)";
}

}  // namespace billhook::io
