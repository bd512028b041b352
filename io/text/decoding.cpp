#include "io/text/decoding.h"

#define ZLIB_CONST
#include <bzlib.h>
#include <iconv.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <new>

namespace billhook::io {
namespace {

using namespace std::string_view_literals;

// Enough for any magic number, and for any one character.
constexpr std::size_t lookahead = 8;

// A stream that is computed from another.
class Decoder : public ByteStream {
 public:
  Decoder(std::unique_ptr<ByteStream> source, std::string_view format)
      : source_(std::move(source)), format_(format) {}
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

  void limit_expansion(const InputLimits& limits) { limits_ = limits; }
  void on_stray_bytes(const std::function<void()>& report) { report_stray_bytes_ = report; }

 protected:
  struct Step {
    std::size_t read = 0;
    std::size_t written = 0;
    // The data may end here. Compressed files can be joined, so it may also go on.
    bool complete = false;
  };

  [[noreturn]] void fail(std::string_view cause = "damaged") const {
    throw StreamError("the " + format_ + " data is " + std::string(cause));
  }

 private:
  virtual Step step(std::string_view input, std::span<char> output) = 0;
  // Between two parts of the data: whether another begins with these bytes.
  [[nodiscard]] virtual bool continues_with(std::string_view input) const = 0;

  // Tapes and some archivers pad a file with zero bytes.
  bool find_next_part() {
    for (std::string_view input; !(input = source_->peek(lookahead)).empty();) {
      if (continues_with(input)) return true;
      const std::size_t padding = std::min(input.find_first_not_of('\0'), input.size());
      if (padding == 0) {
        report_stray_bytes_();
        break;
      }
      source_->consume(padding);
    }
    return false;
  }

  std::size_t produce(std::span<char> space) final {
    while (true) {
      if (complete_ && !find_next_part()) return 0;
      const Step done = step(source_->peek(lookahead), space);
      source_->consume(done.read);
      complete_ = done.complete;
      read_ += static_cast<std::int64_t>(done.read);
      written_ += static_cast<std::int64_t>(done.written);
      if (written_ > limits_.free_expansion && written_ / limits_.expansion > read_) {
        fail("growing more than " + std::to_string(limits_.expansion) +
             "-fold, which is the limit; if it is a real model, unpack it first");
      }
      if (done.written > 0) return done.written;
      if (done.read == 0 && !complete_) fail("cut short");
    }
  }

  std::unique_ptr<ByteStream> source_;
  std::string format_;
  InputLimits limits_;
  std::function<void()> report_stray_bytes_;
  std::int64_t read_ = 0;
  std::int64_t written_ = 0;
  bool complete_ = false;
};

class GzipDecoder final : public Decoder {
 public:
  explicit GzipDecoder(std::unique_ptr<ByteStream> source) : Decoder(std::move(source), "gzip") {
    constexpr int with_gzip_header = 16;
    if (inflateInit2(&state_, MAX_WBITS + with_gzip_header) != Z_OK) throw std::bad_alloc();
  }
  ~GzipDecoder() override { inflateEnd(&state_); }

  static bool begins(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

 private:
  [[nodiscard]] bool continues_with(std::string_view input) const override { return begins(input); }

  Step step(std::string_view input, std::span<char> output) override {
    state_.next_in = reinterpret_cast<const Bytef*>(input.data());
    state_.avail_in = input.size();
    state_.next_out = reinterpret_cast<Bytef*>(output.data());
    state_.avail_out = output.size();
    const int code = inflate(&state_, Z_NO_FLUSH);
    if (code != Z_OK && code != Z_STREAM_END && code != Z_BUF_ERROR) fail();
    const Step done = {input.size() - state_.avail_in, output.size() - state_.avail_out,
                       code == Z_STREAM_END};
    if (done.complete) inflateReset(&state_);
    return done;
  }

  z_stream state_ = {};
};

class Bzip2Decoder final : public Decoder {
 public:
  explicit Bzip2Decoder(std::unique_ptr<ByteStream> source) : Decoder(std::move(source), "bzip2") {
    start();
  }
  ~Bzip2Decoder() override { BZ2_bzDecompressEnd(&state_); }

