#pragma once

#include <optional>

#include "apps/lab/shrink/exact_replay.h"

namespace billhook::lab {

struct Shrunk {
  Specimen specimen;
  PivotRange range;
  Episode episode;
  // Unless the LP is still too large for it.
  std::optional<ExactReplay> replay;
  // LPs that were solved on the way.
  std::int64_t trials = 0;
  // False if the stop token cut the search short.
  bool is_complete = true;
};

// Looks for the smallest LP on which the production simplex still shows the symptom: fewest rows,
// then fewest columns, then shortest numbers. Once the symptom has held in rational arithmetic, it
// must go on holding there. The search is greedy and repeatable, and ends at a local minimum.
// Gives nothing if the given LP does not show the symptom within `pivot_limit`.
std::optional<Shrunk> shrink(Specimen given, const Symptom& symptom, std::int64_t pivot_limit,
                             const StopToken& stop);

}  // namespace billhook::lab
