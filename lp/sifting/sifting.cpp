#include "lp/sifting/sifting.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "lp/sifting/restriction.h"
#include "lp/simplex/solver.h"

namespace billhook::lp {
namespace {

// How many variables join in a round. It starts at a share of the rows, and then moves so that the
// simplex takes about as long as the rest of the round.
constexpr double first_joining_share = 0.02;
constexpr double least_joining = 2000.0;
constexpr double joining_change = 1.2;
// A relief's price caps its row's dual. A low cap keeps the duals of early rounds from swinging, so
// it starts at a share of the largest cost.
constexpr double first_price_share = 0.15;
constexpr double price_rise = 10.0;
constexpr int most_price_rises = 8;
// Relative to the objective.
constexpr double least_sifting_progress = 1e-11;
// A round passes over the whole LP. So on a very large one, a share of the variables join at once,
// and the restricted LP is itself solved by sifting.
constexpr Index fewest_columns_for_nesting = 500'000;
constexpr double nested_joining_share = 0.04;
// What a round costs for each column of the LP, beside its entries.
constexpr Work round_work_per_column = 40;

class Sifting {
 public:
  Sifting(const Problem& problem, Answer start, const Settings& settings, const Limits& limits,
          const StopToken& stop)
      : problem_(problem),
        settings_(settings),
        limits_(limits),
        stop_(stop),
        columns_(problem.column_count()),
        joining_(std::max(least_joining, first_joining_share * problem.row_count())),
        answer_(std::move(start)),
        is_working_(columns_ + problem.row_count()) {
    relieve_violated_rows();
    dismiss_nonbasic();
  }

  Answer solve() && {
    answer_.status = iterate();
    drop_reliefs();
    return std::move(answer_);
  }

 private:
  Status iterate() {
    admit();
    while (true) {
      const Status status = solve_restriction();
      // A cheap relief may be what makes it unbounded.
      if (status == Status::unbounded && raise_prices()) continue;
      if (status != Status::optimal) return status;
      if (price()) {
        if (has_progressed_) dismiss_nonbasic();
        admit();
      } else if (std::ranges::none_of(reliefs_, &Restriction::Relief::is_basic)) {
        return Status::optimal;
      } else if (!needs_relief()) {
        drop_reliefs();
      } else if (!raise_prices()) {
        break;
      }
    }
    return Status::numerical_trouble;
  }

  bool raise_prices() {
    if (reliefs_.empty() || ++price_rises_ > most_price_rises) return false;
    for (Restriction::Relief& relief : reliefs_) relief.price *= price_rise;
    objective_ = infinity;
    return true;
  }

  BasisStatus& status_of(Index variable) {
    Basis& basis = current_.basis;
    return variable < columns_ ? basis.columns[variable] : basis.rows[variable - columns_];
  }

  void relieve_violated_rows() {
    double largest_cost = 0.0;
    for (const double cost : problem_.cost) largest_cost = std::max(largest_cost, std::abs(cost));
    std::vector<double> largest_entry(problem_.row_count(), 0.0);
    for (const auto& [row, value] : problem_.columns.all()) {
      largest_entry[row] = std::max(largest_entry[row], std::abs(value));
    }
    const std::vector<double> activities = problem_.activities_at(current_.values);
    for (Index row = 0; row < problem_.row_count(); ++row) {
      const double miss =
          std::clamp(activities[row], problem_.row_lower[row], problem_.row_upper[row]) -
          activities[row];
      if (std::abs(miss) <= settings_.feasibility_tolerance || largest_entry[row] == 0.0) continue;
      reliefs_.push_back({row, std::copysign(largest_entry[row], miss),
                          largest_cost > 0.0 ? first_price_share * largest_cost : 1.0});
    }
  }

  void dismiss_nonbasic() {
    for (Index variable = 0; variable < size_of(is_working_); ++variable) {
      is_working_[variable] = status_of(variable) == BasisStatus::basic;
    }
    for (const Restriction::Relief& relief : reliefs_) is_working_[columns_ + relief.row] = true;
  }

  [[nodiscard]] bool needs_relief() const {
    return std::ranges::any_of(reliefs_, [this](const Restriction::Relief& relief) {
      return relief.value * std::abs(relief.sign) > settings_.feasibility_tolerance;
    });
  }

  void drop_reliefs() {
    for (const Restriction::Relief& relief : std::exchange(reliefs_, {})) {
      if (relief.is_basic) current_.basis.rows[relief.row] = BasisStatus::basic;
    }
  }

  // The first start is dual feasible at best, and the later ones are primal feasible.
  [[nodiscard]] bool nests() const {
    return columns_ >= fewest_columns_for_nesting && settings_.method == Method::primal;
  }

  Status solve_restriction() {
    const Restriction restriction(problem_, current_, is_working_, reliefs_);
    // The restricted LP's dual objective is no bound on the whole.
    const std::int64_t earlier = answer_.pivots.iterations;
    const ProgressCallback report = [&](std::int64_t iterations, double /*bound*/) {
      if (limits_.on_progress != nullptr) (*limits_.on_progress)(earlier + iterations, -infinity);
    };
    const Limits limits{.iterations = limits_.iterations - earlier,
                        .work = limits_.work - answer_.work,
                        .on_progress = &report};
    const Problem& restricted = restriction.problem();
    const bool is_nested = nests() && 2 * restricted.column_count() < columns_;
    const Answer part =
        is_nested ? Sifting(restricted, {.solution = restriction.start_at(current_, reliefs_)},
                            settings_, limits, stop_)
                        .solve()
                  : run_simplex(restriction, limits);
    answer_.pivots += part.pivots;
    const Work round_work = problem_.columns.nonzeros() + round_work_per_column * Work{columns_};
    answer_.work += part.work + round_work;
    if (part.status != Status::optimal) return part.status;

    settings_.method = Method::primal;
    joining_ = std::clamp<double>(
        part.work < round_work ? joining_ * joining_change : joining_ / joining_change,
        least_joining, least_joining + columns_);
    const double earlier_objective =
        std::exchange(objective_, restricted.objective_at(part.solution.values));
    has_progressed_ =
        objective_ + least_sifting_progress * (1.0 + std::abs(objective_)) < earlier_objective;
    restriction.extend(part.solution, current_, reliefs_);
    report(part.pivots.iterations, -infinity);
    return part.status;
  }

