#include "io/solutions/solution_builder.h"

#include <cmath>

#include "io/formats/constant_column.h"
#include "io/text/words.h"

namespace billhook::io {

SolutionBuilder::SolutionBuilder(TextReader& text, const mip::Model& model)
    : text_(text),
      model_(model),
      columns_(model.column_names),
      printed_(model.column_names.size()) {
  solution_.is_given.assign(printed_.size(), false);
  solution_.values.assign(printed_.size(), 0.0);
}

void SolutionBuilder::set_value(std::string_view name, std::string_view word) {
  if (const Index column = columns_.find(name); column != no_index) return set(column, word);
  if (!is_helper(name)) text_.fail("the model has no column {}", quote(name));
  text_.note("{} is a solver's own helper column, and is skipped", quote(name));
}

// SCIP gives an indicator's row a slack, and Gurobi and CPLEX a ranged row. The objective's
// constant is a column in Gurobi's LP files, and in Billhook's.
bool SolutionBuilder::is_helper(std::string_view name) {
  if (name.starts_with("indslack_")) return !model_.problem.logical.indicators.empty();
  if (name == constant_column_name || name == "Constant") return model_.problem.offset != 0.0;
  for (const std::string_view prefix : {"Rg", "MPS_Rg"}) {
    if (!name.starts_with(prefix)) continue;
    if (!rows_) rows_.emplace(model_.row_names);
    return rows_->contains(name.substr(prefix.size()));
  }
  return false;
}

// With that of the constant, if another solver was given a file that Billhook wrote.
Index SolutionBuilder::most_columns() const {
  return model_.problem.column_count() + (model_.problem.offset != 0.0 ? 1 : 0);
}

void SolutionBuilder::set_value_at(std::string_view number, Index first, std::string_view word) {
  const double column = text_.number(number) - first;
  if (column < 0.0 || column >= most_columns() || column != std::floor(column)) {
    text_.fail("the model has no column number {}", quote(number));
  }
  if (column < model_.problem.column_count()) set(static_cast<Index>(column), word);
}

void SolutionBuilder::check_column_count(std::string_view word) const {
  const double count = text_.number(word);
  if (count == model_.problem.column_count() || count == most_columns()) return;
  text_.fail("the file is for a model of {} columns, and this one has {}", count,
             model_.problem.column_count());
}

void SolutionBuilder::set(Index column, std::string_view word) {
  const std::string& name = model_.column_names[column];
  const double value = text_.number(word);
  if (!is_finite(value)) text_.fail("the value of {} is infinite", quote(name));
  if (solution_.is_given[column] && solution_.values[column] != value) {
    text_.fail("{} is given two different values", quote(name));
  }
  solution_.values[column] = value;
  solution_.is_given[column] = true;
  printed_[column] = PrintedNumber::of(word);
  precision_.observe(printed_[column]);
}

StatedSolution SolutionBuilder::finish() && {
  if (solution_.is_empty()) return std::move(solution_);
  fill_in_fixed_columns();
  find_rounding();
  return std::move(solution_);
}

void SolutionBuilder::fill_in_fixed_columns() {
  const mip::Problem& problem = model_.problem;
  for (Index column = 0; column < problem.column_count(); ++column) {
    const double value = problem.column_lower[column];
    if (solution_.is_given[column] || value != problem.column_upper[column] || value == 0.0)
      continue;
    solution_.values[column] = value;
    text_.remark_at(0, Severity::note, "the fixed column {} is left out, and has its value {}",
                    quote(model_.column_names[column]), value);
  }
}

// An integer column can have been moved only by whole units, so it is exact if it shows them.
void SolutionBuilder::find_rounding() {
  for (Index column = 0; column < size_of(printed_); ++column) {
    if (!solution_.is_given[column]) continue;
    double rounding = precision_.rounding_of(printed_[column]);
    if (model_.problem.is_integer(column)) {
      rounding = printed_[column].last_place <= 0 ? 0.0 : std::floor(rounding);
    }
    if (rounding == 0.0) continue;
    solution_.rounding.resize(printed_.size());
    solution_.rounding[column] = rounding;
  }
}

}  // namespace billhook::io
