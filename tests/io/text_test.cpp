#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include "io/text/words.h"
#include "lp/support/random.h"
#include "tests/io/sample_file.h"

namespace billhook::io {
namespace {

const std::string tiny_text = "min\n 2 x\nend\n";

std::string as_gzip(const std::string& text) {
  const SampleFile file;
  gzFile stream = gzopen(file.path().c_str(), "wb");
  gzwrite(stream, text.data(), text.size());
  gzclose(stream);
  return (std::ostringstream() << std::ifstream(file.path(), std::ios::binary).rdbuf()).str();
}

std::string as_bzip2(std::string text) {
  std::string packed(2 * text.size() + 600, '\0');
  unsigned size = packed.size();
  BZ2_bzBuffToBuffCompress(packed.data(), &size, text.data(), text.size(), 1, 0, 0);
  return packed.substr(0, size);
}

std::string as_zstd(const std::string& text) {
  std::string packed(ZSTD_compressBound(text.size()), '\0');
  return packed.substr(0, ZSTD_compress(packed.data(), packed.size(), text.data(), text.size(), 1));
}

std::string as_xz(const std::string& text) {
  std::string packed(lzma_stream_buffer_bound(text.size()), '\0');
  std::size_t size = 0;
  EXPECT_EQ(lzma_easy_buffer_encode(
                1, LZMA_CHECK_CRC64, nullptr, reinterpret_cast<const std::uint8_t*>(text.data()),
                text.size(), reinterpret_cast<std::uint8_t*>(packed.data()), &size, packed.size()),
            LZMA_OK);
  return packed.substr(0, size);
}

std::string as_utf16(const std::string& latin1, bool big_endian) {
  std::string wide;
  for (const char character : latin1) {
    wide += big_endian ? std::string{'\0', character} : std::string{character, '\0'};
  }
  return wide;
}

TEST(Text, DecodesByContent) {
  expect_readings({
      {"\xef\xbb\xbf" + tiny_text, "min 2 x"},
      {"min\r 2 x\rend", "min 2 x"},
      {"min\r\n\r\n 2 x ^\r\n", ":3: quadratic terms: the model is not linear"},
      {"\xff\xfe" + as_utf16("min \xe9\r\nend", false), "min 1 é"},
      {as_gzip(as_utf16(tiny_text, true)), "min 2 x"},
      {"min \xe9\nend", "min 1 é", ":1: note: text that is not UTF-8 is read as Latin-1"},
      {as_gzip("min\n") + as_gzip(" 2 x\nend"), "min 2 x"},
      {as_bzip2("min\n") + as_bzip2(" 2 x\nend"), "min 2 x"},
      {as_zstd("min\n") + as_zstd(" 2 x\nend"), "min 2 x"},
      {"PK\x03\x04", ": this is a zip archive; unpack it first"},
      {std::string("min\nx\0y\n", 8), ":2: a zero byte: this is not a text file"},
  });
}

TEST(Text, ReadsCompressedDataThatIsJoinedOrPadded) {
  using Pack = std::function<std::string(std::string)>;
  const auto padded = [](std::string packed) { return packed.append(100'000, '\0'); };
  for (const Pack& pack : std::initializer_list<Pack>{as_gzip, as_bzip2, as_zstd, as_xz}) {
    expect_readings({
        {pack("") + pack(tiny_text) + pack(""), "min 2 x"},
        {padded(pack("min\n")) + padded(pack(" 2 x\nend")), "min 2 x"},
        {pack(tiny_text) + "signed", "min 2 x",
         ": warning: the bytes after the compressed data are ignored"},
    });
    std::string damaged = pack(tiny_text);
    damaged[8] = damaged[10] = damaged[12] = '\xff';
    EXPECT_NE(read_sample(damaged).error, "");
  }
}

TEST(Text, ReadsLinesLongerThanAnyBuffer) {
  std::string text = "min\r\n";
  for (int term = 0; term < 40'000; ++term) text += "+ x ";
  text += "\r\nend\r\n";
  for (const std::string& form :
       {text, as_gzip(text), as_bzip2(text), as_zstd(text), as_xz(text), as_utf16(text, false)}) {
    EXPECT_EQ(spell_out(read_sample(form)), "min 40000 x");
  }
}

TEST(Text, RefusesCompressedFilesThatAreCutShort) {
  for (const std::string& packed :
       {as_gzip(tiny_text), as_bzip2(tiny_text), as_zstd(tiny_text), as_xz(tiny_text)}) {
    const std::string error = read_sample(packed.substr(0, packed.size() - 1)).error;
    EXPECT_TRUE(error.ends_with("data is cut short")) << error;
  }
}

TEST(Text, StopsWhenAsked) {
  StopToken stop;
  stop.request(StopReason::interrupted);
  EXPECT_THROW(read_sample(tiny_text, {.stop = &stop}), ReadingStopped);
}

TEST(Text, ParsesAndFormatsNumbers) {
  EXPECT_EQ(parse_number("1d-2"), 0.01);
  EXPECT_EQ(parse_number("1e-999"), 0.0);
  EXPECT_EQ(parse_number("-1e999"), -infinity);
  for (const char* word : {"", "+", "+-1", "1e", "1d", "0x10", "NaN", "1 "}) {
    EXPECT_EQ(parse_number(word), std::nullopt) << word;
  }
  EXPECT_EQ(format_number(1e6), "1000000");
  EXPECT_EQ(format_number(-0.0), "0");
  EXPECT_EQ(parse_number(format_number(1.0 / 3.0)), 1.0 / 3.0);
  EXPECT_EQ(format_number(-9.5e18), "-9500000000000000000");
}

TEST(Text, SplitsWordsAtEveryBlankAndAtNoOtherByte) {
  Random random(1);
  Words words;
  for (int trial = 0; trial < 5000; ++trial) {
    std::string line(random.below(200), ' ');
    for (char& byte : line) {
      if (random.chance(0.7)) byte = static_cast<char>(random.below(256));
    }
    std::vector<std::string> expected;
    std::istringstream stream(line);
    for (std::string word; stream >> word;) expected.push_back(word);
    split_words(line, words);
    ASSERT_EQ(std::vector<std::string>(words.begin(), words.end()), expected);
  }
}

TEST(Text, EscapesControlCharacters) {
  EXPECT_EQ(printable("é\x1b[0m\xc2\x9b\xff"), "é\\x1b[0m\\xc2\\x9b\\xff");
}

TEST(Text, ProgressIsReportedAtEachInterval) {
  std::vector<std::int64_t> reports;
  const auto record = [&](std::int64_t lines) { reports.push_back(lines); };
  EXPECT_EQ(read_sample("min\n x\n + y\nst\n x + y >= 1\n\nend\n", {.progress = {record, 3}}).error,
            "");
  EXPECT_EQ(reports, std::vector<std::int64_t>({3, 6}));
}

// Under the sanitizers, this also shows that no damage leads a reader out of bounds.
TEST(Text, DamagedModelsAreReadOrRefusedWithALine) {
  constexpr std::string_view debris = " \n\t$*+-:<=[(.e1'";
  Random random(1);
  for (const char* name : {"/sampler.mps", "/knapsack.lp"}) {
    std::ostringstream original;
    original << std::ifstream(std::string(BILLHOOK_INSTANCES) + name).rdbuf();
    for (int trial = 0; trial < 1000; ++trial) {
      std::string text = original.str();
      for (int change = 0; change < 3; ++change) {
        text.replace(random.below(size_of(text)), random.below(12), 1,
                     debris[random.below(size_of(debris))]);
      }
      const Reading reading = read_sample(text);
      EXPECT_EQ(reading.model.problem.columns.size(), size_of(reading.model.column_names));
      EXPECT_TRUE(reading.error.empty() || is_digit(reading.error[1])) << reading.error;
    }
  }
}

}  // namespace
}  // namespace billhook::io
