#include "billhook/warm_lp.h"

#include <fmt/core.h>

#include <optional>

#include "apps/api/arguments.h"
#include "apps/api/internals.h"
#include "apps/api/rule_adapter.h"
#include "apps/api/solve_gate.h"
#include "lp/simplex/solver.h"
#include "mip/lp_driver/exact_program.h"
#include "mip/model/limit_monitor.h"
#include "mip/solve.h"

namespace billhook {
namespace {

// The public and the engine's BasisStatus have the same values.
static_assert(static_cast<int>(BasisStatus::at_lower) ==
                  static_cast<int>(lp::BasisStatus::at_lower) &&
              static_cast<int>(BasisStatus::at_upper) ==
                  static_cast<int>(lp::BasisStatus::at_upper) &&
              static_cast<int>(BasisStatus::at_zero) == static_cast<int>(lp::BasisStatus::at_zero));

Model relaxation_of(const Model& model) {
  mip::Model relaxed = *Internals::unwrap(model);
  relaxed.problem.relax();
  relaxed.set_names.clear();
  relaxed.objectives.clear();
  return Internals::wrap(std::move(relaxed));
}

}  // namespace

// The simplex keeps its factors through changes of column bounds and costs, and through new rows.
// For any other change it is built anew at the old basis, which costs one factorisation.
class WarmLp::Data {
 public:
  explicit Data(const Model& given) : model(relaxation_of(given)) {}

  [[nodiscard]] lp::Basis basis() const {
    lp::Basis basis = simplex ? simplex->basis() : start.value_or(lp::Basis());
    for (Index column = size_of(basis.columns); column < model.column_count(); ++column) {
      const auto [lower, upper] = model.column_bounds(column);
      using enum lp::BasisStatus;
      basis.columns.push_back(is_finite(lower) ? at_lower : is_finite(upper) ? at_upper : at_zero);
    }
    basis.rows.resize(model.row_count(), lp::BasisStatus::basic);
    return basis;
  }

  void retire_simplex() {
    if (simplex) start = simplex->basis();
    simplex.reset();
  }

  void update_simplex(const mip::Problem& problem) {
    if (!simplex) {
      const std::optional<lp::Basis> first = start ? std::optional(basis()) : std::nullopt;
      lp::Settings settings = mip::lp_settings_for(options);
      settings.custom_rule = rule.get();
      simplex.emplace(problem, settings, gate.stop);
      if (first) simplex->set_basis(*first);
    } else {
      if (costs_changed) simplex->set_costs(problem.cost, problem.offset);
      simplex->add_rows(new_rows);
    }
    costs_changed = false;
    new_rows.clear();
  }

  mip::Result solve_warm(const mip::Problem& problem) {
    const mip::LimitMonitor monitor(gate.stop, options.time_limit, options.memory_limit);
    update_simplex(problem);
    const mip::SolveContext context{problem, options, gate.stop};
    mip::Result result;
    try {
      result = mip::solve_again(context, *simplex);
    } catch (...) {
      // The simplex was left in the middle of a pivot.
      retire_simplex();
      throw;
    }
    mip::Observer silent;
    mip::settle_doubts(context, silent, result);
    return result;
  }

  // Setting the option has retired the simplex, so only the basis is carried along.
  mip::Result solve_exactly(const mip::Problem& problem) {
    if (rule) throw std::invalid_argument("a pivot rule of your own cannot run in exact precision");
    mip::Observer silent;
    mip::Result result = mip::solve(problem, options, gate.stop, silent, {.basis = basis()});
    if (result.basis) start = result.basis;
    return result;
  }

  Model model;
  mip::Options options;
  api::SolveGate gate;
  std::unique_ptr<lp::CustomRule> rule;
  std::optional<lp::Solver> simplex;
  // Where the next simplex begins. It may lack the latest columns and rows.
  std::optional<lp::Basis> start;
  // What the simplex has yet to hear of.
  std::vector<lp::Row> new_rows;
  bool costs_changed = false;
};

WarmLp::WarmLp(const Model& model) : data_(std::make_unique<Data>(model)) {}
WarmLp::~WarmLp() = default;

void WarmLp::set_option(const std::string& name, const std::string& value) {
  data_->gate.require_idle();
  api::set_option(data_->options, name, value);
  data_->retire_simplex();
}

void WarmLp::set_option(const std::string& name, double value) {
  set_option(name, fmt::format("{}", value));
}

void WarmLp::set_rule(std::shared_ptr<PivotRule> rule) {
  data_->gate.require_idle();
  data_->retire_simplex();
  data_->rule = api::adapt_rule(std::move(rule));
}

int WarmLp::add_column(double cost, Bounds bounds, const std::vector<Term>& terms,
                       const std::string& name) {
  data_->gate.require_idle();
  const int column = data_->model.add_column(cost, bounds, ColumnType::continuous, terms, name);
  data_->retire_simplex();
  return column;
}

int WarmLp::add_row(const std::vector<Term>& terms, Bounds bounds, const std::string& name) {
  data_->gate.require_idle();
  Model& model = data_->model;
  if (data_->simplex) {
    data_->new_rows.push_back(api::checked_row(terms, bounds, model.column_count()));
  }
  return model.add_row(terms, bounds, name);
}

void WarmLp::set_cost(int column, double cost) {
  data_->gate.require_idle();
  data_->model.set_cost(column, cost);
  data_->costs_changed = true;
}

void WarmLp::set_column_bounds(int column, Bounds bounds) {
  data_->gate.require_idle();
  data_->model.set_column_bounds(column, bounds);
  const auto [lower, upper] = data_->model.column_bounds(column);
  if (data_->simplex) data_->simplex->set_column_bounds(column, lower, upper);
}

void WarmLp::set_row_bounds(int row, Bounds bounds) {
  data_->gate.require_idle();
  data_->model.set_row_bounds(row, bounds);
  data_->retire_simplex();
}

const Model& WarmLp::model() const { return data_->model; }

Basis WarmLp::basis() const {
  data_->gate.require_idle();
  const lp::Basis basis = data_->basis();
  return {api::cast_all<BasisStatus>(basis.columns), api::cast_all<BasisStatus>(basis.rows)};
}

void WarmLp::set_basis(const Basis& basis) {
  data_->gate.require_idle();
  const Model& model = data_->model;
  if (size_of(basis.columns) > model.column_count() || size_of(basis.rows) > model.row_count()) {
    throw std::invalid_argument(fmt::format(
        "the basis has {} columns and {} rows, and the LP only {} and {}", basis.columns.size(),
        basis.rows.size(), model.column_count(), model.row_count()));
  }
  data_->simplex.reset();
  data_->start = {api::cast_all<lp::BasisStatus>(basis.columns),
                  api::cast_all<lp::BasisStatus>(basis.rows)};
}

Result WarmLp::solve() {
  Data& data = *data_;
  const api::SolveGate::Pass pass(data.gate);
  const mip::Stopwatch clock;
  const auto model = Internals::unwrap(data.model);
  mip::Result result = data.options.precision == mip::Precision::exact
                           ? data.solve_exactly(model->problem)
                           : data.solve_warm(model->problem);
  return Internals::wrap(std::move(result), *model, clock.seconds());
}

StopToken& Internals::stop_token(WarmLp& lp) { return lp.data_->gate.stop; }

void WarmLp::cancel() noexcept { data_->gate.stop.request(StopReason::interrupted); }

}  // namespace billhook
