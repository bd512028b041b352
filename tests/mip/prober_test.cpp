#include "mip/propagation/prober.h"

#include <gtest/gtest.h>

#include <map>

#include "tests/support/problem_builder.h"

namespace billhook::mip {
namespace {

// Column 0 has the values `low` and `low + 1`. The first gives x1 >= 2 and x2 <= 4, and the second
// x1 >= 5 and x3 >= 1. Column 4 is in no row.
Problem switched_bounds(double low) {
  testing::ProblemBuilder builder;
  builder.integer(0.0, low, low + 1.0);
  for (Index column = 1; column < 4; ++column) builder.integer(0.0, 0.0, 9.0);
  builder.binary(0.0);
  builder.at_least({{1, 1.0}, {0, 2.0}}, 2.0 + 2.0 * low);
  builder.at_least({{1, 1.0}, {0, -5.0}}, -5.0 * low);
  builder.at_most({{2, 1.0}, {0, -5.0}}, 4.0 - 5.0 * low);
  builder.at_least({{3, 1.0}, {0, -1.0}}, -low);
  return builder.build();
}

TEST(Prober, ComparesBothValuesWhicheverComesFirst) {
  for (const double low : {0.0, 3.0}) {
    for (const SignedColumn first : {SignedColumn::positive(0), SignedColumn::negative(0)}) {
      Domain domain(switched_bounds(low));
      ASSERT_TRUE(domain.propagate());
      const Index mark = domain.mark();
      Prober prober(domain.column_count());
      ASSERT_TRUE(prober.probe(domain, first));
      EXPECT_EQ(domain.mark(), mark);

      // By column: the bounds under each value, and the one that holds either way.
      using Table = std::map<Index, std::array<double, 3>>;
      Table found;
      for (const Prober::Implication& item : prober.implications()) {
        found[item.signed_column.column()] = {item.if_false, item.if_true, item.either_way().value};
      }
      EXPECT_EQ(prober.implications().size(), 3U);
      EXPECT_EQ(found,
                (Table{{1, {2.0, 5.0, 2.0}}, {2, {-4.0, -9.0, -9.0}}, {3, {0.0, 1.0, 0.0}}}));
      EXPECT_EQ(prober.consequences(true).size(), 2U);
    }
  }
}

TEST(Prober, ShowsTheDomainUnderEachValue) {
  Domain domain(switched_bounds(0.0));
  ASSERT_TRUE(domain.propagate());
  std::vector<double> seen;
  Prober(domain.column_count()).probe(domain, SignedColumn::positive(0), [&](SignedColumn literal) {
    EXPECT_EQ(domain.lower(0), literal.is_negative() ? 0.0 : 1.0);
    seen.push_back(domain.lower(1));
  });
  EXPECT_EQ(seen, (std::vector{5.0, 2.0}));
}

TEST(Prober, ForgetsTheLastProbe) {
  Domain domain(switched_bounds(0.0));
  ASSERT_TRUE(domain.propagate());
  Prober prober(domain.column_count());
  ASSERT_TRUE(prober.probe(domain, SignedColumn::positive(0)));
  EXPECT_EQ(prober.bound_if(true, SignedColumn::positive(1), domain), 5.0);
  ASSERT_TRUE(prober.probe(domain, SignedColumn::positive(4)));
  EXPECT_EQ(prober.bound_if(true, SignedColumn::positive(1), domain), 0.0);
  EXPECT_TRUE(prober.implications().empty());
}

TEST(Prober, AssumesTheOtherValueWhenOneFails) {
  testing::ProblemBuilder builder;
  builder.binary(0.0);
  builder.binary(0.0);
  builder.at_most({{0, 1.0}, {1, 1.0}}, 1.0);
  builder.at_most({{0, 1.0}, {1, -1.0}}, 0.0);
  for (const SignedColumn first : {SignedColumn::positive(0), SignedColumn::negative(0)}) {
    Domain domain(builder.build());
    ASSERT_TRUE(domain.propagate());
    EXPECT_FALSE(Prober(2).probe(domain, first));
    EXPECT_TRUE(domain.propagate());
    EXPECT_EQ(domain.upper(0), 0.0);
    EXPECT_FALSE(domain.is_fixed(1));
  }
}

}  // namespace
}  // namespace billhook::mip
