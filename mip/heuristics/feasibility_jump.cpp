#include "mip/heuristics/feasibility_jump.h"

#include <algorithm>
#include <utility>

#include "mip/heuristics/jump_table.h"
#include "mip/model/feasibility.h"

namespace billhook::mip {
namespace {

// The best of a sample is nearly as good as the best of all, at a cost that does not grow.
constexpr Index jump_sample_size = 25;
// Where no gain is to be had, the chance of making the least harmful move all the same.
constexpr double forced_move_chance = 0.1;
constexpr Index repair_sample_size = 100;
// A column may not turn back for this many steps, as in Local-MIP (Lin, Zou and Cai, 2024).
constexpr Index shortest_tabu = 1;
constexpr Index longest_tabu = 5;
constexpr Work patience_divisor = 4;
// A refresh costs about a hundredth of the work between two.
constexpr Work refresh_work_per_entry = 2000;
// A solution must improve on the last by this share of the objective.
constexpr double least_jump_improvement = 1e-6;

// The point nearest to `start`, or to the origin, whose integers are whole.
std::vector<double> rounded_start(const Problem& problem, std::span<const double> start) {
  std::vector<double> values(problem.column_count(), 0.0);
  for (Index column = 0; column < size_of(start); ++column) {
    values[column] = problem.is_integer(column) ? round_nearest(start[column]) : start[column];
  }
  return values;
}

}  // namespace

class FeasibilityJump::Search {
 public:
  Search(const Problem& problem, const SparseMatrix& rows, std::span<const double> start,
         double cutoff, Random& random)
      : problem_(problem),
        rows_(rows),
        random_(random),
        table_(problem, rows, rounded_start(problem, start)),
        tabu_(problem.column_count()),
        target_(cutoff),
        best_(table_.values().begin(), table_.values().end()),
        moved_since_best_(problem.column_count()) {
    double total_cost = 0.0;
    for (Index column = 0; column < problem.column_count(); ++column) {
      if (problem.cost[column] == 0.0) continue;
      priced_columns_.push_back({column, problem.cost[column]});
      total_cost += std::abs(problem.cost[column]);
    }
    if (total_cost > 0.0) objective_weight_step_ = size_of(priced_columns_) / total_cost;
  }

  HeuristicOutcome run(Work budget, Work patience, const StopToken& stop) {
    const Work refresh_interval =
        refresh_work_per_entry * (Work{rows_.nonzeros()} + rows_.size() + size_of(best_));
    const Work end = reported_work_ + budget;
    progress_work_ = reported_work_;
    note_progress();
    while (work() < end && work() - progress_work_ < patience) {
      if (stop.requested() || (table_.violated_rows().empty() && priced_columns_.empty())) break;
      ++steps_;
      work_ += 40;
      Index column = best_candidate();
      if (column == no_index) column = escape_local_minimum();
      if (column != no_index) jump(column);
      if (work() >= refreshed_work_ + refresh_interval) {
        table_.refresh();
        refreshed_work_ += refresh_interval;
      }
      note_progress();
    }
    const Work spent = work() - std::exchange(reported_work_, work());
    if (!std::exchange(has_news_, false) || !is_feasible(problem_, best_))
      return {std::nullopt, spent};
    return {best_, spent};
  }

 private:
  struct Tabu {
    std::int64_t until = 0;
    double direction = 0.0;
  };

  [[nodiscard]] Work work() const { return work_ + table_.work(); }

  [[nodiscard]] bool is_allowed(Index column) const {
    const double step = table_.step(column);
    return step != 0.0 && (steps_ >= tabu_[column].until || step * tabu_[column].direction > 0.0);
  }

  void jump(Index column) {
    tabu_[column] = {steps_ + random_.between(shortest_tabu, longest_tabu), table_.step(column)};
    moved_since_best_.insert(column);
    table_.jump(column);
  }

