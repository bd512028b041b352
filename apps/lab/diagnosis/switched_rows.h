#pragma once

#include <vector>

#include "mip/model/problem.h"
#include "mip/propagation/domain.h"

namespace billhook::lab::diagnosis {

// An inequality, multiplied by `sign` to have an upper side, and read as a big-M row: while every
// switch enforces it, rest·x <= limit, and each switch that lets go adds its M to the limit.
struct SwitchedRow {
  Index row = 0;
  double sign = 1.0;
  double limit = 0.0;
  // A switch with a positive coefficient is a binary, and enforces at 1. One with a negative
  // coefficient is a nonnegative integer, and enforces at 0.
  std::vector<Entry> switches;
  std::vector<Entry> rest;
};

std::vector<SwitchedRow> find_switched_rows(const mip::Problem& problem, const SparseMatrix& rows);

// The bound under which a switch lets go.
inline mip::Bound letting_go(Entry lever) {
  return lever.value > 0.0 ? mip::Bound::at_most(lever.index, 0.0)
                           : mip::Bound::at_least(lever.index, 1.0);
}

// The most that a term can be.
inline double greatest_term(const mip::Domain& domain, Entry term) {
  return term.value * (term.value > 0.0 ? domain.upper(term.index) : domain.lower(term.index));
}

}  // namespace billhook::lab::diagnosis
