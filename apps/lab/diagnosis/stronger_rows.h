#pragma once

#include "apps/lab/diagnosis/laboratory.h"

namespace billhook::lab::diagnosis {

// Inequalities with an upper side that keep an optimum, each drawn from a row of the model.
struct StrongerRows {
  std::vector<lp::Row> rows;
  std::vector<Index> origins;
};

struct Strengthening {
  // With its families and the evidence of the experiments.
  Finding finding;
  // The families whose stronger rows hold the new bound.
  std::string patterns;
  // The stronger row with the largest dual, as "link_1 gives x - y <= 0".
  std::string example;
};

// Adds the rows to the tightened problem. Unless they raise its bound by much, this leaves a note
// under `subject` and gives nothing.
std::optional<Strengthening> try_stronger_rows(Laboratory& laboratory, std::string_view subject,
                                               const StrongerRows& stronger);

}  // namespace billhook::lab::diagnosis
