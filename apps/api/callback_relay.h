#pragma once

#include <exception>
#include <mutex>

#include "apps/api/log/printer.h"
#include "billhook/solver.h"
#include "lp/support/stop_token.h"
#include "mip/model/model.h"
#include "mip/model/statistics.h"
#include "mip/model/user_hooks.h"

namespace billhook::api {

struct Callbacks {
  LineCallback on_log;
  Solver::ProgressCallback on_progress;
  Solver::IncumbentCallback on_incumbent;
  Solver::NodeLpCallback on_node_lp;
  Solver::LazyCallback find_lazy_rows;
  Solver::LazyCallback find_cuts;
};

// Passes the events of one solve to the user: in the model's own terms, one at a time, and none
// after a callback has thrown. The exception then unwinds the engine, whose other tasks are
// stopped.
class CallbackRelay final : public Printer {
 public:
  CallbackRelay(const Callbacks& callbacks, const mip::Model& model, const mip::Stopwatch& clock,
                StopToken& stop)
      : callbacks_(callbacks), model_(model), clock_(clock), stop_(stop) {}

  // They refer to this object.
  mip::UserHooks hooks();

  void print_line(std::string_view line) override;
  void report_progress(const mip::Progress& progress);
  // The same solution is passed on once.
  void report_solution(const mip::Progress& progress, std::span<const double> values);

 private:
  template <typename Call>
  auto guarded(Call call);
  std::vector<lp::Row> ask_for_rows(const Solver::LazyCallback& callback,
                                    std::span<const double> values);
  [[nodiscard]] Progress public_progress(const mip::Progress& progress) const;
  [[nodiscard]] std::vector<double> own_columns(std::span<const double> values) const;

  const Callbacks& callbacks_;
  const mip::Model& model_;
  const mip::Stopwatch& clock_;
  StopToken& stop_;
  std::mutex turn_;
  std::exception_ptr failure_;
  double reported_objective_ = infinity;
};

}  // namespace billhook::api
