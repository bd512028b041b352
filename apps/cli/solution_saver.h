#pragma once

#include <vector>

#include "billhook/solver.h"
#include "io/output_file.h"
#include "mip/model/model.h"
#include "mip/model/statistics.h"

namespace billhook::cli {

// Rewrites the solution file as better solutions come, so that a run that is killed keeps its best.
// Where they come faster than they can be written, the last of each burst is.
class SolutionSaver {
 public:
  // The file is a regular one. All three must outlive this.
  SolutionSaver(const io::OutputFile& file, const mip::Model& model, Solver& solver);

 private:
  void save_if_due();

  const io::OutputFile& file_;
  const mip::Model& model_;
  const mip::Stopwatch clock_;
  std::vector<double> unsaved_;
  double seconds_spent_ = 0.0;
};

}  // namespace billhook::cli
