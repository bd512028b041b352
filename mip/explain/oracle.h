#pragma once

#include <optional>

#include "lp/simplex/solver.h"
#include "mip/explain/part.h"
#include "mip/model/options.h"

namespace billhook::mip {

// Says, time after time, whether some of a problem's requirements can be met together.
class FeasibilityOracle {
 public:
  enum class Verdict { feasible, infeasible, undecided };

  FeasibilityOracle(const Problem& problem, const Options& options, const StopToken& stop)
      : problem_(problem), options_(options), stop_(stop) {}

  // After a verdict of infeasible, later calls ask only about subsets of those requirements.
  Verdict run(const Requirements& requirements);
  // After a verdict of infeasible: those of the requirements that seem to be enough for it.
  [[nodiscard]] const Requirements& core() const { return core_; }

  // Of the last search.
  [[nodiscard]] std::int64_t nodes() const { return nodes_; }
  void limit_nodes(std::int64_t count) { options_.node_limit = count; }

 private:
  bool is_feasible_when_warm(const Requirements& requirements);
  Verdict solve_linear(const Part& part, const Requirements& requirements);
  Verdict search(const Part& part, const Requirements& requirements);
  void keep_warm(const Part& part, const Requirements& requirements, lp::Basis basis);

  const Problem& problem_;
  Options options_;
  const StopToken& stop_;
  Requirements core_;
  std::int64_t nodes_ = 0;

  // The last infeasible LP, with a column for each row's activity, so that every requirement is a
  // bound. Without one of them it is usually a single pivot from a feasible point.
  struct WarmBound {
    Requirement requirement;
    Index column = no_index;
    double value = 0.0;
    bool is_imposed = true;
  };
  std::optional<lp::Solver> warm_;
  std::vector<WarmBound> warm_bounds_;
};

}  // namespace billhook::mip
