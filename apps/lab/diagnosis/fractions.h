#pragma once

#include "apps/lab/diagnosis/laboratory.h"

namespace billhook::lab::diagnosis {

// What keeps the relaxation's optimum from being a solution.
struct Fractions {
  // Those that are fractional, or break a logical constraint.
  FamilyTally columns;
  // Those that hold only thanks to fractions: they break when one is rounded up or down. Indicator
  // rows that the relaxation ignores count too.
  FamilyTally rows;

  // Adds both to the families and the evidence.
  void add_to(Finding& finding) const;
};

// Both tallies are empty if the relaxation has no optimum.
Fractions find_fractions(const Laboratory& laboratory);

}  // namespace billhook::lab::diagnosis
