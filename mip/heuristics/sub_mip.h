#pragma once

#include <functional>
#include <memory>

#include "mip/core/incumbent.h"
#include "mip/core/pseudocosts.h"

namespace billhook::mip {

// What a heuristic needs of a search that it starts and suspends.
class SubMip {
 public:
  SubMip() = default;
  SubMip(const SubMip&) = delete;
  SubMip& operator=(const SubMip&) = delete;
  virtual ~SubMip() = default;

  // Takes one short step, and says whether there is another.
  virtual bool advance() = 0;
  // Null until there is one.
  [[nodiscard]] virtual const CheckedSolution* best_solution() const = 0;
  [[nodiscard]] virtual bool is_proved() const = 0;
  [[nodiscard]] virtual Work work() const = 0;
};

// Begins a search for solutions under a cutoff. What the context refers to must outlive it.
using SubMipSolver =
    std::function<std::unique_ptr<SubMip>(const SolveContext&, double cutoff, const Pseudocosts&)>;

}  // namespace billhook::mip
