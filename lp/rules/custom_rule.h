#pragma once

#include <optional>
#include <span>

#include "lp/rules/classic_pricing.h"
#include "lp/rules/ratio_ties.h"
#include "lp/rules/tableau_view.h"
#include "lp/state/stall_monitor.h"

namespace billhook::lp {

// A pivot rule from outside the engine. An exception from it passes through the solver, of which
// only the basis is then of use.
class CustomRule {
 public:
  enum class Remedy { none, perturb, bland };

  virtual ~CustomRule() = default;

  // Each gives the variable of one of the offers, or nothing to leave the choice to the settings.
  virtual std::optional<Index> price(TableauView& tableau,
                                     std::span<const ClassicPricing::Candidate> candidates) = 0;
  virtual std::optional<Index> break_tie(TableauView& tableau,
                                         std::span<const RatioTies::Contender> ties) = 0;
  virtual void on_pivot(TableauView& tableau, const Move& move) = 0;
  // After `on_pivot`, for the pivot that makes `length` zero steps in a row.
  virtual Remedy on_stall(TableauView& tableau, std::int64_t length) = 0;
};

// Puts the questions of one run of a method to a custom rule, and throws std::invalid_argument at
// an answer that is not among the offers.
class CustomRuleRelay {
 public:
  CustomRuleRelay(const RunContext& context, Method method, const bool& in_phase_one)
      : rule_(*context.settings.custom_rule),
        tableau_(context.state, method == Method::dual, in_phase_one) {}

  // Tells the rule of the last pivot. The factors must be up to date, as the rule may use them.
  void follow(StallMonitor& stalls);
  // The chosen candidate's place, or no_index if the rule leaves the choice.
  Index price(std::span<const ClassicPricing::Candidate> candidates);
  // Whether the rule has decided the tie.
  bool break_tie(RatioTies& ties);

 private:
  CustomRule& rule_;
  TableauView tableau_;
};

}  // namespace billhook::lp
