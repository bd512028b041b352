#include "io/formats/ampl/tokens.h"

#include <bit>
#include <charconv>
#include <cmath>

#include "io/text/words.h"

namespace billhook::io {
namespace {

constexpr std::string_view early_end = "the file ends too early";

class TextTokens final : public NlTokens {
 public:
  explicit TextTokens(TextReader& text) : text_(text) {}

  bool at_end() override {
    while (text_.next_line()) {
      if (nl_words(text_.line()).empty()) continue;
      text_.keep_line();
      return false;
    }
    return true;
  }

  char key() override {
    next_record();
    const char first = words_.front().front();
    words_.front().remove_prefix(1);
    if (words_.front().empty()) ++next_;
    return first;
  }

  void next_record() override {
    if (at_end() || !text_.next_line()) fail(early_end);
    words_ = nl_words(text_.line());
    next_ = 0;
  }

  std::int64_t integer(int /*bytes*/) override { return nl_integer(text_, word()); }
  double real() override { return text_.number(word()); }
  std::string name() override { return std::string(word()); }

  [[nodiscard]] std::int64_t position() const override { return text_.line_number(); }
  [[nodiscard]] std::string place(std::int64_t line) const override { return text_.place(line); }

 private:
  std::string_view word() {
    if (next_ == words_.size()) fail("the line has too few fields");
    return words_[next_++];
  }

  TextReader& text_;
  Words words_;
  std::size_t next_ = 0;
};

class BinaryTokens final : public NlTokens {
 public:
  BinaryTokens(const std::string& path, LineNumber header_lines, bool is_big_endian,
               const StopToken* stop)
      : path_(path), is_big_endian_(is_big_endian), bytes_(open_bytes(path, stop)) {
    while (header_lines > 0) header_lines -= byte() == '\n' ? 1 : 0;
  }

  bool at_end() override { return bytes_->peek().empty(); }
  char key() override { return byte(); }
  void next_record() override {}

  std::int64_t integer(int bytes) override {
    const int unused_bits = 64 - 8 * bytes;
    return static_cast<std::int64_t>(bits(bytes) << unused_bits) >> unused_bits;
  }

  double real() override {
    const auto value = std::bit_cast<double>(bits(sizeof(double)));
    if (std::isnan(value)) fail("NaN is not a number");
    return value;
  }

  std::string name() override {
    std::string text;
    for (std::int64_t left = integer(4); left > 0; --left) text += byte();
    return text;
  }

  [[nodiscard]] std::int64_t position() const override { return position_; }
  [[nodiscard]] std::string place(std::int64_t offset) const override {
    return fmt::format("{}: at byte {}", path_, offset);
  }

 private:
  char byte() {
    if (bytes_->peek().empty()) fail(early_end);
    const char next = bytes_->peek().front();
    bytes_->consume(1);
    ++position_;
    return next;
  }

  std::uint64_t bits(int bytes) {
    std::uint64_t all = 0;
    for (int place = 0; place < bytes; ++place) {
      const std::uint64_t next = static_cast<unsigned char>(byte());
      all |= next << (8 * (is_big_endian_ ? bytes - 1 - place : place));
    }
    return all;
  }

  std::string path_;
  bool is_big_endian_;
  std::unique_ptr<ByteStream> bytes_;
  std::int64_t position_ = 0;
};

}  // namespace

Index NlTokens::index(Index count, std::string_view what) {
  const std::int64_t value = integer(4);
  if (value < 0 || value >= count) fail(fmt::format("there is no {} {}", what, value));
  return static_cast<Index>(value);
}

double NlTokens::coefficient() {
  const double value = real();
  if (std::abs(value) >= infinite_in_files) {
    fail(fmt::format("the value {} is infinite (1e20 or more in size)", value));
  }
  return value;
}

std::vector<std::string_view> nl_words(std::string_view line) {
  Words words;
  split_words(line.substr(0, line.find('#')), words);
  return words;
}

std::int64_t nl_integer(const TextReader& text, std::string_view word) {
  std::int32_t value = 0;
  const char* const last = word.data() + word.size();
  const auto [end, error] = std::from_chars(word.data(), last, value);
  if (error != std::errc() || end != last) text.fail("{} is not a 32-bit integer", quote(word));
  return value;
}

std::unique_ptr<NlTokens> text_nl_tokens(TextReader& text) {
  return std::make_unique<TextTokens>(text);
}

std::unique_ptr<NlTokens> binary_nl_tokens(const std::string& path, LineNumber header_lines,
                                           bool is_big_endian, const StopToken* stop) {
  return std::make_unique<BinaryTokens>(path, header_lines, is_big_endian, stop);
}

}  // namespace billhook::io
