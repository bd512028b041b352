#pragma once

#include <optional>
#include <span>
#include <vector>

#include "mip/core/relaxation.h"
#include "mip/tree/added_rows.h"
#include "mip/tree/node_queue.h"
#include "mip/tree/saved_tree.h"

namespace billhook::mip {

// One worker's open nodes, and the way between them.
//
// Along a plunge each branching keeps a saved state of the relaxation, so a child, or the sibling
// of any node on the plunge, starts from its parent's factorisation and pricing weights. When the
// plunge ends, the children left over go to the queue with their parent's packed basis.
class Frontier {
 public:
  explicit Frontier(Relaxation& relaxation);

  NodeQueue queue;

  [[nodiscard]] std::int64_t size() const { return queue.size() + waiting_count_; }
  [[nodiscard]] double least_bound() const;

  // The steps to the current node.
  [[nodiscard]] std::span<const PathStep> steps() const { return steps_; }
  void add_step(PathStep step) { steps_.push_back(step); }

  // Where the current node is to be saved before it branches.
  Relaxation::SavedState& next_saved_state();
  void branch(const Child& first, const Child& second);

  // Keeps the current node, which could not be solved, for `save` alone.
  void set_aside(Child node);
  // Leaves the plunge as it is, so that a search does not depend on when it is saved.
  void save(std::deque<SavedNode>& nodes) const;

  // The deepest child that waits on the plunge, or null.
  const Child* peek_plunge();
  // Takes that child, and returns the relaxation and the steps to its parent.
  Child take_from_plunge();
  // Takes it without going there.
  Child discard_from_plunge();
  // Moves all that wait on the plunge to the queue.
  void end_plunge();
  // Moves there those nearest to the root, which have the most below them, and plunges on.
  void spare_shallow_children(Index count);
  // Starts a plunge at a node from a queue: its path becomes the steps.
  void start_plunge(const OpenNode& node);
  // Gives the LP the rows and the basis of that node's parent.
  void load_basis(const PackedBasis& basis) { added_rows_.load(basis); }

  [[nodiscard]] const AddedRows& added_rows() const { return added_rows_; }
  // Saved states do not survive a change of rows, so this queues all that wait on the plunge. It
  // goes on from the current node.
  void add_rows(std::vector<AddedRow> rows);
  // The same, for any change of the added rows.
  AddedRows& edit_rows() {
    end_plunge();
    return added_rows_;
  }

 private:
  struct Level {
    Relaxation::SavedState saved;
    Index step_count = 0;
    // The last is taken first.
    std::array<Child, 2> waiting;
    Index waiting_count = 0;
    // The steps up to this level, once a queued node has needed them.
    std::optional<Path> path;
  };

  void queue_children(Index level);

  Relaxation& relaxation_;
  AddedRows added_rows_;
  // Levels beyond the count are kept for their memory.
  std::vector<Level> levels_;
  Index level_count_ = 0;
  Index most_levels_;
  Index waiting_count_ = 0;
  // The relaxation has not changed since the top level was saved.
  bool is_at_top_ = false;

  std::vector<PathStep> steps_;
  Path start_path_;
  Index start_step_count_ = 0;
  std::vector<SavedNode> set_aside_;
};

}  // namespace billhook::mip
