#include "io/tables/column_table.h"

#include "io/text/words.h"

namespace billhook::io {

Index ColumnTable::find_or_add(std::string_view name) {
  const Index column = names_.insert(name);
  if (column < size_of(drafts_)) return column;
  text_.check_name(name);
  text_.check_count(size(), text_.limits().columns, "columns");
  drafts_.push_back({.first_line = text_.line_number()});
  return column;
}

Index ColumnTable::find_or_add_unused(std::string_view name) {
  const Index known = size();
  const Index column = find_or_add(name);
  if (column == known) {
    text_.warn("column {} is in no row and not in the objective; it is created", quote(name));
  }
  return column;
}

void ColumnTable::set_lower(Index column, double value) {
  ColumnDraft& draft = drafts_[column];
  if (value == infinity) text_.fail("the lower bound of {} is +infinity", quote(names_[column]));
  if (draft.lower_line != 0 && draft.lower != value) {
    text_.warn("{} already has a lower bound; the last one counts", quote(names_[column]));
  }
  draft.lower = value;
  draft.lower_line = text_.line_number();
}

void ColumnTable::set_upper(Index column, double value) {
  ColumnDraft& draft = drafts_[column];
  if (value == -infinity) text_.fail("the upper bound of {} is -infinity", quote(names_[column]));
  if (draft.upper_line != 0 && draft.upper != value) {
    text_.warn("{} already has an upper bound; the last one counts", quote(names_[column]));
  }
  draft.upper = value;
  draft.upper_line = text_.line_number();
}

void ColumnTable::move_into(mip::Model& model) && {
  mip::Problem& problem = model.problem;
  for (Index column = 0; column < size(); ++column) {
    const ColumnDraft& draft = drafts_[column];
    if (draft.lower > draft.upper) {
      text_.remark_at(std::max(draft.lower_line, draft.upper_line), Severity::warning,
                      "the upper bound {} of {} is below its lower bound {}, {}", draft.upper,
                      quote(names_[column]), draft.lower,
                      draft.is_semi_continuous ? "which leaves only zero" : "which is infeasible");
    }
    problem.cost.push_back(draft.cost);
    problem.column_lower.push_back(draft.lower);
    problem.column_upper.push_back(draft.upper);
    problem.kind.push_back(draft.is_integer ? mip::ColumnKind::integer
                                            : mip::ColumnKind::continuous);
    if (draft.is_semi_continuous) problem.make_semi_continuous(column);
  }
  model.column_names = std::move(names_).release();
}

}  // namespace billhook::io
