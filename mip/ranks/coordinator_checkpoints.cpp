#include <algorithm>
#include <iterator>
#include <new>

#include "mip/ranks/coordinator.h"

namespace billhook::mip::ranks {

// In a race, any rank's search is whole. For a shared tree this is the snapshot of Chandy and
// Lamport (1985). Orders and reports keep their order, and no node is moved meanwhile. So a parcel
// that was sent on is in its taker's answer, and any other has come before its donor's and is here.
SavedSearch Coordinator::gather() {
  const Index source = race_ ? race_->leader(ledger_.peers()) : 0;
  try {
    for (Index rank = 0; rank < ledger_.size() && !has_lost_track_; ++rank) {
      if (rank == source || !race_) ledger_.send(rank, Save{rank == source});
    }
  } catch (const std::bad_alloc&) {
    lose_track();
  }
  listen_until(
      [&] { return race_ ? ledger_.peers()[source].has_answered() : ledger_.have_all_answered(); });
  if (has_lost_track_) throw std::bad_alloc();

  SavedSearch saved = *std::exchange(ledger_.report_of(source).search, std::nullopt);
  std::optional<SavedTree> tree = merge_parts();
  if (bound_ == infinity) saved.space.reset();
  if (saved.space && !race_) {
    saved.space->tree = std::move(tree);
    saved.space->forecast = forecast_->state;
  }
  const Standing all = ledger_.total();
  saved.bound = bound_;
  saved.root_bound = root_bound_;
  saved.nodes = earlier_nodes_ + all.nodes;
  saved.work = earlier_work_ + all.work;
  saved.solutions.clear();
  if (is_finite(best_.objective)) saved.solutions.push_back(best_.values);
  return saved;
}

// Nothing unless every rank has given a part.
std::optional<SavedTree> Coordinator::merge_parts() {
  std::vector<SavedTree> parts;
  for (Index rank = 0; rank < ledger_.size(); ++rank) {
    if (std::optional<SavedTree> part = std::exchange(ledger_.report_of(rank).part, std::nullopt))
      parts.push_back(std::move(*part));
  }
  if (size_of(parts) < ledger_.size()) return std::nullopt;
  SavedTree whole;
  ledger_.save_parcels(whole.nodes);
  for (SavedTree& part : parts) {
    std::ranges::move(std::exchange(part.nodes, {}), std::back_inserter(whole.nodes));
    whole.closed_share += part.closed_share;
    whole.gap_bound = std::min(whole.gap_bound, part.gap_bound);
    whole.solved_nodes += part.solved_nodes;
    whole.work += part.work;
  }
  return whole;
}

}  // namespace billhook::mip::ranks
