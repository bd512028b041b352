#pragma once

#include <optional>

#include "apps/lab/shrink/specimen.h"
#include "apps/lab/stress/rule_sets.h"
#include "lp/support/stop_token.h"

namespace billhook::lab {

// What the production simplex has to do on a specimen.
struct Symptom {
  RuleSet rules;
  // So many degenerate pivots in a row; or, at 0, come back to a basis.
  std::int64_t stall_length = 0;

  [[nodiscard]] bool is_cycle() const { return stall_length == 0; }
};

// The pivots that show a symptom are those after `first`, up to `last`.
struct PivotRange {
  std::int64_t first = 0;
  std::int64_t last = 0;
};

// Those pivots, with all that it takes to make them again without the simplex.
struct Episode {
  bool is_dual = false;
  bool in_phase_one = false;
  // Unscaled and unperturbed. In a phase 1 it has that phase's bounds or costs.
  lp::Problem problem;
  // By variable: its true value for a unit of the one that the rules saw.
  std::vector<double> scale;
  std::vector<lp::Cycle::Exchange> pivots;
  // By variable: before each pivot, and after the last.
  std::vector<std::vector<lp::BasisStatus>> statuses;
};

// The first time that the symptom shows, within so many pivots.
std::optional<PivotRange> find_symptom(const Specimen& specimen, const Symptom& symptom,
                                       std::int64_t pivot_limit, const StopToken& stop);

// Solves again, up to the end of a range that `find_symptom` gave.
Episode record_episode(const Specimen& specimen, const Symptom& symptom, PivotRange range);

}  // namespace billhook::lab
