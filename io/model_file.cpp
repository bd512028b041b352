#include "io/model_file.h"

#include "io/formats/constant_column.h"
#include "io/formats/lp/reader.h"
#include "io/formats/lp/writer.h"
#include "io/formats/mps/reader.h"
#include "io/formats/mps/sections.h"
#include "io/formats/mps/writer.h"
#include "io/formats/stated_limits.h"
#include "io/text/words.h"

namespace billhook::io {
namespace {

// The first line that is not blank decides, since each format has its own mark for comments.
ModelFormat detect_format(TextReader& text) {
  std::string_view word;
  while (word.empty()) {
    if (!text.next_line()) text.fail_at(0, "the file is empty");
    word = trim(text.line());
    word = word.substr(0, word.find_first_of(" \t"));
  }
  text.keep_line();
  if (word.starts_with("/*") || word.starts_with("//")) {
    text.fail("this looks like lp_solve's language, not the CPLEX LP format");
  }
  const bool is_mps = word.starts_with('*') || find_mps_header(word);
  return is_mps ? ModelFormat::mps : ModelFormat::lp;
}

void check_ranges_for_mps(const mip::Model& model, const std::string& path, Remarks& remarks) {
  constexpr std::string_view kind = "inexact range";
  const StatedLimits stated(model.problem);
  for (Index row = 0; row < model.problem.row_count(); ++row) {
    const auto [lower, upper] = stated.sides(row);
    if (mps_holds_range_exactly(lower, upper)) continue;
    const std::string text = fmt::format("MPS cannot hold the range [{}, {}] of row {}", lower,
                                         upper, quote(model.row_names[row]));
    if (lower > upper) throw FileError(fmt::format("{}: {}", path, text));
    if (!remarks.count_repeat(kind))
      remarks.add({Severity::warning, kind, path, text + " exactly"});
  }
}

}  // namespace

mip::Model read_model(const std::string& path, Remarks& remarks, const ReadOptions& options) {
  TextReader text(path, remarks, options.stop, options.limits);
  text.enter_numbers_in(options.decimals);
  text.report_to(options.progress);
  mip::Model model = detect_format(text) == ModelFormat::mps ? read_mps(text, options.sense)
                                                             : read_lp(text, options.sense);
  fold_constant_column(model);
  return model;
}

mip::Model read_model(const std::string& path) {
  Remarks remarks;
  return read_model(path, remarks);
}

std::optional<ModelFormat> format_of_extension(std::string_view path) {
  const std::string_view extension = path.substr(std::min(path.rfind('.'), path.size()));
  if (is_keyword(extension, ".MPS")) return ModelFormat::mps;
  if (is_keyword(extension, ".LP")) return ModelFormat::lp;
  return std::nullopt;
}

void write_model(const mip::Model& model, ModelFormat format, const OutputFile& file,
                 Remarks& remarks) {
  const bool is_mps = format == ModelFormat::mps;
  const PortableNames names = make_portable_names(model, is_mps ? respell_for_mps : respell_for_lp);
  if (names.changed > 0) {
    remarks.add({Severity::warning, "changed name", file.path(),
                 fmt::format("the format does not allow the name {}, which becomes {}",
                             quote(names.example_before), quote(names.example_after)),
                 names.changed - 1});
  }
  if (is_mps) check_ranges_for_mps(model, file.path(), remarks);
  file.write(is_mps ? format_mps(model, names) : format_lp(model, names));
}

}  // namespace billhook::io
