#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "mip/core/checked_solution.h"
#include "mip/model/result.h"
#include "mip/model/solve_context.h"

namespace billhook::mip {

// The best solutions so far, of which any two differ in an integer column. Copies share their list
// until one of them changes.
class SolutionPool {
 public:
  // It holds nothing, as no pool is wanted.
  SolutionPool() = default;
  SolutionPool(const Problem& given, const PoolRequest& request)
      : given_(&given), request_(request) {}

  [[nodiscard]] bool is_wanted() const { return request_.size > 1; }
  // Whether the solution would enter.
  [[nodiscard]] bool would_take(const CheckedSolution& solution) const;
  void add(std::shared_ptr<const CheckedSolution> solution);
  // False if the other had nothing to add.
  bool merge(const SolutionPool& other);

  // Once it is full, only what is better than this enters.
  [[nodiscard]] double objective_to_beat() const;
  // What is worse than this can never be within the gap.
  [[nodiscard]] double gap_limit() const;
  // The best first.
  [[nodiscard]] std::vector<PooledSolution> solutions() const;

 private:
  struct Member {
    // Of its integers.
    std::uint64_t hash = 0;
    std::shared_ptr<const CheckedSolution> solution;
  };
  using Members = std::vector<Member>;

  [[nodiscard]] std::uint64_t hash_of(const CheckedSolution& solution) const;
  [[nodiscard]] Members::const_iterator find_twin(const CheckedSolution& solution,
                                                  std::uint64_t hash) const;
  [[nodiscard]] bool would_take(const CheckedSolution& solution, std::uint64_t hash) const;
  bool add(Member member);
  [[nodiscard]] double end_of_gap() const;

  const Problem* given_ = nullptr;
  PoolRequest request_;
  // By rising objective.
  std::shared_ptr<const Members> members_ = std::make_shared<const Members>();
};

}  // namespace billhook::mip
