#include "lp/rules/custom_rule.h"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace billhook::lp {
namespace {

constexpr Index most_listed_offers = 8;

template <typename Offer>
Offer find_offer(std::span<const Offer> offers, Index variable, const std::string& question,
                 const SimplexState& state) {
  const auto found = std::ranges::find(offers, variable, &Offer::variable);
  if (found != offers.end()) return *found;
  std::string message = "pivot " + std::to_string(state.pivots.iterations + 1) + ": the rule's " +
                        question + " chose variable " + std::to_string(variable) +
                        ", but was offered only";
  for (Index place = 0; place < std::min(size_of(offers), most_listed_offers); ++place) {
    message.append(place == 0 ? " " : ", ").append(std::to_string(offers[place].variable));
  }
  if (size_of(offers) > most_listed_offers) {
    message.append(" and ").append(std::to_string(size_of(offers) - most_listed_offers));
    message.append(" more");
  }
  throw std::invalid_argument(message);
}

}  // namespace

void CustomRuleRelay::follow(StallMonitor& stalls) {
  const std::optional<Move> move = stalls.take_move();
  if (!move) return;
  rule_.on_pivot(tableau_, *move);
  if (stalls.series() == 0 || stalls.is_cycling()) return;
  const CustomRule::Remedy remedy = rule_.on_stall(tableau_, stalls.series());
  if (remedy == CustomRule::Remedy::perturb) stalls.request_perturbation();
  if (remedy == CustomRule::Remedy::bland) stalls.request_fallback();
}

Index CustomRuleRelay::price(std::span<const ClassicPricing::Candidate> candidates) {
  if (candidates.empty()) return no_index;
  const std::optional<Index> chosen = rule_.price(tableau_, candidates);
  return chosen ? find_offer(candidates, *chosen, "price", tableau_.state()).place : no_index;
}

bool CustomRuleRelay::break_tie(RatioTies& ties) {
  if (ties.is_decided()) return false;
  const std::span<const RatioTies::Contender> offers = ties.contenders();
  const std::optional<Index> chosen = rule_.break_tie(tableau_, offers);
  if (chosen) ties.decide_for(find_offer(offers, *chosen, "break_tie", tableau_.state()));
  return chosen.has_value();
}

}  // namespace billhook::lp
