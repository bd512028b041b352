#include "apps/api/log/progress_log.h"

#include <algorithm>

#include "apps/api/log/summary.h"
#include "io/text/duration.h"

namespace billhook::api {
namespace {

// The pause between routine lines is a share of the time so far, within limits.
constexpr double pause_share = 0.2;
constexpr double shortest_pause = 1.0;
constexpr double longest_pause = 60.0;
// After this many incumbents, only the last of each burst is shown.
constexpr std::int64_t incumbents_always_shown = 30;
constexpr double burst_seconds = 0.5;
constexpr std::int64_t lines_per_heading = 40;
// Before there is a tree, all that is known is that this moment may be anywhere in the run. Then
// four times in five it is in neither the first tenth nor the last.
constexpr mip::RemainingEffort uninformed_guess{1.0 / 9.0, 1.0, 9.0};

std::string describe_estimate(const mip::Progress& progress, double seconds) {
  return fmt::format(
      "left: {}{}",
      io::describe_time_left(progress.remaining.value_or(uninformed_guess).times(seconds)),
      progress.remaining ? "" : ", a guess from the time so far");
}

}  // namespace

void ProgressLog::on_start(const mip::StartReport& report) {
  print_start(printer_, model_, report);
}

void ProgressLog::on_presolved(const mip::Problem& reduced) {
  flush();
  printer_.print("Presolved   {}", describe_size(reduced));
}

void ProgressLog::on_progress(const mip::Progress& progress) {
  const double now = clock_.seconds();
  if (now - last_line_seconds_ >= burst_seconds) flush();
  const double pause = std::clamp(pause_share * now, shortest_pause, longest_pause);
  // The estimate keeps a pace of its own, or a stream of incumbents would crowd it out.
  if (!is_linear_program_ && now - last_estimate_seconds_ >= pause) {
    flush();
    print({now, progress, describe_estimate(progress, now)});
    last_estimate_seconds_ = now;
  } else if (now - last_line_seconds_ >= pause) {
    print({now, progress, ""});
  }
}

void ProgressLog::on_incumbent(const mip::Progress& progress, std::string_view source) {
  const double now = clock_.seconds();
  incumbent_ = {now, progress, fmt::format("* {}", source)};
  held_back_ = true;
  ++incumbents_;
  if (verbose_ || incumbents_ <= incumbents_always_shown ||
      now - last_line_seconds_ >= burst_seconds) {
    flush();
  }
}

void ProgressLog::on_milestone(const mip::Progress& progress, std::string_view step) {
  flush();
  print({clock_.seconds(), progress, std::string(step)});
}

void ProgressLog::on_method(std::string_view remark) {
  flush();
  printer_.print("Method      {}", remark);
}

void ProgressLog::on_stall(const lp::StallEvent& event) { stalls_.add(event); }

void ProgressLog::flush() {
  if (held_back_) print(incumbent_);
  held_back_ = false;
}

void ProgressLog::print(const Line& line) {
  constexpr std::string_view layout = "{:>8} {:>10} {:>9} {:>11} {:>16} {:>16} {:>8}{}";
  if (lines_++ % lines_per_heading == 0) {
    printer_.print("");
    printer_.print(layout, "Time", "Nodes", "Open", "Iterations", "Incumbent", "Bound", "Gap", "");
  }
  const mip::Progress& progress = line.progress;
  printer_.print(layout, fmt::format("{:.2f}s", line.seconds), progress.nodes, progress.open_nodes,
                 progress.iterations, describe_objective(model_, progress.objective),
                 describe_objective(model_, progress.bound),
                 describe_gap(progress.objective, progress.bound),
                 line.event.empty() ? "" : "  " + line.event);
  last_line_seconds_ = clock_.seconds();
}

}  // namespace billhook::api
