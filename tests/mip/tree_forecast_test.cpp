#include "mip/search/tree_forecast.h"

#include <gtest/gtest.h>

#include <functional>

namespace billhook::mip {
namespace {

constexpr Work forecast_step = 10'000'000;

// The step at which a tree is given up, or zero. Each step is the same work and 100 nodes.
Index step_of_verdict(const std::function<double(Index)>& closed_share, Work earlier_work = 0) {
  const Tuning tuning;
  TreeForecast forecast(tuning, earlier_work);
  for (Index step = 1; step <= 1000 && closed_share(step) < 1.0; ++step) {
    if (forecast.looks_endless(step * forecast_step, std::int64_t{100} * step, closed_share(step)))
      return step;
  }
  return 0;
}

TEST(TreeForecast, LetsASteadyTreeFinish) {
  EXPECT_EQ(step_of_verdict([](Index step) { return step / 80.0; }), 0);
}

TEST(TreeForecast, GivesUpASlowTreeOnlyAfterItsTrial) {
  EXPECT_EQ(step_of_verdict([](Index step) { return step * 1e-6; }), 20);
}

TEST(TreeForecast, IsNotMisledByShallowNodesThatClosedEarly) {
  EXPECT_EQ(step_of_verdict([](Index step) { return 0.9 + step * 1e-6; }), 20);
}

TEST(TreeForecast, WaitsLongerAfterACostlyRoot) {
  EXPECT_EQ(step_of_verdict([](Index step) { return step * 1e-6; }, 80 * forecast_step), 100);
}

}  // namespace
}  // namespace billhook::mip
