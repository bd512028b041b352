#include "apps/api/log/degeneracy_log.h"

#include "io/reports/cycle_names.h"

namespace billhook::api {

std::string describe_stall(const lp::StallEvent& event) {
  using Kind = lp::StallEvent::Kind;
  const auto line = [&](std::string_view what) {
    return fmt::format("Stall       iteration {}: {}", event.iteration, what);
  };
  switch (event.kind) {
    case Kind::began:
      return line(fmt::format("begins in the {} method; degenerate pivots in a row: {}",
                              event.is_dual ? "dual" : "primal", event.length));
    case Kind::repeated_basis:
      return line(fmt::format("the basis of {} pivots ago is back", event.length));
    case Kind::perturbed:
      return line(event.is_dual ? "costs perturbed" : "bounds perturbed");
    case Kind::fell_back_to_bland:
      return line("Bland's rule takes over");
    case Kind::ended:
      break;
  }
  return line(fmt::format("ends; degenerate pivots in a row: {}", event.length));
}

void print_degeneracy(Printer& printer, const mip::Model& model, const mip::Result& result) {
  const lp::PivotCounts& pivots = result.pivots;
  if (pivots.stalls > 0 && !result.cycle) {
    printer.print("Stalls      {} (longest {}), perturbations {}, pivots by Bland's rule {}",
                  pivots.stalls, pivots.longest_stall, pivots.perturbations, pivots.bland);
  }
  if (!result.cycle) return;
  printer.print("Cycle       {} pivots of the {} method; --anti-cycling auto would escape it",
                result.cycle->pivots.size(), result.cycle->is_dual ? "dual" : "primal");
  const auto label = [&](mip::CycleReport::Variable variable) {
    return (variable.is_row ? "slack of " : "") + io::name_of(model, variable);
  };
  Index number = 0;
  for (const auto& [entering, leaving] : result.cycle->pivots) {
    printer.print("{:>10}  {} enters, {} leaves", ++number, label(entering), label(leaving));
  }
}

}  // namespace billhook::api
