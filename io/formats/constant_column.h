#pragma once

#include <string_view>

#include "mip/model/model.h"

namespace billhook::io {

// Neither format has a spelling of the objective's constant that all solvers read alike. So it is
// written as the cost of a last column that is fixed at 1. The name fits a field of fixed MPS.
inline constexpr std::string_view constant_column_name = "const#1";

// Turns that column back into the constant, if the model has it as it was written.
void fold_constant_column(mip::Model& model);

}  // namespace billhook::io
