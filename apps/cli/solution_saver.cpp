#include "apps/cli/solution_saver.h"

#include <utility>

#include "io/solution_file.h"

namespace billhook::cli {
namespace {

constexpr double saving_share = 0.05;

}  // namespace

SolutionSaver::SolutionSaver(const io::OutputFile& file, const mip::Model& model, Solver& solver)
    : file_(file), model_(model) {
  solver.on_incumbent([this](const Progress& /*progress*/, const std::vector<double>& values) {
    unsaved_ = values;
    save_if_due();
  });
  solver.on_progress([this](const Progress& /*progress*/) { save_if_due(); });
}

void SolutionSaver::save_if_due() {
  if (unsaved_.empty() || seconds_spent_ > saving_share * clock_.seconds()) return;
  const mip::Stopwatch stopwatch;
  const mip::Result result{.objective = model_.problem.objective_at(unsaved_),
                           .values = std::exchange(unsaved_, {})};
  try {
    file_.write(io::format_solution(model_, result));
  } catch (const io::FileError&) {  // NOLINT(bugprone-empty-catch): the last write reports it.
  }
  seconds_spent_ += stopwatch.seconds();
}

}  // namespace billhook::cli
