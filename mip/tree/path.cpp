#include "mip/tree/path.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <new>

namespace billhook::mip {
namespace {

bool fits_a_float(double value) {
  return std::abs(value) <= std::numeric_limits<float>::max() && static_cast<float>(value) == value;
}

}  // namespace

// One step. Nearly every value is a small whole number; for any other, `value` is NaN and the next
// word holds the double.
struct Path::Word {
  std::uint32_t signed_column : 31;
  std::uint32_t is_decision : 1;
  float value;
};

Path::Word* Path::Link::words() {
  static_assert(sizeof(Word) == sizeof(double) && sizeof(Link) % alignof(Word) == 0);
  return static_cast<Word*>(static_cast<void*>(this + 1));
}

// A loop and not recursion, because a path may be longer than the stack is deep.
Path::~Path() {
  while (link_ != nullptr && link_->references.fetch_sub(1, std::memory_order_acq_rel) == 1) {
    ::operator delete(std::exchange(link_, link_->parent));
  }
}

Path Path::extended(std::span<const PathStep> steps) const {
  Path result = *this;
  if (steps.empty()) return result;
  const auto is_wide = [](const PathStep& step) { return !fits_a_float(step.value); };
  const auto count = size_of(steps) + static_cast<Index>(std::ranges::count_if(steps, is_wide));
  void* const memory = ::operator new(sizeof(Link) + count * sizeof(Word));
  result.link_ = new (memory) Link{1, count, result.link_};
  Word* word = result.link_->words();
  for (const PathStep& step : steps) {
    new (word++) Word{
        static_cast<std::uint32_t>(step.signed_column.index()), step.is_decision ? 1U : 0U,
        is_wide(step) ? std::numeric_limits<float>::quiet_NaN() : static_cast<float>(step.value)};
    if (is_wide(step)) new (word++) Word(std::bit_cast<Word>(step.value));
  }
  return result;
}

void Path::Link::append_to(std::vector<PathStep>& steps) {
  const Word* const end = words() + word_count;
  for (const Word* word = words(); word != end; ++word) {
    PathStep& step = steps.emplace_back(
        Bound{SignedColumn::from_index(word->signed_column), word->value}, word->is_decision != 0);
    if (std::isnan(step.value)) step.value = std::bit_cast<double>(*++word);
  }
}

void Path::collect(std::vector<PathStep>& steps) const {
  steps.clear();
  for (Link* link = link_; link != nullptr; link = link->parent) {
    const Index first = size_of(steps);
    link->append_to(steps);
    std::reverse(steps.begin() + first, steps.end());
  }
  std::reverse(steps.begin(), steps.end());
}

Path Path::parent() const {
  assert(link_ != nullptr);
  Path result;
  result.link_ = link_->parent;
  if (result.link_ != nullptr) result.link_->references.fetch_add(1, std::memory_order_relaxed);
  return result;
}

void Path::collect_own(std::vector<PathStep>& steps) const {
  assert(link_ != nullptr);
  steps.clear();
  link_->append_to(steps);
}

}  // namespace billhook::mip
