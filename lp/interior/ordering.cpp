#include "lp/interior/ordering.h"

#include <amd.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <numeric>

namespace billhook::lp {

Pattern Pattern::permuted(std::span<const Index> order) const {
  assert(size_of(order) == size());
  std::vector<Index> place(size());
  for (Index step = 0; step < size(); ++step) place[order[step]] = step;
  const auto for_each_pair = [&](auto visit) {
    for (Index node = 0; node < size(); ++node) {
      for (const Index other : (*this)[node]) {
        visit(std::min(place[node], place[other]), std::max(place[node], place[other]));
      }
    }
  };
  Pattern result{std::vector<Index>(start.size(), 0), std::vector<Index>(neighbors.size())};
  for_each_pair([&](Index lower, Index /*higher*/) { ++result.start[lower]; });
  std::partial_sum(result.start.begin(), result.start.end(), result.start.begin());
  for_each_pair(
      [&](Index lower, Index higher) { result.neighbors[--result.start[lower]] = higher; });
  return result;
}

std::optional<Ordering> order_by_minimum_degree(const Pattern& pattern) {
  Ordering ordering{std::vector<Index>(pattern.size())};
  if (pattern.neighbors.empty()) {
    std::iota(ordering.order.begin(), ordering.order.end(), 0);
    return ordering;
  }
  std::array<double, AMD_INFO> report = {};
  const int status = amd_order(pattern.size(), pattern.start.data(), pattern.neighbors.data(),
                               ordering.order.data(), nullptr, report.data());
  if (status != AMD_OK && status != AMD_OK_BUT_JUMBLED) return std::nullopt;
  ordering.nonzeros = report[AMD_LNZ];
  ordering.multiplications = report[AMD_NMULTSUBS_LDL];
  return ordering;
}

}  // namespace billhook::lp
