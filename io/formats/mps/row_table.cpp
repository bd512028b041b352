#include "io/formats/mps/row_table.h"

#include "io/text/words.h"

namespace billhook::io {

void MpsRowTable::name_objective(std::string_view name) {
  if (closed_) text_.fail("OBJNAME must come before COLUMNS");
  objective_name_ = name;
  objective_name_line_ = text_.line_number();
}

void MpsRowTable::declare(std::string_view type, std::string_view name, bool is_optional_cut) {
  if (closed_) text_.fail("rows must be declared before COLUMNS");
  if (!is_any_keyword(type, {"N", "L", "G", "E"})) {
    text_.fail("unknown row type {}; expected N, L, G or E", quote(type));
  }
  text_.check_name(name);
  text_.check_count(names_.size() + 1, text_.limits().rows, "rows");
  const Index row = names_.insert(name);
  if (row < size_of(drafts_)) {
    text_.fail("row {} was already declared on line {}", quote(name), drafts_[row].line);
  }
  drafts_.push_back({to_upper(type.front()), is_optional_cut, text_.line_number()});
}

void MpsRowTable::declare_objective(const Words& fields) {
  declare(fields[0], fields[1], false);
  drafts_.back().objective = objectives_.size();
  objectives_.add(fields[1]);
  for (std::size_t place = 0; place < ObjectiveTable::attributes.size(); ++place) {
    objectives_.set(place, text_.limit(fields[2 + place]));
  }
}

void MpsRowTable::add_objective_term(Index row, Entry term) {
  if (drafts_[row].objective > 0) objectives_[drafts_[row].objective].terms.push_back(term);
}

void MpsRowTable::choose_objective() {
  if (objectives_.size() > 0) {
    objective_ = names_.find(objectives_[0].name);
    return;
  }
  if (objective_name_line_ == 0) {
    const auto first = std::find_if(drafts_.begin(), drafts_.end(),
                                    [](const RowDraft& draft) { return draft.type == 'N'; });
    if (first != drafts_.end()) objective_ = static_cast<Index>(first - drafts_.begin());
    return;
  }
  objective_ = names_.find(objective_name_);
  if (objective_ == no_index || drafts_[objective_].type != 'N') {
    text_.fail_at(objective_name_line_,
                  fmt::format("the objective {} is not a row of type N", quote(objective_name_)));
  }
}

void MpsRowTable::close() {
  if (closed_) return;
  closed_ = true;
  choose_objective();
  constraints_.assign(drafts_.size(), no_index);
  Index count = 0;
  for (Index row = 0; row < size_of(drafts_); ++row) {
    const RowDraft& draft = drafts_[row];
    if (is_objective(row) || draft.objective != no_index) continue;
    if (draft.type == 'N') {
      text_.remark_at(draft.line, Severity::note, "the objective is {}; the N row {} is dropped",
                      quote(names_[objective_]), quote(names_[row]));
    } else if (draft.is_optional_cut) {
      text_.remark_at(draft.line, Severity::note, "the optional cut {} is not used",
                      quote(names_[row]));
    } else {
      constraints_[row] = count++;
    }
  }
  if (count + (objective_ == no_index ? 0 : 1) == size_of(drafts_)) constraints_.clear();
}

Index MpsRowTable::find(std::string_view name) const {
  const Index row = names_.find(name);
  if (row == no_index) text_.fail("row {} is not declared in ROWS", quote(name));
  return row;
}

void MpsRowTable::set_right_hand_side(Index row, double value) {
  RowDraft& draft = drafts_[row];
  const bool may_be_infinite =
      draft.type == (value > 0.0 ? 'L' : 'G') ||
      (constraint(row) == no_index && !is_objective(row) && draft.objective == no_index);
  if (!is_finite(value) && !may_be_infinite) {
    text_.fail("the {} row {} cannot have the right-hand side {}", draft.type, quote(names_[row]),
               value);
  }
  if (draft.right_hand_side.value_or(value) != value) {
    text_.warn("{} already has a right-hand side; the last one counts", quote(names_[row]));
  }
  draft.right_hand_side = value;
}

void MpsRowTable::set_range(Index row, double value) {
  RowDraft& draft = drafts_[row];
  if (draft.type == 'N') text_.warn("a range on the N row {} has no effect", quote(names_[row]));
  if (draft.range.value_or(value) != value) {
    text_.warn("{} already has a range; the last one counts", quote(names_[row]));
  }
  draft.range = value;
}

void MpsRowTable::append_sides(Index row, lp::Problem& problem) const {
  const RowDraft& draft = drafts_[row];
  const double side = draft.right_hand_side.value_or(0.0);
  if (draft.range && !is_finite(side)) {
    text_.fail_at(draft.line, fmt::format("row {} has a range and an infinite right-hand side",
                                          quote(names_[row])));
  }
  const double range = draft.range.value_or(draft.type == 'E' ? 0.0 : infinity);
  const bool extends_down = draft.type == 'L' || (draft.type == 'E' && range < 0.0);
  const double reach = extends_down ? -std::abs(range) : std::abs(range);
  const double other_side = is_finite(reach) ? text_.sum(side, reach) : reach;
  problem.row_lower.push_back(extends_down ? other_side : side);
  problem.row_upper.push_back(extends_down ? side : other_side);
}

void MpsRowTable::move_into(mip::Model& model) && {
  if (objective_ != no_index) {
    model.objective_name = names_[objective_];
    model.problem.offset = 0.0 - drafts_[objective_].right_hand_side.value_or(0.0);
  }
  for (Index row = 0; row < size_of(drafts_); ++row) {
    if (constraint(row) != no_index) append_sides(row, model.problem);
    if (drafts_[row].objective > 0) {
      objectives_[drafts_[row].objective].offset = 0.0 - drafts_[row].right_hand_side.value_or(0.0);
    }
  }
  std::move(objectives_).move_into(model);
  std::vector<std::string> names = std::move(names_).release();
  model.row_names.reserve(model.problem.row_count());
  for (Index row = 0; row < size_of(drafts_); ++row) {
    if (constraint(row) != no_index) model.row_names.push_back(std::move(names[row]));
  }
}

}  // namespace billhook::io
