#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/name_table.h"
#include "io/tables/objective_table.h"
#include "io/text/text_reader.h"
#include "io/text/words.h"
#include "mip/model/model.h"

namespace billhook::io {

// The rows of an MPS file: constraints, the objective, and those that are dropped.
class MpsRowTable {
 public:
  explicit MpsRowTable(TextReader& text) : text_(text) {}

  // Makes the named row the objective, in place of the first of type N.
  void name_objective(std::string_view name);
  void declare(std::string_view type, std::string_view name, bool is_optional_cut);
  // One of several, from "N NAME PRIORITY WEIGHT ABSTOL RELTOL".
  void declare_objective(const Words& fields);
  // Nothing happens unless the row is one of those, and not the first.
  void add_objective_term(Index row, Entry term);
  // Settles which rows are constraints. Nothing can be declared afterwards.
  void close();

  [[nodiscard]] const NameTable& names() const { return names_; }
  // Fails on a name that was not declared.
  [[nodiscard]] Index find(std::string_view name) const;
  [[nodiscard]] bool is_objective(Index row) const { return row == objective_; }
  // The row's index in the model, or `no_index`.
  [[nodiscard]] Index constraint(Index row) const {
    if (!constraints_.empty()) return constraints_[row];
    if (row == objective_) return no_index;
    return objective_ != no_index && row > objective_ ? row - 1 : row;
  }

  void set_right_hand_side(Index row, double value);
  void set_range(Index row, double value);

  // Fills in the names, the sides and the objective's constant.
  void move_into(mip::Model& model) &&;

 private:
  struct RowDraft {
    char type = 'N';
    bool is_optional_cut = false;
    LineNumber line = 0;
    std::optional<double> right_hand_side = {};
    std::optional<double> range = {};
    Index objective = no_index;
  };

  void choose_objective();
  void append_sides(Index row, lp::Problem& problem) const;

  TextReader& text_;
  NameTable names_;
  ObjectiveTable objectives_{text_};
  std::vector<RowDraft> drafts_;
  // Empty unless a row is dropped, as reading it would miss the cache for each nonzero.
  std::vector<Index> constraints_;
  std::string objective_name_;
  LineNumber objective_name_line_ = 0;
  Index objective_ = no_index;
  bool closed_ = false;
};

}  // namespace billhook::io
