#pragma once

#include <vector>

#include "lp/settings.h"
#include "mip/search/search_space.h"

namespace billhook::mip {

enum class Completion {
  any,
  // The last word on these integers: where doubles leave a doubt, rationals settle it.
  best,
};

// Keeps the integers of a point of the assignment's problem, which are whole, and lets an LP choose
// the continuous columns. After `optimal` the point is feasible.
lp::Status repair(const Assignment& assignment, Completion completion, std::vector<double>& values,
                  Work& work);

}  // namespace billhook::mip
