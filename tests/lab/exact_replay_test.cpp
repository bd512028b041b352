#include "apps/lab/shrink/exact_replay.h"

#include <gtest/gtest.h>

#include "io/model_file.h"

namespace billhook::lab {
namespace {

Symptom textbook_cycle() {
  return {{{.pricing = lp::Pricing::dantzig,
            .ratio_test = lp::RatioTest::textbook,
            .anti_cycling = lp::AntiCycling::none,
            .scaling = lp::Scaling::none}}};
}

Specimen beale_specimen() {
  return Specimen::of(io::read_model(BILLHOOK_INSTANCES "/beale.mps"), nullptr);
}

Episode cycle_of(const Specimen& specimen) {
  const StopToken never;
  const Symptom symptom = textbook_cycle();
  return record_episode(specimen, symptom, find_symptom(specimen, symptom, 100, never).value());
}

TEST(ExactReplay, ConfirmsBealesCycleWithHisTableaux) {
  const ExactReplay replay = replay_exactly(cycle_of(beale_specimen()), textbook_cycle(), true);
  EXPECT_TRUE(replay.is_exact() && replay.confirms_choices) << replay.flaw;
  ASSERT_EQ(replay.tableaux.size(), 6U);
  // The objective after x1 has entered: 0 - 30·x2 - 7/50·x3 + 33·x4 - 3·[r1].
  EXPECT_EQ(replay.tableaux[1].lines.back(),
            (std::vector<std::string>{"0", "-30", "-7/50", "33", "-3"}));
}

TEST(ExactReplay, TellsACycleThatOnlyAToleranceAllows) {
  Specimen specimen = beale_specimen();
  specimen.rows[0].upper = 1e-16;
  const ExactReplay replay = replay_exactly(cycle_of(specimen), textbook_cycle(), false);
  EXPECT_EQ(replay.flaw, "pivot 1 has a step that is not zero");
  EXPECT_FALSE(replay.confirms_choices);
}

TEST(ExactReplay, TellsAPivotThatTheRulesWouldNotTake) {
  const Episode episode = cycle_of(beale_specimen());
  Symptom harris = textbook_cycle();
  harris.rules.options.ratio_test = lp::RatioTest::harris;
  EXPECT_EQ(replay_exactly(episode, harris, false).flaw,
            "pivot 1 is not the one that the ratio test takes");

  Episode cheaper = episode;
  cheaper.problem.cost[2] = -1.0;
  EXPECT_EQ(replay_exactly(cheaper, textbook_cycle(), false).flaw,
            "pivot 1 is not the one that Dantzig's rule takes");
}

}  // namespace
}  // namespace billhook::lab
