#pragma once

#include <string_view>

#include "mip/model/result.h"

namespace billhook::io {

// As files spell it, such as "time_limit". It is a whole string literal.
std::string_view status_name(mip::Status status);

}  // namespace billhook::io
