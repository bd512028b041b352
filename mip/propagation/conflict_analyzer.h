#pragma once

#include <span>
#include <vector>

#include "lp/model/problem.h"
#include "mip/propagation/domain.h"

namespace billhook::mip {

// Finds a small set of bounds that explains a failure (Achterberg, "Conflict analysis in mixed
// integer programming", 2007). It starts from the bounds that the failed constraint needs, and
// replaces the latest by their own reasons until only one is left from the last decision. Each
// bound is taken only as strong as it is needed, so that the conflict applies more widely.
//
// A bound that was assumed is never replaced, so the conflict holds wherever the root bounds do.
class ConflictAnalyzer {
 public:
  // The last decision stands at `decision_position` on the trail. Each gives the conflict with its
  // latest bounds first, or nothing when it would be longer than `longest` or cannot be shown.
  // The domain must be infeasible. With a position of no_index, only assumed bounds are left.
  std::span<const Bound> explain_failure(const Domain& domain, Index decision_position,
                                         Index longest);
  // The domain's bounds contradict entries·x <= upper.
  std::span<const Bound> explain_row(const Domain& domain, const lp::Row& row,
                                     Index decision_position, Index longest);
  // The conflict that was just given, less the bounds that its others imply (Sörensson and Biere,
  // "Minimizing learned clauses", 2009). `decisions` are the trail positions of all decisions.
  std::span<const Bound> minimize(const Domain& domain, std::span<const Index> decisions);

  // The trail positions of every bound that the last analysis met, the replaced ones too.
  [[nodiscard]] std::span<const Index> involved_positions() const { return involved_; }
  [[nodiscard]] Work work() const { return work_; }

 private:
  // The bound at a trail position is needed up to `value`, which no earlier one reaches.
  struct Need {
    Index position = no_index;
    double value = 0.0;
  };
  // By trail position. Stamps count the analyses.
  struct Mark {
    std::int64_t needed_in = 0;
    std::int64_t indispensable_in = 0;
    double value = 0.0;
  };
  // An inequality as one analysis sees it. Many bounds can have the same long one for their reason.
  struct Reading {
    std::int64_t analysis = 0;
    // At most the sum of the terms that stand at a finite root bound. The others are a run of
    // `moved_terms_`.
    double resting_activity = 0.0;
    Index first = 0;
    Index end = 0;
  };
  struct Contribution {
    Need need;
    double weight = 0.0;
    // What the term adds to the activity, beyond the bound that comes free.
    double gain = 0.0;
  };

  void begin(const Domain& domain);
  [[nodiscard]] bool is_covered(Need need) const;
  Reading read(const Domain& domain, SparseLine terms);
  const Reading& read(const Domain& domain, Index inequality);
  // These three push onto `needs_`, and give false where there is no explanation.
  void collect_bound(const Domain& domain, Bound bound, Index before);
  bool collect_excess(const Domain& domain, const Reading& reading, double upper, Index before,
                      Index skipped_index);
  bool collect_reason(const Domain& domain, Need need);
  void require_collected();
  std::span<const Bound> resolve(const Domain& domain, Index decision_position, Index longest);
  bool is_redundant(const Domain& domain, std::span<const Index> decisions, Need need, Index depth);
  std::span<const Bound> write_conflict(const Domain& domain);

  std::int64_t analysis_ = 0;
  std::vector<Mark> marks_;
  // Trail positions still to be looked at, as a heap; and those that stay, the latest first.
  std::vector<Index> pending_;
  std::vector<Index> kept_;
  std::vector<Index> involved_;
  std::vector<Need> needs_;
  std::vector<Reading> readings_;
  std::vector<Entry> moved_terms_;
  std::vector<Contribution> contributions_;
  // By level: the earliest position of the conflict there.
  std::vector<Index> first_kept_;
  std::vector<std::uint8_t> is_written_;
  std::vector<Entry> terms_;
  std::vector<Bound> conflict_;
  Work work_ = 0;
};

}  // namespace billhook::mip
