#pragma once

#include <array>
#include <optional>
#include <vector>

#include "mip/exact/safe_bound.h"

namespace billhook::mip::exact {

// An inequality that seems to hold in both cases of a split. It is found in plain doubles, and
// only `prove` decides what its side is.
struct SplitCut {
  struct Case {
    std::vector<Entry> multipliers;
    double split_weight = 0.0;
  };

  // Of length 1.
  std::vector<Entry> entries;
  // How far it cuts off the point.
  double depth = 0.0;
  Inequality split;
  // Under the split, and under its opposite.
  std::array<Case, 2> cases;
};

// Gomory's mixed-integer rounding of a sum of rows. The sum's equation holds each row's activity as
// a variable, so that a variable bound is substituted by adding its row.
class SplitCutter {
 public:
  SplitCutter(const ExactModel& model, ProvedDomain& domain, StepLog& log);

  // The point to cut off, with the rows as the model has them now.
  void aim_at(std::span<const double> values);
  [[nodiscard]] double value(Index variable) const { return values_[variable]; }
  // To the variable's nearer bound.
  [[nodiscard]] double distance(Index variable) const { return shifts_[variable].distance; }

  void load_sum(SparseLine multipliers);
  // The coefficients of the columns in that sum.
  [[nodiscard]] SparseLine sum() const { return SparseLine(sum_).first(sum_columns_); }
  // The cut from that sum over `divisor`, if the point violates it.
  std::optional<SplitCut> round(double divisor);
  // The same, with one column measured from this side's bound, however far that is.
  std::optional<SplitCut> round_from(Index side, double divisor);

  // Makes the coefficients whole and proves a side. Nothing if the point then satisfies it.
  std::optional<std::pair<Inequality, StepId>> prove(const SplitCut& cut);
  [[nodiscard]] Work work() const { return work_ + safe_bound_.work(); }

 private:
  // A variable is bound + sign·t, where t >= 0. The sign is 0 for an equation.
  struct Shift {
    double bound = 0.0;
    double sign = 0.0;
    double distance = infinity;
    bool is_integer = false;
  };

  void add_variable(std::vector<Entry>& terms, Index variable, double factor);
  std::vector<Entry> merged(const std::vector<Entry>& terms);

  const ExactModel& model_;
  ProvedDomain& domain_;
  StepLog& log_;
  SafeBound safe_bound_;
  std::vector<double> values_;
  std::vector<Shift> shifts_;
  // By variable, columns first. It adds up to zero.
  std::vector<Entry> sum_;
  Index sum_columns_ = 0;
  // Zero between calls.
  std::vector<double> dense_;
  Work work_ = 0;
};

}  // namespace billhook::mip::exact
