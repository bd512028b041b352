// What a search assumes of a saved one, as far as that can be checked without searching again.
// Both throw trace::Damage.
#pragma once

#include "mip/model/feasibility.h"
#include "mip/search/saved_search.h"

namespace billhook::io::checkpoint {

void validate_bound(const mip::Problem& problem, mip::Bound bound, bool is_decision);
// All but the steps of paths.
void validate(const mip::SavedSearch& search, const mip::Problem& given,
              mip::Tolerances tolerances);

}  // namespace billhook::io::checkpoint
