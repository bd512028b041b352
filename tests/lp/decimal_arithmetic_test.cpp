#include "lp/support/decimal_arithmetic.h"

#include <gtest/gtest.h>

namespace billhook {
namespace {

TEST(DecimalArithmetic, CancelsShortDecimalsExactly) {
  const Rounded side = add_product(50400000.045, -8400000.0, 6.0);
  EXPECT_EQ(side.value, 0.045);
  EXPECT_EQ(side.error, 0.0);
  const Rounded nothing = add_product(0.3, -0.1, 3.0);
  EXPECT_EQ(nothing.value, 0.0);
  EXPECT_EQ(nothing.error, 0.0);
}

TEST(DecimalArithmetic, OwnsUpToTheDigitsThatItLoses) {
  EXPECT_NEAR(add_product(1e-7, 1e10, 1.0).error, 1e-7, 1e-15);
  const Rounded thirds = add_product(1e9, -3e9, 1.0 / 3.0);
  EXPECT_GE(thirds.error, std::abs(thirds.value));
  EXPECT_GT(thirds.value, 0.0);
}

TEST(DecimalArithmetic, RemovesOnlyNoise) {
  EXPECT_EQ(without_noise(0.1 + 0.2), 0.3);
  EXPECT_EQ(without_noise(0.3000000000001), 0.3000000000001);
  EXPECT_EQ(without_noise(1.0 / 3.0), 1.0 / 3.0);
}

}  // namespace
}  // namespace billhook
