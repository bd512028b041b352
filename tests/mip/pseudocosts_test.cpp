#include "mip/tree/pseudocosts.h"

#include <gtest/gtest.h>

#include "lp/support/random.h"

namespace billhook::mip {
namespace {

TEST(Pseudocosts, MergingASumEqualsAddingItsObservations) {
  using Observation = Pseudocosts::Observation;
  constexpr Index columns = 5;
  Random random(1);
  Pseudocosts added(columns);
  Pseudocosts merged(columns);
  for (Index round = 0; round < 40; ++round) {
    const Index column = random.between(0, columns - 1);
    const View view = random.chance(0.5) ? View::positive(column) : View::negative(column);
    Pseudocosts::History sum;
    for (Index count = random.between(0, 6); count > 0; --count) {
      const Observation observation{view, static_cast<Observation::Kind>(random.between(0, 3)),
                                    static_cast<double>(random.between(1, 9))};
      added.add(observation);
      sum.add(observation);
    }
    merged.merge(view, sum);
    EXPECT_EQ(merged.trials(view), added.trials(view));
    EXPECT_NEAR(merged.unit_gain(view), added.unit_gain(view), 1e-12);
    EXPECT_NEAR(merged.score(column, 1.0, 2.0), added.score(column, 1.0, 2.0), 1e-12);
  }
}

}  // namespace
}  // namespace billhook::mip
