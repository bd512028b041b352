#pragma once

#include <string>

#include "io/solutions/solution_check.h"
#include "mip/explain/explain.h"
#include "mip/explain/feasibility_repair.h"
#include "mip/model/model.h"
#include "mip/model/result.h"

namespace billhook::io {

// What was run.
struct RunRecord {
  std::string model_path;
  std::string_view version;
  // With the cutoff in the user's sense.
  const mip::Options& options;
  double seconds = 0.0;
  // Empty unless it was on several machines.
  std::vector<std::int64_t> nodes_by_rank = {};
};

// The keys are listed in docs/command-line.md. A number that is not finite becomes null.
std::string format_json(const mip::Model& model, const mip::Result& result, const RunRecord& run);
std::string format_json(const mip::Model& model, const mip::FeasibilityRepair& repair,
                        double seconds);
std::string format_json(const mip::Model& model, const SolutionCheck& check);
std::string format_json(const mip::Model& model, const mip::Explanation& explanation,
                        double seconds);

}  // namespace billhook::io