  // The best of a few columns whose jumps gain, or no_index.
  Index best_candidate() {
    SampledSet& candidates = table_.candidates();
    Index best = no_index;
    for (Index seen = 0; seen < std::min(jump_sample_size, size_of(candidates.members()));) {
      const Index column = candidates.sample(random_);
      work_ += 12;
      if (!table_.gains(column) || !is_allowed(column)) {
        candidates.erase(column);
        continue;
      }
      if (best == no_index || table_.gain(column) > table_.gain(best)) best = column;
      ++seen;
    }
    if (best == no_index) return no_index;
    table_.choose_jump(best);
    return is_allowed(best) ? best : no_index;
  }

  // Raises the weights of what is amiss, and picks a move that helps one such row.
  Index escape_local_minimum() {
    const bool feasible = table_.violated_rows().empty();
    if (feasible || table_.objective() > target_) {
      table_.raise_objective_weight(objective_weight_step_);
      const Index column = best_in(priced_columns_, -1.0);
      if (feasible) return column;
    }
    table_.raise_violated_weights();
    const Index row = table_.violated_rows().sample(random_);
    const Index column = best_in(rows_[row], table_.repair_direction(row));
    if (column == no_index || table_.gains(column)) return column;
    return random_.chance(forced_move_chance) ? column : no_index;
  }

  // The best of a few columns that can move the line's activity in this direction, or no_index.
  Index best_in(SparseLine line, double direction) {
    const Index length = size_of(line);
    Index place = random_.below(length);
    Index best = no_index;
    for (Index seen = 0, helpful = 0; seen < length && helpful < repair_sample_size; ++seen) {
      place = place + 1 == length ? 0 : place + 1;
      const auto [column, coefficient] = line[place];
      table_.choose_jump(column, direction * coefficient);
      if (direction * coefficient * table_.step(column) <= 0.0 || !is_allowed(column)) continue;
      if (best == no_index || table_.gain(column) > table_.gain(best)) best = column;
      ++helpful;
    }
    return best;
  }

  void note_progress() {
    const Index violated = size_of(table_.violated_rows().members());
    if (violated < fewest_violated_) {
      fewest_violated_ = violated;
      progress_work_ = work();
    }
    const double objective = table_.objective();
    if (violated > 0 || objective > target_) return;
    has_news_ = true;
    target_ = objective - least_jump_improvement * std::max(1.0, std::abs(objective));
    progress_work_ = work();
    while (!moved_since_best_.empty()) {
      const Index column = moved_since_best_.members().back();
      best_[column] = table_.values()[column];
      moved_since_best_.erase(column);
    }
  }

  const Problem& problem_;
  const SparseMatrix& rows_;
  Random& random_;
  JumpTable table_;
  std::vector<Entry> priced_columns_;
  double objective_weight_step_ = 0.0;
  std::vector<Tabu> tabu_;
  std::int64_t steps_ = 0;

  double target_;
  // `best_` is a solution that no run has given yet.
  bool has_news_ = false;
  std::vector<double> best_;
  SampledSet moved_since_best_;
  Index fewest_violated_ = std::numeric_limits<Index>::max();
  Work progress_work_ = 0;
  Work refreshed_work_ = 0;
  Work reported_work_ = 0;
  Work work_ = 0;
};

FeasibilityJump::FeasibilityJump(const Problem& problem, const SparseMatrix& rows,
                                 std::span<const double> start, double cutoff, Random& random)
    : search_(std::make_unique<Search>(problem, rows, start, cutoff, random)) {}

FeasibilityJump::~FeasibilityJump() = default;

HeuristicOutcome FeasibilityJump::run(Work budget, Work patience, const StopToken& stop) {
  return search_->run(budget, patience, stop);
}

HeuristicOutcome feasibility_jump(const Problem& problem, const SparseMatrix& rows,
                                  std::span<const double> start, double cutoff, Work limit,
                                  Random& random, const StopToken& stop) {
  return FeasibilityJump(problem, rows, start, cutoff, random)
      .run(limit, limit / patience_divisor, stop);
}

}  // namespace billhook::mip
