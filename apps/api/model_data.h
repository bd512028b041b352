#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "apps/api/model_history.h"
#include "billhook/model.h"
#include "mip/model/model.h"

namespace billhook {

// The engine's model, shared between copies and solves until it is edited. Its matrix is stored by
// column, so new rows and changed entries wait, and are merged in at once when they are needed.
class [[gnu::visibility("hidden")]] Model::Data {
 public:
  explicit Data(std::shared_ptr<mip::Model> model) : model_(std::move(model)) {}
  Data(const Data& other)
      : priorities(other.priorities), history(other.history), model_(other.merged()) {}
  Data& operator=(const Data&) = delete;

  // In these two, the matrix may lack the latest rows and changes.
  [[nodiscard]] const mip::Model& view() const { return *model_; }
  mip::Model& edit();
  // With the whole matrix, for an edit that may change any entry, index or name.
  mip::Model& rebuild();
  // Call these with each row and column that is added to `edit()`.
  void add_row_entries(SparseLine entries);
  void add_column_entries(SparseLine entries);
  void set_entry(Index row, Index column, double value);
  void forget_names() { column_finder_ = row_finder_ = {}; }

  // The whole model, which later edits do not touch.
  [[nodiscard]] std::shared_ptr<const mip::Model> snapshot() const { return merged(); }
  // These two stay cheap between edits of single entries and new rows.
  [[nodiscard]] double entry(Index row, Index column) const;
  [[nodiscard]] std::vector<Entry> row(Index row) const;
  // The first of that name, or no_index.
  [[nodiscard]] Index find_column(const std::string& name) const;
  [[nodiscard]] Index find_row(const std::string& name) const;

  // Columns beyond the end have 0.
  std::vector<int> priorities;
  api::ModelHistory history;

 private:
  // It learns the names that have been added since it was last asked.
  struct NameFinder {
    std::unordered_map<std::string, Index> indices;
    Index known = 0;

    Index find(const std::vector<std::string>& names, const std::string& name);
  };

  [[nodiscard]] std::shared_ptr<mip::Model> merged() const;
  [[nodiscard]] Index merged_row_count() const {
    return model_->problem.row_count() - waiting_rows_.size();
  }
  [[nodiscard]] std::vector<Entry> row_while_locked(Index row) const;

  // While anything waits, nobody shares the model, so it can be completed in place.
  std::shared_ptr<mip::Model> model_;
  mutable SparseMatrix waiting_rows_;
  // By row, then by column. A zero removes its entry.
  mutable std::unordered_map<Index, std::unordered_map<Index, double>> waiting_changes_;
  // The model's matrix by row, once it has been asked for.
  mutable std::optional<SparseMatrix> rows_;
  mutable NameFinder column_finder_;
  mutable NameFinder row_finder_;
  mutable std::mutex merging_;
};

}  // namespace billhook
