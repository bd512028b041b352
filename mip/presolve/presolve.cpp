#include "mip/presolve/presolve.h"

#include <array>
#include <cassert>
#include <functional>

#include "mip/presolve/probing.h"
#include "mip/presolve/rules.h"

namespace billhook::mip {
namespace presolving {
namespace {

// A tier runs only when those before it have stalled.
enum class Tier { cheap, moderate, costly };

// What a rule gives up, as bits.
constexpr unsigned gives_up_nothing = 0;
// It may discard an optimum for another.
constexpr unsigned gives_up_optima = 1;
// Postsolve cannot restore duals through it.
constexpr unsigned gives_up_duals = 2;

struct Rule {
  std::string_view name;
  std::function<void(Workspace&)> apply;
  Tier tier = Tier::cheap;
  unsigned gives_up = gives_up_nothing;
  // The work that one pass may do, per nonzero and at least, before it has to earn more.
  Work work_per_nonzero = 500;
  Work least_work = 1'000'000;
  // The rule is due once progress has passed this.
  double due_after = -infinity;
};

// Progress is counted in rows and columns removed; any other edit is worth this much of one.
constexpr double progress_per_edit = 0.1;
const Tunable<double> least_progress(
    "presolve-least-progress", 1e-3,
    "A tier of rules has stalled when it removes less than this share of the rows and columns");
// A rule that found nothing waits until there has been this share of progress.
constexpr double progress_after_failure = 0.02;
constexpr Index most_rounds = 100;
constexpr Index most_quick_rounds = 8;

std::vector<Rule> make_rules(ProbingHistory& history) {
  using enum Tier;
  constexpr unsigned both = gives_up_optima | gives_up_duals;
  const auto probe_more = [&history](Workspace& workspace) { probe(workspace, history); };
  return {
      {"doubleton equations", eliminate_doubleton_equations, cheap},
      {"integer rows", normalise_integer_rows, cheap, gives_up_duals},
      {"switched equations", tie_to_switches, cheap, gives_up_duals},
      {"single locks", substitute_by_single_locks, cheap, both},
      {"singleton columns", eliminate_singleton_columns, cheap},
      {"parallel rows", merge_parallel_rows, moderate},
      {"parallel columns", merge_parallel_columns, moderate, gives_up_optima},
      {"dual bounds", apply_dual_bounds, moderate, gives_up_optima},
      {"implied free columns", eliminate_implied_free_columns, moderate},
      {"implied integers", find_implied_integers, moderate, gives_up_duals},
      {"congruences", apply_congruences, moderate, gives_up_duals},
      {"continuous bounds", tighten_continuous_bounds, moderate, gives_up_duals},
      {"dominated columns", fix_dominated_columns, costly, gives_up_optima, 40},
      {"parities", solve_parities, costly, gives_up_duals, 50, 50'000'000},
      {"clique merging", merge_cliques, costly, gives_up_duals, 40},
      {"probing", probe_more, costly, gives_up_duals},
      {"sparsification", sparsify, costly, gives_up_duals, 20},
  };
}

class Presolver {
 public:
  Presolver(const Problem& given, const PresolveSettings& settings, const StopToken& stop)
      : given_(given), settings_(settings), stop_(stop), workspace_(given, settings, stop) {}

  Presolved run() {
    reduce();
    Presolved result;
    result.infeasible = workspace_.infeasible();
    if (!result.infeasible) {
      if (!settings_.restore_duals) relax_implied_bounds(workspace_, given_);
      Snapshot reduced = workspace_.snapshot();
      assert(reduced.problem.is_well_formed_mip());
      result.postsolve = Postsolve(reduced.problem, std::move(reduced.columns),
                                   std::move(reduced.rows), workspace_.take_log());
      result.problem = std::move(reduced.problem);
    }
    result.statistics = std::move(statistics_);
    result.work = workspace_.work();
    return result;
  }

 private:
  void reduce() {
    std::vector<Rule> rules = make_rules(history_);
    const unsigned forbidden = (settings_.restore_duals ? gives_up_duals : 0) |
                               (workspace_.allows_dual_reductions() ? 0 : gives_up_optima);
    std::erase_if(rules, [&](const Rule& rule) { return (rule.gives_up & forbidden) != 0; });
    const Tier last_tier = settings_.quick ? Tier::moderate : Tier::costly;

    check_debug_solution("loading");
    clean_up();
    Tier tier = Tier::cheap;
    for (Index round = 0; round < (settings_.quick ? most_quick_rounds : most_rounds); ++round) {
      const double before = progress();
      for (Rule& rule : rules) {
        if (rule.tier == tier && !is_over()) apply_if_due(rule);
      }
      if (progress() - before > least_progress(settings_.tuning) * workspace_.size()) {
        tier = Tier::cheap;
      } else if (tier == last_tier) {
        return;
      } else {
        tier = tier == Tier::cheap ? Tier::moderate : Tier::costly;
      }
    }
  }

  [[nodiscard]] double progress() const {
    return progress_per_edit * static_cast<double>(workspace_.edits()) - workspace_.size();
  }

  [[nodiscard]] bool is_over() const {
    return workspace_.infeasible() || workspace_.size() == 0 || stop_.requested();
  }

  void apply_if_due(Rule& rule) {
    const double before = progress();
    if (before <= rule.due_after) return;
    workspace_.allow_work(rule.least_work + rule.work_per_nonzero * workspace_.nonzeros());
    measure(rule.name, rule.apply);
    rule.due_after =
        progress() > before ? before : before + progress_after_failure * workspace_.size();
    clean_up();
  }

  // Runs the rules that follow the work lists, until those are empty.
  void clean_up() {
    const Rule usual;
    workspace_.allow_work(usual.least_work + usual.work_per_nonzero * workspace_.nonzeros());
    while (!workspace_.halted()) {
      if (workspace_.changed_rows().empty() && workspace_.changed_columns().empty()) return;
      measure("single rows", reduce_changed_rows);
      measure("single columns", reduce_changed_columns);
    }
  }

  void measure(std::string_view name, const std::function<void(Workspace&)>& apply) {
    const Stopwatch stopwatch;
    const Work work = workspace_.work();
    const std::int64_t edits = workspace_.edits();
    apply(workspace_);
    assert(workspace_.infeasible() || workspace_.is_consistent());
    const std::int64_t yield = workspace_.edits() - edits + (workspace_.infeasible() ? 1 : 0);
    statistics_.add({"presolve", name, 1, stopwatch.seconds(), workspace_.work() - work, yield});
    if (yield > 0) check_debug_solution(name);
  }

  void check_debug_solution(std::string_view technique) {
    if (!settings_.debug_solution.guards_under(settings_.cutoff)) return;
    if (workspace_.infeasible()) DebugSolution::raise(technique, "a proof of infeasibility");
    const Snapshot snapshot = workspace_.snapshot();
    settings_.debug_solution.restricted_to(snapshot.columns)
        .check_problem(snapshot.problem, technique);
  }

  const Problem& given_;
  const PresolveSettings& settings_;
  const StopToken& stop_;
  Workspace workspace_;
  ProbingHistory history_;
  Statistics statistics_;
};

}  // namespace
}  // namespace presolving

Presolved presolve(const Problem& problem, const PresolveSettings& settings,
                   const StopToken& stop) {
  assert(problem.is_well_formed_mip());
  return presolving::Presolver(problem, settings, stop).run();
}

}  // namespace billhook::mip
