#include "lp/rules/ratio_ties.h"

#include <algorithm>

#include "lp/state/run_context.h"

namespace billhook::lp {
namespace {

// In exact arithmetic, a pivot this much smaller than another within reach would probably be zero.
constexpr double credible_pivot_share = 1e-6;
// Ratios this close are equal but for rounding.
constexpr double tied_ratio_share = 1e-12;
constexpr double tied_lexicographic_share = 1e-9;

}  // namespace

double RatioTies::keep_least_ratio(double tolerance) {
  const double noise = degenerate_share_of_tolerance * tolerance;
  const auto ratio_of = [noise](const Contender& one) {
    return one.room <= noise ? 0.0 : one.room / one.rate;
  };
  // A room that counts as zero is still used up, and on a small pivot that is a long way to go.
  const auto step_of = [noise](const Contender& one) {
    return one.room < -noise ? 0.0 : std::abs(one.room) / one.rate;
  };
  double reach = infinity;
  for (const Contender& one : contenders_) {
    reach = std::min(reach, ratio_of(one) + 0.5 * tolerance / one.rate);
  }
  double largest_rate = 0.0;
  for (const Contender& one : contenders_) {
    if (step_of(one) <= reach) largest_rate = std::max(largest_rate, one.rate);
  }
  std::erase_if(contenders_, [&](const Contender& one) {
    return step_of(one) > reach || one.rate < credible_pivot_share * largest_rate;
  });

  double least = infinity;
  for (const Contender& one : contenders_) least = std::min(least, ratio_of(one));
  std::erase_if(contenders_, [&](const Contender& one) {
    return ratio_of(one) > least * (1.0 + tied_ratio_share);
  });
  return least;
}

void RatioTies::keep_least(const std::function<double(const Contender&)>& room_of) {
  ratios_.clear();
  for (const Contender& one : contenders_) ratios_.push_back(room_of(one) / one.rate);
  const double least = *std::ranges::min_element(ratios_);
  const double limit = least + tied_lexicographic_share * (1.0 + std::abs(least));
  Index kept = 0;
  for (Index place = 0; place < size_of(ratios_); ++place) {
    if (!(ratios_[place] > limit)) contenders_[kept++] = contenders_[place];
  }
  contenders_.resize(kept);
}

const RatioTies::Contender& RatioTies::lowest_variable() const {
  return *std::ranges::min_element(contenders_, {}, &Contender::variable);
}

}  // namespace billhook::lp
