#include "mip/tree/round_timer.h"

#include <gtest/gtest.h>

namespace billhook::mip {
namespace {

TEST(RoundTimer, EachWorkerWaitsForTheSlowestOfItsRound) {
  RoundTimer timer(3);
  for (const auto& round : {std::vector{1.0, 4.0, 2.0}, std::vector{3.0, 3.0, 0.5}}) {
    timer.begin_round();
    for (Index worker = 0; worker < 3; ++worker) timer.set_worker_seconds(worker, round[worker]);
    timer.end_round();
  }
  Statistics statistics;
  timer.add_records(statistics);
  const auto record = [&](std::string_view name) {
    return *std::ranges::find(statistics.records(), name, &TechniqueRecord::name);
  };
  EXPECT_EQ(record("working in rounds").seconds, 13.5);
  EXPECT_EQ(record("waiting at merges").seconds, 7.5);
  EXPECT_EQ(record("merges").calls, 2);
}

}  // namespace
}  // namespace billhook::mip
