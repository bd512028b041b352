#pragma once

#include <algorithm>

#include "apps/inspect/trace_families.h"

namespace billhook::inspect {

// The columns and rows of the model, with those added to it, and the cuts that a name stands for.
// It is a name of one of them, or else of a family, or else a pattern with * and ?.
struct Selection {
  Selection(const Trace& trace, const TraceFamilies& families, std::string_view name);

  // Each ascends.
  std::vector<Index> columns;
  std::vector<Index> rows;
  std::vector<Index> cuts;

  [[nodiscard]] bool empty() const { return columns.empty() && rows.empty() && cuts.empty(); }
  [[nodiscard]] bool has_column(Index column) const {
    return std::ranges::binary_search(columns, column);
  }
  [[nodiscard]] bool has(io::trace::RowOrigin origin) const {
    return origin.cut == no_index ? std::ranges::binary_search(rows, origin.row)
                                  : std::ranges::binary_search(cuts, origin.cut);
  }
};

}  // namespace billhook::inspect
