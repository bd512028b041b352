#pragma once

#include "apps/lab/shrink/episode.h"

namespace billhook::lab {

// Whether a dictionary measures its variables as the model does, or as the rules saw them.
enum class Units { given, scaled };

// The tableau before one of an episode's pivots, as an LP of the variables that take part.
//
// A variable that stays basic never ends a step, and one that stays nonbasic is never chosen, so
// the pivots are the same without them, up to the memory of a rule. The others all become columns,
// in their old order, for the rules that go by it. Each is measured from its bound, and keeps its
// name. The rows are equations, in whole numbers where a small multiple of them is whole.
Specimen dictionary_of(const Specimen& specimen, const Episode& episode, Index step, Units units);

}  // namespace billhook::lab
