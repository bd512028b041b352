#include "io/formats/mps/logic.h"

namespace billhook::io {

// A set opens with "S1 NAME" or "S1 SOS NAME PRIORITY". A member is "COLUMN WEIGHT" (CPLEX,
// Gurobi), "COLUMN:WEIGHT", or "SET COLUMN WEIGHT" with perhaps one more pair (Xpress, lp_solve).
void MpsLogicReader::read_set_line(Words& fields) {
  std::erase(fields, std::string_view());
  if (fields.empty()) text_.fail("expected a set or a member of one");
  if (opens_set(fields)) return open_set(fields);

  const bool is_column = columns_.names().contains(fields[0]);
  const std::size_t colon = fields[0].rfind(':');
  if (fields.size() == 1 && !is_column && colon != std::string_view::npos) {
    fields = {fields[0].substr(0, colon), fields[0].substr(colon + 1)};
  }
  const Index named_set = logic_.find_set(fields[0]);
  const bool names_set = fields.size() == 2 ? named_set != no_index && !is_column
                                            : fields.size() > 1 && fields.size() % 2 == 1;
  if (!names_set) return read_members(logic_.last_set(), fields);
  if (named_set == no_index) text_.fail("the set {} is not declared", quote(fields[0]));
  read_members(named_set, std::span(fields).subspan(1));
}

// Where a column or a set is itself called S1, a type stands in the line's first three columns.
bool MpsLogicReader::opens_set(const Words& fields) const {
  const std::string_view first = fields[0];
  if (first.size() != 2 || to_upper(first[0]) != 'S' || !is_digit(first[1])) return false;
  const bool is_name = columns_.names().contains(first) || logic_.find_set(first) != no_index;
  return !is_name || text_.line().find_first_not_of(" \t") < 2;
}

void MpsLogicReader::open_set(const Words& fields) {
  std::span<const std::string_view> rest = std::span(fields).subspan(1);
  if (rest.size() > 1 && is_keyword(rest[0], "SOS")) rest = rest.subspan(1);
  if (rest.size() > 2 || (rest.size() == 2 && !parse_number(rest[1]))) {
    text_.fail("expected a set as TYPE NAME, and perhaps a priority");
  }
  logic_.add_set(fields[0], rest.empty() ? "" : rest[0]);
  if (rest.size() == 2)
    text_.note("the branching priority of the set {} is not used", quote(rest[0]));
}

void MpsLogicReader::read_members(Index set, std::span<const std::string_view> fields) {
  if (fields.size() == 1) return logic_.add_member(set, find_column(fields[0]), std::nullopt);
  // The line may be read again in the other form, so nothing is added until all of it has passed.
  std::vector<Entry> members;
  for (; fields.size() >= 2; fields = fields.subspan(2)) {
    members.push_back({find_column(fields[0]), text_.coefficient(fields[1])});
  }
  for (const auto& [column, weight] : members) logic_.add_member(set, column, weight);
}

void MpsLogicReader::read_indicator(const Words& fields) {
  if (fields.size() != 4 || !is_keyword(fields[0], "IF")) {
    text_.fail("expected an indicator as IF ROW COLUMN VALUE");
  }
  const Index row = rows_.constraint(rows_.find(fields[1]));
  if (row == no_index) text_.fail("row {} is not a constraint", quote(fields[1]));
  const Index column = find_column(fields[2]);
  logic_.add_indicator(row, column, text_.number(fields[3]), text_.line_number());
}

Index MpsLogicReader::find_column(std::string_view name) const {
  const Index column = columns_.names().find(name);
  if (column == no_index) text_.fail("column {} is not declared in COLUMNS", quote(name));
  return column;
}

}  // namespace billhook::io
