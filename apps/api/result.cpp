#include "billhook/result.h"

#include <algorithm>
#include <array>
#include <cassert>

#include "apps/api/internals.h"
#include "io/text/status_name.h"

namespace billhook {
namespace {

// In the order of Status, which is fixed for good; the engine's order is not.
constexpr std::array engine_statuses = {
    mip::Status::optimal,           mip::Status::infeasible,  mip::Status::unbounded,
    mip::Status::time_limit,        mip::Status::node_limit,  mip::Status::iteration_limit,
    mip::Status::memory_limit,      mip::Status::interrupted, mip::Status::cycling,
    mip::Status::numerical_trouble, mip::Status::work_limit};

Status public_status(mip::Status status) {
  const auto* const found = std::ranges::find(engine_statuses, status);
  assert(found != engine_statuses.end());
  return static_cast<Status>(found - engine_statuses.begin());
}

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

struct Result::Data {
  double objective = 0.0;
  double bound = 0.0;
  std::vector<double> activities;
  std::vector<double> duals;
  std::vector<double> reduced_costs;
  double seconds = 0.0;
  std::string exact_objective;
  mip::Result engine;
};

Result Internals::wrap(mip::Result result, const mip::Model& model, double seconds) {
  return Result(std::make_shared<const Result::Data>(Result::Data{
      model.in_user_sense(result.objective) + 0.0, model.in_user_sense(result.bound) + 0.0,
      result.has_solution() ? model.problem.activities_at(result.values) : std::vector<double>(),
      in_user_sense(model, result.duals), in_user_sense(model, result.reduced_costs), seconds,
      result.exact_objective.empty() ? "" : model.in_user_sense(result.exact_objective),
      std::move(result)}));
}

const mip::Result& Internals::unwrap(const Result& result) { return result.data_->engine; }

Result::Result(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Status Result::status() const { return public_status(data_->engine.status); }
bool Result::has_solution() const { return data_->engine.has_solution(); }
double Result::objective() const { return data_->objective; }
const std::string& Result::exact_objective() const { return data_->exact_objective; }
double Result::bound() const { return data_->bound; }
double Result::gap() const {
  return mip::relative_gap(data_->engine.objective, data_->engine.bound);
}
const std::vector<double>& Result::values() const { return data_->engine.values; }
const std::vector<double>& Result::activities() const { return data_->activities; }
const std::vector<double>& Result::duals() const { return data_->duals; }
const std::vector<double>& Result::reduced_costs() const { return data_->reduced_costs; }
std::int64_t Result::nodes() const { return data_->engine.nodes; }
std::int64_t Result::iterations() const { return data_->engine.pivots.iterations; }
double Result::seconds() const { return data_->seconds; }

}  // namespace billhook
