#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "lp/support/numbers.h"

// How a trace spells its values. A record lists its members once, in a static function `fields`,
// and both the writer and the reader go through that.
namespace billhook::io::trace {

// The bytes make no sense. Whoever catches this knows the file and the place.
class Damage : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Damage(otherwise);
}

// A number of which four digits are enough: the upper three bytes of a float.
struct Rough {
  float value = 0.0F;

  static Rough of(double number) { return {static_cast<float>(number > 1e38 ? 1e38 : number)}; }
};

// A double begins with an integer. An even one is twice the value, and an odd one is of these.
enum NumberCode : std::int8_t { eight_bytes = 1, plus_infinity = 3, minus_infinity = -3 };

class ByteWriter {
 public:
  [[nodiscard]] std::string_view bytes() const { return {buffer_.data(), size_}; }
  void clear() { size_ = 0; }

  template <typename... Values>
  void operator()(const Values&... values) {
    (put(values), ...);
  }

  // A tag, the length of what `write_body` writes, and that.
  template <typename Tag, typename Body>
  void record_with(Tag tag, Body write_body) {
    put(tag);
    const std::size_t start = size_;
    put(0);
    write_body();
    set_length(start);
  }
  template <typename Record>
  void record(const Record& value) {
    record_with(Record::tag, [&] { put(value); });
  }

  [[gnu::always_inline]] void put_fixed(std::uint64_t value, std::size_t width) {
    static_assert(std::endian::native == std::endian::little);
    std::memcpy(room(sizeof value), &value, sizeof value);
    size_ += width;
  }

 private:
  [[gnu::always_inline]] char* room(std::size_t count) {
    if (buffer_.size() < size_ + count) grow(count);
    return buffer_.data() + size_;
  }
  void grow(std::size_t count);
  void set_length(std::size_t start);

  // Seven bits a byte, the lowest first, with the sign in the lowest bit of all. Whether a number
  // takes one byte or two is hard to predict, so no branch asks.
  [[gnu::always_inline]] void put_integer(std::int64_t value) {
    const auto bits =
        static_cast<std::uint64_t>(value) << 1U ^ static_cast<std::uint64_t>(value >> 63);
    if (bits >= 0x4000) return put_long_integer(bits);
    const auto more = static_cast<std::uint64_t>(bits >= 0x80);
    put_fixed((bits & 0x7FU) | more << 7U | (bits & 0x3F80U) << 1U, 1 + more);
  }
  void put_long_integer(std::uint64_t bits);
  void put(double value) {
    if (std::abs(value) < 0x1p52 &&
        static_cast<double>(static_cast<std::int64_t>(value)) == value) {
      return put_integer(2 * static_cast<std::int64_t>(value));
    }
    if (std::isinf(value)) return put_integer(value > 0.0 ? plus_infinity : minus_infinity);
    put_integer(eight_bytes);
    put_fixed(std::bit_cast<std::uint64_t>(value), 8);
  }
  void put(Rough rough) { put_fixed((std::bit_cast<std::uint32_t>(rough.value) + 0x80) >> 8U, 3); }
  void put(const std::string& text);
  template <typename Item>
  void put(const std::vector<Item>& items) {
    put(items.size());
    for (const Item& item : items) put(item);
  }
  template <typename Value>
  void put(const Value& value) {
    if constexpr (std::is_class_v<Value>) {
      Value::fields(*this, value);
    } else {
      put_integer(static_cast<std::int64_t>(value));
    }
  }

  std::vector<char> buffer_;
  std::size_t size_ = 0;
};

// Throws Damage rather than read past its end, or into a value that cannot hold what it finds.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }

  template <typename... Values>
  void operator()(Values&... values) {
    (get(values), ...);
  }
  template <typename Value>
  Value read() {
    Value value{};
    get(value);
    return value;
  }
  // After a record's tag: its body.
  ByteReader body() { return ByteReader(take(count())); }

  std::uint64_t get_fixed(std::size_t width) {
    std::uint64_t value = 0;
    const std::string_view bytes = take(width);
    for (std::size_t byte = 0; byte < width; ++byte) {
      value |= std::uint64_t{static_cast<std::uint8_t>(bytes[byte])} << 8 * byte;
    }
    return value;
  }

 private:
  std::string_view take(std::size_t length) {
    require(length <= rest_.size(), "a record ends too soon");
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return taken;
  }
  // Of things that each take a byte or more.
  std::size_t count() {
    const auto value = static_cast<std::size_t>(get_integer());
    require(value <= rest_.size(), "a record ends too soon");
    return value;
  }

  std::int64_t get_integer() {
    std::uint64_t bits = 0;
    for (unsigned shift = 0;; shift += 7) {
      require(shift < 64, "a number is too long");
      const std::uint64_t byte = get_fixed(1);
      bits |= (byte & 0x7FU) << shift;
      if (byte < 0x80) return static_cast<std::int64_t>(bits >> 1U ^ (0 - (bits & 1U)));
    }
  }
  void get(double& value);
  void get(Rough& rough) {
    rough.value = std::bit_cast<float>(static_cast<std::uint32_t>(get_fixed(3) << 8U));
  }
  void get(std::string& text) { text = take(count()); }
  template <typename Item>
  void get(std::vector<Item>& items) {
    items.clear();
    for (std::size_t left = count(); left > 0; --left) get(items.emplace_back());
  }
  template <typename Value>
  void get(Value& value) {
    if constexpr (std::is_class_v<Value>) {
      Value::fields(*this, value);
    } else {
      const std::int64_t number = get_integer();
      value = static_cast<Value>(number);
      require(static_cast<std::int64_t>(value) == number, "a number is out of range");
    }
  }

  std::string_view rest_;
};

}  // namespace billhook::io::trace
