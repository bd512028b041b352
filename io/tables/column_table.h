#pragma once

#include <string_view>
#include <vector>

#include "io/tables/name_table.h"
#include "io/text/text_reader.h"
#include "mip/model/model.h"

namespace billhook::io {

// What a file has said so far about one column.
struct ColumnDraft {
  double cost = 0.0;
  double lower = 0.0;
  double upper = infinity;
  // Where the column first appeared, and where each bound was last given (zero if never).
  LineNumber first_line = 0;
  LineNumber lower_line = 0;
  LineNumber upper_line = 0;
  bool is_integer = false;
  bool is_semi_continuous = false;
};

// The columns of a model that is being read, in either format.
class ColumnTable {
 public:
  explicit ColumnTable(TextReader& text) : text_(text) {}

  [[nodiscard]] Index size() const { return names_.size(); }
  [[nodiscard]] const NameTable& names() const { return names_; }
  ColumnDraft& operator[](Index column) { return drafts_[column]; }

  Index find_or_add(std::string_view name);
  // The same, where a new name is more likely to be a slip, and gets a warning.
  Index find_or_add_unused(std::string_view name);

  // A bound that is given twice gets a warning, and the last counts.
  void set_lower(Index column, double value);
  void set_upper(Index column, double value);

  // Fills in the names, costs, bounds and kinds.
  void move_into(mip::Model& model) &&;

 private:
  TextReader& text_;
  NameTable names_;
  std::vector<ColumnDraft> drafts_;
};

}  // namespace billhook::io
