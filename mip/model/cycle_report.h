#pragma once

#include <span>
#include <vector>

#include "lp/model/pivot_events.h"

namespace billhook::mip {

// A cycle of the simplex, in terms of the problem as it was given.
struct CycleReport {
  // A column, or a row's slack. The index of a cut is no_index, or beyond the given rows.
  struct Variable {
    bool is_row = false;
    Index index = no_index;
  };
  struct Pivot {
    Variable entering;
    Variable leaving;
  };

  CycleReport(const lp::Cycle& cycle, Index column_count) : is_dual(cycle.is_dual) {
    const auto variable_of = [column_count](Index variable) {
      return variable < column_count ? Variable{false, variable}
                                     : Variable{true, variable - column_count};
    };
    for (const auto& [entering, leaving] : cycle.pivots) {
      pivots.push_back({variable_of(entering), variable_of(leaving)});
    }
  }

  // Goes back through one presolve, which kept these columns and rows.
  void undo_presolve(std::span<const Index> columns, std::span<const Index> rows) {
    for (Pivot& pivot : pivots) {
      for (Variable* variable : {&pivot.entering, &pivot.leaving}) {
        const std::span<const Index> kept = variable->is_row ? rows : columns;
        const bool is_kept = variable->index != no_index && variable->index < size_of(kept);
        variable->index = is_kept ? kept[variable->index] : no_index;
      }
    }
  }

  bool is_dual = false;
  std::vector<Pivot> pivots;
};

}  // namespace billhook::mip
