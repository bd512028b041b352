#pragma once

#include <string_view>

#include "mip/result.h"

namespace billhook::io {

// As files spell it, such as "time_limit".
std::string_view status_name(mip::Status status);

}  // namespace billhook::io
