#pragma once

#include <vector>

#include "apps/lab/shrink/specimen.h"

// Edits that make a specimen's numbers easier to read. None need keep its symptom.
namespace billhook::lab {

// About the bits that it takes to write its numbers; a fraction counts for more than any whole one.
double length_of_numbers(const Specimen& specimen);

// Every cost and entry, in a fixed order.
std::vector<double*> coefficients_of(Specimen& specimen);

// Numbers to try in the place of this one, the simplest first.
std::vector<double> simpler_numbers(double number);

// Scales a row, or for no_index the objective, so that its largest entry has this size, and rounds.
void round_row(Specimen& specimen, Index row, double largest);

// Turns an equation into an inequality, whose slack takes the place of its basic singleton.
void absorb_singleton(Specimen& specimen, Index row);

}  // namespace billhook::lab
