#include "mip/heuristics/heuristic_scheduler.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "mip/heuristics/budget.h"

namespace billhook::mip {
namespace {

const Tunable<double> share_without_incumbent(
    "heuristic-share", 0.25,
    "Of all other work, what the long heuristics get at least while there is no solution");
const Tunable<double> base_heuristic_share("sub-mip-share", 0.03,
                                           "What they get in a short search when none succeeds");
const Tunable<double> successful_heuristic_share("sub-mip-reward", 0.5,
                                                 "The share that they get on top when all succeed");
const Tunable<double> long_search_work("heuristic-long-search", 1e9,
                                       "The work by which a search has shown that it is long", 1.0);
const Tunable<double> long_search_share("heuristic-long-share", 0.1,
                                        "What they get in a long search when none succeeds");
const Tunable<double> long_search_reward(
    "heuristic-long-reward", 1.0, "The share that they get on top while they are closing the gap");
const Tunable<double> ample_gain("heuristic-ample-gain", 0.3,
                                 "The recent gains that earn all of that", 1e-3);
const Tunable<double> gain_memory("heuristic-memory", 0.93,
                                  "What is left of past gains and costs after each turn");
const Tunable<double> hoped_gain("heuristic-hope", 0.05,
                                 "The gain that each heuristic is given credit for", 1e-6);
const Tunable<double> conflict_search_weight(
    "conflict-search-weight", 1.0, "The conflict search's claim to work; a kind of sub-MIP has 1");
const Tunable<double> local_search_weight("local-search-weight", 0.5,
                                          "The local search's claim to work");
const Tunable<Work> turn_passes("heuristic-turn-passes", 500,
                                "A turn's work, in passes over the problem", 1);
const Tunable<double> turn_root_lps("heuristic-turn-lps", 0.3,
                                    "What is added to that, in root LPs");
const Tunable<Work> least_turn_work("heuristic-turn-work", 10'000'000, "And what is added to both");
// Turns grow with the search, so that larger neighbourhoods come within reach.
const Tunable<Work> turns_in_past_work("heuristic-turns", 20,
                                       "A turn is no shorter than this part of all before it", 1);
const Tunable<double> proof_reward(
    "proof-share", 2.0,
    "Of all other work, what the conflict search gets if it alone raises the bound");
const Tunable<double> good_glue(
    "proof-good-glue", 10.0,
    "Conflicts that rest on no more decisions than this are likely to end in a proof", 1.0);
// A smaller rise of the bound says little about which way of proving is better.
constexpr double telling_gap_share = 0.05;
constexpr double convincing_gap_share = 0.4;
// The gap is taken to be no larger than the root's bound, and a bound can rise by many times that.
constexpr double greatest_gap_share = 1e6;
// A conflict may cost this much, and two passes over the problem.
constexpr Work cheap_conflict_work = 100'000;
constexpr double share_under_bound_emphasis = 0.25;
constexpr double optimism_memory = 0.85;
constexpr double success_memory = 0.75;
constexpr double failures_that_halve_budget = 12.0;
constexpr double rate_of_unfinished = 0.1;
// Searches that can be suspended anywhere lose nothing by shorter turns.
constexpr Work slices_per_turn = 4;

}  // namespace

HeuristicScheduler::HeuristicScheduler(const SearchSpace& space, const Domain& root,
                                       SubMipSolver solver, const Experience& experience)
    : space_(space),
      root_(root),
      neighborhoods_(space, root_, std::move(solver), experience.sizes),
      local_(space),
      accounts_(experience.accounts),
      optimism_(experience.optimism),
      earlier_work_(experience.earlier_work),
      earlier_bound_(experience.proved_bound) {}

void HeuristicScheduler::follow_bounds(const Domain& root) {
  for (const Index column : space_.integers()) {
    root_.tighten(Bound::at_least(column, root.lower(column)));
    root_.tighten(Bound::at_most(column, root.upper(column)));
  }
}

void HeuristicScheduler::follow_lp(std::span<const double> root_point,
                                   const RootReducedCosts& reduced_costs, Work root_work) {
  has_new_lp_ = has_new_lp_ || reduced_costs.bound() > reduced_costs_.bound();
  reduced_costs_ = reduced_costs;
  root_point_.assign(root_point.begin(), root_point.end());
  root_work_ = root_work;
}

bool HeuristicScheduler::is_due(Work other_work, const Incumbent& incumbent) {
  other_work_ = other_work;
  const auto other = static_cast<double>(other_work);
  return static_cast<double>(work() - proof_work_) < heuristic_share(incumbent) * other ||
         static_cast<double>(proof_work_) < proof_share(incumbent) * other;
}

// From 0 to 1, as the search shows itself to be long.
double HeuristicScheduler::search_length() const {
  return std::min(
      static_cast<double>(earlier_work_ + other_work_) / long_search_work(space_.options.tuning),
      1.0);
}

double HeuristicScheduler::heuristic_share(const Incumbent& incumbent) const {
  const Tuning& tuning = space_.options.tuning;
  const double patience = budget_share_after(failures_in_a_row_, failures_that_halve_budget);
  // What has been started is worth finishing before the incumbent moves on.
  const double rate = std::max(success_rate_, turn_ ? patience * rate_of_unfinished : 0.0);
  const double short_share =
      patience * base_heuristic_share(tuning) + successful_heuristic_share(tuning) * rate;

  double gain = 0.0;
  for (const YieldAccount& account : accounts_) gain += account.gain();
  const double hope = incumbent.best() ? std::min(optimism_ + gain / ample_gain(tuning), 1.0) : 0.5;
  const double long_share =
      search_length() * (long_search_share(tuning) + long_search_reward(tuning) * hope);

  double share =
      std::max({short_share, long_share, incumbent.best() ? 0.0 : share_without_incumbent(tuning)});
  const Emphasis emphasis = space_.options.emphasis;
  if (emphasis == Emphasis::solutions) share = std::max(2.0 * share, 1.0);
  if (emphasis == Emphasis::bound) share *= share_under_bound_emphasis;
  return share;
}

double HeuristicScheduler::proof_share(const Incumbent& incumbent) const {
  if (!is_finite(reduced_costs_.bound()) || weight_of(conflict_arm, incumbent) == 0.0) return 0.0;
  const Tuning& tuning = space_.options.tuning;
  return search_length() * proof_reward(tuning) * proof_promise(incumbent);
}

// From 0 to 1: how few decisions the conflict search's conflicts rest on, and how cheap they are.
double HeuristicScheduler::conflict_quality() const {
  if (!conflicts_) return 1.0;
  const double good = good_glue(space_.options.tuning);
  const auto cheap = static_cast<double>(cheap_conflict_work + 2 * space_.pass_work());
  return std::pow(good / std::max(conflicts_->mean_glue(), good), 2.0) * cheap /
         std::max(static_cast<double>(conflicts_->work_per_conflict()), cheap);
}

// From 0 to 1: the conflict search's part in what it and the tree have added to the root's bound,
// in shares of the gap. Its first steps come easily on any model, so they count only by the quality
// of its conflicts. That quality also decides while neither has added much.
double HeuristicScheduler::proof_promise(const Incumbent& incumbent) const {
  const double root = incumbent.round_bound(reduced_costs_.bound());
  const double gap =
      std::min(incumbent.objective() - root, std::max(std::abs(root), space_.objective_unit()));
  if (gap <= 0.0) return 0.0;
  const auto gain = [&](double bound) {
    return std::clamp((incumbent.round_bound(bound) - root) / gap, 0.0, greatest_gap_share);
  };
  const double quality = conflict_quality();
  double own = gain(std::max(earlier_bound_, proved_bound()));
  own *= std::clamp(std::pow(own / convincing_gap_share, 2.0), quality, 1.0);
  return (own + 0.5 * quality * telling_gap_share) / (own + gain(tree_bound_) + telling_gap_share);
}

bool HeuristicScheduler::leads_in_proof(const Incumbent& incumbent) const {
  return proved_bound() > std::max(earlier_bound_, tree_bound_) && proof_share(incumbent) > 0.0 &&
         proof_promise(incumbent) > 0.5;
}

// It goes to whichever is further below its share.
HeuristicScheduler::Turn HeuristicScheduler::next_turn(const Incumbent& incumbent) const {
  const bool is_for_proof = static_cast<double>(proof_work_) * heuristic_share(incumbent) <
                            static_cast<double>(work() - proof_work_) * proof_share(incumbent);
  return {is_for_proof ? conflict_arm : choose_arm(incumbent), work(), 0.0, is_for_proof};
}

void HeuristicScheduler::run(Work budget, std::span<const double> point,
                             const Pseudocosts& pseudocosts, Incumbent& incumbent) {
  const Work end = work() + budget;
  while (work() < end && proved_bound() < incumbent.search_limit() && !space_.stop.requested()) {
    if (!turn_) turn_ = next_turn(incumbent);
    const double before = incumbent.objective();
    const bool goes_on = advance(end - work(), point, pseudocosts, incumbent);
    turn_->gain += gain_between(before, incumbent.objective());
    if (!goes_on) end_turn();
  }
}

// Zero for one that has nothing to work on.
double HeuristicScheduler::weight_of(Index arm, const Incumbent& incumbent) const {
  const Tuning& tuning = space_.options.tuning;
  if (arm == local_arm) return local_search_weight(tuning);
  if (arm == conflict_arm) {
    return conflicts_ && conflicts_->is_exhausted() ? 0.0 : conflict_search_weight(tuning);
  }
  const auto kind = static_cast<NeighborhoodKind>(arm);
  if ((needs_incumbent(kind) && !incumbent.best()) || (needs_point(kind) && root_point_.empty())) {
    return 0.0;
  }
  const double continuous_share = 1.0 - static_cast<double>(size_of(space_.integers())) /
                                            std::max(space_.problem.column_count(), 1);
  return kind == NeighborhoodKind::window ? std::min(2.0 * continuous_share, 1.0) : 1.0;
}

Index HeuristicScheduler::choose_arm(const Incumbent& incumbent) const {
  Index best = local_arm;
  double best_promise = 0.0;
  for (Index arm = 0; arm < arm_count; ++arm) {
    const double promise =
        weight_of(arm, incumbent) *
        accounts_[arm].promise(hoped_gain(space_.options.tuning), turn_work() / slices_per_turn);
    if (promise <= best_promise) continue;
    best = arm;
    best_promise = promise;
  }
  return best;
}

Work HeuristicScheduler::turn_work() const {
  const Tuning& tuning = space_.options.tuning;
  return std::max(least_turn_work(tuning) + turn_passes(tuning) * space_.pass_work() +
                      static_cast<Work>(turn_root_lps(tuning) * static_cast<double>(root_work_)),
                  work() / turns_in_past_work(tuning));
}

bool HeuristicScheduler::advance(Work budget, std::span<const double> point,
                                 const Pseudocosts& pseudocosts, Incumbent& incumbent) {
  if (point.empty()) point = root_point_;
  if (turn_->arm < conflict_arm) {
    if (!neighborhoods_.is_busy()) {
      const auto kind = static_cast<NeighborhoodKind>(turn_->arm);
      neighborhoods_.start(kind, neighborhoods_.has_tried(kind) ? point : root_point_, turn_work(),
                           pseudocosts, incumbent);
    }
    neighborhoods_.step(incumbent);
    return neighborhoods_.is_busy();
  }
  const Work left = turn_->first_work + turn_work() / slices_per_turn - work();
  if (turn_->arm == local_arm) {
    local_.run(std::min(budget, left), point, incumbent);
    return budget < left;
  }
  run_conflict_search(std::min(budget, left), incumbent);
  return budget < left && !conflicts_->is_exhausted();
}

void HeuristicScheduler::run_conflict_search(Work budget, Incumbent& incumbent) {
  const Work before = work();
  if (!conflicts_) {
    std::optional<ConflictSearch::Guide> guide;
    if (is_finite(reduced_costs_.bound()))
      guide = {root_point_, reduced_costs_.bound(), incumbent.search_limit()};
    conflicts_.emplace(space_, root_, guide);
    conflicts_->follow_bound(earlier_bound_);
  }
  if (std::exchange(has_new_lp_, false)) conflicts_->follow_lp(reduced_costs_);
  conflicts_->run(budget, incumbent);
  if (turn_->is_for_proof) proof_work_ += work() - before;
}

// The root of the share of the gap that was closed. So a few large steps count for more than many
// tiny ones, and yet the first do not drown all that follow.
double HeuristicScheduler::gain_between(double before, double after) const {
  if (after >= before) return 0.0;
  if (before == infinity) return 1.0;
  const double bound = root_point_.empty() ? 0.0 : space_.problem.objective_at(root_point_);
  return std::sqrt((before - after) / std::max(std::abs(before - bound), before - after));
}

void HeuristicScheduler::end_turn() {
  const bool has_gained = turn_->gain > 0.0;
  if (turn_->is_for_proof && !has_gained) return turn_.reset();
  for (YieldAccount& account : accounts_) account.age(gain_memory(space_.options.tuning));
  accounts_[turn_->arm].add(std::min(turn_->gain, 1.0), work() - turn_->first_work);
  optimism_ *= optimism_memory;
  failures_in_a_row_ = has_gained ? 0 : failures_in_a_row_ + 1;
  success_rate_ = success_memory * success_rate_ + (has_gained ? 1.0 - success_memory : 0.0);
  turn_.reset();
}

Work HeuristicScheduler::work() const {
  return neighborhoods_.work() + local_.record().work +
         (conflicts_ ? conflicts_->record().work : 0);
}

Statistics HeuristicScheduler::statistics() const {
  Statistics all = neighborhoods_.statistics();
  if (conflicts_) all.add(conflicts_->record());
  if (local_.record().calls > 0) all.add(local_.record());
  return all;
}

}  // namespace billhook::mip
