#include "mip/cuts/cut_loop.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "lp/interior/concurrent.h"

namespace billhook::mip {
namespace {

const Tunable<Index> most_rounds("cut-rounds", 60, "The most rounds of cuts at a root");
const Tunable<Index> base_cuts_per_round(
    "cuts-per-round", 500,
    "Beyond half the rows; the quota keeps the LP from outgrowing the problem");
constexpr Work base_nonzeros_per_round = 500;
constexpr Work nonzeros_divisor = 2;
const Tunable<Index> most_quick_rounds("cut-rounds-in-sub-mips", 5,
                                       "The most rounds of cuts in a sub-MIP");
const Tunable<Index> oldest_lp_age(
    "cut-age", 2,
    "A cut that is slack for longer goes back to the pool, so that the next LPs are cheaper");
const Tunable<Index> stall_rounds(
    "cut-stall-rounds", 3,
    "One round may gain nothing on a degenerate LP, so progress is judged over so many", 1);
const Tunable<double> least_share_of_gain(
    "cut-least-gain", 0.03, "What those rounds must add, as a share of what all have gained");

// While a larger gap is open, a gain below this share of the bound does not keep the loop going.
constexpr double least_gain_per_bound = 0.01;
// A costly LP makes the rounds dear, but also the tree that they spare.
constexpr Work lp_work_discount = 8;
constexpr double work_that_doubles_share = 5e7;
const Tunable<double> gap_worth(
    "cut-thinning-worth", 0.4,
    "Halving the cost of a node is taken to be worth half this share of the gap");
constexpr double gap_per_gain = 0.2;
constexpr double gap_per_bound = 0.01;
// Thinning out may cost this part of all the work before it.
constexpr Work thinning_divisor = 4;

const Tunable<Index> thorough_stall_rounds(
    "cut-thorough-rounds", 8, "A thorough root judges its progress over so many rounds", 1);
const Tunable<Index> thorough_pool_age(
    "cut-thorough-pool-age", 20,
    "The rounds for which a thorough root keeps a cut that it has not chosen");
const Tunable<double> least_share_of_gap("cut-thorough-gain", 0.005,
                                         "What those rounds must close, as a share of the gap");
const Tunable<double> work_that_doubles_gap_share(
    "cut-thorough-price", 1e8, "The work of those rounds at which they must close twice as much",
    1.0);
const Tunable<double> thorough_gap_worth("cut-thorough-thinning-worth", 0.1,
                                         "As cut-thinning-worth, at a thorough root");

// A smaller change of the bound is within the accuracy of the LP.
double negligible_change(double bound) {
  constexpr double relative_accuracy = 1e-7;
  return relative_accuracy * std::max(1.0, std::abs(bound));
}

}  // namespace

CutLoop::CutLoop(const Problem& problem, const CutSettings& settings, const StopToken& stop)
    : problem_(problem),
      settings_(settings),
      stop_(stop),
      separator_(problem, settings, stop),
      pool_(settings.thorough ? cuts::CutPool(problem.cost, thorough_pool_age(settings.tuning))
                              : cuts::CutPool(problem.cost)) {}

RoundOutcome CutLoop::run_round(lp::Solver& lp, Domain& domain, double cutoff) {
  assert(lp.row_count() == problem_.row_count() + size_of(cuts()));
  cutoff_ = cutoff;
  if (history_.empty()) note_progress(lp);
  if (!probe(lp, domain)) return RoundOutcome::infeasible;
  std::vector<cuts::Cut> chosen = find_cuts(lp, domain);
  const bool found = !chosen.empty();
  if (found) rows_.age(oldest_lp_age(settings_.tuning), lp, pool_);
  const bool tightened = pass_bounds(lp, domain);
  rows_.add(std::move(chosen), lp);
  if (!found && !tightened) return RoundOutcome::finished;

  const lp::Status status = solve_lp(lp);
  if (status == lp::Status::infeasible || status == lp::Status::cutoff) {
    return RoundOutcome::infeasible;
  }
  if (status != lp::Status::optimal) return RoundOutcome::lp_failed;
  note_progress(lp);
  return is_progressing() ? RoundOutcome::progressing : RoundOutcome::finished;
}

// On a degenerate LP, the dual method can take far longer to meet some cuts than the first LP took.
lp::Status CutLoop::solve_lp(lp::Solver& lp) const {
  const lp::Status status = lp.solve({.cutoff = cutoff_, .work = settings_.warm_lp_limit});
  if (status != lp::Status::limit_reached || !lp.has_iterations_left()) return status;
  const lp::ConcurrentResult result =
      lp::solve_concurrently(lp::ConcurrentMode::in_turn, lp, {.cutoff = cutoff_}, stop_);
  if (result.winner != lp::FinishLine::dual && result.status == lp::Status::optimal) {
    lp.compute_edge_weights();
  }
  return result.status;
}

bool CutLoop::probe(const lp::Solver& lp, Domain& domain) {
  if (!domain.propagate()) return false;
  const Index mark = domain.mark();
  separator_.probe(lp.values(), domain);
  if (settings_.debug_solution.guards_under(cutoff_)) {
    for (const TrailEntry& entry : domain.trail().subspan(mark)) {
      settings_.debug_solution.check_bound(entry.bound, "probing for cuts");
    }
  }
  return !domain.infeasible();
}

std::vector<cuts::Cut> CutLoop::find_cuts(lp::Solver& lp, const Domain& domain) {
  const bool watched = settings_.debug_solution.guards_under(cutoff_);
  for (cuts::Cut& cut : separator_.separate(lp, rows_.rows(), domain)) {
    if (watched)
      settings_.debug_solution.check_row(cut.entries, -infinity, cut.upper, name_of(cut.family));
    pool_.add(std::move(cut));
  }
  const cuts::CutPool::Quota quota{
      .cuts = base_cuts_per_round(settings_.tuning) + problem_.row_count() / 2,
      .nonzeros = base_nonzeros_per_round + problem_.columns.nonzeros() / nonzeros_divisor};
  std::vector<cuts::Cut> chosen = pool_.select(lp.values(), domain, quota);
  separator_.note_chosen(chosen);
  for (const cuts::Cut& cut : chosen) {
    added_.add({.family = "cuts", .name = name_of(cut.family), .yield = 1});
  }
  statistics_ = separator_.statistics();
  statistics_.merge(added_);
  return chosen;
}

bool CutLoop::pass_bounds(lp::Solver& lp, const Domain& domain) const {
  bool tightened = false;
  for (Index column = 0; column < problem_.column_count(); ++column) {
    if (!problem_.is_integer(column)) continue;
    const double lower = domain.lower(column);
    const double upper = domain.upper(column);
    if (lower <= lp.column_lower(column) && upper >= lp.column_upper(column)) continue;
    lp.set_column_bounds(column, lower, upper);
    tightened = true;
  }
  return tightened;
}

void CutLoop::drop_slack_cuts(lp::Solver& lp) {
  const auto drop_slack = [&] {
    return !rows_.age(0, lp, pool_) || lp.solve() == lp::Status::optimal;
  };
  if (cuts().empty() || !drop_slack()) return;
  const Work limit = (history_.back().lp_work + work()) / thinning_divisor;
  thinning_work_ += rows_.thin_out(
      problem_,
      (settings_.thorough ? thorough_gap_worth : gap_worth)(settings_.tuning) * estimate_gap(),
      limit, lp);
  drop_slack();
}

void CutLoop::note_progress(const lp::Solver& lp) {
  history_.push_back({lp.objective(), lp.work(), work()});
}

// An early incumbent can be far from the optimum, so the cutoff is believed only so far.
double CutLoop::estimate_gap() const {
  const double bound = history_.back().bound;
  const double gain = bound - history_.front().bound;
  double believed = gap_per_gain * gain;
  if (is_finite(cutoff_)) believed = std::max(believed, gap_per_bound * std::abs(bound));
  return std::max(std::min(cutoff_ - bound, believed), 0.0) + negligible_change(bound);
}

// The last few rounds must have added a share of what all have gained, or of the gap that is left.
// The share grows with what they cost.
bool CutLoop::is_progressing() const {
  const Index rounds = size_of(history_) - 1;
  if (settings_.thorough) return !stop_.requested() && is_closing_gap();
  if (rounds >=
      (settings_.quick ? most_quick_rounds(settings_.tuning) : most_rounds(settings_.tuning)))
    return false;
  if (stop_.requested()) return false;
  if (rounds < stall_rounds(settings_.tuning)) return true;
  const Progress& now = history_.back();
  const Progress& then = history_[rounds - stall_rounds(settings_.tuning)];
  const Work cost =
      (now.lp_work - then.lp_work) / lp_work_discount + now.separation_work - then.separation_work;
  const double share = least_share_of_gain(settings_.tuning) *
                       (1.0 + static_cast<double>(cost) / work_that_doubles_share);
  const double least_yardstick =
      is_finite(cutoff_) ? least_gain_per_bound * std::abs(now.bound) : 0.0;
  const double first_bound = std::min(settings_.first_bound, history_.front().bound);
  const double gain = std::max(now.bound - first_bound, least_yardstick);
  const double yardstick = std::min(gain, cutoff_ - now.bound);
  return now.bound - then.bound > share * yardstick + negligible_change(now.bound);
}

// A tree grows exponentially with the gap, so even a small share of that is worth many rounds.
bool CutLoop::is_closing_gap() const {
  const Index rounds = size_of(history_) - 1;
  const Index window = std::min(rounds, thorough_stall_rounds(settings_.tuning));
  const Progress& now = history_.back();
  const Progress& then = history_[rounds - window];
  const auto cost =
      static_cast<double>(now.lp_work - then.lp_work + now.separation_work - then.separation_work);
  const double dearness = cost / work_that_doubles_gap_share(settings_.tuning);
  if (window < thorough_stall_rounds(settings_.tuning) && dearness < 1.0) return true;
  const double gain = now.bound - std::min(settings_.first_bound, history_.front().bound);
  const double gap = std::min(cutoff_ - now.bound, std::max(gain, std::abs(now.bound)));
  const double share = least_share_of_gap(settings_.tuning) * (1.0 + dearness);
  return now.bound - then.bound > share * gap + negligible_change(now.bound);
}

}  // namespace billhook::mip
