#pragma once

#include "apps/lab/generators/families.h"

// The builders behind `families`, whose table says what each size counts.
namespace billhook::lab {

// textbook_models.cpp. These draw nothing at random.
Generated build_beale(Index size, Random& random);
Generated build_kuhn(Index size, Random& random);
Generated build_hall_mckinnon(Index size, Random& random);
Generated build_klee_minty(Index size, Random& random);
Generated build_cycling_nodes(Index size, Random& random);

// random_models.cpp
Generated build_assignment(Index size, Random& random);
Generated build_transportation(Index size, Random& random);
Generated build_network_flow(Index size, Random& random);
Generated build_set_cover(Index size, Random& random);
Generated build_set_partition(Index size, Random& random);

}  // namespace billhook::lab
