#pragma once

#include <string>
#include <vector>

#include "io/solutions/stated_solution.h"
#include "io/text/remarks.h"
#include "lp/support/stop_token.h"
#include "mip/model/model.h"
#include "mip/model/result.h"

namespace billhook::io {

// MIPLIB's format: "=obj= VALUE" and the nonzero columns, "=infeas=", or nothing at all.
std::string format_solution(const mip::Model& model, const mip::Result& result);

// Reads MIPLIB's format, or what HiGHS, SCIP, CBC, GLPK, Gurobi, CPLEX or Xpress write. Throws
// FileError on a file that holds no solution, or names a column that the model lacks.
StatedSolution read_solution(const std::string& path, const mip::Model& model, Remarks& remarks,
                             const StopToken* stop = nullptr);

// The same as a start for a MIP. A file that is a solution with zero for the columns left out, and
// states that objective, gives every column; any other leaves those open. An empty file, such as a
// solve without a solution writes, gives no start and a warning, and so does any file for an LP.
std::vector<Entry> read_start(const std::string& path, const mip::Model& model, Remarks& remarks,
                              const StopToken* stop = nullptr);

}  // namespace billhook::io
