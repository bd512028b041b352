#include "mip/cuts/cover.h"

#include <algorithm>
#include <cassert>
#include <functional>
#include <numeric>
#include <tuple>

#include "mip/cuts/cut.h"

namespace billhook::mip::cuts {
namespace {

// A smaller overweight could be an error of rounding, or lie within the feasibility tolerance.
constexpr double least_relative_excess = 1e-5;

}  // namespace

Cover choose_cover(std::vector<Item>& items, double capacity) {
  const double least_excess = least_relative_excess * std::max(1.0, std::abs(capacity));
  const auto used = std::partition(items.begin(), items.end(),
                                   [](const Item& item) { return item.value > value_tolerance; });
  std::sort(items.begin(), used, [](const Item& left, const Item& right) {
    return std::tie(left.value, left.weight, right.place) >
           std::tie(right.value, right.weight, left.place);
  });
  Cover cover{.excess = -capacity};
  while (cover.excess < least_excess) {
    if (items.begin() + cover.size == used) return {};
    cover.excess += items[cover.size++].weight;
  }
  for (Index place = cover.size - 1; place >= 0; --place) {
    const Item& item = items[place];
    if (item.value >= 1.0 - value_tolerance || cover.excess - item.weight < least_excess) continue;
    cover.excess -= item.weight;
    std::swap(items[place], items[--cover.size]);
  }
  return cover;
}

bool CoverLifting::finish() {
  std::sort(sums_.begin(), sums_.end(), std::greater<>());
  std::partial_sum(sums_.begin(), sums_.end(), sums_.begin());
  return !sums_.empty();
}

CoverLifting::Point CoverLifting::operator()(double weight) const {
  assert(!sums_.empty() && weight >= 0.0);
  const auto next = std::lower_bound(sums_.begin(), sums_.end() - 1, weight);
  const double climbed = static_cast<double>(next - sums_.begin()) * excess_;
  const double rise = weight - (*next - excess_);
  return {climbed + std::max(rise, 0.0), rise > 0.0};
}

}  // namespace billhook::mip::cuts
