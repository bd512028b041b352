// A pivot rule in C++, through the shared library.

#include <gtest/gtest.h>

#include <algorithm>
#include <stdexcept>

#include "billhook/billhook.h"

namespace billhook {
namespace {

// Bland's rule, which also checks that the rows and columns of the tableau agree.
class LowestVariable final : public PivotRule {
 public:
  std::optional<int> price(const Tableau& tableau,
                           const std::vector<Candidate>& candidates) override {
    const int entering = candidates.front().variable;
    for (const auto& [basic, rate] : tableau.column(entering)) {
      const std::vector<Term> row = tableau.row(basic);
      const auto same = std::ranges::find(row, entering, &Term::index);
      EXPECT_NEAR(same == row.end() ? 0.0 : same->value, rate, 1e-9);
    }
    return entering + error;
  }
  std::optional<int> break_tie(const Tableau& /*tableau*/, const std::vector<Tie>& ties) override {
    return ties.front().variable;
  }
  void on_pivot(const Tableau& /*tableau*/, const Pivot& /*pivot*/) override { ++pivots; }

  int error = 0;
  int pivots = 0;
};

TEST(PivotRule, SolvesBealesLpAfterAnIllegalChoice) {
  WarmLp lp(Model::read(BILLHOOK_INSTANCES "/beale.mps"));
  lp.set_option("anti-cycling", "none");
  const auto rule = std::make_shared<LowestVariable>();
  lp.set_rule(rule);
  rule->error = 100;
  EXPECT_THROW(lp.solve(), std::invalid_argument);

  rule->error = 0;
  const Result result = lp.solve();
  EXPECT_NEAR(result.objective(), -0.05, 1e-9);
  EXPECT_EQ(result.iterations(), rule->pivots);
}

}  // namespace
}  // namespace billhook
