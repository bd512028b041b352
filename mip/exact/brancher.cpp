#include "mip/exact/brancher.h"

#include <algorithm>

namespace billhook::mip::exact {
namespace {

// The gain of a shorter move is mostly noise.
constexpr double least_telling_distance = 1e-6;
constexpr double reliable_count = 4.0;
constexpr int most_trials_without_gain = 8;
constexpr std::int64_t pivots_of_trial = 100;
constexpr double least_gain = 1e-6;

}  // namespace

double Brancher::expected_gain(const Branch& branch) const {
  const Record& record = records_[branch.side].count > 0.0 ? records_[branch.side] : overall_;
  return branch.distance * (record.count > 0.0 ? record.total / record.count : 1.0);
}

void Brancher::learn(const Branch& branch, double gain) {
  if (!is_finite(gain) || branch.distance < least_telling_distance) return;
  for (Record* record : {&records_[branch.side], &overall_}) {
    record->total += std::max(gain, 0.0) / branch.distance;
    ++record->count;
  }
}

void Brancher::learn_from(const Brancher& other) {
  for (Index side = 0; side < size_of(records_); ++side) {
    if (other.records_[side].count > records_[side].count) records_[side] = other.records_[side];
  }
  if (other.overall_.count > overall_.count) overall_ = other.overall_;
}

std::optional<Branch> Brancher::choose(const ExactModel& model, const ProvedDomain& domain,
                                       double cutoff, double tolerance, lp::Solver& solver,
                                       lp::Solver::SavedState& saved) {
  struct Candidate {
    Branch up;
    double up_gain, down_gain;

    [[nodiscard]] double score() const {
      return std::max(up_gain, least_gain) * std::max(down_gain, least_gain);
    }
  };
  std::vector<Candidate> candidates;
  for (Index position = 0; position < solver.row_count(); ++position) {
    const Index column = solver.basic_variable(position);
    if (column >= model.column_count() || !model.is_integer[column]) continue;
    const double value = solver.values()[column];
    if (distance_to_integer(value) <= tolerance || value <= domain.lower(column) ||
        value >= domain.upper(column)) {
      continue;
    }
    const Branch up = {side_of(column, false), round_up(value), round_up(value) - value};
    candidates.push_back({up, expected_gain(up), expected_gain(up.opposite())});
  }
  if (candidates.empty()) return std::nullopt;
  std::ranges::stable_sort(candidates, std::greater(), &Candidate::score);

  const double objective = solver.objective();
  // Infinite if the child seems to be cut off.
  const auto try_out = [&](const Branch& branch) {
    const Index column = branch.side / 2;
    const bool is_up = branch.side % 2 == 0;
    solver.set_column_bounds(column, is_up ? branch.value : domain.lower(column),
                             is_up ? domain.upper(column) : -branch.value);
    const lp::Status status = solver.probe({.cutoff = cutoff, .iterations = pivots_of_trial});
    const bool is_closed = status == lp::Status::infeasible || status == lp::Status::cutoff;
    const double gain = is_closed ? infinity : solver.objective() - objective;
    solver.restore(saved);
    if (!is_closed) learn(branch, gain);
    return gain;
  };
  const Candidate* best = nullptr;
  int idle_trials = 0;
  for (Candidate& candidate : candidates) {
    const Branch down = candidate.up.opposite();
    if (std::min(down.distance, candidate.up.distance) >= least_telling_distance &&
        std::min(records_[candidate.up.side].count, records_[down.side].count) < reliable_count) {
      if (++idle_trials > most_trials_without_gain) break;
      candidate.up_gain = try_out(candidate.up);
      if (candidate.up_gain == infinity) return candidate.up;
      candidate.down_gain = try_out(down);
      if (candidate.down_gain == infinity) return down;
    }
    if (best != nullptr && candidate.score() <= best->score()) continue;
    best = &candidate;
    idle_trials = 0;
  }
  return best->up_gain <= best->down_gain ? best->up : best->up.opposite();
}

}  // namespace billhook::mip::exact
