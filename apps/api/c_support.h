// What the functions of the C API share: their handles, and the translation of errors.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "billhook/billhook.h"
#include "billhook/c_api.h"

// NOLINTBEGIN(readability-identifier-naming): these are C's names.
struct billhook_model : billhook::Model {};
struct billhook_solver : billhook::Solver {};
struct billhook_result : billhook::Result {};
struct billhook_explanation : billhook::Explanation {
  std::vector<double> dense_ray;
};
struct billhook_repair : billhook::Repair {
  std::vector<double> dense_row_moves;
  std::vector<double> dense_column_moves;
};
struct billhook_warm_lp : billhook::WarmLp {
  using WarmLp::WarmLp;
};
struct billhook_lazy_rows {
  std::vector<billhook::LazyRow> rows;
  // A row that was refused must fail the solve, even if the callback took no notice.
  std::exception_ptr failure;
};
// NOLINTEND(readability-identifier-naming)

namespace billhook::c_api {

class CallbackFailed : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Call it while an exception is being handled. Keeps its message for billhook_last_error.
billhook_code code_of_current_exception() noexcept;

template <typename Action>
billhook_code attempt(Action action) noexcept {
  try {
    action();
    return BILLHOOK_OK;
  } catch (...) {
    return code_of_current_exception();
  }
}

template <typename Pointee>
Pointee* required(Pointee* pointer, const char* what) {
  if (pointer == nullptr) throw std::invalid_argument(std::string(what) + " is NULL");
  return pointer;
}

// Runs `action` on the object behind a handle.
template <typename Handle, typename Action>
billhook_code with(Handle* handle, Action action) noexcept {
  return attempt([&] { action(*required(handle, "the object")); });
}

// `last` is the enumeration's greatest value.
template <typename Enum>
Enum to_enum(int value, Enum last, const char* what) {
  if (value >= 0 && value <= static_cast<int>(last)) return static_cast<Enum>(value);
  throw std::invalid_argument(std::to_string(value) + " is not " + what);
}

// Throws CallbackFailed unless the callback of that name returned 0.
void check_return(int returned, const char* callback);
LineCallback to_line_callback(billhook_line_callback callback, void* user);

void require_array(int count, const void* items);
std::vector<Term> to_terms(int count, const int* indices, const double* values);
inline std::string optional_text(const char* text) { return text == nullptr ? "" : text; }
template <typename Value>
void give(Value value, Value* output) {
  if (output != nullptr) *output = value;
}
template <typename Item>
std::vector<Item> to_vector(int count, const Item* items) {
  require_array(count, items);
  return {items, items + count};
}
template <typename Item>
const Item* array_or_null(const std::vector<Item>& items) {
  return items.empty() ? nullptr : items.data();
}

}  // namespace billhook::c_api
