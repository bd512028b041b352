#pragma once

#include <span>
#include <vector>

#include "mip/presolve/workspace.h"
#include "mip/propagation/prober.h"

namespace billhook::mip::presolving {

// A continuous range narrower than this would only trouble the LP.
inline constexpr double least_probed_range = 1e-3;

// What probing has found. Columns have the numbers of the snapshot, and rows those of the
// workspace.
struct Findings {
  // The column's value at either bound of the binary.
  struct Relation {
    Index column;
    double at_lower;
    double at_upper;
    Index binary;
  };
  // Whenever the literal holds, the side has at least this slack.
  struct SureSlack {
    Side side;
    SignedColumn literal;
    double slack;
  };

  bool infeasible = false;
  std::vector<Bound> bounds;
  std::vector<Relation> relations;
  std::vector<SureSlack> slacks;
  Work work = 0;
};

// Turns probes into findings. It only reads the workspace, so copies of it can
// work side by side.
class ProbingTask {
 public:
  // `local` gives the snapshot's number for each column of the workspace.
  ProbingTask(const Workspace& workspace, const Snapshot& snapshot, std::span<const Index> local);

  [[nodiscard]] const Domain& domain() const { return domain_; }
  // Takes on bounds that hold everywhere.
  void adopt(std::span<const Bound> bounds);
  void probe(Index binary);
  // All that was found since the last call.
  Findings take_findings();

 private:
  void settle();
  void compare_branches(Index binary);
  [[nodiscard]] bool is_real_gain(Bound bound) const;
  void find_sure_slacks(SignedColumn literal);
  double least_slack(Side side);

  const Workspace& workspace_;
  const Snapshot& snapshot_;
  std::span<const Index> local_;
  Domain domain_;
  Prober prober_;
  Work reported_work_ = 0;
  Findings findings_;
};

}  // namespace billhook::mip::presolving
