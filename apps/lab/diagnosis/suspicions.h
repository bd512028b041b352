#pragma once

#include "apps/lab/diagnosis/laboratory.h"

// Each looks for signs of one kind of trouble, and tests them by changing the model or the search.
// It leaves a finding, or a note of why there is none.
namespace billhook::lab::diagnosis {

// It leaves the smaller Ms in `Laboratory::tightened`, on which the next three work.
void test_big_ms(Laboratory& laboratory);
void test_aggregated_rows(Laboratory& laboratory);
void test_pairwise_conflicts(Laboratory& laboratory);
void test_numerics(Laboratory& laboratory);
void test_symmetry(Laboratory& laboratory);
// Gives the share of the search's trouble that is due to a lack of good solutions, if that is
// known.
std::optional<double> test_late_solution(Laboratory& laboratory);
void test_weak_bound(Laboratory& laboratory, double bound_share);
// True if it leaves a finding.
bool test_repeated_sums(Laboratory& laboratory);
void test_slow_lp(Laboratory& laboratory);
void test_degeneracy(Laboratory& laboratory);
Tuning test_settings(Laboratory& laboratory);

}  // namespace billhook::lab::diagnosis
