#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "mip/model/bound.h"
#include "mip/model/problem.h"
#include "mip/propagation/conflict_store.h"
#include "mip/propagation/inequality_store.h"

namespace billhook::mip {

// Why a bound holds.
struct Reason {
  enum class Kind : std::uint8_t { assumed, inequality, conflict, implication };
  Kind kind = Kind::assumed;
  // For an implication, that of the signed column whose bound implies this one.
  Index index = no_index;
};

struct TrailEntry {
  Bound bound;
  double previous_value = 0.0;
  // Where the signed column's previous bound stands on the trail, or no_index for a bound of the
  // root.
  Index previous_position = no_index;
  Reason reason;
};

// What one kind of learned constraint has cost in propagation, and how often it has shown that no
// solution is left.
struct LearningAccount {
  Work work = 0;
  std::int64_t successes = 0;
};

// The column bounds at one place in a search, the trail of changes that led there, and the
// constraints that propagate them. A copy is independent of the original.
class Domain {
 public:
  explicit Domain(const Problem& problem, double feasibility_tolerance = 1e-6);

  [[nodiscard]] Index column_count() const { return size_of(integer_); }
  [[nodiscard]] double bound(SignedColumn signed_column) const {
    return bounds_[signed_column.index()];
  }
  [[nodiscard]] double lower(Index column) const { return bound(SignedColumn::positive(column)); }
  [[nodiscard]] double upper(Index column) const {
    return 0.0 - bound(SignedColumn::negative(column));
  }
  [[nodiscard]] bool is_fixed(Index column) const { return lower(column) >= upper(column); }
  [[nodiscard]] bool is_integer(Index column) const { return integer_[column] != 0; }
  // Whether the column can get bounds that no row implies: an integer, or one with conditional
  // bounds.
  [[nodiscard]] bool is_decided_by_search(Index column) const {
    return decided_by_search_[column] != 0;
  }
  [[nodiscard]] bool holds(Bound claim) const { return bound(claim.signed_column) >= claim.value; }
  [[nodiscard]] bool excludes(Bound claim) const {
    return -bound(claim.signed_column.opposite()) < claim.value;
  }
  // A bound that moves an unfixed integer column towards a whole value. Two of them fix the column
  // inside its range.
  [[nodiscard]] Bound step_towards(Index column, double value) const {
    value = std::clamp(value, lower(column), upper(column));
    return value > lower(column) ? Bound::at_least(column, value) : Bound::at_most(column, value);
  }
  // Gives a problem with the same columns the current bounds of the integer ones.
  void write_integer_bounds(Problem& problem) const;

  // Assumes a bound, which must be whole on an integer column. One that already holds is ignored.
  void tighten(Bound change) { tighten(change, {}); }
  void fix(Index column, double value) {
    tighten(Bound::at_least(column, value));
    tighten(Bound::at_most(column, value));
  }
  // Draws the consequences of all changes so far. False when no solution is left.
  bool propagate();
  [[nodiscard]] bool infeasible() const { return infeasible_; }

  // Take a mark after a successful `propagate`; `backtrack` undoes all that came after it.
  [[nodiscard]] Index mark() const { return size_of(trail_); }
  void backtrack(Index mark);
  [[nodiscard]] std::span<const TrailEntry> trail() const { return trail_; }
  // Makes the present bounds those of the root, and empties the trail.
  void commit();

  // From now on only solutions with an objective of at most `cutoff` count.
  void set_cutoff(double cutoff);
  // Two rows can raise each other's bounds in small steps for ever. So a bound is derived for a
  // continuous or wide integer column only if its range shrinks by this share.
  void set_least_shrinkage(double share) { least_shrinkage_ = share; }

  // Learned constraints. They must hold, under the cutoff, everywhere below the root.
  void learn_inequality(SparseLine entries, double upper);
  void learn_conflict(std::span<const Bound> bounds);
  // Each ages the learned constraints, and drops those that have been idle for more than
  // `idle_limit` such calls. The trail must be empty.
  void forget_inequalities(Index idle_limit);
  void forget_conflicts(Index idle_limit);
  // For a search that makes its own choice. `is_kept` is by conflict.
  void keep_conflicts(std::span<const std::uint8_t> is_kept);
  [[nodiscard]] bool has_learned_inequalities() const {
    return inequalities_.size() > objective_ + 1;
  }
  [[nodiscard]] const LearningAccount& inequality_account() const { return inequality_account_; }
  [[nodiscard]] const LearningAccount& conflict_account() const { return conflict_account_; }

  // For conflict analysis.
  [[nodiscard]] double root_bound(SignedColumn signed_column) const {
    return root_bounds_[signed_column.index()];
  }
  [[nodiscard]] Index position(SignedColumn signed_column) const {
    return positions_[signed_column.index()];
  }
  // From a change of the bound's signed column, back to the one that first made the bound hold;
  // no_index if it holds at the root.
  [[nodiscard]] Index earliest_position(Bound claim, Index position) const {
    while (position != no_index && trail_[position].previous_value >= claim.value) {
      position = trail_[position].previous_position;
    }
    return position;
  }
  // The constraint that cannot hold; `assumed` when an assumption crossed the opposite bound.
  [[nodiscard]] Reason failure() const { return failure_; }
  [[nodiscard]] const InequalityStore& inequalities() const { return inequalities_; }
  [[nodiscard]] const ConflictStore& conflicts() const { return conflicts_; }
  [[nodiscard]] double tolerance() const { return tolerance_; }

  [[nodiscard]] Work work() const { return work_; }

 private:
  void add_inequality(SparseLine entries, double sign, double upper);
  void tighten(Bound change, Reason reason);
  void fail(Reason reason);
  void propagate_inequality(Index inequality);
  void draw_conclusions(Index inequality, SparseLine terms, const InequalityStore::Slack& slack);
  void derive_bound(SignedColumn signed_column, double base, double room, double weight,
                    Index inequality);
  void load_conditional_bounds(const Problem& problem);
  void propagate_conditional_bounds(SignedColumn signed_column);
  void propagate_conflicts(SignedColumn signed_column);
  void apply_conflict(Index conflict);

  double tolerance_;
  double least_shrinkage_ = 0.1;
  double offset_;
  // Tiny costs are scaled up, or the tolerance would swallow them.
  double objective_scale_;
  std::vector<std::uint8_t> integer_;
  std::vector<std::uint8_t> decided_by_search_;
  std::vector<double> bounds_;
  std::vector<double> root_bounds_;
  std::vector<Index> positions_;
  std::vector<TrailEntry> trail_;

  InequalityStore inequalities_;
  // The objective is the last of the problem's own inequalities; learned ones follow it.
  Index objective_ = no_index;
  // The cutoff may have fallen since the present bounds were last propagated.
  bool cutoff_may_be_new_ = false;
  ConflictStore conflicts_;
  // Each conditional bound and its contrapositive, and by signed column those whose condition is on
  // it.
  std::vector<ConditionalBound> implications_;
  SparseMatrix implications_by_condition_;
  // The conflicts and implications have seen the trail up to here.
  Index conflicts_head_ = 0;
  std::vector<Index> fresh_conflicts_;

  bool infeasible_ = false;
  Reason failure_;
  // Backtracking to this mark, or before it, lifts the infeasibility.
  Index feasible_mark_ = 0;
  LearningAccount inequality_account_;
  LearningAccount conflict_account_;
  // The terms of the problem's own inequalities.
  Index own_nonzeros_ = 0;
  Work work_ = 0;
};

}  // namespace billhook::mip
