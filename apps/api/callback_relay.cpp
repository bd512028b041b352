#include "apps/api/callback_relay.h"

#include "apps/api/arguments.h"
#include "io/text/words.h"
#include "mip/model/result.h"

namespace billhook::api {

template <typename Call>
auto CallbackRelay::guarded(Call call) {
  const std::lock_guard lock(turn_);
  if (failure_) std::rethrow_exception(failure_);
  try {
    return call();
  } catch (...) {
    failure_ = std::current_exception();
    stop_.request(StopReason::interrupted);
    throw;
  }
}

mip::UserHooks CallbackRelay::hooks() {
  mip::UserHooks hooks;
  hooks.on_solution = [this](const mip::Progress& progress, std::span<const double> values) {
    report_solution(progress, values);
  };
  if (callbacks_.on_node_lp) {
    hooks.on_node_lp = [this](Index depth, double objective, std::span<const double> values) {
      const NodeLp node{depth, model_.in_user_sense(objective), own_columns(values)};
      guarded([&] { callbacks_.on_node_lp(node); });
    };
  }
  if (callbacks_.find_lazy_rows) {
    hooks.find_lazy_rows = [this](std::span<const double> values) {
      return ask_for_rows(callbacks_.find_lazy_rows, values);
    };
  }
  if (callbacks_.find_cuts) {
    hooks.find_cuts = [this](std::span<const double> values) {
      return ask_for_rows(callbacks_.find_cuts, values);
    };
  }
  return hooks;
}

std::vector<lp::Row> CallbackRelay::ask_for_rows(const Solver::LazyCallback& callback,
                                                 std::span<const double> values) {
  return guarded([&] {
    std::vector<lp::Row> rows;
    for (const LazyRow& row : callback(own_columns(values))) {
      rows.push_back(checked_row(row.terms, row.bounds, model_.problem.column_count()));
    }
    return rows;
  });
}

void CallbackRelay::print_line(std::string_view line) {
  if (callbacks_.on_log) guarded([&] { callbacks_.on_log(io::printable(line)); });
}

void CallbackRelay::report_progress(const mip::Progress& progress) {
  if (callbacks_.on_progress) guarded([&] { callbacks_.on_progress(public_progress(progress)); });
}

void CallbackRelay::report_solution(const mip::Progress& progress, std::span<const double> values) {
  if (!callbacks_.on_incumbent || !is_finite(progress.objective) ||
      progress.objective == reported_objective_)
    return;
  reported_objective_ = progress.objective;
  guarded([&] { callbacks_.on_incumbent(public_progress(progress), own_columns(values)); });
}

Progress CallbackRelay::public_progress(const mip::Progress& progress) const {
  return {clock_.seconds(),
          progress.nodes,
          progress.open_nodes,
          progress.iterations,
          model_.in_user_sense(progress.objective),
          model_.in_user_sense(progress.bound),
          mip::relative_gap(progress.objective, progress.bound)};
}

std::vector<double> CallbackRelay::own_columns(std::span<const double> values) const {
  return {values.begin(), values.begin() + model_.problem.column_count()};
}

}  // namespace billhook::api
