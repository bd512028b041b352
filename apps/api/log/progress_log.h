#pragma once

#include <string>

#include "apps/api/log/degeneracy_log.h"
#include "apps/api/log/printer.h"
#include "mip/model/model.h"
#include "mip/model/observer.h"
#include "mip/model/statistics.h"

namespace billhook::api {

// The progress table. Its lines come less often as the solve goes on, so that it stays readable.
class ProgressLog : public mip::Observer {
 public:
  // A verbose log shows every stall, and every incumbent however fast they come.
  ProgressLog(Printer& printer, const mip::Model& model, const mip::Stopwatch& clock, bool verbose,
              bool shows_short_stalls)
      : printer_(printer),
        model_(model),
        clock_(clock),
        verbose_(verbose),
        is_linear_program_(model.problem.is_linear_program()),
        stalls_(printer, verbose, shows_short_stalls) {}

  void on_start(const mip::StartReport& report) override;
  void on_presolved(const mip::Problem& reduced) override;
  void on_progress(const mip::Progress& progress) override;
  void on_incumbent(const mip::Progress& progress, std::string_view source) override;
  void on_milestone(const mip::Progress& progress, std::string_view step) override;
  void on_method(std::string_view remark) override;
  void on_stall(const lp::StallEvent& event) override;

  // Shows an incumbent that was held back.
  void flush();

 private:
  struct Line {
    double seconds = 0.0;
    mip::Progress progress;
    std::string event;
  };

  void print(const Line& line);

  Printer& printer_;
  const mip::Model& model_;
  const mip::Stopwatch& clock_;
  bool verbose_;
  bool is_linear_program_;
  StallLog stalls_;
  // The latest incumbent, and whether it has yet to be shown.
  Line incumbent_;
  bool held_back_ = false;
  double last_line_seconds_ = 0.0;
  double last_estimate_seconds_ = 0.0;
  std::int64_t incumbents_ = 0;
  std::int64_t lines_ = 0;
};

}  // namespace billhook::api
