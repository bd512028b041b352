#include "mip/core/pseudocosts.h"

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
    const SignedColumn signed_column =
        random.chance(0.5) ? SignedColumn::positive(column) : SignedColumn::negative(column);
    Pseudocosts::History sum;
    for (Index count = random.between(0, 6); count > 0; --count) {
      const Observation observation{signed_column,
                                    static_cast<Observation::Kind>(random.between(0, 3)),
                                    static_cast<double>(random.between(1, 9))};
      added.add(observation);
      sum.add(observation);
    }
    merged.merge(signed_column, sum);
    EXPECT_EQ(merged.trials(signed_column), added.trials(signed_column));
    EXPECT_NEAR(merged.unit_gain(signed_column), added.unit_gain(signed_column), 1e-12);
    EXPECT_NEAR(merged.score(column, 1.0, 2.0), added.score(column, 1.0, 2.0), 1e-12);
  }
}

}  // namespace
}  // namespace billhook::mip
