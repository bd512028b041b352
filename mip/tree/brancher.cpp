#include "mip/tree/brancher.h"

#include <algorithm>
#include <cassert>
#include <utility>

namespace billhook::mip {
namespace {

using Kind = Pseudocosts::Observation::Kind;

const Tunable<double> reliable_trials(
    "reliability", 4.0,
    "Trials of each direction after which a pseudocost is trusted, while the budget is ample", 1.0);
const Tunable<double> strong_branching_share(
    "strong-branching-share", 0.5,
    "Of the node LPs' work, what strong branching may spend beyond its allowance");
const Tunable<Index> lookahead(
    "strong-branching-lookahead", 6,
    "The search among candidates ends after this many trials in a row that found no better one", 1);
constexpr std::int64_t fewest_probe_iterations = 20;
constexpr std::int64_t most_probe_iterations = 200;
const Tunable<std::int64_t> root_probe_iterations("strong-branching-root-pivots", 60,
                                                  "The pivots of one trial at the root", 1);

const Tunable<double> least_informative_share(
    "strong-branching-least-budget", 0.2,
    "On an LP so degenerate that no trial moves its objective, the share of its budget that strong "
    "branching keeps");
const Tunable<double> releasing_nodes(
    "strong-branching-release", 100.0,
    "The nodes over which a large allowance is released, of which the root counts as ten", 1.0);
constexpr double opening_nodes = 10.0;
constexpr Work small_allowance = 200'000'000;
// Before any trial, it is taken that all of so many have told something.
constexpr double assumed_trials = 8.0;

bool is_better(const Brancher::Choice& left, const Brancher::Choice& right) {
  return left.score > right.score;
}

}  // namespace

Brancher::Brancher(const SearchSpace& space, Relaxation& relaxation, Learner& learner,
                   Work allowance)
    : space_(space), relaxation_(relaxation), learner_(learner), allowance_(allowance) {}

Brancher::Choice Brancher::choose(std::span<const Fractional> candidates,
                                  Relaxation::SavedState& node, double objective, double cutoff,
                                  const NodeEffort& effort) {
  rank(candidates);
  const Pseudocosts& pseudocosts = learner_.pseudocosts();
  const bool is_tried_root =
      std::exchange(has_tried_root_, false) && relaxation_.domain.mark() == 0;
  const double threshold = is_tried_root ? 1.0 : reliability_threshold(effort);
  const auto is_reliable = [&](const Choice& choice) {
    const Index column = choice.candidate.column;
    return std::min(pseudocosts.trials(SignedColumn::negative(column)),
                    pseudocosts.trials(SignedColumn::positive(column))) >= threshold;
  };
  const auto unreliable = std::partition(choices_.begin(), choices_.end(), is_reliable);
  auto best = std::min_element(choices_.begin(), unreliable, is_better);
  if (unreliable == choices_.end() || (is_tried_root && best != unreliable)) return *best;
  std::sort(unreliable, choices_.end(), is_better);
  if (choices_.size() == 1) return choices_.front();

  const std::int64_t iterations = effort.nodes <= 1
                                      ? root_probe_iterations(space_.options.tuning)
                                      : std::clamp(2 * effort.iterations / effort.nodes,
                                                   fewest_probe_iterations, most_probe_iterations);
  Index fruitless = 0;
  for (auto choice = unreliable;
       choice != choices_.end() && fruitless < lookahead(space_.options.tuning); ++choice) {
    try_out(*choice, node, objective, {.cutoff = cutoff, .iterations = iterations});
    if (choice->deduction) return *choice;
    ++fruitless;
    if (choice->score > best->score) {
      best = choice;
      fruitless = 0;
    }
    if (space_.stop.requested() || reliability_threshold(effort) == 0.0) break;
  }
  return *best;
}

std::vector<Bound> Brancher::try_root_candidates(std::span<const Fractional> candidates,
                                                 cuts::Share share, Relaxation::SavedState& root,
                                                 double cutoff) {
  has_tried_root_ = true;
  const double objective = relaxation_.lp.objective();
  rank(candidates);
  std::sort(choices_.begin(), choices_.end(), is_better);
  std::vector<Bound> deductions;
  double best_score = 0.0;
  Index fruitless = 0;
  for (Index place = share.first;
       place < size_of(choices_) && fruitless < lookahead(space_.options.tuning);
       place += share.count) {
    if (space_.stop.requested() || reliability_threshold({}) == 0.0) break;
    Choice& choice = choices_[place];
    try_out(choice, root, objective,
            {.cutoff = cutoff, .iterations = root_probe_iterations(space_.options.tuning)});
    if (choice.deduction) deductions.push_back(*choice.deduction);
    fruitless = choice.deduction || choice.score > best_score ? 0 : fruitless + 1;
    if (!choice.deduction) best_score = std::max(best_score, choice.score);
  }
  return deductions;
}

// Implied integers are branched on only when nothing else is left. The user's priorities are next.
void Brancher::rank(std::span<const Fractional> candidates) {
  assert(!candidates.empty());
  const auto is_declared = [&](const Fractional& candidate) {
    return space_.problem.kind[candidate.column] == ColumnKind::integer;
  };
  const bool any_declared = std::any_of(candidates.begin(), candidates.end(), is_declared);
  const Pseudocosts& pseudocosts = learner_.pseudocosts();
  choices_.clear();
  for (const Fractional& candidate : candidates) {
    if (any_declared && !is_declared(candidate)) continue;
    const double fraction = candidate.fraction();
    Choice choice{
        candidate, fraction * pseudocosts.unit_gain(SignedColumn::negative(candidate.column)),
        (1.0 - fraction) * pseudocosts.unit_gain(SignedColumn::positive(candidate.column))};
    choice.score = score_of(choice);
    choices_.push_back(choice);
  }
  if (const std::span<const int> priorities = space_.priorities(); !priorities.empty()) {
    const auto priority = [&](const Choice& choice) { return priorities[choice.candidate.column]; };
    int highest = priority(choices_.front());
    for (const Choice& choice : choices_) highest = std::max(highest, priority(choice));
    std::erase_if(choices_, [&](const Choice& choice) { return priority(choice) < highest; });
  }
}

// With nothing else to tell them apart, the more fractional column wins.
double Brancher::score_of(const Choice& choice) const {
  constexpr double fractionality_weight = 1e-9;
  return learner_.pseudocosts().score(choice.candidate.column, choice.down_gain, choice.up_gain) +
         fractionality_weight * distance_to_integer(choice.candidate.value);
}

// A large allowance is released over the first nodes, or the root would spend it all before any
// plunge had reached a solution.
Work Brancher::released_allowance(const NodeEffort& effort) const {
  const double share = std::min(1.0, (opening_nodes + static_cast<double>(effort.nodes)) /
                                         releasing_nodes(space_.options.tuning));
  return std::max(std::min(allowance_, small_allowance),
                  static_cast<Work>(share * static_cast<double>(allowance_)));
}

// Falls from `reliable_trials` to 1 over the second half of the budget, and is 0 beyond it.
double Brancher::reliability_threshold(const NodeEffort& effort) const {
  const double budget =
      static_cast<double>(released_allowance(effort)) +
      strong_branching_share(space_.options.tuning) * static_cast<double>(effort.work);
  const double informative_share = (assumed_trials + static_cast<double>(informative_trials_)) /
                                   (assumed_trials + static_cast<double>(record_.calls));
  const double earned = std::max(std::min(2.0 * informative_share, 1.0),
                                 least_informative_share(space_.options.tuning));
  const double left = 1.0 - static_cast<double>(record_.work) / std::max(earned * budget, 1.0);
  return left <= 0.0 ? 0.0
                     : std::clamp(2.0 * left * reliable_trials(space_.options.tuning), 1.0,
                                  reliable_trials(space_.options.tuning));
}

void Brancher::try_out(Choice& choice, Relaxation::SavedState& node, double objective,
                       const lp::Limits& limits) {
  assert(relaxation_.domain.mark() == node.mark && !relaxation_.domain.infeasible());
  const Stopwatch stopwatch;
  const Work start = relaxation_.work();
  const Fractional& candidate = choice.candidate;
  // Rounding up fails more often, and a failure spares the other child.
  for (const bool up : {true, false}) {
    const Bound decision = up ? candidate.up() : candidate.down();
    const double distance = up ? 1.0 - candidate.fraction() : candidate.fraction();
    const std::optional<double> gain =
        probe(decision, distance, objective, limits, up ? choice.up_bound : choice.down_bound);
    relaxation_.restore(node);
    if (!gain) {
      learner_.observe(decision.signed_column, Kind::failure);
      choice.deduction = decision.negated();
      ++record_.yield;
      break;
    }
    (up ? choice.up_gain : choice.down_gain) = *gain;
  }
  choice.score = score_of(choice);
  choice.was_tried = true;
  ++record_.calls;
  // A perturbed LP gains a little even where the true one does not.
  constexpr double least_relative_gain = 1e-6;
  const double noise = least_relative_gain * std::max(std::abs(objective), space_.objective_unit());
  if (choice.deduction || std::max(choice.down_gain, choice.up_gain) > noise) ++informative_trials_;
  record_.work += relaxation_.work() - start;
  record_.seconds += stopwatch.seconds();
}

// The gain of the objective in one child, or nothing when the child is proved to be empty.
std::optional<double> Brancher::probe(Bound decision, double distance, double objective,
                                      const lp::Limits& limits, double& bound) {
  Domain& domain = relaxation_.domain;
  const Index mark = domain.mark();
  domain.tighten(decision);
  if (!domain.propagate()) {
    learner_.learn_from_propagation(domain, mark, limits.cutoff);
    return std::nullopt;
  }
  learner_.observe(decision.signed_column, Kind::deductions, domain.mark() - mark - 1);
  relaxation_.synchronize();
  const lp::Status status = relaxation_.lp.probe(limits);
  if (status == lp::Status::infeasible || status == lp::Status::cutoff) {
    learner_.learn_from_lp(relaxation_, mark, limits.cutoff);
    return std::nullopt;
  }
  if (status != lp::Status::optimal && status != lp::Status::limit_reached) return 0.0;
  const double gain = std::max(relaxation_.lp.objective() - objective, 0.0);
  learner_.observe_gain(decision.signed_column, gain, distance);
  if (gain > 0.0) bound = relaxation_.lp.prove_bound();
  return gain;
}

}  // namespace billhook::mip
