#include "apps/api/arguments.h"
#include "apps/api/internals.h"
#include "apps/python/extension/bindings.h"

namespace billhook::python {
namespace {

template <typename Item>
using Array = nb::ndarray<const Item, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using Names = std::vector<std::string>;

// Both of these check everything first, so that they add all or nothing. Python has seen to it that
// the lengths agree.
void add_columns(Model& model, const Array<double>& cost, const Array<double>& lower,
                 const Array<double>& upper, const Array<int>& type, const Names& names) {
  for (std::size_t place = 0; place < cost.size(); ++place) {
    api::checked_coefficient(cost(place), "a cost");
    api::checked_bounds({lower(place), upper(place)});
  }
  for (std::size_t place = 0; place < cost.size(); ++place) {
    model.add_column(cost(place), {lower(place), upper(place)},
                     static_cast<ColumnType>(type(place)), {}, names.empty() ? "" : names[place]);
  }
}

void add_rows(Model& model, const Array<int>& rows, const Array<int>& columns,
              const Array<double>& values, const Array<double>& lower, const Array<double>& upper,
              const Names& names) {
  std::vector<std::vector<Term>> terms(lower.size());
  for (std::size_t place = 0; place < values.size(); ++place) {
    terms.at(rows(place)).push_back({columns(place), values(place)});
  }
  for (std::size_t row = 0; row < terms.size(); ++row) {
    api::checked_row(terms[row], {lower(row), upper(row)}, model.column_count());
  }
  for (std::size_t row = 0; row < terms.size(); ++row) {
    model.add_row(terms[row], {lower(row), upper(row)}, names.empty() ? "" : names[row]);
  }
}

LineCallback collect_in(Names& lines) {
  return [&lines](const std::string& line) { lines.push_back(line); };
}

std::pair<double, double> to_pair(Bounds bounds) { return {bounds.lower, bounds.upper}; }

std::vector<Bounds> to_bounds(const Array<double>& lower, const Array<double>& upper) {
  std::vector<Bounds> bounds(lower.size());
  for (std::size_t place = 0; place < bounds.size(); ++place)
    bounds[place] = {lower(place), upper(place)};
  return bounds;
}

// The members of `Objective`, in order.
using PlainObjective = std::tuple<Pairs, double, int, double, double, double, std::string>;

void set_objectives(Model& model, const std::vector<PlainObjective>& plain) {
  std::vector<Objective> objectives;
  objectives.reserve(plain.size());
  for (const auto& [terms, offset, priority, weight, absolute, relative, name] : plain) {
    objectives.push_back({to_terms(terms), offset, priority, weight, absolute, relative, name});
  }
  model.set_objectives(objectives);
}

std::vector<PlainObjective> get_objectives(const Model& model) {
  std::vector<PlainObjective> plain;
  for (const auto& [terms, offset, priority, weight, absolute, relative, name] :
       model.objectives()) {
    plain.emplace_back(to_pairs(terms), offset, priority, weight, absolute, relative, name);
  }
  return plain;
}

// For pickling, what has no getter: the indicators, the sets and the branching priorities.
nb::tuple hidden_parts(const Model& model) {
  const auto stored = Internals::unwrap(model);
  nb::list indicators;
  for (const mip::Indicator& item : stored->problem.logical.indicators) {
    indicators.append(nb::make_tuple(item.row, item.column, item.trigger));
  }
  nb::list sets;
  for (const mip::SpecialOrderedSet& set : stored->problem.logical.sets) {
    sets.append(nb::make_tuple(set.type, to_pairs(api::to_public_terms(set.members))));
  }
  return nb::make_tuple(indicators, sets, Internals::priorities(model));
}

}  // namespace

void bind_model(nb::module_& module) {
  nb::class_<Model> binding(module, "Model");
  bind_edits(binding);
  binding.def(nb::init<>())
      .def("copy", [](const Model& self) { return self; })
      .def_static("read",
                  [](const nb::bytes& path) {
                    const std::string file = to_path(path);
                    const nb::gil_scoped_release released;
                    Names warnings;
                    const Model model = Model::read(file, collect_in(warnings));
                    return std::pair(model, warnings);
                  })
      .def("write",
           [](const Model& self, const nb::bytes& path) {
             Names warnings;
             self.write(to_path(path), collect_in(warnings));
             return warnings;
           })
      .def("add_column",
           [](Model& self, double cost, double lower, double upper, int type, const Pairs& terms,
              const std::string& name) {
             return self.add_column(cost, {lower, upper}, static_cast<ColumnType>(type),
                                    to_terms(terms), name);
           })
      .def("add_columns", add_columns)
      .def("add_rows", add_rows)
      .def("add_indicator",
           [](Model& self, int column, bool trigger, const Pairs& terms, double lower, double upper,
              const std::string& name) {
             return self.add_indicator(column, trigger, to_terms(terms), {lower, upper}, name);
           })
      .def("add_sos", [](Model& self, int type,
                         const Pairs& members) { self.add_sos(type, to_terms(members)); })
      .def("set_branching_priority", &Model::set_branching_priority)
      .def_prop_rw(
          "maximize", [](const Model& self) { return self.sense() == Sense::maximize; },
          [](Model& self, bool maximize) {
            self.set_sense(maximize ? Sense::maximize : Sense::minimize);
          })
      .def_prop_rw("objective_offset", &Model::objective_offset, &Model::set_objective_offset)
      .def_prop_ro("column_count", &Model::column_count)
      .def_prop_ro("row_count", &Model::row_count)
      .def("cost", &Model::cost)
      .def("column_name", &Model::column_name)
      .def("row_name", &Model::row_name)
      .def("column_type",
           [](const Model& self, int column) { return static_cast<int>(self.column_type(column)); })
      .def("column_bounds",
           [](const Model& self, int column) { return to_pair(self.column_bounds(column)); })
      .def("row_bounds", [](const Model& self, int row) { return to_pair(self.row_bounds(row)); })
      .def("column_terms",
           [](const Model& self, int column) { return to_pairs(self.column_terms(column)); })
      .def("row_terms", [](const Model& self, int row) { return to_pairs(self.row_terms(row)); })
      .def("coefficient", &Model::coefficient)
      .def("find_column", &Model::find_column)
      .def("find_row", &Model::find_row)
      .def("objectives", get_objectives)
      .def("hidden_parts", hidden_parts);
  binding.def("set_coefficient", &Model::set_coefficient)
      .def("set_column_type",
           [](Model& self, int column, int type) {
             self.set_column_type(column, static_cast<ColumnType>(type));
           })
      .def("set_column_name", &Model::set_column_name)
      .def("set_row_name", &Model::set_row_name)
      .def("set_all_costs",
           [](Model& self, const Array<double>& costs) {
             self.set_all_costs({costs.data(), costs.data() + costs.size()});
           })
      .def("set_all_column_bounds",
           [](Model& self, const Array<double>& lower, const Array<double>& upper) {
             self.set_all_column_bounds(to_bounds(lower, upper));
           })
      .def("set_all_row_bounds",
           [](Model& self, const Array<double>& lower, const Array<double>& upper) {
             self.set_all_row_bounds(to_bounds(lower, upper));
           })
      .def("set_objectives", set_objectives)
      .def("delete_columns", &Model::delete_columns)
      .def("delete_rows", &Model::delete_rows)
      .def("add_linear",
           [](Model& self, const std::vector<int>& columns, const std::vector<double>& values,
              double lower, double upper, const std::string& name) {
             std::vector<Term> terms(columns.size());
             for (std::size_t place = 0; place < terms.size(); ++place)
               terms[place] = {columns[place], values.at(place)};
             return self.add_row(terms, {lower, upper}, name);
           });
}

}  // namespace billhook::python
