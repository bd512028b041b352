#pragma once

#include <optional>

#include "apps/api/log/printer.h"
#include "apps/api/solve_settings.h"
#include "io/checkpoint/identity.h"
#include "io/output_file.h"
#include "mip/model/model.h"

namespace billhook::api {

// Reads and writes the checkpoints of one solve. Its constructor throws if the settings allow none,
// or a file will not do. A failure to save later is only reported, as the search may still finish.
class CheckpointKeeper {
 public:
  CheckpointKeeper(const SolveSettings& settings, const mip::Model& model, Printer& log);
  CheckpointKeeper(const CheckpointKeeper&) = delete;
  CheckpointKeeper& operator=(const CheckpointKeeper&) = delete;

  // For the search, which must end before this does.
  [[nodiscard]] const mip::Checkpointing& checkpointing() const { return checkpointing_; }
  void print_resumed() const;
  // A solve that needed no search leaves a checkpoint too, from which it starts anew.
  void finish(const mip::Result& result);

 private:
  void save(const std::function<mip::SavedSearch()>& gather);
  void report(const std::string& problem) const;

  const SolveSettings& settings_;
  Printer& log_;
  io::checkpoint::Identity identity_;
  std::optional<io::OutputFile> file_;
  mip::Checkpointing checkpointing_;
  bool was_asked_to_save_ = false;
};

}  // namespace billhook::api
