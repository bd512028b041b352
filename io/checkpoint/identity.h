#pragma once

#include <cstdint>
#include <string>

#include "mip/model/options.h"
#include "mip/model/problem.h"

namespace billhook::io::checkpoint {

// What decides which solutions a search may discard. It can go on only where all this is the same.
struct Identity {
  Identity() = default;
  Identity(const mip::Problem& problem, const mip::Options& options, bool lazy);

  // Of the numbers alone, so names and the order of a column's entries may differ.
  std::int64_t fingerprint = 0;
  double cutoff = infinity;
  std::int64_t pool = 1;
  double pool_gap = infinity;
  double feasibility_tolerance = 0.0;
  double integrality_tolerance = 0.0;
  bool has_lazy_rows = false;

  // Why a search that was saved under this cannot go on under `present`; empty if it can.
  [[nodiscard]] std::string objection_to(const Identity& present) const;

  static void fields(auto& visit, auto& self) {
    visit(self.fingerprint, self.cutoff, self.pool, self.pool_gap, self.feasibility_tolerance,
          self.integrality_tolerance, self.has_lazy_rows);
  }
};

}  // namespace billhook::io::checkpoint
