#pragma once

#include <string_view>

#include "mip/model/problem.h"

namespace billhook::io {

// Each gives a string literal, such as "binary" or "set_covering".
std::string_view kind_of_column(const mip::Problem& problem, Index column);
std::string_view kind_of_row(const mip::Problem& problem, Index row, SparseLine entries);

}  // namespace billhook::io
