#include "lp/sparse/dense_lines.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <utility>

#include "lp/support/lanes.h"

namespace billhook {
namespace {

constexpr std::int64_t vectors_per_block = 8;
constexpr std::int64_t block_length = vectors_per_block * lanes::width;

// `count` vectors from `first` on, few enough for the registers. The last one ends at `end`, and so
// may overlap the one before it; all are read before any is written, which makes that harmless.
template <typename Value, std::size_t count>
struct Block {
  using Place = lanes::Place<Value>;
  using Values = std::array<Value, count>;

  std::int64_t first;
  std::int64_t end;

  // Calls visit(element, place) for each vector.
  template <typename Visit>
  void across(Values& values, Visit visit) const {
#pragma GCC unroll 9
    for (std::size_t element = 0; element + 1 < count; ++element) {
      visit(values[element], Place{first + static_cast<std::int64_t>(element) * Place::size});
    }
    visit(values[count - 1], Place{end - Place::size});
  }
};

// Covers the length with as few blocks as possible, since each is a pass over all lines.
template <typename Visit>
void for_each_block(std::int64_t length, Visit visit) {
  std::int64_t first = 0;
  if (length < lanes::width) {
    for (; first < length; ++first) visit(Block<double, 1>{first, first + 1});
    return;
  }
  for (; length - first > block_length + lanes::width; first += block_length) {
    visit(Block<lanes::Lanes, vectors_per_block>{first, first + block_length});
  }
  const auto rest = static_cast<std::size_t>((length - first - 1) / lanes::width);
  [&]<std::size_t... fewer>(std::index_sequence<fewer...>) {
    ((rest == fewer ? visit(Block<lanes::Lanes, fewer + 1>{first, length}) : void()), ...);
  }
  (std::make_index_sequence<vectors_per_block + 1>());
}

// A block of the target stays in registers while all lines pass by.
BILLHOOK_VECTORIZED
void combine_lines(const double* lines, std::int64_t stride, std::int64_t length,
                   SparseLine weights, const double* start, double* target) {
  for_each_block(length, [&](auto block) {
    typename decltype(block)::Values sums{};
    if (start != nullptr) block.across(sums, [&](auto& sum, auto at) { sum = at(start); });
    for (const Entry weight : weights) {
      const double* const line = lines + weight.index * stride;
      block.across(sums, [&](auto& sum, auto at) { sum += weight.value * at(line); });
    }
    block.across(sums, [&](auto& sum, auto at) { at.store(target, sum); });
  });
}

// Likewise a block of the vector. The length is whole vectors, so none overlap.
BILLHOOK_VECTORIZED
void add_to_lines(double* lines, std::int64_t length, SparseLine weights, const double* vector) {
  for_each_block(length, [&](auto block) {
    typename decltype(block)::Values parts;
    block.across(parts, [&](auto& part, auto at) { part = at(vector); });
    for (const Entry weight : weights) {
      double* const line = lines + weight.index * length;
      block.across(parts,
                   [&](auto& part, auto at) { at.store(line, at(line) + weight.value * part); });
    }
  });
}

// Four lines at a time: one sum alone would wait for each of its additions. The lines are padded
// with zeros, and so here is the vector.
BILLHOOK_VECTORIZED
void multiply_lines(const double* lines, std::int64_t stride, std::span<const Index> chosen,
                    std::span<const double> vector, double* products) {
  using Place = lanes::Place<lanes::Lanes>;
  const Place last{stride - lanes::width};
  lanes::Lanes last_part{};
  for (Index lane = 0; lane < lanes::width; ++lane) {
    last_part[lane] = last.offset + lane < size_of(vector) ? vector[last.offset + lane] : 0.0;
  }
  const Index last_line = size_of(chosen) - 1;
  for (Index first = 0; first <= last_line; first += lanes::width) {
    std::array<const double*, lanes::width> line{};
    std::array<lanes::Lanes, lanes::width> sums{};
    for (Index member = 0; member < lanes::width; ++member) {
      line[member] = lines + chosen[std::min(first + member, last_line)] * stride;
      sums[member] = last(line[member]) * last_part;
    }
    for (Place at{0}; at.offset < last.offset; at.offset += lanes::width) {
      for (Index member = 0; member < lanes::width; ++member)
        sums[member] += at(line[member]) * at(vector.data());
    }
    for (Index member = 0; member < lanes::width; ++member) {
      const lanes::Lanes& sum = sums[member];
      products[std::min(first + member, last_line)] = (sum[0] + sum[1]) + (sum[2] + sum[3]);
    }
  }
}

}  // namespace

BILLHOOK_VECTORIZED
void add_multiple(std::span<double> target, double factor, const double* source) {
  double* const values = target.data();
  lanes::for_each(size_of(target),
                  [=](auto at) { at.store(values, at(values) + factor * at(source)); });
}

BILLHOOK_VECTORIZED
double dense_dot(std::span<const double> left, const double* right) {
  return lanes::sum(size_of(left), [=](auto at) { return at(left.data()) * at(right); });
}

BILLHOOK_VECTORIZED
void copy_significant(std::span<double> target, const double* source, double negligible) {
  lanes::cover(size_of(target), [=](auto at) {
    at.store(target.data(), lanes::absolute(at(source)) > negligible ? at(source) : at.all(0.0));
  });
}

BILLHOOK_VECTORIZED
double scale_in_place(std::span<double> values, double factor) {
  assert(size_of(values) % lanes::width == 0);
  return lanes::maximum(size_of(values), [=](auto at) {
    const auto scaled = factor * at(values.data());
    at.store(values.data(), scaled);
    return lanes::absolute(scaled);
  });
}

void DenseLines::resize(Index lines, Index length) {
  length_ = length;
  stride_ = lanes::padded(length);
  values_.resize(static_cast<std::size_t>(lines) * static_cast<std::size_t>(stride_));
  for (Index line = 0; line < lines && length_ < stride_; ++line) {
    std::fill_n((*this)[line].data() + length_, stride_ - length_, 0.0);
  }
}

void DenseLines::add_combination(SparseLine weights, double* target) const {
  combine_lines(values_.data(), stride_, length_, weights, target, target);
}

void DenseLines::assign_combination(SparseLine weights, double* target) const {
  combine_lines(values_.data(), stride_, length_, weights, nullptr, target);
}

void DenseLines::add_multiples(SparseLine weights, const double* vector) {
  assert(length_ == stride_);
  add_to_lines(values_.data(), stride_, weights, vector);
}

void DenseLines::multiply(std::span<const Index> lines, const double* vector,
                          double* products) const {
  if (!lines.empty())
    multiply_lines(values_.data(), stride_, lines, {vector, vector + length_}, products);
}

}  // namespace billhook
