#include "mip/heuristics/conflict_ledger.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace billhook::mip {
namespace {

constexpr Index lasting_glue = 2;
constexpr Index useful_glue = 6;
// In intervals between two forgettings.
constexpr std::int64_t patience_with_useful_glue = 6;
// The interval grows with the root of the number of conflicts, so that long proofs fit in.
constexpr double least_forgetting_interval = 500.0;
constexpr double forgetting_interval_growth = 6.0;

}  // namespace

void ConflictLedger::forget_if_due(Domain& domain) {
  assert(domain.mark() == 0 && domain.conflicts().size() == size_of(records_));
  const auto interval = static_cast<std::int64_t>(least_forgetting_interval +
                                                  forgetting_interval_growth *
                                                      std::sqrt(static_cast<double>(count_)));
  if (count_ < last_forgetting_ + interval) return;
  last_forgetting_ = count_;

  std::vector<std::uint8_t> is_kept(records_.size());
  Index kept = 0;
  for (Index conflict = 0; conflict < size_of(records_); ++conflict) {
    const auto [glue, last_use] = records_[conflict];
    const std::int64_t patience =
        glue <= useful_glue ? patience_with_useful_glue * interval : interval / 2;
    if (glue > lasting_glue && count_ - last_use > patience) continue;
    const std::span<const Bound> bounds = domain.conflicts().bounds(conflict);
    work_ += 20 + 4 * Work{size_of(bounds)};
    if (std::ranges::any_of(bounds, [&](Bound bound) { return domain.excludes(bound); })) continue;
    is_kept[conflict] = 1;
    records_[kept++] = records_[conflict];
  }
  records_.resize(kept);
  domain.keep_conflicts(is_kept);
  work_ += 2 * Work{domain.column_count()};
}

}  // namespace billhook::mip
