#pragma once

#include <deque>
#include <span>
#include <string_view>
#include <vector>

#include "lp/simplex/solver.h"
#include "mip/tree/node.h"

namespace billhook::mip {

// A row that was found in the tree and holds globally, under the cutoff.
struct AddedRow {
  lp::Row row;
  // Its family, such as "Gomory". The text must last for ever.
  std::string_view origin;
};

// The rows that follow the root's in one worker's LP.
//
// A queued node names those of them that its parent's basis needs, and gets them back in whichever
// worker takes it. So a row lives as long as the tree, and never moves or changes.
class AddedRows {
 public:
  explicit AddedRows(lp::Solver& lp);

  // In the LP's order.
  [[nodiscard]] std::span<const AddedRow* const> in_lp() const { return in_lp_; }
  // Rises whenever the LP's rows change.
  [[nodiscard]] std::int64_t revision() const { return revision_; }

  // Keeps a row for as long as the tree lasts.
  const AddedRow* store(AddedRow row) { return &found_.emplace_back(std::move(row)); }

  // These make the LP's saved states lapse.
  void add(std::vector<AddedRow> rows);
  // The rows have been stored, by any worker.
  void append(std::span<const AddedRow* const> rows);
  // False if none is basic.
  bool drop_basic_rows();
  void load(const PackedBasis& basis);

  [[nodiscard]] PackedBasis pack(const lp::Solver::SavedState& saved) const;

 private:
  void keep_only(std::span<const AddedRow* const> rows);

  lp::Solver& lp_;
  Index root_row_count_;
  std::size_t root_bytes_;
  std::deque<AddedRow> found_;
  std::vector<const AddedRow*> in_lp_;
  std::int64_t revision_ = 0;
};

}  // namespace billhook::mip
