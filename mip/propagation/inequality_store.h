#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "lp/sparse/sparse_matrix.h"
#include "mip/model/bound.h"

namespace billhook::mip {

// Inequalities Σ weight·signed column <= upper with positive weights, each with its slack under the
// current bounds, and a queue of those whose slack is small enough to tighten something.
//
// Slacks are updated in place and may drift. Whoever draws a conclusion from one that is not known
// to be exact computes it afresh.
class InequalityStore {
 public:
  struct Slack {
    // upper minus the least activity of the terms that have a finite bound.
    double value = 0.0;
    Index infinite_terms = 0;
    // Of `value`. It is zero if all terms are whole numbers.
    double error = 0.0;
  };

  explicit InequalityStore(Index signed_column_count) : occurrences_(signed_column_count) {}

  [[nodiscard]] Index size() const { return terms_.size(); }
  // Entries are (signed column index, weight).
  [[nodiscard]] SparseLine terms(Index inequality) const { return terms_[inequality]; }
  // A run of them that holds all that can vary by more than `slack`. It is empty if none can.
  SparseLine wide_terms(Index inequality, double slack, std::span<const double> bounds,
                        Work& work) const;
  // Of one of its terms.
  [[nodiscard]] double weight(Index inequality, SignedColumn signed_column) const {
    return std::ranges::lower_bound(occurrences_[signed_column.index()], inequality, {},
                                    &Entry::index)
        ->value;
  }
  [[nodiscard]] double upper(Index inequality) const { return upper_[inequality]; }

  // Adds sign·entries·x <= upper. Spans of bounds are indexed by signed column.
  void add(SparseLine entries, double sign, double upper, std::span<const double> bounds,
           std::span<const double> root_bounds, bool all_integer);
  void set_upper(Index inequality, double upper, std::span<const double> bounds);
  Slack recompute_slack(Index inequality, std::span<const double> bounds);
  [[nodiscard]] Slack tracked_slack(Index inequality) const {
    return {states_[inequality].slack, states_[inequality].infinite_terms};
  }
  // Whether the tracked slack is exact: so it is while all numbers are whole and of modest size.
  [[nodiscard]] bool is_exact(Index inequality) const { return states_[inequality].is_exact; }
  [[nodiscard]] Index nonzeros() const { return terms_.nonzeros(); }

  // Follow a bound as it rises or falls back, and give the work done.
  Work raise(SignedColumn signed_column, double from, double to);
  Work restore(SignedColumn signed_column, double from, double to);

  void nominate(Index inequality);
  // The next nominated inequality, or no_index.
  Index next();
  void clear_queue();

  void note_use(Index inequality) { idle_rounds_[inequality] = 0; }
  // Ages the inequalities from `first` on, and deletes those that were idle too long.
  void forget_idle(Index first, Index idle_limit);

 private:
  struct State {
    double slack = 0.0;
    // The most that one term can vary; a slack at least this large tightens nothing.
    double widest_term = 0.0;
    Index infinite_terms = 0;
    bool queued = false;
    bool is_exact = false;

    // Gives 1 if it now joins the queue, and 0 if not. No branch could predict which.
    Index enlist() {
      const auto joins = static_cast<Index>(slack < widest_term) & static_cast<Index>(!queued) &
                         static_cast<Index>(infinite_terms <= 1);
      queued = (static_cast<Index>(queued) | joins) != 0;
      return joins;
    }
  };

  void make_room_in_queue(Index count);

  // The widest first. Beside each term is how much it could vary when it was added.
  SparseMatrix terms_;
  std::vector<double> widths_;
  std::vector<std::pair<double, Entry>> new_terms_;
  std::vector<double> upper_;
  std::vector<State> states_;
  std::vector<Index> idle_rounds_;
  // For each signed column, (inequality, weight) in ascending order.
  std::vector<std::vector<Entry>> occurrences_;
  std::vector<Index> queue_;
  Index queue_head_ = 0;
  Index queue_tail_ = 0;
};

}  // namespace billhook::mip
