#include "mip/model/problem.h"

#include <algorithm>

namespace billhook::mip {

bool Problem::is_well_formed_mip() const {
  const auto has_column = [&](Index column) { return column >= 0 && column < column_count(); };
  const auto is_sound_set = [&](const SpecialOrderedSet& set) {
    return (set.type == 1 || set.type == 2) &&
           std::ranges::all_of(set.members, has_column, &Entry::index) &&
           std::ranges::is_sorted(set.members, {}, &Entry::value);
  };
  const auto is_sound_indicator = [&](const Indicator& indicator) {
    return has_column(indicator.column) && indicator.row >= 0 && indicator.row < row_count() &&
           row_lower[indicator.row] == -infinity && row_upper[indicator.row] == infinity;
  };
  const auto is_sound_condition = [&](const ConditionalBound& conditional) {
    return has_column(conditional.condition.signed_column.column()) &&
           has_column(conditional.consequence.signed_column.column());
  };
  return is_well_formed() && size_of(kind) == column_count() &&
         std::ranges::all_of(logical.sets, is_sound_set) &&
         std::ranges::all_of(logical.indicators, is_sound_indicator) &&
         std::ranges::all_of(logical.semi_continuous, has_column, &SemiContinuous::column) &&
         std::ranges::all_of(conditional_bounds, is_sound_condition);
}

}  // namespace billhook::mip
