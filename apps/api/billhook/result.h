#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "billhook/model.h"

namespace billhook {

// Later versions may add statuses at the end, so a switch needs a default.
enum class Status {
  optimal,
  infeasible,
  unbounded,
  time_limit,
  node_limit,
  iteration_limit,
  memory_limit,
  interrupted,
  cycling,
  numerical_trouble,
  work_limit,
  solution_limit,
  // No solution is as good as the option `cutoff`.
  cutoff,
};

// Such as "time_limit".
BILLHOOK_EXPORT const char* status_name(Status status);

struct Solution {
  double objective = 0.0;
  std::vector<double> values;
};

// The outcome of a solve, in the model's own sense. It never changes, and is cheap to copy.
class BILLHOOK_EXPORT Result {
 public:
  [[nodiscard]] Status status() const;
  // A solve that was cut short may have one too.
  [[nodiscard]] bool has_solution() const;
  // Without a solution, the infinity that is worse than every objective.
  [[nodiscard]] double objective() const;
  // With the option `precision` at `exact`, a fraction such as "-1/20". Otherwise empty. Each
  // number of the model stands for the shortest decimal that gives it.
  [[nodiscard]] const std::string& exact_objective() const;
  // The same for the bound, and for the columns.
  [[nodiscard]] const std::string& exact_bound() const;
  [[nodiscard]] const std::vector<std::string>& exact_values() const;
  // No solution is better than this.
  [[nodiscard]] double bound() const;
  // |objective - bound| / |objective|, or infinity.
  [[nodiscard]] double gap() const;

  // Of the columns and of the rows. Empty without a solution.
  [[nodiscard]] const std::vector<double>& values() const;
  [[nodiscard]] const std::vector<double>& activities() const;
  // The rate at which the objective changes with each row's and each column's active bound. Empty
  // except for an optimal LP, or with the option `sensitivity`.
  [[nodiscard]] const std::vector<double>& duals() const;
  [[nodiscard]] const std::vector<double>& reduced_costs() const;
  // With the option `sensitivity`: how far each cost, and each row's active or nearer side, can
  // move alone while the basis stays optimal.
  [[nodiscard]] const std::vector<Bounds>& cost_ranges() const;
  [[nodiscard]] const std::vector<Bounds>& side_ranges() const;
  // With the option `pool`: the best solutions, the best first.
  [[nodiscard]] const std::vector<Solution>& pool() const;
  // Of each of `Model::objectives`. `objective` is the first.
  [[nodiscard]] const std::vector<double>& objectives() const;

  [[nodiscard]] std::int64_t nodes() const;
  [[nodiscard]] std::int64_t iterations() const;
  [[nodiscard]] double seconds() const;

 private:
  friend struct Internals;
  struct Data;
  explicit Result(std::shared_ptr<const Data> data);
  std::shared_ptr<const Data> data_;
};

}  // namespace billhook
