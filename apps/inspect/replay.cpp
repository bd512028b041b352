#include "apps/inspect/replay.h"

#include <fmt/core.h>

#include <stdexcept>

#include "apps/inspect/tableau.h"
#include "lp/simplex/solver.h"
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
  if (pivot.degenerate) notes.insert(notes.begin(), "degenerate");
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

Replay::Replay(const NodeLp& lp, const mip::Options& options, bool wants_tableaux) {
  if (wants_tableaux && !fits_tableau(lp)) {
    throw std::invalid_argument(fmt::format(
        "a tableau is shown for up to {0} rows and {0} unfixed columns, and this LP has more",
        largest_tableau));
  }
  const StopToken never;
  lp::Solver solver(lp.model.problem, mip::lp_settings_for(options), never);
  if (const std::optional<lp::Basis> start =
          options.warm_start ? lp.parent_basis() : std::nullopt) {
    solver.set_basis(*start);
    is_warm = true;
  }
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
  report.back().title =
      replay.is_warm ? "Pivots from the parent's basis" : "Pivots from the slack basis";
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
  return report;
}

}  // namespace billhook::inspect
