#include "billhook/result.h"

#include <algorithm>
#include <array>
#include <cassert>

#include "apps/api/internals.h"
#include "io/text/status_name.h"

namespace billhook {
namespace {

// In the order of Status, which is fixed for good; the engine's order is not.
constexpr std::array engine_statuses = {mip::Status::optimal,      mip::Status::infeasible,
                                        mip::Status::unbounded,    mip::Status::time_limit,
                                        mip::Status::node_limit,   mip::Status::iteration_limit,
                                        mip::Status::memory_limit, mip::Status::interrupted,
                                        mip::Status::cycling,      mip::Status::numerical_trouble,
                                        mip::Status::work_limit,   mip::Status::solution_limit,
                                        mip::Status::cutoff};

std::vector<double> in_user_sense(const mip::Model& model, std::vector<double> rates) {
  for (double& rate : rates) rate = model.in_user_sense(rate) + 0.0;
  return rates;
}

}  // namespace

const char* version() { return BILLHOOK_VERSION; }

const char* status_name(Status status) {
  const auto place = static_cast<std::size_t>(status);
  return place < engine_statuses.size() ? io::status_name(engine_statuses[place]).data()
                                        : "unknown";
}

Status Internals::wrap(mip::Status status) {
  const auto* const found = std::ranges::find(engine_statuses, status);
  assert(found != engine_statuses.end());
  return static_cast<Status>(found - engine_statuses.begin());
}

struct Result::Data {
  double objective = 0.0;
  double bound = 0.0;
  std::vector<double> activities;
  std::vector<double> duals;
  std::vector<double> reduced_costs;
  std::vector<Bounds> cost_ranges;
  std::vector<Bounds> side_ranges;
  std::vector<Solution> pool;
  std::vector<double> objectives;
  double seconds = 0.0;
  std::string exact_objective;
  std::string exact_bound;
  mip::Result engine;
};

Result Internals::wrap(mip::Result result, const mip::Model& model, double seconds) {
  Result::Data data{.objective = model.in_user_sense(result.objective) + 0.0,
                    .bound = model.in_user_sense(result.bound) + 0.0,
                    .duals = in_user_sense(model, result.duals),
                    .reduced_costs = in_user_sense(model, result.reduced_costs),
                    .seconds = seconds};
  if (result.has_solution()) {
    data.activities = model.problem.activities_at(result.values);
    data.objectives = model.objectives_at(result.values);
  }
  if (!result.exact_objective.empty())
    data.exact_objective = model.in_user_sense(result.exact_objective);
  if (!result.exact_bound.empty()) data.exact_bound = model.in_user_sense(result.exact_bound);
  if (result.ranges) {
    for (const lp::Range range : result.ranges->costs) {
      const auto [low, high] = model.in_user_sense(range);
      data.cost_ranges.push_back({low + 0.0, high + 0.0});
    }
    for (const auto& [low, high] : result.ranges->sides)
      data.side_ranges.push_back({low + 0.0, high + 0.0});
  }
  for (const auto& [objective, values] : result.pool)
    data.pool.push_back({model.in_user_sense(objective) + 0.0, values});
  data.engine = std::move(result);
  return Result(std::make_shared<const Result::Data>(std::move(data)));
}

const mip::Result& Internals::unwrap(const Result& result) { return result.data_->engine; }

Result::Result(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Status Result::status() const { return Internals::wrap(data_->engine.status); }
bool Result::has_solution() const { return data_->engine.has_solution(); }
double Result::objective() const { return data_->objective; }
const std::string& Result::exact_objective() const { return data_->exact_objective; }
const std::string& Result::exact_bound() const { return data_->exact_bound; }
const std::vector<std::string>& Result::exact_values() const { return data_->engine.exact_values; }
double Result::bound() const { return data_->bound; }
double Result::gap() const {
  return mip::relative_gap(data_->engine.objective, data_->engine.bound);
}
const std::vector<double>& Result::values() const { return data_->engine.values; }
const std::vector<double>& Result::activities() const { return data_->activities; }
const std::vector<double>& Result::duals() const { return data_->duals; }
const std::vector<double>& Result::reduced_costs() const { return data_->reduced_costs; }
const std::vector<Bounds>& Result::cost_ranges() const { return data_->cost_ranges; }
const std::vector<Bounds>& Result::side_ranges() const { return data_->side_ranges; }
const std::vector<Solution>& Result::pool() const { return data_->pool; }
const std::vector<double>& Result::objectives() const { return data_->objectives; }
std::int64_t Result::nodes() const { return data_->engine.nodes; }
std::int64_t Result::iterations() const { return data_->engine.pivots.iterations; }
double Result::seconds() const { return data_->seconds; }

}  // namespace billhook
