#include "apps/cli/command.h"

#include "io/text/remarks.h"
#include "mip/model/option_table.h"

namespace billhook::cli {
namespace {

Argument flag_that(std::string name, std::string help, const std::function<void()>& action) {
  return {.kind = Argument::Kind::flag,
          .name = std::move(name),
          .group = "Run",
          .help = std::move(help),
          .store = [action](const std::string&) { action(); }};
}

// A file that cannot be used is bad input, where any other bad value is wrong usage.
void set_from_flag(const mip::OptionSpec& spec, mip::Options& options, const std::string& text) {
  try {
    spec.set(options, text);
  } catch (const std::invalid_argument& error) {
    if (!std::holds_alternative<mip::PricingModel mip::Options::*>(spec.member)) throw;
    throw io::FileError(error.what());
  }
}

}  // namespace

Argument& Command::add(Argument argument) { return arguments.emplace_back(std::move(argument)); }

void Command::add_positional(std::string label, std::string& text, std::string help) {
  add({.kind = Argument::Kind::positional,
       .name = std::move(label),
       .help = std::move(help),
       .store = [&text](const std::string& given) { text = given; }});
}

void Command::add_model(std::string label, std::string& path) {
  add_positional(std::move(label), path,
                 "An MPS or LP file, which may be compressed; - is standard input");
}

void Command::add_file(std::string flag, OptionalPath& path, std::string help) {
  add({.name = std::move(flag),
       .placeholder = "FILE",
       .group = "Files",
       .help = std::move(help),
       .store = [&path](const std::string& given) { path = given; }});
}

Argument& Command::add_switch(std::string flag, bool& value, std::string help) {
  return add(flag_that(std::move(flag), std::move(help), [&value] { value = true; }));
}

void Command::add_solver_option(std::string_view option, mip::Options& options) {
  const mip::OptionSpec& spec = mip::find_option(option);
  const bool is_flag = spec.placeholder.empty();
  const bool repeats = std::holds_alternative<mip::Tuning mip::Options::*>(spec.member);
  using enum Argument::Kind;
  add({.kind = is_flag   ? flag
               : repeats ? repeated_value
                         : value,
       .name = fmt::format("--{}", spec.name),
       .placeholder = std::string(spec.placeholder),
       .group = std::string(spec.group),
       .help = is_flag || spec.get(options).empty()
                   ? std::string(spec.help)
                   : fmt::format("{} [{}]", spec.help, spec.get(options)),
       .store = [&spec, &options](const std::string& text) {
         set_from_flag(spec, options, text);
       }});
}

void Command::add_sense(std::optional<mip::Sense>& sense) {
  add(flag_that("--maximize", "Maximise, whatever the file says",
                [&sense] { sense = mip::Sense::maximize; }));
  add(flag_that("--minimize", "Minimise, whatever the file says", [&sense] {
    sense = mip::Sense::minimize;
  })).excludes = "--maximize";
}

void Command::add_quiet(Console& console) {
  add(flag_that("-q,--quiet", "Print only warnings and errors",
                [&console] { console.be_quiet(); }));
}

}  // namespace billhook::cli
