#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "io/text/byte_stream.h"
#include "io/text/input_limits.h"
#include "io/text/reading_progress.h"
#include "io/text/remarks.h"
#include "io/text/words.h"
#include "lp/exact/decimal_table.h"

namespace billhook::io {

using LineNumber = std::int64_t;

// The one way in for text. Gives a file line by line in UTF-8, however it was compressed, encoded
// and its lines ended, and puts the file and line on whatever a parser has to say about it.
class TextReader {
 public:
  // "-" is standard input. `stop` may be null.
  TextReader(const std::string& path, Remarks& remarks, const StopToken* stop = nullptr,
             const InputLimits& limits = {});

  // Moves on to the next line; false at the end of the file.
  bool next_line();
  // The same for the next line that is not blank, which it splits.
  bool next_words(Words& words);
  // Makes the next call of `next_line` stay on this line.
  void keep_line() { kept_ = true; }
  [[nodiscard]] std::string_view line() const { return line_; }
  // Some of the text after this line, perhaps none. It is unchecked, and good only for guesses.
  [[nodiscard]] std::string_view upcoming() const { return bytes_->buffered(); }
  [[nodiscard]] LineNumber line_number() const { return line_number_; }
  // "FILE:LINE", or the file alone for line zero.
  [[nodiscard]] std::string place(LineNumber line) const;
  void report_to(const ReadingProgress& progress);

  // Throws ReadingStopped if the stop token is raised. Each new line does this too.
  void poll_stop() const {
    if (stop_ != nullptr && stop_->requested()) throw ReadingStopped();
  }

  [[nodiscard]] const InputLimits& limits() const { return limits_; }
  // For a format whose lines hold a few fields: applies the lower limit, from this line on.
  void expect_fields();
  // These fail on what lies beyond a limit.
  void check_name(std::string_view name) const;
  void check_count(std::int64_t count, std::int64_t limit, std::string_view things) const {
    if (count > limit) fail("more than {} {}, which is the limit", limit, things);
  }

  // Each of these fails, with the cause, on a word that is not such a number.
  [[nodiscard]] double number(std::string_view word) const;
  [[nodiscard]] double coefficient(std::string_view word) const;
  // A bound or a side, which is infinite from 1e20 up.
  [[nodiscard]] double limit(std::string_view word) const;
  // With a table, numbers are its stand-ins for the exact decimals. So a parser adds them here.
  void enter_numbers_in(lp::DecimalTable* decimals) { decimals_ = decimals; }
  [[nodiscard]] double sum(double left, double right) const {
    return decimals_ == nullptr ? left + right : stand_in(decimals_->sum(left, right));
  }

  template <typename... Arguments>
  [[noreturn]] void fail(fmt::format_string<Arguments...> format, Arguments&&... arguments) const {
    fail_at(line_number_, fmt::vformat(format, fmt::make_format_args(arguments...)));
  }
  [[noreturn]] void fail_at(LineNumber line, std::string_view cause) const;

  // Remarks with the same format are of one kind. Line zero stands for the whole file.
  template <typename... Arguments>
  void remark_at(LineNumber line, Severity severity, fmt::format_string<Arguments...> format,
                 Arguments&&... arguments) {
    add_remark(line, severity, format, fmt::make_format_args(arguments...));
  }
  template <typename... Arguments>
  void warn(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    add_remark(line_number_, Severity::warning, format, fmt::make_format_args(arguments...));
  }
  template <typename... Arguments>
  void note(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    add_remark(line_number_, Severity::note, format, fmt::make_format_args(arguments...));
  }

 private:
  bool read_raw_line();
  void decode_line();
  [[nodiscard]] double stand_in(std::optional<double> entered) const;
  void add_remark(LineNumber line, Severity severity, fmt::string_view format,
                  fmt::format_args arguments);

  std::string name_;
  Remarks& remarks_;
  const StopToken* stop_;
  InputLimits limits_;
  lp::DecimalTable* decimals_ = nullptr;
  std::int64_t text_size_ = 0;
  std::unique_ptr<ByteStream> bytes_;
  std::string_view line_;
  // Holds a line that is not in one piece in the stream's buffer, or had to be recoded.
  std::string line_storage_;
  LineNumber line_number_ = 0;
  ReadingProgress progress_;
  // Zero for never.
  LineNumber next_report_ = 0;
  bool after_carriage_return_ = false;
  bool kept_ = false;
};

}  // namespace billhook::io
