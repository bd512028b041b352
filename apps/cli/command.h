#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "apps/cli/console.h"
#include "mip/model/model.h"
#include "mip/model/options.h"

namespace billhook::cli {

// Success means that the command did its job, whatever the model's status.
enum class ExitCode { success = 0, failure = 1, wrong_usage = 2 };

// Arguments that are each well formed, but make no sense together.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

using OptionalPath = std::optional<std::string>;

struct Argument {
  enum class Kind { positional, positional_list, value, repeated_value, flag };
  // Values are taken as text, and parsed by the code that owns them. A list is stored item by item,
  // and a flag as "on". A std::invalid_argument becomes a usage error that names the argument.
  using Store = std::function<void(const std::string&)>;

  Kind kind = Kind::value;
  // Such as "MODEL", "--json" or "-q,--quiet".
  std::string name;
  // What a value is called, such as "FILE" or "on|off".
  std::string placeholder;
  std::string group;
  std::string help;
  Store store;
  // The name of an earlier argument that must not be given with this one.
  std::string excludes;
};

// A command as data, so that the parser, the help and the manual all read one declaration. The
// arguments store into something that `run` keeps alive.
struct Command {
  std::string name;
  std::string summary;
  // Throws io::FileError or UsageError when it cannot do its job.
  std::function<ExitCode()> run;
  std::vector<Argument> arguments;

  Argument& add(Argument argument);
  void add_positional(std::string label, std::string& text, std::string help);
  void add_model(std::string label, std::string& path);
  void add_file(std::string flag, OptionalPath& path, std::string help);
  Argument& add_switch(std::string flag, bool& value, std::string help);
  // `option` names an entry of mip::option_table().
  void add_solver_option(std::string_view option, mip::Options& options);
  void add_sense(std::optional<mip::Sense>& sense);
  void add_quiet(Console& console);
};

}  // namespace billhook::cli
