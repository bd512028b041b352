#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/formats/model_format.h"
#include "io/output_file.h"
#include "io/text/input_limits.h"
#include "io/text/reading_progress.h"
#include "io/text/remarks.h"
#include "lp/exact/decimal_table.h"
#include "lp/support/stop_token.h"
#include "mip/model/model.h"

namespace billhook::io {

struct ReadOptions {
  // Overrules the sense that the file states.
  std::optional<mip::Sense> sense = {};
  // Once this is raised, reading throws ReadingStopped.
  const StopToken* stop = nullptr;
  InputLimits limits = {};
  // If set, it learns the exact number that each of the model's doubles stands for.
  lp::DecimalTable* decimals = nullptr;
  ReadingProgress progress = {};
};

// Reads a model, whose format, compression and encoding are told by content. The path "-" is
// standard input. Throws FileError on what cannot be read.
mip::Model read_model(const std::string& path, Remarks& remarks, const ReadOptions& options = {});

// The same, without the notes and warnings.
mip::Model read_model(const std::string& path);

std::optional<ModelFormat> format_of_extension(std::string_view path);

// Writes a file that reads back as the same model. Where the format cannot hold a name or a digit,
// a warning says so.
void write_model(const mip::Model& model, ModelFormat format, const OutputFile& file,
                 Remarks& remarks);

}  // namespace billhook::io
