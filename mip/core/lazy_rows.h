#pragma once

#include <memory>
#include <span>
#include <vector>

#include "lp/model/problem.h"

namespace billhook::mip {

// By more than the tolerance, and than rounding its terms to doubles can explain.
bool is_violated(const lp::Row& row, std::span<const double> values, double tolerance);

// The lazy rows that one task has heard of. Copies share the rows themselves, and are merged in a
// fixed order, so that what a task knows never depends on timing.
class LazyRows {
 public:
  [[nodiscard]] bool empty() const { return rows_.empty(); }
  [[nodiscard]] Work nonzeros() const { return nonzeros_; }

  void add(std::vector<lp::Row> rows);
  void merge(const LazyRows& other);

  [[nodiscard]] std::vector<const lp::Row*> violated_by(std::span<const double> values,
                                                        double tolerance) const;

 private:
  void keep(std::shared_ptr<const lp::Row> row);

  std::vector<std::shared_ptr<const lp::Row>> rows_;
  Work nonzeros_ = 0;
};

}  // namespace billhook::mip
