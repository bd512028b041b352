#pragma once

#include <string>

#include "io/solutions/solution_check.h"
#include "mip/explain/explain.h"
#include "mip/model/model.h"
#include "mip/model/result.h"

namespace billhook::io {

// The keys are listed in docs/command-line.md. A number that is not finite becomes null.
std::string format_json(const mip::Model& model, const mip::Result& result, double seconds);
std::string format_json(const mip::Model& model, const SolutionCheck& check);
std::string format_json(const mip::Model& model, const mip::Explanation& explanation,
                        double seconds);

}  // namespace billhook::io
