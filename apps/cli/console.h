#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "apps/api/log/printer.h"
#include "io/text/remarks.h"

namespace spdlog {
class logger;  // NOLINT(readability-identifier-naming)
}

namespace billhook::cli {

// All that the program says to a person, a line at a time. Control characters are escaped here,
// so that no name from a file can drive the terminal.
class Console final : public api::Printer {
 public:
  Console();
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;

  // Leaves only warnings and errors.
  void be_quiet();
  // Moves the log to standard error.
  void vacate_standard_output();
  // The run has a file to write, and so is of use even if nobody reads standard output.
  void expect_file() { expects_file_ = true; }
  // `give_up` is called if standard output fails in a run that has no file to write.
  void when_unheard(std::function<void()> give_up) { give_up_ = std::move(give_up); }

  // From now on `append` gets every line too, even in a quiet run.
  void copy_to(std::function<void(std::string_view)> append) { copy_ = std::move(append); }
  // The copy failed, which has been reported.
  [[nodiscard]] bool has_lost_copy() const { return has_lost_copy_; }

  void print_line(std::string_view line) override;

  // These go to standard error.
  void report(const io::Remarks& remarks);
  void report_problem(std::string_view message);

  // Throws FileError if text that somebody wanted did not reach standard output. A reader that has
  // left wanted no more, and neither did one who closed it and asked for files.
  void check_standard_output() const;

 private:
  void write_out(std::string_view text);
  void copy(std::string_view line);

  std::shared_ptr<spdlog::logger> log_;
  std::shared_ptr<spdlog::logger> problems_;
  std::function<void()> give_up_;
  std::function<void(std::string_view)> copy_;
  bool has_lost_copy_ = false;
  // The number of the first error on standard output, after which nothing more is written there.
  int output_error_ = 0;
  bool expects_file_ = false;
};

}  // namespace billhook::cli
