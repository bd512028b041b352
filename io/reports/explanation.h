#pragma once

#include <string>
#include <vector>

#include "mip/explain/part.h"
#include "mip/model/model.h"

namespace billhook::io {

// A part of the model as a model of its own, with the user's names.
mip::Model named_part(const mip::Model& whole, const mip::Part& part);

// A line for each row, set and bounded column, much as in an LP file. Long sums are cut short.
std::vector<std::string> describe_constraints(const mip::Model& model);

}  // namespace billhook::io
