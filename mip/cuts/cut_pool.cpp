#include "mip/cuts/cut_pool.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <numeric>
#include <utility>

#include "lp/support/random.h"

namespace billhook::mip::cuts {
namespace {

// The largest cosine with a chosen cut falls with the root of the length, between these limits.
// Short cuts are cheap, and lie at a small angle as soon as they share a column.
constexpr double cosine_of_one_entry = 1.2;
constexpr double short_cut_cosine = 0.8;
constexpr double long_cut_cosine = 0.25;
constexpr double objective_weight = 0.1;
constexpr double least_pool_violation = 1e-5;

std::uint64_t hash_of(SparseLine entries) {
  std::uint64_t hash = 0;
  for (const auto& [column, value] : entries) {
    hash = Random::mix(hash + static_cast<std::uint64_t>(column)) ^
           std::bit_cast<std::uint64_t>(value);
  }
  return hash;
}

}  // namespace

CutPool::CutPool(std::span<const double> cost, Index oldest_age)
    : oldest_age_(oldest_age),
      objective_(cost.begin(), cost.end()),
      chosen_by_column_(cost.size()) {
  const double norm = std::sqrt(std::inner_product(cost.begin(), cost.end(), cost.begin(), 0.0));
  if (norm == 0.0) return;
  for (double& value : objective_) value /= norm;
}

void CutPool::add(Cut cut) {
  assert(is_finite(cut.upper) && cut.norm > 0.0);
  assert(std::ranges::is_sorted(cut.entries, {}, &Entry::index));
  work_ += 30 + 3 * Work{size_of(cut.entries)};
  const std::uint64_t hash = hash_of(cut.entries);
  const auto [known, fresh] = place_by_hash_.try_emplace(hash, size());
  if (fresh || members_[known->second].cut.entries != cut.entries) {
    members_.push_back({std::move(cut), hash});
    return;
  }
  Member& twin = members_[known->second];
  twin.cut.upper = std::min(twin.cut.upper, cut.upper);
  twin.age = 0;
}

std::vector<Cut> CutPool::select(std::span<const double> values, const Domain& domain,
                                 Quota quota) {
  std::vector<std::pair<double, Index>> ranking;
  for (Index place = 0; place < size(); ++place) {
    ++members_[place].age;
    const double merit = score(members_[place].cut, values, domain);
    if (merit > 0.0) ranking.emplace_back(-merit, place);
  }
  std::sort(ranking.begin(), ranking.end());

  std::vector<Cut> chosen;
  cosines_.clear();
  for (const auto& [order, place] : ranking) {
    if (size_of(chosen) >= quota.cuts || quota.nonzeros <= 0) break;
    Member& member = members_[place];
    if (is_parallel_to_chosen(member.cut)) continue;
    for (const auto& [column, value] : member.cut.entries) {
      chosen_by_column_[column].push_back({size_of(chosen), value / member.cut.norm});
    }
    cosines_.push_back(0.0);
    quota.nonzeros -= size_of(member.cut.entries);
    chosen.push_back(std::move(member.cut));
    member.age = oldest_age_ + 1;
  }
  for (const Cut& cut : chosen) {
    for (const Entry& entry : cut.entries) chosen_by_column_[entry.index].clear();
  }
  forget_old_members();
  return chosen;
}

// Zero for a cut that is not violated.
double CutPool::score(const Cut& cut, std::span<const double> values, const Domain& domain) {
  work_ += 10 + Work{size_of(cut.entries)};
  const double violation = dot(cut.entries, values) - cut.upper;
  if (violation < least_pool_violation) return 0.0;
  work_ += 20 + 3 * Work{size_of(cut.entries)};
  double squares = 0.0;
  for (const auto& [column, value] : cut.entries) {
    const SignedColumn signed_column = SignedColumn::of_term(column, value);
    if (signed_column.value_in(values) > domain.bound(signed_column) + value_tolerance)
      squares += value * value;
  }
  // The columns at their bounds cannot give way, so the LP must move farther than the efficacy.
  const double free_norm = squares > 0.0 ? std::sqrt(squares) : cut.norm;
  const double depth = violation / std::sqrt(cut.norm * free_norm);
  const double parallelism = std::abs(dot(cut.entries, objective_)) / cut.norm;
  return depth * (1.0 + objective_weight * parallelism) / std::sqrt(size_of(cut.entries));
}

bool CutPool::is_parallel_to_chosen(const Cut& cut) {
  for (const auto& [column, value] : cut.entries) {
    for (const auto& [other, weight] : chosen_by_column_[column]) cosines_[other] += value * weight;
    work_ += 2 + size_of(chosen_by_column_[column]);
  }
  const double limit = std::clamp(cosine_of_one_entry / std::sqrt(size_of(cut.entries)),
                                  long_cut_cosine, short_cut_cosine) *
                       cut.norm;
  bool parallel = false;
  for (double& cosine : cosines_) parallel |= std::exchange(cosine, 0.0) > limit;
  work_ += size_of(cosines_) / 2;
  return parallel;
}

void CutPool::forget_old_members() {
  std::erase_if(members_, [&](const Member& member) { return member.age > oldest_age_; });
  place_by_hash_.clear();
  for (Index place = 0; place < size(); ++place) {
    place_by_hash_.try_emplace(members_[place].hash, place);
  }
  work_ += 30 * Work{size()};
}

}  // namespace billhook::mip::cuts
