#include "mip/cuts/path_source.h"

#include <algorithm>
#include <utility>

namespace billhook::mip::cuts {
namespace {

const Tunable<Index> longest_path(
    "cut-path-length", 6, "The rows of an aggregation; each further row makes the cut denser", 1);
const Tunable<Index> longest_thorough_path("cut-thorough-path-length", 9,
                                           "The same, once the search is known to be long", 1);
const Tunable<double> integer_seeking_share(
    "cut-paths-seeking-integers", 0.4,
    "The share of paths that prefer rows with fractional integers, such as capacities");
const Tunable<double> integer_cancelling_share(
    "cut-paths-through-integers", 0.2,
    "The share of paths that cancel general integers like continuous columns");
// It is relative to the norm of the row.
constexpr double largest_slack = 0.1;
constexpr double largest_multiplier = 1e4;
constexpr double inequality_penalty = 4.0;
// Merits are multiplied by a random factor up to this, so that each round walks other paths.
constexpr double column_noise = 1.5;
constexpr double row_noise = 3.0;
// Cuts come and go, so they keep no record as starts. They rank as if they had this one.
constexpr Index failures_of_a_cut = 1;

double relative_slack(const Variable& activity) {
  return activity.is_fixed() ? 0.0 : activity.bound_distance() / std::sqrt(activity.weight);
}

}  // namespace

void PathSource::separate(const Snapshot& snapshot, Generator& generator) {
  failures_.resize(snapshot.problem().row_count());
  generator.charge(10 * Work{size_of(failures_)} / share_.count);
  mark_fractional_rows(snapshot, generator);
  for (const Index start : choose_starts(snapshot)) {
    if (generator.exhausted()) return;
    const bool found = follow_path(start, snapshot, generator);
    if (start < size_of(failures_)) failures_[start] = found ? 0 : failures_[start] + 1;
  }
}

void PathSource::mark_fractional_rows(const Snapshot& snapshot, Generator& generator) {
  has_fractional_.assign(snapshot.problem().row_count(), false);
  for (Index column = 0; column < snapshot.column_count(); ++column) {
    const Variable& variable = snapshot.variable(column);
    if (!variable.integer || !variable.fractional) continue;
    const SparseLine entries = snapshot.problem().columns[column];
    for (const Entry& entry : entries) has_fractional_[entry.index] = true;
    generator.charge(size_of(entries));
  }
}

// The rows that are nearly tight: first those that have failed least, then by their duals.
std::vector<Index> PathSource::choose_starts(const Snapshot& snapshot) {
  std::vector<std::pair<double, Index>> ranking;
  for (Index row = share_.first; row < snapshot.row_count(); row += share_.count) {
    const Variable& activity = snapshot.activity(row);
    if (size_of(snapshot.row(row)) < 2 || relative_slack(activity) > largest_slack) continue;
    const bool priced = snapshot.dual(row) != 0.0;
    const Index failures = row < size_of(failures_) ? failures_[row] : failures_of_a_cut;
    ranking.emplace_back(failures + (priced ? 0.0 : 1.0) + random_.uniform(), row);
  }
  std::sort(ranking.begin(), ranking.end());
  std::vector<Index> starts;
  starts.reserve(ranking.size());
  for (const auto& [order, row] : ranking) starts.push_back(row);
  return starts;
}

bool PathSource::follow_path(Index start, const Snapshot& snapshot, Generator& generator) {
  const Tuning& tuning = settings_.tuning;
  const Index longest = (settings_.thorough ? longest_thorough_path : longest_path)(tuning);
  seeks_integers_ = random_.chance(integer_seeking_share(tuning));
  cancels_integers_ = random_.chance(integer_cancelling_share(tuning));
  const Variable& activity = snapshot.activity(start);
  Step step{start, activity.is_nearer_upper() ? 1.0 : -1.0};
  generator.clear_rows();
  path_.clear();
  bool found = false;
  while (step.row != no_index) {
    generator.add_row(step.row, step.multiplier);
    path_.push_back(step.row);
    found = generator.cut_from_aggregation(activity.is_fixed() || path_.size() > 1) || found;
    if ((found && !settings_.thorough) || size_of(path_) >= longest) break;
    step = choose_step(snapshot, generator);
  }
  return found;
}

PathSource::Step PathSource::choose_step(const Snapshot& snapshot, Generator& generator) {
  const RowSum& sum = generator.row_sum();
  generator.charge(4 * Work{size_of(sum.indices())});
  Step best;
  double best_harm = value_tolerance;
  for (const Index column : sum.indices()) {
    if (column >= snapshot.column_count() || snapshot.variable(column).is_binary()) continue;
    const Variable& variable = snapshot.variable(column);
    if (!cancels_integers_ && snapshot.problem().kind[column] == ColumnKind::integer) continue;
    const double distance = variable.near_variable_bound
                                ? snapshot.slack(snapshot.nearer_variable_bound(column))
                                : variable.bound_distance();
    if (distance <= value_tolerance || sum[column] == 0.0) continue;
    const double harm = distance * std::abs(sum[column]) * random_.uniform(1.0, column_noise);
    if (harm <= best_harm) continue;
    generator.charge(5 * Work{snapshot.problem().columns.length(column)});
    const Step step = cancel(column, sum[column], snapshot);
    if (step.row == no_index) continue;
    best = step;
    best_harm = harm;
  }
  return best;
}

// Chooses among the column's tight rows. Equations bring in no slack, and short rows few columns.
PathSource::Step PathSource::cancel(Index column, double coefficient, const Snapshot& snapshot) {
  Step best;
  std::pair least_rank(true, infinity);
  for (const auto& [row, value] : snapshot.problem().columns[column]) {
    const Variable& activity = snapshot.activity(row);
    const double multiplier = -coefficient / value;
    if (std::max(std::abs(multiplier), 1.0 / std::abs(multiplier)) > largest_multiplier) continue;
    if (relative_slack(activity) > largest_slack) continue;
    if (std::find(path_.begin(), path_.end(), row) != path_.end()) continue;
    const double cost = size_of(snapshot.row(row)) *
                        (activity.is_fixed() ? 1.0 : inequality_penalty) *
                        random_.uniform(1.0, row_noise);
    const std::pair rank(!(seeks_integers_ && has_fractional_[row]), cost);
    if (rank >= least_rank) continue;
    least_rank = rank;
    best = {row, multiplier};
  }
  return best;
}

}  // namespace billhook::mip::cuts
