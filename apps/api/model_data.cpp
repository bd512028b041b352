#include "apps/api/model_data.h"

#include <algorithm>

namespace billhook {

mip::Model& Model::Data::edit() {
  if (model_.use_count() > 1) model_ = std::make_shared<mip::Model>(*model_);
  ++history.edits;
  return *model_;
}

mip::Model& Model::Data::rebuild() {
  static_cast<void>(merged());
  rows_.reset();
  forget_names();
  return edit();
}

void Model::Data::add_row_entries(SparseLine entries) { waiting_rows_.append(entries); }

// An entry in a row that waits has to wait too.
void Model::Data::add_column_entries(SparseLine entries) {
  SparseMatrix& columns = model_->problem.columns;
  for (const auto& [row, value] : entries) {
    if (rows_ || row >= merged_row_count()) {
      waiting_changes_[row][columns.size()] = value;
    } else {
      columns.push(row, value);
    }
  }
  columns.finish_line();
}

void Model::Data::set_entry(Index row, Index column, double value) {
  edit();
  waiting_changes_[row][column] = value;
}

std::vector<Entry> Model::Data::row_while_locked(Index row) const {
  const Index first_waiting = merged_row_count();
  if (row < first_waiting && !rows_) rows_ = model_->problem.columns.transposed(first_waiting);
  const SparseLine line =
      row < first_waiting && rows_ ? (*rows_)[row] : waiting_rows_[row - first_waiting];
  std::vector<Entry> entries(line.begin(), line.end());
  const auto changes = waiting_changes_.find(row);
  if (changes == waiting_changes_.end()) return entries;
  std::erase_if(entries, [&](const Entry& entry) { return changes->second.contains(entry.index); });
  for (const auto& [column, value] : changes->second) {
    if (value != 0.0) entries.push_back({column, value});
  }
  std::ranges::sort(entries, {}, &Entry::index);
  return entries;
}

std::vector<Entry> Model::Data::row(Index row) const {
  const std::lock_guard lock(merging_);
  return row_while_locked(row);
}

double Model::Data::entry(Index row, Index column) const {
  const std::lock_guard lock(merging_);
  if (const auto changes = waiting_changes_.find(row); changes != waiting_changes_.end()) {
    const auto change = changes->second.find(column);
    if (change != changes->second.end()) return change->second;
  }
  const bool waits = row >= merged_row_count();
  const SparseLine line =
      waits ? waiting_rows_[row - merged_row_count()] : model_->problem.columns[column];
  const auto found = std::ranges::find(line, waits ? column : row, &Entry::index);
  return found == line.end() ? 0.0 : found->value;
}

std::shared_ptr<mip::Model> Model::Data::merged() const {
  const std::lock_guard lock(merging_);
  if (waiting_rows_.size() == 0 && waiting_changes_.empty()) return model_;
  mip::Problem& problem = model_->problem;
  SparseMatrix rows;
  rows.reserve(problem.row_count(), problem.columns.nonzeros() + waiting_rows_.nonzeros());
  for (Index row = 0; row < problem.row_count(); ++row) rows.append(row_while_locked(row));
  problem.columns = rows.transposed(problem.column_count());
  rows_.reset();
  waiting_rows_ = {};
  waiting_changes_.clear();
  return model_;
}

Index Model::Data::NameFinder::find(const std::vector<std::string>& names,
                                    const std::string& name) {
  for (; known < size_of(names); ++known) indices.try_emplace(names[known], known);
  const auto found = indices.find(name);
  return found == indices.end() ? no_index : found->second;
}

Index Model::Data::find_column(const std::string& name) const {
  const std::lock_guard lock(merging_);
  return column_finder_.find(model_->column_names, name);
}

Index Model::Data::find_row(const std::string& name) const {
  const std::lock_guard lock(merging_);
  return row_finder_.find(model_->row_names, name);
}

}  // namespace billhook
