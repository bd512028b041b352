#pragma once

#include <vector>

#include "apps/cli/command.h"
#include "io/model_file.h"
#include "io/output_file.h"

namespace billhook::cli {

// Opens a command's output files, and sees that none overwrites an input or another output.
class OutputPlan {
 public:
  OutputPlan(Console& console, std::vector<std::string> inputs)
      : console_(console), taken_(std::move(inputs)) {}

  // The file may replace `renewed`, an input of which it is the next version.
  std::optional<io::OutputFile> open(const OptionalPath& path, const OptionalPath& renewed = {});

 private:
  Console& console_;
  std::vector<std::string> taken_;
  bool standard_output_taken_ = false;
};

// By the extension. Throws UsageError if that is neither .mps nor .lp.
io::ModelFormat model_format_for(const std::string& path);

// Reads a model and shows the reader's notes and warnings.
mip::Model load_model(const std::string& path, Console& console,
                      const io::ReadOptions& options = {});
// Writes one, and shows the writer's.
void save_model(const mip::Model& model, io::ModelFormat format, const io::OutputFile& file,
                Console& console);

}  // namespace billhook::cli
