#pragma once

#include "apps/lab/diagnosis/finding.h"
#include "apps/lab/diagnosis/trials.h"
#include "mip/model/model.h"

namespace billhook::lab::diagnosis {

struct Diagnosis {
  // The search that the suspicions came from.
  Run first;
  // "bound", "solution", "lp", or "none" if the search is quick; empty if that is not known.
  std::string_view trouble;
  // The most important first. There is always one, if only of the kind "none".
  std::vector<Finding> findings;
  std::vector<Check> checks;
  Tuning tuning;
  bool was_interrupted = false;
};

// Searches briefly, and tests what that suggests by experiment. The time limit and the work limit
// of the options are for all of it, and the time counts from this call.
Diagnosis diagnose(const mip::Model& model, const mip::Options& options, const StopToken& stop);

// For a model whose reading was stopped.
Diagnosis undiagnosed(mip::Status status);

}  // namespace billhook::lab::diagnosis
