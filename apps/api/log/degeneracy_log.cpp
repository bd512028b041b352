#include "apps/api/log/degeneracy_log.h"

#include <string>

#include "io/reports/cycle_names.h"

namespace billhook::api {
namespace {

// Degenerate pivots in a row.
constexpr std::int64_t notable_stall_length = 50;
constexpr std::int64_t stalls_always_shown = 3;

// The default rules look for repeated bases, and take Bland's rule, only in long stalls.
bool is_notable(const lp::StallEvent& event) {
  using Kind = lp::StallEvent::Kind;
  return event.length >= notable_stall_length || event.kind == Kind::repeated_basis ||
         event.kind == Kind::fell_back_to_bland;
}

bool has_notable_stall(const lp::PivotCounts& pivots) {
  return pivots.longest_zero_steps >= notable_stall_length || pivots.escapes > 0 ||
         pivots.fallbacks > 0;
}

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

}  // namespace

void StallLog::add(const lp::StallEvent& event) {
  if (event.kind == lp::StallEvent::Kind::began) {
    is_shown_ = false;
    held_back_.clear();
  }
  held_back_.push_back(event);
  is_shown_ = is_shown_ || shows_short_stalls_ || is_notable(event);
  if (!is_shown_) return;
  for (const lp::StallEvent& held : held_back_) print(held);
  held_back_.clear();
}

void StallLog::print(const lp::StallEvent& event) {
  const bool begins = event.kind == lp::StallEvent::Kind::began;
  shown_stalls_ += begins ? 1 : 0;
  if (verbose_ || shown_stalls_ <= stalls_always_shown) {
    printer_.print_line(describe_stall(event));
  } else if (begins && shown_stalls_ == stalls_always_shown + 1) {
    printer_.print("Stall       --verbose shows the later ones");
  }
}

void print_degeneracy(Printer& printer, const mip::Model& model, const mip::Result& result,
                      bool shows_short_stalls) {
  const lp::PivotCounts& pivots = result.pivots;
  if (pivots.stalls > 0 && (shows_short_stalls || has_notable_stall(pivots)) && !result.cycle) {
    printer.print("Stalls      {} (longest {}), perturbations {}, pivots by Bland's rule {}",
                  pivots.stalls, pivots.longest_zero_steps, pivots.perturbations, pivots.bland);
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
