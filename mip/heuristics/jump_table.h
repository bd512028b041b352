#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "lp/support/random.h"
#include "mip/model/problem.h"

namespace billhook::mip {

// A set of indices with constant-time changes and sampling.
class SampledSet {
 public:
  explicit SampledSet(Index capacity) : place_(capacity, no_index) {}

  [[nodiscard]] bool empty() const { return members_.empty(); }
  [[nodiscard]] std::span<const Index> members() const { return members_; }
  Index sample(Random& random) const { return members_[random.below(size_of(members_))]; }

  void insert(Index member) {
    if (place_[member] != no_index) return;
    place_[member] = size_of(members_);
    members_.push_back(member);
  }
  void erase(Index member) {
    if (place_[member] == no_index) return;
    members_[place_[member]] = members_.back();
    place_[members_.back()] = place_[member];
    members_.pop_back();
    place_[member] = no_index;
  }

 private:
  std::vector<Index> members_;
  std::vector<Index> place_;
};

// A point within the column bounds, a weight for each row, and for each column one jump with what
// it would gain. Gains follow every move and every change of weight. The jump of a column with more
// than two values is the best one only just after `choose_jump`.
class JumpTable {
 public:
  // Integers of `start` must be whole. It is moved into the bounds.
  JumpTable(const Problem& problem, const SparseMatrix& rows, std::span<const double> start);

  [[nodiscard]] std::span<const double> values() const { return values_; }
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] const SampledSet& violated_rows() const { return violated_; }
  // Which way the activity of a violated row has to go: 1 or -1.
  [[nodiscard]] double repair_direction(Index row) const {
    return states_[row].activity < states_[row].lower ? 1.0 : -1.0;
  }
  [[nodiscard]] double step(Index column) const { return jumps_[column].step; }
  // The fall in weighted violation and weighted objective.
  [[nodiscard]] double gain(Index column) const {
    return jumps_[column].relief - objective_weight_ * problem_.cost[column] * step(column);
  }
  [[nodiscard]] bool gains(Index column) const { return gain(column) > least_gain; }
  // Columns that gained when last looked at. Whoever finds that one no longer does may erase it.
  [[nodiscard]] SampledSet& candidates() { return candidates_; }

  // Brings the jump up to date. The sign of `direction` confines a column that has a choice.
  void choose_jump(Index column, double direction = 0.0);
  void jump(Index column);
  void raise_violated_weights();
  // The candidates learn of this only as their jumps are chosen again.
  void raise_objective_weight(double amount) { objective_weight_ += amount; }
  // Computes everything afresh, which clears the rounding errors of many updates.
  void refresh();

  [[nodiscard]] Work work() const { return work_; }

 private:
  static constexpr double least_gain = 1e-7;

  struct RowState {
    double activity = 0.0;
    double lower = 0.0;
    double upper = 0.0;
    // Turns a violation into a number of typical steps.
    double scale = 1.0;
    double weight = 1.0;
    // No jump changes the activity by more, so a row with this much slack affects no gain.
    double reach = 0.0;

    [[nodiscard]] double excess(double at) const { return std::max(lower - at, at - upper); }
    [[nodiscard]] double penalty(double at) const;
  };

  struct Jump {
    double step = 0.0;
    // The fall in weighted violation.
    double relief = 0.0;
  };

  // Along one direction the loss is piecewise linear. From `distance` on, or just beyond it when a
  // row becomes violated there, its constant and slope grow by these amounts.
  struct Breakpoint {
    double distance = 0.0;
    bool violates = false;
    double constant = 0.0;
    double slope = 0.0;
  };

  struct Stop {
    double distance = 0.0;
    double loss = infinity;
  };

  double list_breakpoints(Index column, double direction, double room);
  Stop best_stop(Index column, double direction);
  void set_jump(Index column, double step);
  void add_relief(Index column, double amount);
  void shift_activity(Index row, double change);

  const Problem& problem_;
  const SparseMatrix& rows_;
  std::vector<double> values_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<RowState> states_;
  std::vector<Jump> jumps_;
  std::vector<Breakpoint> breakpoints_;
  SampledSet violated_;
  SampledSet candidates_;
  double objective_ = 0.0;
  double objective_weight_ = 0.0;
  Work work_ = 0;
};

}  // namespace billhook::mip
