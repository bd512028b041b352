#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "lp/support/numbers.h"

namespace billhook::lab {

inline constexpr Index usual_shipping_stores = 35;
inline constexpr Index greatest_shipping_stores = 14'000;

struct WrittenSize {
  std::int64_t rows = 0;
  std::int64_t columns = 0;
  std::int64_t nonzeros = 0;
};

// Writes a retailer's shipping LP in MPS, piece by piece, without ever holding its matrix. It is
// always feasible. docs/degeneracy.md describes it.
WrittenSize write_shipping_model(Index stores, std::uint64_t seed,
                                 const std::function<void(std::string_view)>& append);

}  // namespace billhook::lab
