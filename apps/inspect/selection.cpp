#include "apps/inspect/selection.h"

#include "io/text/glob.h"

namespace billhook::inspect {

Selection::Selection(const Trace& trace, const TraceFamilies& families, std::string_view name) {
  const Index column_count = size_of(trace.model.column_names) + size_of(trace.added_names.columns);
  const Index row_count = size_of(trace.model.row_names) + size_of(trace.added_names.rows);
  const auto select = [&](const auto& fits) {
    for (Index column = 0; column < column_count; ++column) {
      const Family& family = families.columns()[families.of_model_column(column)];
      if (fits(model_column_name(trace, column), family)) columns.push_back(column);
    }
    for (Index row = 0; row < row_count; ++row) {
      if (fits(origin_name(trace, {row}), families.rows()[families.of_origin({row})]))
        rows.push_back(row);
    }
    for (Index cut = 0; cut < size_of(trace.cuts); ++cut) {
      if (fits(cut_name(cut), families.rows()[families.of_origin({.cut = cut})]))
        cuts.push_back(cut);
    }
  };
  using Name = const std::string&;
  select([&](Name own, const Family&) { return own == name; });
  if (empty())
    select([&](Name, const Family& kin) { return kin.name == name || kin.pattern == name; });
  if (empty()) select([&](Name own, const Family&) { return io::matches_glob(name, own); });
}

}  // namespace billhook::inspect
