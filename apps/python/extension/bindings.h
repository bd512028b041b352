// The module billhook._core. It is private: the package's Python files give it its manners.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "billhook/billhook.h"

namespace billhook::python {

namespace nb = nanobind;

using Pairs = std::vector<std::pair<int, double>>;

inline std::vector<Term> to_terms(const Pairs& pairs) {
  std::vector<Term> terms;
  terms.reserve(pairs.size());
  for (const auto& [index, value] : pairs) terms.push_back({index, value});
  return terms;
}

inline Pairs to_pairs(const std::vector<Term>& terms) {
  Pairs pairs;
  pairs.reserve(terms.size());
  for (const auto& [index, value] : terms) pairs.emplace_back(index, value);
  return pairs;
}

// NumPy takes these over without a copy.
template <typename Item>
nb::bytearray to_buffer(const std::vector<Item>& items) {
  return nb::bytearray(items.data(), items.size() * sizeof(Item));
}

inline std::string to_path(const nb::bytes& path) { return {path.c_str(), path.size()}; }

// The edits that Model and WarmLp share.
template <typename Class>
void bind_edits(nb::class_<Class>& binding) {
  binding.def("set_cost", &Class::set_cost)
      .def(
          "add_row",
          [](Class& self, const Pairs& terms, double lower, double upper, const std::string& name) {
            return self.add_row(to_terms(terms), {lower, upper}, name);
          })
      .def("set_column_bounds",
           [](Class& self, int column, double lower, double upper) {
             self.set_column_bounds(column, {lower, upper});
           })
      .def("set_row_bounds", [](Class& self, int row, double lower, double upper) {
        self.set_row_bounds(row, {lower, upper});
      });
}

void bind_model(nb::module_& module);
void bind_solving(nb::module_& module);
void bind_pivot_rules(nb::module_& module);
void bind_trace(nb::module_& module);

}  // namespace billhook::python
