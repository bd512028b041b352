#include "io/text/text_reader.h"

#include <utility>

#include "io/text/decoding.h"
#include "lp/support/numbers.h"

namespace billhook::io {
namespace {

bool is_ascii(std::string_view text) {
  std::uint64_t all_bits = 0;
  if (text.size() < sizeof all_bits) {
    for (const char character : text) all_bits |= static_cast<unsigned char>(character);
  } else {
    for (std::size_t place = 0; place < text.size(); place += sizeof all_bits) {
      all_bits |= load_eight(text.data() + std::min(place, text.size() - sizeof all_bits));
    }
  }
  return (all_bits & top_bit_of_each_byte) == 0;
}

// The place of the first line feed, carriage return or zero byte, or else the size. All three are
// below 14, which few other bytes of a text are, so eight at a time are tested for that.
std::size_t find_line_end(std::string_view bytes) {
  std::size_t position = 0;
  while (position < bytes.size()) {
    for (; position + sizeof(std::uint64_t) <= bytes.size(); position += sizeof(std::uint64_t)) {
      const std::uint64_t word = load_eight(bytes.data() + position);
      if (((word - one_in_each_byte * ('\r' + 1)) & ~word & top_bit_of_each_byte) != 0) break;
    }
    const std::size_t end = std::min(position + sizeof(std::uint64_t), bytes.size());
    for (; position < end; ++position) {
      const char byte = bytes[position];
      if (byte == '\n' || byte == '\r' || byte == '\0') return position;
    }
  }
  return position;
}

}  // namespace

TextReader::TextReader(const std::string& path, Remarks& remarks, const StopToken* stop,
                       const InputLimits& limits)
    : name_(path == "-" ? "<stdin>" : path), remarks_(remarks), stop_(stop), limits_(limits) {
  try {
    bytes_ = decode(open_bytes(path, stop), limits, [this] {
      remark_at(0, Severity::warning, "the bytes after the compressed data are ignored");
    });
  } catch (const StreamError& error) {
    fail_at(0, error.what());
  }
}

bool TextReader::next_line() {
  if (std::exchange(kept_, false)) return true;
  poll_stop();
  try {
    if (!read_raw_line()) return false;
  } catch (const StreamError& error) {
    fail_at(line_number_ + 1, error.what());
  }
  if (++line_number_ == next_report_) {
    progress_.report(line_number_);
    next_report_ += progress_.interval;
  }
  text_size_ += std::ssize(line_) + 1;
  check_count(text_size_, limits_.text, "bytes of text");
  decode_line();
  return true;
}

bool TextReader::next_words(Words& words) {
  words.clear();
  while (words.empty() && next_line()) split_words(line_, words);
  return !words.empty();
}

void TextReader::report_to(const ReadingProgress& progress) {
  progress_ = progress;
  next_report_ = progress.report ? line_number_ + progress.interval : 0;
}

void TextReader::expect_fields() {
  limits_.line = limits_.line_of_fields;
  check_count(std::ssize(line_), limits_.line, "bytes in a line");
}

void TextReader::check_name(std::string_view name) const {
  check_count(std::ssize(name), limits_.name, "bytes in a name");
}

bool TextReader::read_raw_line() {
  if (after_carriage_return_ && bytes_->peek().starts_with('\n')) bytes_->consume(1);
  line_storage_.clear();
  for (std::string_view bytes = bytes_->peek(); !bytes.empty(); bytes = bytes_->peek()) {
    line_ = bytes.substr(0, find_line_end(bytes));
    if (line_.size() < bytes.size() && bytes[line_.size()] == '\0') {
      throw StreamError("a zero byte: this is not a text file");
    }
    if (std::ssize(line_storage_) + std::ssize(line_) > limits_.line) {
      throw StreamError(
          fmt::format("more than {} bytes in a line, which is the limit", limits_.line));
    }
    if (line_.size() == bytes.size()) {
      poll_stop();
      line_storage_ += bytes;
      bytes_->consume(bytes.size());
      continue;
    }
    after_carriage_return_ = bytes[line_.size()] == '\r';
    bytes_->consume(line_.size() + 1);
    if (!line_storage_.empty()) line_ = line_storage_.append(line_);
    return true;
  }
  line_ = line_storage_;
  return !line_.empty();
}

void TextReader::decode_line() {
  if (is_ascii(line_) || is_utf8(line_)) return;
  note("text that is not UTF-8 is read as Latin-1");
  line_storage_ = latin1_to_utf8(line_);
  line_ = line_storage_;
}

double TextReader::number(std::string_view word) const {
  if (const std::optional<double> value = parse_number(word)) {
    const bool is_entered = decimals_ != nullptr && std::abs(*value) < infinite_in_files;
    return is_entered ? stand_in(decimals_->enter(word)) : *value;
  }
  std::string with_point(word);
  std::replace(with_point.begin(), with_point.end(), ',', '.');
  if (parse_number(with_point)) fail("{} has a decimal comma; use a point", quote(word));
  fail("{} is not a number", quote(word));
}

double TextReader::stand_in(std::optional<double> entered) const {
  if (entered) return *entered;
  fail(
      "exact precision takes neither more than 5000 decimal places, nor thousands of numbers "
      "that differ only after their 16th digit");
}

double TextReader::coefficient(std::string_view word) const {
  const double value = number(word);
  if (std::abs(value) >= infinite_in_files) {
    fail("the coefficient {} is infinite (1e20 or more in size)", quote(word));
  }
  return value;
}

double TextReader::limit(std::string_view word) const {
  const double value = number(word);
  return std::abs(value) < infinite_in_files ? value : std::copysign(infinity, value);
}

std::string TextReader::place(LineNumber line) const {
  return line == 0 ? name_ : fmt::format("{}:{}", name_, line);
}

void TextReader::fail_at(LineNumber line, std::string_view cause) const {
  throw FileError(fmt::format("{}: {}", place(line), cause));
}

void TextReader::add_remark(LineNumber line, Severity severity, fmt::string_view format,
                            fmt::format_args arguments) {
  const std::string_view kind(format.data(), format.size());
  if (remarks_.count_repeat(kind)) return;
  remarks_.add({severity, kind, place(line), fmt::vformat(format, arguments)});
}

}  // namespace billhook::io
