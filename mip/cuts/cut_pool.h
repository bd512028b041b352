#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "mip/cuts/cut.h"
#include "mip/propagation/domain.h"

namespace billhook::mip::cuts {

// The cuts that are not in the LP. Those that go unchosen for some rounds are forgotten.
class CutPool {
 public:
  // Every member is evaluated in each round, so one that stays unused for longer is forgotten.
  explicit CutPool(std::span<const double> cost, Index oldest_age = 5);

  // Of two cuts with the same left side it keeps the tighter.
  void add(Cut cut);

  void clear() {
    members_.clear();
    place_by_hash_.clear();
  }

  struct Quota {
    Index cuts = 0;
    Work nonzeros = 0;
  };
  // Takes out cuts that `values` violates: the best first, and none that is nearly parallel to a
  // better one. The others grow older.
  std::vector<Cut> select(std::span<const double> values, const Domain& domain, Quota quota);

  [[nodiscard]] Index size() const { return size_of(members_); }
  [[nodiscard]] Work work() const { return work_; }

 private:
  struct Member {
    Cut cut;
    std::uint64_t hash = 0;
    Index age = 0;
  };

  double score(const Cut& cut, std::span<const double> values, const Domain& domain);
  bool is_parallel_to_chosen(const Cut& cut);
  void forget_old_members();

  Index oldest_age_;
  // The cost vector, scaled to norm 1.
  std::vector<double> objective_;
  std::vector<Member> members_;
  std::unordered_map<std::uint64_t, Index> place_by_hash_;
  // For each column, its (chosen cut, coefficient over the cut's norm).
  std::vector<std::vector<Entry>> chosen_by_column_;
  std::vector<double> cosines_;
  Work work_ = 0;
};

}  // namespace billhook::mip::cuts
