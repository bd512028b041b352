#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "billhook/model.h"
#include "mip/model/model.h"

namespace billhook {

// The engine's model, shared between copies and solves until it is edited. Its matrix is stored by
// column, so the entries of new rows wait, and are merged in at once when they are needed.
class [[gnu::visibility("hidden")]] Model::Data {
 public:
  explicit Data(std::shared_ptr<mip::Model> model) : model_(std::move(model)) {}
  Data(const Data& other) : priorities(other.priorities), model_(other.merged()) {}
  Data& operator=(const Data&) = delete;

  // In these two, the matrix may lack the entries of the latest rows.
  [[nodiscard]] const mip::Model& view() const { return *model_; }
  mip::Model& edit();
  // Call it with each row that is added to `edit()`.
  void add_row_entries(SparseLine entries) { waiting_rows_.append(entries); }

  // The whole model, which later edits do not touch.
  [[nodiscard]] std::shared_ptr<const mip::Model> snapshot() const { return merged(); }

  // Columns beyond the end have 0.
  std::vector<int> priorities;

 private:
  [[nodiscard]] std::shared_ptr<mip::Model> merged() const;

  // While rows wait, nobody shares the model, so it can be completed in place.
  std::shared_ptr<mip::Model> model_;
  mutable SparseMatrix waiting_rows_;
  mutable std::mutex merging_;
};

}  // namespace billhook
