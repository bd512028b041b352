#pragma once

#include <atomic>
#include <span>
#include <utility>
#include <vector>

#include "mip/model/bound.h"

namespace billhook::mip {

// A bound on the way to a node: a branching decision, or one deduced from an LP on the way.
// What propagation finds is not stored, since it finds it again.
struct PathStep {
  SignedColumn signed_column;
  bool is_decision = false;
  double value = 0.0;

  PathStep() = default;
  PathStep(Bound bound, bool decision)
      : signed_column(bound.signed_column), is_decision(decision), value(bound.value) {}
  [[nodiscard]] Bound bound() const { return {signed_column, value}; }
};

// The steps from the root to a node. It never changes, and shares all but its last steps with the
// path it grew from, across threads too. Each link is one allocation, as a tree has millions.
class Path {
 public:
  Path() = default;
  Path(const Path& other) : link_(other.link_) {
    if (link_ != nullptr) link_->references.fetch_add(1, std::memory_order_relaxed);
  }
  Path(Path&& other) noexcept : link_(std::exchange(other.link_, nullptr)) {}
  Path& operator=(Path other) noexcept {
    std::swap(link_, other.link_);
    return *this;
  }
  ~Path();

  [[nodiscard]] Path extended(std::span<const PathStep> steps) const;
  // From the root down.
  void collect(std::vector<PathStep>& steps) const;

  // For whoever stores what paths share only once: a path is its parent and its own steps. Copies
  // have the same identity, which is null for the empty path.
  [[nodiscard]] const void* identity() const { return link_; }
  [[nodiscard]] Path parent() const;
  void collect_own(std::vector<PathStep>& steps) const;

 private:
  struct Word;
  // Its steps follow it in memory, as words.
  struct Link {
    std::atomic<Index> references;
    Index word_count;
    Link* parent;

    Word* words();
    void append_to(std::vector<PathStep>& steps);
  };

  Link* link_ = nullptr;
};

}  // namespace billhook::mip
