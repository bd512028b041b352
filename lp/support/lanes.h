#pragma once

#include <cstring>
#include <type_traits>

#include "lp/support/numbers.h"

// Loops over dense arrays, four doubles at a time. The width is fixed and no operation is fused, so
// the results are the same whichever instructions run them.

// Compiles a function for AVX2 as well, and chooses when the program is loaded. That is before
// ThreadSanitizer is ready, and Clang cannot combine the choice with inlining the loop bodies.
// Nor is anything inlined without optimisation, and the two kinds of code pass vectors differently.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__) && \
    !defined(__clang__) && defined(__OPTIMIZE__)
#define BILLHOOK_VECTORIZED __attribute__((target_clones("avx2", "default"), flatten))
#else
#define BILLHOOK_VECTORIZED
#endif

namespace billhook::lanes {

inline constexpr Index width = 4;
using Lanes [[gnu::vector_size(width * sizeof(double))]] = double;

// Rounded up to whole vectors.
inline Index padded(Index length) { return (length + width - 1) / width * width; }

// A place in the arrays of a loop, at which they are read as `Value`: Lanes, or double at the end.
template <typename Value>
struct Place {
  static constexpr std::int64_t size = std::is_same_v<Value, double> ? 1 : width;

  std::int64_t offset;

  Value operator()(const double* array) const {
    Value value;
    std::memcpy(&value, array + offset, sizeof value);
    return value;
  }
  void store(double* array, Value value) const {
    std::memcpy(array + offset, &value, sizeof value);
  }
  [[nodiscard]] Value all(double value) const { return value - Value{}; }
};

template <typename Value>
Value larger(Value left, Value right) {
  return left > right ? left : right;
}
template <typename Value>
Value smaller(Value left, Value right) {
  return left < right ? left : right;
}
template <typename Value>
Value absolute(Value value) {
  return larger(value, -value);
}

template <typename Body>
void for_each(std::int64_t length, Body body) {
  std::int64_t offset = 0;
  for (; offset + width <= length; offset += width) body(Place<Lanes>{offset});
  for (; offset < length; ++offset) body(Place<double>{offset});
}

// The same for a body that may see a place twice. Then the last vector overlaps the one before it,
// which spares a scalar tail and its branches.
template <typename Body>
void cover(std::int64_t length, Body body) {
  if (length < width) return for_each(length, body);
  for (std::int64_t offset = 0; offset + width < length; offset += width)
    body(Place<Lanes>{offset});
  body(Place<Lanes>{length - width});
}

template <typename Body>
double sum(std::int64_t length, Body body) {
  Lanes partial{};
  std::int64_t offset = 0;
  for (; offset + width <= length; offset += width) partial += body(Place<Lanes>{offset});
  double result = (partial[0] + partial[1]) + (partial[2] + partial[3]);
  for (; offset < length; ++offset) result += body(Place<double>{offset});
  return result;
}

// Chooses among what the body gives, as it covers the places. `neutral` is the result for none.
template <typename Choose, typename Body>
double extreme(std::int64_t length, double neutral, Choose choose, Body body) {
  Lanes partial = neutral - Lanes{};
  cover(length, [&](auto at) { partial = choose(partial, body(at) - Lanes{}); });
  return choose(choose(partial[0], partial[1]), choose(partial[2], partial[3]));
}

template <typename Body>
double minimum(std::int64_t length, Body body) {
  return extreme(
      length, infinity, [](auto left, auto right) { return smaller(left, right); }, body);
}
template <typename Body>
double maximum(std::int64_t length, Body body) {
  return extreme(
      length, -infinity, [](auto left, auto right) { return larger(left, right); }, body);
}

}  // namespace billhook::lanes
