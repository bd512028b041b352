#pragma once

#include <string>
#include <string_view>

#include "io/formats/portable_names.h"

namespace billhook::io {

std::string respell_for_mps(std::string_view name);

// Free MPS, laid out in the fixed form's columns wherever the names and numbers fit them.
std::string format_mps(const mip::Model& model, const PortableNames& names);

// MPS gives a ranged row as one side and a width, whose sum can miss the other side's last digit.
bool mps_holds_range_exactly(double lower, double upper);

}  // namespace billhook::io
