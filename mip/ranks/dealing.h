#pragma once

#include "mip/model/tuning.h"
#include "mip/ranks/ledger.h"

namespace billhook::mip::ranks {

// Asks for nodes for the ranks that lack any, and for those whose best nodes are far from the best.
void deal_nodes(Ledger& ledger, const Tuning& tuning);

}  // namespace billhook::mip::ranks
