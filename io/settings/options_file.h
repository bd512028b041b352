#pragma once

#include <string>

#include "mip/model/options.h"

namespace billhook::io {

// Sets the options that a TOML file names, or none if it throws FileError. Keys are the options'
// names, with hyphens or underscores, and the table `tune` holds tuning constants.
void read_options(const std::string& path, mip::Options& options);

}  // namespace billhook::io
