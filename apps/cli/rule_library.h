#pragma once

#include <string>

#include "apps/lab/stress/rule_sets.h"

namespace billhook::cli {

// The rule of a shared library that defines `billhook_make_rule`. The library stays loaded. Throws
// io::FileError.
lab::OwnRule load_rule(const std::string& path);

}  // namespace billhook::cli
