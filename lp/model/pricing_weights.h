#pragma once

#include <array>
#include <string_view>

namespace billhook::lp {

// What learned pricing knows of a basic variable that lies outside its bounds, in the scaled LP.
// Stored rules use these names.
struct PricingFeature {
  std::string_view name;
  std::string_view meaning;
};

inline constexpr auto pricing_features = std::to_array<PricingFeature>({
    {"violation", "log of its distance from its bounds"},
    {"edge_weight", "log of the squared norm of its row of the basis inverse"},
    {"above", "1 if it is above its upper bound"},
    {"recency", "1 / the pivots since it entered; 0 if it has been basic all along"},
    {"departures", "log(1 + the times that it has left)"},
    {"is_row", "1 if it is a row's activity"},
    {"is_fixed", "1 if its bounds are equal, as an equation's are"},
    {"length", "log(1 + the nonzeros of its column, or of its row)"},
    {"cost", "log(1 + the size of its cost / a typical cost)"},
    {"order", "its place among the columns, or among the rows, from 0 to 1"},
});

// The candidate with the greatest weighted sum of its features leaves.
using PricingWeights = std::array<double, pricing_features.size()>;

inline constexpr PricingWeights steepest_edge_weights = {2.0, -1.0};

}  // namespace billhook::lp
