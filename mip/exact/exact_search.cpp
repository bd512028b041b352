#include "mip/exact/exact_search.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cassert>

#include "mip/exact/proof.h"
#include "mip/exact/subtree.h"
#include "mip/model/stop_status.h"

namespace billhook::mip::exact {
namespace {

const Tunable<Work> exact_round_work(
    "exact-round-work", 5'000'000,
    "The work of each worker of an exact search, before they share solutions and nodes", 1);

// A proof for a model in which one variable's own bounds leave it no value.
StepId refute_bounds(const ExactModel& model, StepLog& log) {
  Step step{.claim = Step::Claim::contradiction};
  if (model.impossible_side != no_step) step.premises = {{model.impossible_side, 1.0}};
  for (Index variable = 0; variable < model.rational.variable_count(); ++variable) {
    if (!step.premises.empty() || !model.is_empty(variable)) continue;
    const lp::RationalProblem::Variable& data = model.rational.variables[variable];
    StepId lower = side_of(variable, false);
    if (*data.lower <= *data.upper) {
      const double whole = lp::double_below(lp::ceiling_of(*data.lower));
      if (whole <= *data.upper) continue;
      lower = log.add({.rule = Step::Rule::propagation, .stated = {{{variable, 1.0}}, whole}});
    }
    step.premises = {{lower, 1.0}, {side_of(variable, true), 1.0}};
  }
  return step.premises.empty() ? no_step : log.add(step);
}

// The workers run in rounds of equal work and share only between them, so that a search repeats.
class Rounds {
 public:
  // Adds its effort to `result`.
  Rounds(const SolveContext& context, Observer& observer, Proof& proof, Result& result)
      : context_(context),
        observer_(observer),
        proof_(proof),
        model_(*proof.model),
        result_(result),
        earlier_{.nodes = result.nodes, .pivots = result.pivots, .work = result.work},
        best_(model_) {}

  // Fixes the integers, and lets the LP in rationals choose the rest.
  void try_solution(const Result& guess) {
    RationalLp completion(model_);
    for (Index column = 0; column < model_.column_count(); ++column) {
      const double whole = round_nearest(guess.values[column]);
      if (model_.is_integer[column]) completion.set_integer_bounds(column, whole, whole);
    }
    const lp::RationalAnswer answer =
        completion.solve(guess.basis, {.iterations = iterations_left()}, context_.stop);
    result_.pivots = earlier_.pivots += answer.pivots;
    result_.work = earlier_.work += answer.work;
    if (answer.status != lp::Status::optimal && answer.status != lp::Status::unbounded) return;
    BestSolution found(model_);
    found.offer(answer.point);
    adopt(found, "floating point");
  }

  // `optimal` if the tree is done, and `unbounded` if the relaxation is.
  Status run(const std::optional<lp::Basis>& start) {
    Subtree& first = workers_.emplace_back(context_, model_, proof_.logs.front(), best_);
    proof_.conclusion = first.take_root();
    first.prover().limit_iterations(iterations_left());
    first.prover().prepare_root(model_, start);
    count_effort();
    std::optional<Status> end;
    while (!end) {
      end = reached_limit();
      if (!end) end = run_round();
      if (result_.open_nodes == 0) end = Status::optimal;
      if (!end) deal_nodes();
    }
    conclude();
    return *end;
  }

 private:
  [[nodiscard]] std::int64_t iterations_left() const {
    return std::max<std::int64_t>(0, context_.options.iteration_limit - result_.pivots.iterations);
  }

  [[nodiscard]] std::optional<Status> reached_limit() const {
    if (context_.stop.requested()) return stop_status(context_.stop);
    if (result_.nodes >= context_.options.node_limit) return Status::node_limit;
    if (result_.work >= context_.options.work_limit) return Status::work_limit;
    return std::nullopt;
  }

