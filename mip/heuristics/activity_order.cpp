#include "mip/heuristics/activity_order.h"

#include <cassert>

namespace billhook::mip {
namespace {

constexpr double greatest_activity_increment = 1e100;
constexpr Work work_per_heap_level = 4;

}  // namespace

void ActivityOrder::list(Index column, double priority) {
  assert(activity_[column] == unlisted && priority >= 0.0 && priority <= 1.0);
  activity_[column] = 0.5 * priority;
  insert(column);
}

void ActivityOrder::bump(Index column) {
  if (activity_[column] == unlisted) return;
  activity_[column] += increment_;
  if (place_[column] != no_index) sift_up(column, place_[column]);
}

void ActivityOrder::decay(double share) {
  increment_ /= share;
  if (increment_ < greatest_activity_increment) return;
  for (double& activity : activity_) {
    if (activity != unlisted) activity /= increment_;
  }
  increment_ = 1.0;
}

void ActivityOrder::insert(Index column) {
  heap_.push_back(column);
  sift_up(column, size_of(heap_) - 1);
}

void ActivityOrder::pop() {
  place_[heap_.front()] = no_index;
  const Index last = heap_.back();
  heap_.pop_back();
  if (heap_.empty()) return;
  Index place = 0;
  for (Index child = 1; child < size_of(heap_); child = 2 * place + 1) {
    if (child + 1 < size_of(heap_) && activity_[heap_[child + 1]] > activity_[heap_[child]])
      ++child;
    if (activity_[heap_[child]] <= activity_[last]) break;
    put(heap_[child], place);
    place = child;
    work_ += work_per_heap_level;
  }
  put(last, place);
}

void ActivityOrder::sift_up(Index column, Index place) {
  for (; place > 0 && activity_[heap_[(place - 1) / 2]] < activity_[column];
       place = (place - 1) / 2) {
    put(heap_[(place - 1) / 2], place);
    work_ += work_per_heap_level;
  }
  put(column, place);
}

}  // namespace billhook::mip
