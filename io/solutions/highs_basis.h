#pragma once

#include <string_view>

#include "io/text/text_reader.h"
#include "lp/model/basis.h"
#include "mip/model/model.h"

namespace billhook::io {

// Whether a file with this first line is HiGHS's basis, or its raw solution, which ends with one.
bool begins_highs_basis(std::string_view line);

// Reads version 1, which lists the statuses in order, or version 2, which names each.
lp::Basis read_highs_basis(TextReader& text, const mip::Model& model);

}  // namespace billhook::io