  // After the block size comes the mark of a block, or of the end.
  static bool begins(std::string_view bytes) {
    return bytes.starts_with("BZh") && bytes.size() >= lookahead &&
           (bytes.substr(4, 4) == "1AY&" || bytes.substr(4, 4) == "\x17rE8");
  }

 private:
  [[nodiscard]] bool continues_with(std::string_view input) const override { return begins(input); }

  void start() {
    if (BZ2_bzDecompressInit(&state_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }

  Step step(std::string_view input, std::span<char> output) override {
    state_.next_in = const_cast<char*>(input.data());
    state_.avail_in = input.size();
    state_.next_out = output.data();
    state_.avail_out = output.size();
    const int code = BZ2_bzDecompress(&state_);
    if (code != BZ_OK && code != BZ_STREAM_END) fail();
    const Step done = {input.size() - state_.avail_in, output.size() - state_.avail_out,
                       code == BZ_STREAM_END};
    if (done.complete) {
      BZ2_bzDecompressEnd(&state_);
      start();
    }
    return done;
  }

  bz_stream state_ = {};
};

class ZstdDecoder final : public Decoder {
 public:
  explicit ZstdDecoder(std::unique_ptr<ByteStream> source) : Decoder(std::move(source), "zstd") {
    if (state_ == nullptr) throw std::bad_alloc();
    // For `zstd --long`. Of the window, only the part that the data fills becomes resident.
    ZSTD_DCtx_setParameter(state_, ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }
  ~ZstdDecoder() override { ZSTD_freeDStream(state_); }

  // A frame of data, or one to skip, such as pzstd begins with.
  static bool begins(std::string_view bytes) {
    return bytes.starts_with("\x28\xb5\x2f\xfd") ||
           (bytes.size() >= 4 && (bytes[0] & 0xf0) == 0x50 && bytes.substr(1, 3) == "\x2a\x4d\x18");
  }

 private:
  [[nodiscard]] bool continues_with(std::string_view input) const override { return begins(input); }

  Step step(std::string_view input, std::span<char> output) override {
    ZSTD_inBuffer from = {input.data(), input.size(), 0};
    ZSTD_outBuffer to = {output.data(), output.size(), 0};
    const std::size_t code = ZSTD_decompressStream(state_, &to, &from);
    if (ZSTD_getErrorCode(code) == ZSTD_error_memory_allocation) throw std::bad_alloc();
    if (ZSTD_isError(code) != 0) fail();
    return {from.pos, to.pos, code == 0};
  }

  ZSTD_DStream* state_ = ZSTD_createDStream();
};

class XzDecoder final : public Decoder {
 public:
  explicit XzDecoder(std::unique_ptr<ByteStream> source) : Decoder(std::move(source), "xz") {
    start();
  }
  ~XzDecoder() override { lzma_end(&state_); }

  // The tool's own format, or its older .lzma.
  static bool begins(std::string_view bytes) {
    return bytes.starts_with("\3757zXZ\0"sv) || bytes.starts_with("\x5d\0\0"sv);
  }

 private:
  [[nodiscard]] bool continues_with(std::string_view input) const override { return begins(input); }

  void start() {
    if (lzma_auto_decoder(&state_, UINT64_MAX, 0) != LZMA_OK) throw std::bad_alloc();
  }

  Step step(std::string_view input, std::span<char> output) override {
    state_.next_in = reinterpret_cast<const std::uint8_t*>(input.data());
    state_.avail_in = input.size();
    state_.next_out = reinterpret_cast<std::uint8_t*>(output.data());
    state_.avail_out = output.size();
    const lzma_ret code = lzma_code(&state_, LZMA_RUN);
    if (code == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (code != LZMA_OK && code != LZMA_STREAM_END && code != LZMA_BUF_ERROR) fail();
    const Step done = {input.size() - state_.avail_in, output.size() - state_.avail_out,
                       code == LZMA_STREAM_END};
    if (done.complete) start();
    return done;
  }

  lzma_stream state_ = {};
};

class UnicodeDecoder final : public Decoder {
 public:
  UnicodeDecoder(std::unique_ptr<ByteStream> source, const char* encoding)
      : Decoder(std::move(source), encoding), state_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(state_) == -1) fail("not supported by this system");
  }
  ~UnicodeDecoder() override { iconv_close(state_); }

 private:
  [[nodiscard]] bool continues_with(std::string_view /*input*/) const override { return true; }

  Step step(std::string_view input, std::span<char> output) override {
    char* from = const_cast<char*>(input.data());
    char* to = output.data();
    std::size_t unread = input.size();
    std::size_t unwritten = output.size();
    const std::size_t code = iconv(state_, &from, &unread, &to, &unwritten);
    if (code == static_cast<std::size_t>(-1) && errno == EILSEQ) fail();
    return {input.size() - unread, output.size() - unwritten, unread == 0};
  }

  iconv_t state_;
};

std::unique_ptr<ByteStream> decompress(std::unique_ptr<ByteStream> bytes, const InputLimits& limits,
                                       const std::function<void()>& on_stray_bytes) {
  const std::string_view start = bytes->peek(lookahead);
  if (start.starts_with("PK\x03\x04")) throw StreamError("this is a zip archive; unpack it first");
  std::unique_ptr<Decoder> decoder;
  if (GzipDecoder::begins(start)) {
    decoder = std::make_unique<GzipDecoder>(std::move(bytes));
  } else if (Bzip2Decoder::begins(start)) {
    decoder = std::make_unique<Bzip2Decoder>(std::move(bytes));
  } else if (ZstdDecoder::begins(start)) {
    decoder = std::make_unique<ZstdDecoder>(std::move(bytes));
  } else if (XzDecoder::begins(start)) {
    decoder = std::make_unique<XzDecoder>(std::move(bytes));
  } else {
    return bytes;
  }
  decoder->limit_expansion(limits);
  decoder->on_stray_bytes(on_stray_bytes);
  return decoder;
}

// A model starts with an ASCII character, so zero bytes give a wide encoding away without a mark.
const char* wide_encoding(std::string_view start) {
  if (start.size() < 4) return nullptr;
  if (start.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  const auto is_zero = [start](int position) { return start[position] == '\0'; };
  if (start.starts_with("\xff\xfe") || (!is_zero(0) && is_zero(1) && is_zero(3))) return "UTF-16LE";
  if (start.starts_with("\xfe\xff") || (is_zero(0) && !is_zero(1) && is_zero(2))) return "UTF-16BE";
  return nullptr;
}

}  // namespace

std::unique_ptr<ByteStream> decode(std::unique_ptr<ByteStream> bytes, const InputLimits& limits,
                                   const std::function<void()>& on_stray_bytes) {
  bytes = decompress(std::move(bytes), limits, on_stray_bytes);
  if (const char* encoding = wide_encoding(bytes->peek(lookahead))) {
    bytes = std::make_unique<UnicodeDecoder>(std::move(bytes), encoding);
  }
  constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
  while (bytes->peek(lookahead).starts_with(byte_order_mark)) {
    bytes->consume(byte_order_mark.size());
  }
  return bytes;
}

// The well-formed sequences of RFC 3629, section 4.
std::size_t utf8_character_length(std::string_view text) {
  const auto within = [text](std::size_t position, int low, int high) {
    if (position >= text.size()) return false;
    const int byte = static_cast<unsigned char>(text[position]);
    return low <= byte && byte <= high;
  };
  const auto continues = [&](std::size_t position) { return within(position, 0x80, 0xbf); };
  if (within(0, 0x00, 0x7f)) return 1;
  if (!continues(1)) return 0;
  if (within(0, 0xc2, 0xdf)) return 2;
  const bool overlong = (within(0, 0xe0, 0xe0) && within(1, 0x80, 0x9f)) ||
                        (within(0, 0xf0, 0xf0) && within(1, 0x80, 0x8f));
  const bool no_character = (within(0, 0xed, 0xed) && within(1, 0xa0, 0xbf)) ||
                            (within(0, 0xf4, 0xf4) && within(1, 0x90, 0xbf));
  if (overlong || no_character || !continues(2)) return 0;
  if (within(0, 0xe0, 0xef)) return 3;
  return within(0, 0xf0, 0xf4) && continues(3) ? 4 : 0;
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const std::size_t length = utf8_character_length(text);
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

std::string latin1_to_utf8(std::string_view text) {
  std::string result;
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    if (byte < 0x80) {
      result += character;
    } else {
      result += static_cast<char>(0xc0 | (byte >> 6));
      result += static_cast<char>(0x80 | (byte & 0x3f));
    }
  }
  return result;
}

}  // namespace billhook::io