  std::optional<Status> run_round() {
    const Index count = size_of(workers_);
    const bool is_root = result_.nodes == earlier_.nodes;
    const std::int64_t nodes = is_root ? 1 : context_.options.node_limit - result_.nodes;
    const Work work = std::min(exact_round_work(context_.options.tuning),
                               (context_.options.work_limit - result_.work) / count + 1);
    std::vector<Subtree*> busy;
    for (Subtree& worker : workers_) {
      if (worker.is_busy()) busy.push_back(&worker);
    }
    std::vector<std::optional<Status>> halts(busy.size());
    tbb::parallel_for(0, size_of(busy), [&](Index place) {
      const auto share = [&](std::int64_t total) { return (total + place) / size_of(busy); };
      busy[place]->prover().limit_iterations(share(iterations_left()));
      halts[place] = busy[place]->run(work, share(nodes));
    });

    count_effort();
    for (Subtree& worker : workers_) adopt(worker.prover().best(), "exact LP");
    for (Subtree& worker : workers_) {
      if (best_.beats(worker.prover().best())) worker.prover().best() = best_;
    }
    if (is_root) {
      result_.root_bound = progress().bound;
      observer_.on_milestone(progress(), "exact root");
    }
    observer_.on_progress(progress());
    const auto halt = std::ranges::find_if(halts, [](const auto& one) { return one.has_value(); });
    return halt == halts.end() ? std::nullopt : *halt;
  }

  // Each idle worker takes the open child that is nearest to the root.
  void deal_nodes() {
    for (Index place = 0; place < size_of(proof_.logs); ++place) {
      if (place < size_of(workers_) && workers_[place].is_busy()) continue;
      const auto depth = [](const Subtree& worker) {
        return worker.depth_to_spare().value_or(std::numeric_limits<Index>::max());
      };
      Subtree& giver = *std::ranges::min_element(workers_, {}, depth);
      if (!giver.depth_to_spare()) return;
      if (place == size_of(workers_)) {
        workers_.emplace_back(context_, model_, proof_.logs[place], best_);
      }
      workers_[place].take_child_of(giver);
    }
  }

  void count_effort() {
    result_.nodes = earlier_.nodes;
    result_.pivots = earlier_.pivots;
    result_.work = earlier_.work;
    result_.open_nodes = 0;
    for (Subtree& worker : workers_) {
      result_.nodes += worker.nodes();
      result_.open_nodes += worker.open_nodes();
      result_.pivots += worker.prover().pivots();
      result_.work += worker.prover().work();
    }
  }

  [[nodiscard]] double open_bound() const {
    double bound = workers_.empty() ? -infinity : infinity;
    for (const Subtree& worker : workers_) bound = std::min(bound, worker.bound());
    return bound;
  }

  [[nodiscard]] Progress progress() const {
    const double objective =
        best_.exists() ? lp::nearest_double(best_.objective() + model_.offset) : infinity;
    return {result_.nodes, result_.open_nodes, result_.pivots.iterations, objective,
            std::min(objective, open_bound() + lp::nearest_double(model_.offset))};
  }

  void adopt(const BestSolution& found, std::string_view source) {
    if (!found.beats(best_)) return;
    best_ = found;
    observer_.on_incumbent(progress(), source);
    if (context_.hooks == nullptr || !context_.hooks->on_solution) return;
    std::vector<double> values;
    for (const Rational& value : best_.values()) values.push_back(lp::nearest_double(value));
    context_.hooks->on_solution(progress(), values);
  }

  void conclude() {
    const double open = open_bound();
    if (best_.exists()) {
      proof_.objective = best_.objective();
      proof_.values = best_.values();
      proof_.goal = best_.exact_cutoff();
    }
    if (is_finite(open) && (!proof_.goal || *proof_.goal > open)) proof_.goal = open;
    if (open == -infinity) proof_.conclusion = no_step;
    for (Subtree& worker : workers_) {
      if (open > -infinity) worker.give_up();
      result_.statistics.add(worker.prover().rational_solves());
    }
  }

