#pragma once

#include <functional>
#include <optional>
#include <string>

#include "apps/api/callback_relay.h"
#include "mip/solve.h"

namespace billhook::api {

// All that a `Solver` holds. The program sets some things here that have no public setter.
struct SolveSettings {
  mip::Options options;
  Callbacks callbacks;
  mip::Hints hints;
  std::string trace;
  std::string certificate;

  bool verbose = false;
  std::string checkpoint;
  std::string resume;
  // Hears of a checkpoint that could not be saved, in place of the log.
  std::function<void(const std::string&)> on_unwritten_file;
  // When time began to count, if that was before the solve.
  std::optional<mip::Stopwatch> clock;
  // Stands in for the token of `cancel`.
  StopToken* stop = nullptr;
};

}  // namespace billhook::api
