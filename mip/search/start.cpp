#include "mip/search/start.h"

#include <algorithm>

#include "mip/model/start_report.h"

namespace billhook::mip {
namespace {

// Completing a start is a sub-MIP, and must not become the solve itself.
constexpr std::int64_t start_search_nodes = 500;
// The main search can close the rest of the gap.
constexpr double start_search_gap = 0.01;

// The problem of the solution nearest to the given values, by the sum of the distances.
Problem nearest_solution_problem(Problem problem, SparseLine given) {
  std::fill(problem.cost.begin(), problem.cost.end(), 0.0);
  problem.offset = 0.0;
  std::vector<lp::Row> rows;
  for (const auto& [column, value] : given) {
    const double lower = problem.column_lower[column];
    const double upper = problem.column_upper[column];
    if (value <= lower || value >= upper) {
      problem.cost[column] = value <= lower ? 1.0 : -1.0;
      problem.offset += value <= lower ? -lower : upper;
      continue;
    }
    const Index distance = problem.column_count();
    problem.kind.push_back(ColumnKind::continuous);
    problem.cost.push_back(1.0);
    problem.column_lower.push_back(0.0);
    problem.column_upper.push_back(infinity);
    problem.columns.finish_line();
    rows.push_back({{{column, 1.0}, {distance, 1.0}}, value, infinity});
    rows.push_back({{{column, 1.0}, {distance, -1.0}}, -infinity, value});
  }
  lp::append_rows(problem, rows);
  return problem;
}

class StartSearch {
 public:
  StartSearch(const SolveContext& context, SparseLine given, const StartSolver& solver)
      : context_(context),
        solver_(solver),
        problem_(context.problem),
        given_(given),
        point_(problem_.column_count(), 0.0),
        is_given_(problem_.column_count(), false) {
    for (const auto& [column, value] : given) {
      point_[column] = value;
      is_given_[column] = true;
      if (problem_.is_integer(column)) integers_.push_back({column, value});
    }
    if (context.has_lazy_rows()) hooks_.find_lazy_rows = context.hooks->find_lazy_rows;
  }

  std::vector<double> run(Observer& observer) && {
    StartReport report = {
        .outcome = find_solution(), .objective = objective_, .fault = find_fault()};
    for (const auto& [column, value] : given_) {
      const double tolerance = context_.options.feasibility_tolerance;
      if (!best_.empty() && std::abs(best_[column] - value) > tolerance) ++report.changed_values;
    }
    observer.on_start(report);
    return std::move(best_);
  }

  std::vector<double> try_guess(Observer& observer) && {
    if (complete(integers_))
      observer.on_start({.outcome = Outcome::reused, .objective = objective_});
    return std::move(best_);
  }

 private:
  using Outcome = StartReport::Outcome;

  Outcome find_solution() {
    const bool is_whole = size_of(given_) == problem_.column_count();
    const bool is_accepted = take_as_it_is();
    // A file may leave out a column because it is zero, or because it is open.
    if (!is_whole && complete(given_)) return Outcome::completed;
    if (is_accepted) return Outcome::accepted;
    const bool frees_more = is_whole || integers_.size() < given_.size();
    if (frees_more && !integers_.empty() && complete(integers_)) return Outcome::completed;

    Result nearest =
        search(nearest_solution_problem(problem_, integers_.empty() ? given_ : integers_));
    if (nearest.status == Status::infeasible) return Outcome::infeasible;
    if (!nearest.has_solution()) return Outcome::abandoned;
    nearest.values.resize(problem_.column_count());
    std::vector<Entry> integers;
    for (Index column = 0; column < problem_.column_count(); ++column) {
      if (problem_.is_integer(column)) integers.push_back({column, nearest.values[column]});
    }
    keep_if_better(std::move(nearest.values));
    complete(integers);
    const bool has_changed = std::ranges::any_of(integers_, [&](const Entry& entry) {
      return std::abs(best_[entry.index] - entry.value) > context_.options.integrality_tolerance;
    });
    return has_changed || integers_.empty() ? Outcome::repaired : Outcome::completed;
  }