  const SolveContext& context_;
  Observer& observer_;
  Proof& proof_;
  ExactModel& model_;
  Result& result_;
  // The effort that is not the workers'.
  Result earlier_;
  BestSolution best_;
  std::deque<Subtree> workers_;
};

void begin_proof(const SolveContext& context, const lp::DecimalTable& decimals, bool records,
                 Proof& proof) {
  proof = {std::make_unique<ExactModel>(context.problem, decimals)};
  const auto workers = static_cast<Index>(std::max<std::int64_t>(context.options.threads, 1));
  for (Index worker = 0; worker < workers; ++worker) {
    proof.logs.emplace_back(proof.model->first_step() + worker, workers, records);
  }
}

// A MIP of rational numbers whose relaxation is unbounded is unbounded too if it has any solution
// (Meyer, "On the existence of optimal solutions to integer and mixed-integer programming
// problems", 1974). So this looks for one, without an objective.
Status settle_unbounded(const SolveContext& context, const lp::DecimalTable& decimals, bool records,
                        Proof& proof, Result& result) {
  if (proof.objective) return Status::unbounded;
  begin_proof(context, decimals, records, proof);
  proof.model->drop_objective();
  Observer silent;
  const SolveContext unhooked{context.problem, context.options, context.stop};
  const Status status = Rounds(unhooked, silent, proof, result).run(std::nullopt);
  result.root_bound.reset();
  proof.model = std::make_unique<ExactModel>(context.problem, decimals);
  if (status != Status::optimal || proof.objective) proof.conclusion = no_step;
  if (!proof.objective) return status;
  proof.objective = lp::objective_at(proof.model->rational, {proof.values});
  return Status::unbounded;
}

void state_result(const Proof& proof, Status end, Result& result) {
  result.status = end;
  if (end == Status::unbounded) return;
  const Rational& offset = proof.model->offset;
  if (proof.objective) {
    result.exact_objective = Rational(*proof.objective + offset).get_str();
    result.objective = lp::nearest_double(*proof.objective + offset);
    for (const Rational& value : proof.values) {
      result.exact_values.push_back(value.get_str());
      result.values.push_back(lp::nearest_double(value));
    }
  }
  if (proof.conclusion == no_step) return;
  if (!proof.goal) {
    result.status = Status::infeasible;
    result.bound = infinity;
    return;
  }
  const Rational bound = proof.bound() + offset;
  if (proof.objective == proof.bound()) result.status = Status::optimal;
  assert(end != Status::optimal || result.status == Status::optimal);
  result.exact_bound = bound.get_str();
  result.bound = result.status == Status::optimal ? result.objective : lp::double_below(bound);
}

}  // namespace

Result search(const SolveContext& context, Observer& observer, const Result& guess,
              const lp::DecimalTable* decimals, Proof* proof) {
  assert(context.problem.logical.empty());
  const lp::DecimalTable shortest;
  const lp::DecimalTable& numbers = decimals != nullptr ? *decimals : shortest;
  Proof unrecorded;
  Proof& outcome = proof != nullptr ? *proof : unrecorded;
  begin_proof(context, numbers, proof != nullptr, outcome);
  Result result{.nodes = guess.nodes,
                .node_iterations = guess.node_iterations,
                .pivots = guess.pivots,
                .work = guess.work,
                .statistics = guess.statistics};

  Status end = Status::infeasible;
  outcome.conclusion = refute_bounds(*outcome.model, outcome.logs.front());
  if (outcome.conclusion == no_step) {
    Rounds rounds(context, observer, outcome, result);
    if (guess.has_solution()) rounds.try_solution(guess);
    end = rounds.run(guess.basis);
  }
  if (end == Status::unbounded) {
    end = settle_unbounded(context, numbers, proof != nullptr, outcome, result);
  }
  state_result(outcome, end, result);
  return result;
}

}  // namespace billhook::mip::exact
