#include "apps/inspect/replay.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "apps/inspect/tableau.h"
#include "lp/simplex/solver.h"
#include "mip/model/option_table.h"
#include "mip/model/solve_context.h"

namespace billhook::inspect {
namespace {

std::string stall_note(const lp::StallEvent& event) {
  switch (event.kind) {
    case lp::StallEvent::Kind::began:
      return "a stall begins";
    case lp::StallEvent::Kind::repeated_basis:
      return "the basis repeats";
    case lp::StallEvent::Kind::perturbed:
      return event.is_dual ? "costs perturbed" : "bounds perturbed";
    case lp::StallEvent::Kind::fell_back_to_bland:
      return "falls back to Bland's rule";
    case lp::StallEvent::Kind::ended:
      break;
  }
  return "the stall ends";
}

Cells pivot_cells(const Trace& trace, const NodeLp& lp, const lp::PivotEvent& pivot,
                  std::vector<std::string> notes) {
  if (pivot.flips > 0) notes.insert(notes.begin(), count_of(pivot.flips, "bound flip"));
  if (pivot.by_bland) notes.insert(notes.begin(), "by Bland's rule");
  if (pivot.degenerate) {
    notes.insert(notes.begin(), pivot.zero_step ? "degenerate" : "degenerate but for perturbation");
  }
  std::string note;
  for (const std::string& part : notes) note += (note.empty() ? "" : ", ") + part;
  return {std::to_string(pivot.iteration),
          std::string(pivot.is_dual ? "dual" : "primal") + (pivot.in_phase_one ? " phase 1" : ""),
          variable_label(lp, pivot.entering),
          pivot.leaving == no_index ? "(its other bound)" : variable_label(lp, pivot.leaving),
          number(pivot.step),
          objective_text(trace, pivot.objective),
          clean_number(pivot.infeasibility),
          note};
}

}  // namespace

mip::Options recorded_options(const Trace& trace) {
  mip::Options options;
  for (const auto& [name, value] : trace.settings) {
    try {
      mip::find_option(name).set(options, value);
    } catch (const std::invalid_argument&) {
      // Another version wrote the trace, and had this option or tuning constant.
      continue;
    }
  }
  options.iteration_limit = unlimited;
  return options;
}

Replay::Replay(const NodeLp& lp, const mip::Options& options, bool wants_tableaux) {
  if (wants_tableaux && !fits_tableau(lp)) {
    throw std::invalid_argument(fmt::format(
        "a tableau is shown for up to {0} rows and {0} unfixed columns, and this LP has more",
        largest_tableau));
  }
  std::optional<lp::Basis> start;
  if (options.warm_start) start = lp.node.parent == no_node ? lp.given_basis() : lp.parent_basis();
  start_name = !start                      ? "the slack basis"
               : lp.node.parent == no_node ? "the basis that the solve was given"
                                           : "the parent's basis";
  solve(lp, options, start, wants_tableaux);
  if (lp.node.outcome != Outcome::cycling || status == lp::Status::cycling ||
      options.anti_cycling != lp::AntiCycling::none) {
    return;
  }
  Replay from_cycle = *this;
  from_cycle.start_name = "the node's last basis";
  from_cycle.solve(lp, options, lp.basis, wants_tableaux);
  if (from_cycle.status == lp::Status::cycling) *this = std::move(from_cycle);
}

void Replay::solve(const NodeLp& lp, const mip::Options& options,
                   const std::optional<lp::Basis>& start, bool wants_tableaux) {
  pivots.clear();
  stalls.clear();
  bases.clear();
  const StopToken never;
  lp::Solver solver(lp.model.problem, mip::lp_settings_for(options), never);
  if (start) solver.set_basis(*start);
  if (wants_tableaux) bases.push_back(solver.basis());
  const lp::Watcher watcher{[&](const lp::PivotEvent& pivot) {
                              pivots.push_back(pivot);
                              if (wants_tableaux) bases.push_back(solver.basis());
                            },
                            [&](const lp::StallEvent& stall) { stalls.push_back(stall); }};
  status = solver.solve({.iterations = options.iteration_limit, .watcher = &watcher});
  objective = solver.objective();
}

std::string_view Replay::status_name() const {
  switch (status) {
    case lp::Status::optimal:
      return "optimal";
    case lp::Status::infeasible:
      return "infeasible";
    case lp::Status::unbounded:
      return "unbounded";
    case lp::Status::cycling:
      return "cycling";
    case lp::Status::limit_reached:
      return "iteration_limit";
    default:
      return "numerical_trouble";
  }
}

Report replay_report(const Trace& trace, const NodeLp& lp, const Replay& replay) {
  const Section blank{
      "",
      {},
      {"Pivot", "Method", "Entering", "Leaving", "Step", "Objective", "Infeasibility", "Notes"},
      "rlllrrrl"};
  Report report;
  if (!replay.bases.empty()) report.push_back(tableau("Tableau at the start", lp, replay.bases[0]));
  report.push_back(blank);
  report.back().title = fmt::format("Pivots from {}", replay.start_name);
  if (replay.pivots.empty()) report.back().sentences.emplace_back("None.");

  auto stall = replay.stalls.begin();
  for (std::size_t place = 0; place < replay.pivots.size(); ++place) {
    const lp::PivotEvent& pivot = replay.pivots[place];
    std::vector<std::string> notes;
    for (; stall != replay.stalls.end() && stall->iteration <= pivot.iteration; ++stall) {
      notes.push_back(stall_note(*stall));
    }
    if (place > 0 && !replay.bases.empty()) report.emplace_back(blank).title = "Next pivot";
    report.back().rows.push_back(pivot_cells(trace, lp, pivot, std::move(notes)));
    if (replay.bases.empty()) continue;
    report.push_back(tableau(fmt::format("Tableau after pivot {}", pivot.iteration), lp,
                             replay.bases[place + 1]));
  }

  std::string result =
      fmt::format("{} after {}", replay.status_name(), count_of(size_of(replay.pivots), "pivot"));
  if (replay.status == lp::Status::optimal) {
    result += ", objective " + objective_text(trace, replay.objective);
  }
  report.push_back({"Result", {result}});
  const auto degenerate = std::ranges::count(replay.pivots, true, &lp::PivotEvent::degenerate);
  if (degenerate > 0) {
    report.back().sentences.push_back(
        fmt::format("{} degenerate, of which {} with a step of zero", degenerate,
                    std::ranges::count(replay.pivots, true, &lp::PivotEvent::zero_step)));
  }
  return report;
}

}  // namespace billhook::inspect
