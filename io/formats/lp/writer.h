#pragma once

#include <string>
#include <string_view>

#include "io/formats/portable_names.h"

namespace billhook::io {

// Keeps to the names that every solver's reader takes, which are fewer than Billhook's takes.
std::string respell_for_lp(std::string_view name);

std::string format_lp(const mip::Model& model, const PortableNames& names);

}  // namespace billhook::io
