#pragma once

#include <optional>
#include <vector>

#include "mip/exact/exact_model.h"

namespace billhook::mip::exact {

// The bounds of a node, each with its reason. They are numbered as sides are, so that every one is
// a lower bound, of a column or of its negation. A reason is logged only once a proof cites it.
class ProvedDomain {
 public:
  // The model's bounds, rounded for integers. None may leave a column empty.
  ProvedDomain(const ExactModel& model, StepLog& log);
  void log_to(StepLog& log) { log_ = &log; }

  [[nodiscard]] double bound(Index side) const { return bounds_[side]; }
  [[nodiscard]] double lower(Index column) const { return bounds_[side_of(column, false)]; }
  [[nodiscard]] double upper(Index column) const { return -bounds_[side_of(column, true)]; }
  [[nodiscard]] double model_bound(Index side) const {
    const lp::Problem& problem = model_->rounded;
    return side % 2 == 0 ? problem.column_lower[side / 2] : -problem.column_upper[side / 2];
  }
  // Where on the trail the bound was set; `no_index` if it is the model's.
  [[nodiscard]] Index position(Index side) const { return positions_[side]; }
  [[nodiscard]] Index trail_size() const { return size_of(trail_); }
  [[nodiscard]] Index column_at(Index position) const { return trail_[position].side / 2; }
  [[nodiscard]] Index depth() const { return size_of(assumptions_); }
  [[nodiscard]] Work work() const { return work_; }

  // Takes a bound on one integer; or, for several, that they all stay at their model's bounds.
  void assume(Inequality split);
  struct Assumption {
    Inequality split;
    Index trail_start = 0;
    // `no_step` while nothing has cited it.
    StepId step = no_step;
  };
  // Undoes the last assumption, and all that followed from it.
  Assumption retract();

  // Tightens bounds by the model's rows. Gives a row that cannot be met, with a multiplier's sign.
  std::optional<Entry> propagate();

  // The step that proves the bound at this position of the trail.
  StepId cite(Index position);
  // Cites all that holds before the assumption at this depth was made, and that one too.
  void cite_through(Index depth);

 private:
  struct Change {
    Index side = no_index;
    double value = 0.0;
    Index previous = no_index;
    // One of these, or neither for a rounded bound of the model.
    Index row_side = no_index;
    Index assumption = no_index;
    StepId step = no_step;
  };

  void push(Change change);
  bool propagate_side(Index row, bool is_upper);
  void tighten(Index side, double value, Index row_side);
  StepId reserve_step(Index position);
  void log_propagation(Index position);

  const ExactModel* model_;
  StepLog* log_;
  std::vector<double> bounds_;
  std::vector<Index> positions_;
  std::vector<Change> trail_;
  std::vector<Assumption> assumptions_;
  // Sides of rows, numbered from the first row, that may have something new to say.
  std::vector<Index> queue_;
  std::vector<bool> is_queued_;
  // Positions that have been cited, and whose reasons are still to be logged.
  std::vector<Index> unlogged_;
  Work work_ = 0;
};

}  // namespace billhook::mip::exact
