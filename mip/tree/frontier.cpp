#include "mip/tree/frontier.h"

#include <algorithm>
#include <cassert>

namespace billhook::mip {
namespace {

// A plunge may hold this many bytes of saved states, and a few levels however large they are.
constexpr double saved_state_memory = 32e6;
constexpr Index fewest_levels = 4;
constexpr double state_base_bytes = 256.0;
constexpr double state_bytes_per_column = 17.0;
constexpr double state_bytes_per_row = 37.0;

Index affordable_levels(const lp::Solver& lp) {
  const double bytes = state_bytes_per_column * lp.column_count() +
                       state_bytes_per_row * lp.row_count() + state_base_bytes;
  return fewest_levels + static_cast<Index>(saved_state_memory / bytes);
}

}  // namespace

Frontier::Frontier(Relaxation& relaxation)
    : relaxation_(relaxation),
      added_rows_(relaxation.lp),
      most_levels_(affordable_levels(relaxation.lp)) {}

double Frontier::least_bound() const {
  double least = queue.least_bound();
  for (const Level& level : std::span(levels_).first(level_count_)) {
    for (const Child& child : std::span(level.waiting).first(level.waiting_count))
      least = std::min(least, child.bound);
  }
  return least;
}

Relaxation::SavedState& Frontier::next_saved_state() {
  if (level_count_ == most_levels_) end_plunge();
  if (level_count_ == size_of(levels_)) levels_.emplace_back();
  return levels_[level_count_].saved;
}

void Frontier::branch(const Child& first, const Child& second) {
  assert(level_count_ < size_of(levels_) &&
         levels_[level_count_].saved.mark == relaxation_.domain.mark());
  assert(first.decision() == second.decision().negated());
  Level& level = levels_[level_count_++];
  level.step_count = size_of(steps_);
  level.waiting = {second, first};
  level.waiting_count = 2;
  waiting_count_ += 2;
  is_at_top_ = true;
}

void Frontier::set_aside(Child node) {
  const auto decision =
      std::ranges::find(steps_.rbegin(), steps_.rend(), true, &PathStep::is_decision);
  assert((decision == steps_.rend()) == (node.depth == 0));
  const auto steps_to_parent = node.depth == 0 ? 0 : steps_.rend() - decision - 1;
  node.distance = 0.0F;
  set_aside_.push_back({node, Path().extended(std::span(steps_).first(steps_to_parent))});
}

void Frontier::save(std::deque<SavedNode>& nodes) const {
  nodes.insert(nodes.end(), set_aside_.begin(), set_aside_.end());
  queue.for_each([&](const OpenNode& node) { nodes.push_back({node.child, node.path}); });
  Path path = start_path_;
  Index known = start_step_count_;
  for (const Level& level : std::span(levels_).first(level_count_)) {
    if (level.waiting_count == 0) continue;
    path = path.extended(std::span(steps_).subspan(known, level.step_count - known));
    known = level.step_count;
    for (const Child& child : std::span(level.waiting).first(level.waiting_count))
      nodes.push_back({child, path});
  }
}

const Child* Frontier::peek_plunge() {
  for (; level_count_ > 0; --level_count_) {
    Level& level = levels_[level_count_ - 1];
    if (level.waiting_count > 0) return &level.waiting[level.waiting_count - 1];
    level.path.reset();
    is_at_top_ = false;
  }
  return nullptr;
}

Child Frontier::discard_from_plunge() {
  assert(level_count_ > 0 && levels_[level_count_ - 1].waiting_count > 0);
  Level& level = levels_[level_count_ - 1];
  --waiting_count_;
  return level.waiting[--level.waiting_count];
}

Child Frontier::take_from_plunge() {
  assert(level_count_ > 0 && levels_[level_count_ - 1].step_count <= size_of(steps_));
  Level& level = levels_[level_count_ - 1];
  if (!std::exchange(is_at_top_, false)) relaxation_.restore(level.saved);
  steps_.resize(level.step_count);
  return discard_from_plunge();
}

void Frontier::queue_children(Index level_index) {
  Level& level = levels_[level_index];
  if (level.waiting_count == 0) return;
  if (!level.path) {
    Index above = level_index - 1;
    while (above >= 0 && !levels_[above].path) --above;
    const Index known = above >= 0 ? levels_[above].step_count : start_step_count_;
    level.path = (above >= 0 ? *levels_[above].path : start_path_)
                     .extended(std::span(steps_).subspan(known, level.step_count - known));
  }
  for (; level.waiting_count > 0; --waiting_count_) {
    queue.push(
        {level.waiting[--level.waiting_count], *level.path, added_rows_.pack(level.saved.lp)});
  }
}

void Frontier::end_plunge() {
  for (Index level = 0; level < level_count_; ++level) queue_children(level);
  // The plunge may go on from the current node, and its steps should share what has been stored.
  for (Level& level : std::span(levels_).first(level_count_)) {
    if (!level.path) continue;
    start_path_ = *std::exchange(level.path, std::nullopt);
    start_step_count_ = level.step_count;
  }
  level_count_ = 0;
  is_at_top_ = false;
}

void Frontier::spare_shallow_children(Index count) {
  const Index wanted = queue.size() + count;
  for (Index level = 0; level < level_count_ && queue.size() < wanted; ++level) {
    queue_children(level);
  }
}

void Frontier::add_rows(std::vector<AddedRow> rows) { edit_rows().add(std::move(rows)); }

void Frontier::start_plunge(const OpenNode& node) {
  assert(level_count_ == 0 && waiting_count_ == 0);
  node.path.collect(steps_);
  start_path_ = node.path;
  start_step_count_ = size_of(steps_);
}

}  // namespace billhook::mip
