#pragma once

#include <string_view>
#include <vector>

#include "io/solutions/name_finder.h"
#include "io/solutions/printed_number.h"
#include "io/solutions/stated_solution.h"
#include "io/text/text_reader.h"
#include "mip/model/model.h"

namespace billhook::io {

// Takes the values of a solution file, of whatever format, and matches them with the columns.
class SolutionBuilder {
 public:
  SolutionBuilder(TextReader& text, const mip::Model& model);

  [[nodiscard]] const mip::Model& model() const { return model_; }
  [[nodiscard]] bool has_column(std::string_view name) const { return columns_.contains(name); }
  PrintedPrecision& precision() { return precision_; }

  void set_objective(std::string_view word) { solution_.objective = text_.number(word); }
  // Fails on a name that is neither a column nor a solver's own helper.
  void set_value(std::string_view name, std::string_view word);
  // For a format without names. The first column has the number `first`.
  void set_value_at(std::string_view number, Index first, std::string_view word);
  // Such a format must be for a model of this many columns.
  void check_column_count(std::string_view word) const;

  StatedSolution finish() &&;

 private:
  void set(Index column, std::string_view word);
  [[nodiscard]] bool is_helper(std::string_view name);
  [[nodiscard]] Index most_columns() const;
  void fill_in_fixed_columns();
  void find_rounding();

  TextReader& text_;
  const mip::Model& model_;
  NameFinder columns_;
  // Made only if a helper needs it.
  std::optional<NameFinder> rows_;
  StatedSolution solution_;
  std::vector<PrintedNumber> printed_;
  PrintedPrecision precision_;
};

}  // namespace billhook::io