  bool take_as_it_is() {
    if (!is_feasible(problem_, point_, context_.tolerances())) return false;
    std::vector<double> rounded = point_;
    for (const auto& [column, value] : integers_) rounded[column] = round_nearest(value);
    if (!is_feasible(problem_, rounded, context_.tolerances())) return false;
    if (!context_.has_lazy_rows()) return keep_if_better(std::move(rounded));
    // Only a search consults the lazy rows.
    std::vector<Entry> all;
    all.reserve(rounded.size());
    for (Index column = 0; column < size_of(rounded); ++column)
      all.push_back({column, rounded[column]});
    return complete(all);
  }

  // True if that gives a better solution than there was.
  bool complete(SparseLine fixed) {
    Problem rest = problem_;
    const Tolerances tolerances = context_.tolerances();
    for (auto [column, value] : fixed) {
      if (rest.is_integer(column)) {
        if (distance_to_integer(value) > tolerances.integrality) return false;
        value = round_nearest(value);
      }
      if (value < rest.column_lower[column] - tolerances.feasibility ||
          value > rest.column_upper[column] + tolerances.feasibility) {
        return false;
      }
      rest.column_lower[column] = rest.column_upper[column] = value;
    }
    Result result = search(rest);
    return result.has_solution() && keep_if_better(std::move(result.values));
  }

  [[nodiscard]] Result search(const Problem& problem) const {
    Options options = context_.options;
    options.node_limit = start_search_nodes;
    options.gap = std::max(options.gap, start_search_gap);
    return solver_(
        {.problem = problem, .options = options, .stop = context_.stop, .hooks = &hooks_});
  }

  bool keep_if_better(std::vector<double> solution) {
    const double objective = problem_.objective_at(solution);
    if (objective >= objective_ - context_.options.absolute_gap) return false;
    objective_ = objective;
    best_ = std::move(solution);
    return true;
  }

  [[nodiscard]] std::optional<Violation> find_fault() const {
    // How far the columns that are not given can move each row.
    std::vector<double> fall(problem_.row_count(), 0.0);
    std::vector<double> rise(problem_.row_count(), 0.0);
    for (Index column = 0; column < problem_.column_count(); ++column) {
      if (is_given_[column]) continue;
      for (const auto& [row, value] : problem_.columns[column]) {
        const double at_lower = value * problem_.column_lower[column];
        const double at_upper = value * problem_.column_upper[column];
        fall[row] += std::min(at_lower, at_upper);
        rise[row] += std::max(at_lower, at_upper);
      }
    }
    std::vector<bool> may_be_off(problem_.row_count(), false);
    for (const Indicator& item : problem_.logical.indicators)
      may_be_off[item.row] = !is_given_[item.column];

    std::optional<Violation> worst;
    for (Violation violation : find_violations(problem_, point_, context_.tolerances())) {
      using enum Violation::Kind;
      if (violation.kind == bound && !is_given_[violation.index]) continue;
      if (violation.kind == row || violation.kind == indicator) {
        const double direction = violation.value < violation.limit ? 1.0 : -1.0;
        violation.value += (direction > 0.0 ? rise : fall)[violation.index];
        const double miss = direction * (violation.limit - violation.value);
        if (may_be_off[violation.index] || miss <= context_.options.feasibility_tolerance) continue;
      }
      if (!worst || violation.amount() > worst->amount()) worst = violation;
    }
    return worst;
  }

  const SolveContext& context_;
  const StartSolver& solver_;
  const Problem& problem_;
  SparseLine given_;
  std::vector<Entry> integers_;
  // The given values, and zero for the others.
  std::vector<double> point_;
  std::vector<bool> is_given_;
  UserHooks hooks_;
  std::vector<double> best_;
  double objective_ = infinity;
};

}  // namespace

std::vector<double> solution_from_start(const SolveContext& context, SparseLine given,
                                        bool is_guess, Observer& observer,
                                        const StartSolver& solver) {
  StartSearch search(context, given, solver);
  return is_guess ? std::move(search).try_guess(observer) : std::move(search).run(observer);
}

}  // namespace billhook::mip
