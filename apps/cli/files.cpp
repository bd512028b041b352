#include "apps/cli/files.h"

#include <algorithm>
#include <utility>

namespace billhook::cli {

std::optional<io::OutputFile> OutputPlan::open(const OptionalPath& path,
                                               const OptionalPath& renewed) {
  if (!path) return std::nullopt;
  io::OutputFile file(*path);
  const auto replaced =
      std::ranges::count_if(taken_, [&](const std::string& other) { return file.replaces(other); });
  if (replaced > (renewed && file.replaces(*renewed) ? 1 : 0)) {
    throw UsageError(fmt::format("writing {} would overwrite another file of this run", *path));
  }
  taken_.push_back(*path);
  if (*path == "-" && std::exchange(standard_output_taken_, true)) {
    throw UsageError("only one file can go to standard output");
  }
  if (file.is_standard_output()) console_.vacate_standard_output();
  console_.expect_file();
  return file;
}

io::ModelFormat model_format_for(const std::string& path) {
  if (const auto format = io::format_of_extension(path)) return *format;
  throw UsageError(fmt::format("{} must end in .mps or .lp", path));
}

mip::Model load_model(const std::string& path, Console& console, const io::ReadOptions& options) {
  io::Remarks remarks;
  mip::Model model = io::read_model(path, remarks, options);
  console.report(remarks);
  return model;
}

void save_model(const mip::Model& model, io::ModelFormat format, const io::OutputFile& file,
                Console& console) {
  io::Remarks remarks;
  io::write_model(model, format, file, remarks);
  console.report(remarks);
}

}  // namespace billhook::cli