  [[nodiscard]] Answer run_simplex(const Restriction& restriction, const Limits& limits) const {
    Solver solver(restriction.problem(), settings_, stop_);
    solver.set_basis(restriction.start());
    Answer answer{solver.solve(limits)};
    if (answer.status == Status::optimal) answer.solution = solver.solution();
    answer.pivots = solver.pivots();
    answer.work = solver.work();
    return answer;
  }

  // By how much a held variable's reduced cost is on the right side of zero.
  [[nodiscard]] double margin_of(Index variable) {
    if (is_working_[variable]) return infinity;
    const Index row = variable - columns_;
    const bool is_fixed = row < 0
                              ? problem_.column_lower[variable] == problem_.column_upper[variable]
                              : problem_.row_lower[row] == problem_.row_upper[row];
    if (is_fixed) return infinity;
    const double rate = row < 0 ? current_.reduced_costs[variable] : current_.duals[row];
    if (status_of(variable) == BasisStatus::at_zero) return -std::abs(rate);
    return status_of(variable) == BasisStatus::at_lower ? rate : -rate;
  }

  // Computes all reduced costs, and says whether a held variable would lower the objective.
  bool price() {
    bool is_any_favoured = false;
    for (Index variable = 0; variable < size_of(is_working_); ++variable) {
      const bool is_basic = status_of(variable) == BasisStatus::basic;
      // The restricted LP keeps more rows than it must, and their logicals may have come in.
      if (is_basic) is_working_[variable] = true;
      if (variable < columns_) {
        current_.reduced_costs[variable] =
            is_basic ? 0.0
                     : problem_.cost[variable] - dot(problem_.columns[variable], current_.duals);
      }
      if (margin_of(variable) < -settings_.optimality_tolerance) is_any_favoured = true;
    }
    return is_any_favoured;
  }

  // Admits the variables of least margin. Ties are broken at random, or one end of the
  // model would get them all.
  void admit() {
    const auto count = static_cast<Index>(nests() ? nested_joining_share * columns_ : joining_);
    struct Candidate {
      double margin;
      std::uint32_t lot;
      Index variable;

      bool operator<(const Candidate& other) const {
        return std::tie(margin, lot, variable) < std::tie(other.margin, other.lot, other.variable);
      }
    };
    std::vector<Candidate> best;
    Candidate threshold{infinity};
    const auto keep_best = [&] {
      if (size_of(best) <= count) return;
      std::nth_element(best.begin(), best.begin() + count, best.end());
      threshold = best[count];
      best.resize(count);
    };
    for (Index variable = 0; variable < size_of(is_working_); ++variable) {
      const double margin = margin_of(variable);
      if (margin > threshold.margin) continue;
      const Candidate candidate{margin, static_cast<std::uint32_t>(Random::mix(variable)),
                                variable};
      if (candidate < threshold) best.push_back(candidate);
      if (size_of(best) > 2 * count) keep_best();
    }
    keep_best();
    for (const Candidate& candidate : best) is_working_[candidate.variable] = true;
  }

  const Problem& problem_;
  Settings settings_;
  const Limits& limits_;
  const StopToken& stop_;
  Index columns_;
  double joining_;
  Answer answer_;
  Solution& current_ = answer_.solution;
  double objective_ = infinity;
  int price_rises_ = 0;
  bool has_progressed_ = false;
  // It shrinks only after progress, which is why sifting ends.
  std::vector<bool> is_working_;
  std::vector<Restriction::Relief> reliefs_;
};

}  // namespace

Answer solve_by_sifting(const Problem& problem, Answer start, const Settings& settings,
                        const Limits& limits, const StopToken& stop) {
  Answer answer = Sifting(problem, std::move(start), settings, limits, stop).solve();
  if (answer.status == Status::infeasible || answer.status == Status::unbounded) {
    answer.status = Status::numerical_trouble;
  }
  return answer;
}

Solution slack_solution(const Problem& problem) {
  Solution solution{.duals = std::vector<double>(problem.row_count()),
                    .reduced_costs = problem.cost};
  solution.basis.rows.resize(problem.row_count(), BasisStatus::basic);
  for (Index column = 0; column < problem.column_count(); ++column) {
    const double lower = problem.column_lower[column];
    const double upper = problem.column_upper[column];
    const bool is_low = std::abs(lower) <= std::abs(upper);
    const double bound = is_low ? lower : upper;
    const BasisStatus status = is_low ? BasisStatus::at_lower : BasisStatus::at_upper;
    solution.values.push_back(is_finite(bound) ? bound : 0.0);
    solution.basis.columns.push_back(is_finite(bound) ? status : BasisStatus::at_zero);
  }
  return solution;
}

}  // namespace billhook::lp
