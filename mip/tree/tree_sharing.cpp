#include <algorithm>

#include "mip/tree/tree.h"

namespace billhook::mip {

std::deque<SavedNode> Tree::give(std::int64_t count) {
  const std::int64_t all = open_nodes();
  count = std::min(count, all / 2);
  std::deque<SavedNode> given;
  for (const auto& worker : workers_) {
    if (std::ssize(given) == count) break;
    Frontier& frontier = worker->frontier();
    const std::int64_t share = (count * frontier.size() + all - 1) / all;
    const std::int64_t end = std::min(std::ssize(given) + share, count);
    frontier.spare_shallow_children(static_cast<Index>(2 * share) - frontier.queue.size());
    std::vector<OpenNode> kept;
    while (std::ssize(given) < end && !frontier.queue.empty()) {
      OpenNode node = frontier.queue.pop(NodeQueue::by_bound);
      given.push_back({node.child, std::move(node.path)});
      if (!frontier.queue.empty()) kept.push_back(frontier.queue.pop(NodeQueue::by_bound));
    }
    for (OpenNode& node : kept) frontier.queue.push(std::move(node));
  }
  return given;
}

void Tree::take(std::deque<SavedNode> nodes) {
  for (; !nodes.empty(); nodes.pop_front()) {
    SavedNode& node = nodes.front();
    workers_[nodes.size() % workers_.size()]->frontier().queue.push(
        {node.child, std::move(node.path)});
  }
}

void Tree::collect_news(PseudocostDigest& digest) const {
  for (const SharedUpdates& updates : updates_) digest.add(updates.histories);
}

void Tree::announce(const PseudocostNews& news) {
  announcements_.histories.insert(announcements_.histories.end(), news.begin(), news.end());
}

}  // namespace billhook::mip
