#include "apps/lab/learning/evaluation.h"

#include <tbb/parallel_for.h>

#include <algorithm>

namespace billhook::lab {
namespace {

// On one LP, a rule may take this many times the pivots that the defaults took on all.
constexpr std::int64_t hopeless_multiple = 2;

}  // namespace

mip::Options with_learned_pricing(mip::Options options, const lp::PricingWeights& weights) {
  options.pricing = lp::Pricing::learned;
  options.pricing_model.weights = weights;
  return options;
}

Tally evaluate(std::span<const NodeLp> lps, const mip::Options& rules, const StopToken& stop) {
  std::vector<Trial> trials(lps.size());
  const RuleSet rule_set{rules};
  tbb::parallel_for(std::size_t{0}, lps.size(), [&](std::size_t number) {
    if (stop.requested()) return;
    trials[number] = run_trial(lps[number].problem(), lps[number].start, rule_set, stop);
  });
  Tally tally;
  for (const Trial& trial : trials) {
    if (trial.outcome != Trial::Outcome::interrupted) tally.add(trial);
  }
  return tally;
}

bool has_solved_all(const Tally& tally, std::size_t lps) {
  return tally.lps == static_cast<std::int64_t>(lps) &&
         tally.wrong + tally.cycled + tally.unsolved == 0;
}

const Comparison::Contestant* Comparison::best() const {
  const Contestant* found = nullptr;
  const auto effort = [](const Contestant& one) {
    return std::pair(one.tally.pivots.iterations, one.tally.work);
  };
  for (const Contestant& one : built_in) {
    if (has_solved_all(one.tally, lps) && (found == nullptr || effort(one) < effort(*found))) {
      found = &one;
    }
  }
  return found;
}

bool Comparison::shows_gain() const {
  const Contestant* const rival = best();
  return rival != nullptr && has_solved_all(learned.tally, lps) &&
         learned.tally.pivots.iterations < rival->tally.pivots.iterations &&
         learned.tally.work <= rival->tally.work;
}

Comparison compare(std::span<const NodeLp> lps, const mip::Options& options,
                   const lp::PricingWeights& weights, const StopToken& stop) {
  const mip::Options learned = with_learned_pricing(options, weights);
  Comparison result{lps.size(),
                    {learned, evaluate(lps, learned, stop)},
                    {{options, evaluate(lps, options, stop)}}};
  mip::Options limited = options;
  limited.iteration_limit = hopeless_multiple * (result.built_in[0].tally.pivots.iterations + 1);
  const RuleChoices choices = {parse_rule_values("method", "dual,primal"),
                               parse_rule_values("pricing", "all")};
  for (const RuleSet& rules : make_rule_sets(choices, limited, {})) {
    if (rules.options.pricing == lp::Pricing::automatic) continue;
    result.built_in.push_back({rules.options, evaluate(lps, rules.options, stop)});
  }
  return result;
}

}  // namespace billhook::lab
