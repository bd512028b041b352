// Checks of what a caller passes in. Each gives the value as the engine wants it, or throws.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "billhook/model.h"
#include "lp/model/problem.h"
#include "mip/model/model.h"
#include "mip/model/options.h"

namespace billhook::api {

// `what` is the noun for a message, such as "column" or "a cost".
Index checked_index(int index, Index count, std::string_view what);
double checked_coefficient(double value, std::string_view what);
Bounds checked_bounds(Bounds bounds);
std::string checked_path(const std::string& path);

// Sorted, with repeats summed and zeros left out.
std::vector<Entry> checked_terms(const std::vector<Term>& terms, Index count,
                                 std::string_view what);
// Sorted by column. Zeros are kept, and a repeat is refused.
std::vector<Entry> checked_column_values(const std::vector<Term>& values, Index count,
                                         std::string_view what);
lp::Row checked_row(const std::vector<Term>& terms, Bounds bounds, Index column_count);

// Ascending, and each once.
std::vector<Index> checked_indices(const std::vector<int>& indices, Index count,
                                   std::string_view what);

std::vector<Term> to_public_terms(SparseLine entries);

// Between enumerations with the same values.
template <typename To, typename From>
std::vector<To> cast_all(const std::vector<From>& items) {
  std::vector<To> result;
  result.reserve(items.size());
  for (const From item : items) result.push_back(static_cast<To>(item));
  return result;
}

// Throws std::invalid_argument for what cannot be asked together.
void require_compatible(const mip::Model& model, const mip::Options& options, bool has_trace,
                        bool has_lazy_rows);

// Names may have underscores for their hyphens.
void set_option(mip::Options& options, const std::string& name, const std::string& value);
std::string get_option(const mip::Options& options, const std::string& name);

}  // namespace billhook::api
