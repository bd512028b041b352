#pragma once

#include <string>
#include <vector>

#include "apps/lab/shrink/episode.h"

namespace billhook::lab {

// An episode's pivots, made again in rational arithmetic. Each number of the problem is taken as
// the shortest decimal that reads as it, which is how a file states it.
struct ExactReplay {
  // The basic variables, and last the objective, as functions of the nonbasic ones that can move.
  struct Tableau {
    std::vector<Index> basic;
    std::vector<Index> nonbasic;
    // Fractions: a line's value, and then its change for a unit of each of `nonbasic`.
    std::vector<std::vector<std::string>> lines;
  };

  // What is wrong with the first pivot that only rounding or a tolerance allowed; empty if none.
  std::string flaw;
  // In a cycle without a flaw, each pivot is one that the method may take. This says that it is
  // also the very one that the rules choose, which is checked for the rules without a memory.
  bool confirms_choices = false;
  // Before each pivot, up to the flaw.
  std::vector<Tableau> tableaux;

  [[nodiscard]] bool is_exact() const { return flaw.empty(); }
};

// Of a stall it checks only that each pivot exists and is degenerate. The tableau is dense, so the
// problem must be small.
ExactReplay replay_exactly(const Episode& episode, const Symptom& symptom, bool wants_tableaux);

}  // namespace billhook::lab
