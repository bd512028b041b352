#pragma once

#include <optional>

#include "apps/inspect/wording.h"

namespace billhook::inspect {

// How the bound got from the model's own LP relaxation to where it ended.
struct GapAccount {
  struct Share {
    std::string source;
    double rise = 0.0;
  };

  // A big-M row that the model's relaxation opens with a tiny value of its binary column.
  struct LooseRow {
    Index row = 0;
    Index column = 0;
    double coefficient = 0.0;
    double value = 0.0;

    // The part of the coefficient that the row makes use of.
    [[nodiscard]] double used() const { return std::abs(coefficient) * distance_to_integer(value); }
  };

  // False if the model's relaxation took too long to solve. Then `start` is the presolved one's.
  bool starts_before_presolve = true;
  double start = 0.0;
  // The incumbent, or else the last bound.
  double end = 0.0;
  // They add up to the whole.
  std::vector<Share> shares;
  // The most used first.
  std::vector<LooseRow> loose_rows;
  // Of the model's rows in its own relaxation, if that was solved.
  std::vector<double> dual_weights;
};

// Nothing if there was no gap, or no bound.
std::optional<GapAccount> account_for_gap(const Trace& trace);

}  // namespace billhook::inspect
