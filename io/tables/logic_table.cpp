#include "io/tables/logic_table.h"

#include <algorithm>
#include <utility>

#include "io/text/words.h"

namespace billhook::io {

Index LogicTable::add_set(std::string_view type, std::string_view name) {
  if (!is_any_keyword(type, {"S1", "S2"})) {
    text_.fail("unknown type of set {}; expected S1 or S2", quote(type));
  }
  text_.check_name(name);
  sets_.push_back({{.type = type.back() - '0'}, std::string(name), text_.line_number()});
  const Index number = set_names_.insert(name);
  set_of_name_.resize(set_names_.size());
  return set_of_name_[number] = last_set();
}

Index LogicTable::find_set(std::string_view name) const {
  const Index number = set_names_.find(name);
  return number == no_index ? no_index : set_of_name_[number];
}

void LogicTable::add_member(Index set, Index column, std::optional<double> weight) {
  if (set == no_index) text_.fail("a member comes before any set of type S1 or S2");
  std::vector<Entry>& members = sets_[set].set.members;
  members.push_back({column, weight.value_or(members.empty() ? 1.0 : members.back().value + 1.0)});
}

void LogicTable::add_indicator(Index row, Index column, double trigger, LineNumber line) {
  if (trigger != 0.0 && trigger != 1.0) {
    text_.fail_at(line, fmt::format("an indicator's value is 0 or 1, not {}", trigger));
  }
  indicators_.push_back({row, column, trigger == 1.0, line});
}

void LogicTable::move_into(mip::Model& model) && {
  if (!sets_.empty()) move_sets_into(model);
  if (!indicators_.empty()) move_indicators_into(model);
}

void LogicTable::move_sets_into(mip::Model& model) {
  std::vector<Index> latest_set(model.problem.column_count(), no_index);
  for (Index index = 0; index < size_of(sets_); ++index) {
    auto& [set, name, line] = sets_[index];
    if (name.empty()) name = set_names_.insert_distinct(fmt::format("set{}", index + 1));
    for (const Entry& member : set.members) {
      if (std::exchange(latest_set[member.index], index) != index) continue;
      text_.fail_at(line, fmt::format("column {} is twice in the set {}",
                                      quote(model.column_names[member.index]), quote(name)));
    }
    std::stable_sort(set.members.begin(), set.members.end(),
                     [](Entry left, Entry right) { return left.value < right.value; });
    const auto tie =
        std::adjacent_find(set.members.begin(), set.members.end(),
                           [](Entry left, Entry right) { return left.value == right.value; });
    if (set.type == 2 && tie != set.members.end()) {
      text_.remark_at(line, Severity::warning,
                      "the set {} has the weight {} twice; those members keep the file's order",
                      quote(name), tie->value);
    }
    model.problem.logical.sets.push_back(std::move(set));
    model.set_names.push_back(std::move(name));
  }
}

void LogicTable::move_indicators_into(mip::Model& model) {
  mip::Problem& problem = model.problem;
  std::stable_sort(indicators_.begin(), indicators_.end(),
                   [](const auto& left, const auto& right) { return left.row < right.row; });
  Index previous_row = no_index;
  for (const auto& [row, column, trigger, line] : indicators_) {
    if (std::exchange(previous_row, row) == row) {
      text_.fail_at(line,
                    fmt::format("row {} has a second indicator", quote(model.row_names[row])));
    }
    if (!problem.is_integer(column) || problem.column_lower[column] < 0.0 ||
        problem.column_upper[column] > 1.0) {
      text_.fail_at(line, fmt::format("the indicator {} is not a binary column",
                                      quote(model.column_names[column])));
    }
    problem.make_indicator(row, column, trigger);
  }
}

}  // namespace billhook::io
