#include "mip/core/solution_pool.h"

#include <algorithm>
#include <bit>
#include <unordered_set>

#include "lp/support/random.h"

namespace billhook::mip {
namespace {

// Objectives that differ by less than this share are the same.
constexpr double pool_accuracy = 1e-9;

double pool_noise(double objective) { return pool_accuracy * std::max(1.0, std::abs(objective)); }

}  // namespace

std::uint64_t SolutionPool::hash_of(const CheckedSolution& solution) const {
  std::uint64_t hash = 0;
  for (Index column = 0; column < request_.columns; ++column) {
    if (!given_->is_integer(column)) continue;
    hash = Random::mix(hash + 1 +
                       std::bit_cast<std::uint64_t>(solution.original_values[column] + 0.0));
  }
  return hash;
}

SolutionPool::Members::const_iterator SolutionPool::find_twin(const CheckedSolution& solution,
                                                              std::uint64_t hash) const {
  return std::ranges::find_if(*members_, [&](const Member& member) {
    if (member.hash != hash) return false;
    for (Index column = 0; column < request_.columns; ++column) {
      if (given_->is_integer(column) &&
          member.solution->original_values[column] != solution.original_values[column])
        return false;
    }
    return true;
  });
}

bool SolutionPool::would_take(const CheckedSolution& solution) const {
  return is_wanted() && would_take(solution, hash_of(solution));
}

bool SolutionPool::would_take(const CheckedSolution& solution, std::uint64_t hash) const {
  if (solution.objective >= objective_to_beat() || solution.objective > gap_limit()) return false;
  const auto twin = find_twin(solution, hash);
  return twin == members_->end() ||
         solution.objective < twin->solution->objective - pool_noise(solution.objective);
}

void SolutionPool::add(std::shared_ptr<const CheckedSolution> solution) {
  if (!is_wanted()) return;
  const std::uint64_t hash = hash_of(*solution);
  add(Member{hash, std::move(solution)});
}

bool SolutionPool::add(Member member) {
  if (!would_take(*member.solution, member.hash)) return false;
  const auto twin = find_twin(*member.solution, member.hash);
  Members members = *members_;
  if (twin != members_->end()) members.erase(members.begin() + (twin - members_->begin()));
  const auto place =
      std::ranges::upper_bound(members, member.solution->objective, {},
                               [](const Member& other) { return other.solution->objective; });
  members.insert(place, std::move(member));
  if (std::ssize(members) > request_.size) members.pop_back();
  members_ = std::make_shared<const Members>(std::move(members));
  return true;
}

bool SolutionPool::merge(const SolutionPool& other) {
  if (members_ == other.members_ || !is_wanted()) return false;
  std::unordered_set<const CheckedSolution*> known;
  for (const Member& member : *members_) known.insert(member.solution.get());
  bool has_changed = false;
  for (const Member& member : *other.members_) {
    if (!known.contains(member.solution.get())) has_changed = add(member) || has_changed;
  }
  return has_changed;
}

double SolutionPool::objective_to_beat() const {
  return std::ssize(*members_) < request_.size ? infinity : members_->back().solution->objective;
}

double SolutionPool::end_of_gap() const {
  if (members_->empty() || request_.gap == infinity) return infinity;
  const double best = members_->front().solution->objective;
  return best + request_.gap * std::abs(best) + pool_noise(best);
}

// The end of a gap of more than 100% rises as a negative objective falls.
double SolutionPool::gap_limit() const { return request_.gap <= 1.0 ? end_of_gap() : infinity; }

std::vector<PooledSolution> SolutionPool::solutions() const {
  std::vector<PooledSolution> all;
  for (const auto& [hash, solution] : *members_) {
    if (solution->objective <= end_of_gap())
      all.push_back({solution->objective, solution->original_values});
  }
  return all;
}

}  // namespace billhook::mip
