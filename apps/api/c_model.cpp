#include <algorithm>

#include "apps/api/c_support.h"

namespace billhook::c_api {
namespace {

void give_name(std::string name, const char** output) {
  thread_local std::string latest;
  latest = std::move(name);
  *required(output, "the output") = latest.c_str();
}

std::vector<Bounds> to_bounds(int count, const double* lower, const double* upper) {
  require_array(count, lower);
  require_array(count, upper);
  std::vector<Bounds> bounds(count);
  for (int place = 0; place < count; ++place) bounds[place] = {lower[place], upper[place]};
  return bounds;
}

void give_terms(const std::vector<Term>& terms, int capacity, int* indices, double* values,
                int* count) {
  const auto size = static_cast<int>(terms.size());
  for (int place = 0; place < std::min(capacity, size); ++place) {
    if (indices != nullptr) indices[place] = terms[place].index;
    if (values != nullptr) values[place] = terms[place].value;
  }
  give(size, count);
}

}  // namespace
}  // namespace billhook::c_api

using namespace billhook;
using namespace billhook::c_api;

billhook_code billhook_model_create(billhook_model** model) {
  return with(model, [](billhook_model*& output) { output = new billhook_model; });
}

billhook_code billhook_model_read(const char* path, billhook_line_callback on_warning, void* user,
                                  billhook_model** model) {
  return with(model, [&](billhook_model*& output) {
    output = new billhook_model{
        Model::read(required(path, "the path"), to_line_callback(on_warning, user))};
  });
}

billhook_code billhook_model_write(const billhook_model* model, const char* path,
                                   billhook_line_callback on_warning, void* user) {
  return with(model, [&](const Model& self) {
    self.write(required(path, "the path"), to_line_callback(on_warning, user));
  });
}

void billhook_model_free(billhook_model* model) { delete model; }

billhook_code billhook_model_add_column(billhook_model* model, double cost, double lower,
                                        double upper, int type, int count, const int* rows,
                                        const double* values, const char* name, int* column) {
  return with(model, [&](Model& self) {
    give(self.add_column(cost, {lower, upper},
                         to_enum(type, ColumnType::semi_integer, "a column type"),
                         to_terms(count, rows, values), optional_text(name)),
         column);
  });
}

billhook_code billhook_model_add_row(billhook_model* model, int count, const int* columns,
                                     const double* values, double lower, double upper,
                                     const char* name, int* row) {
  return with(model, [&](Model& self) {
    give(self.add_row(to_terms(count, columns, values), {lower, upper}, optional_text(name)), row);
  });
}

billhook_code billhook_model_add_indicator(billhook_model* model, int column, int trigger,
                                           int count, const int* columns, const double* values,
                                           double lower, double upper, const char* name, int* row) {
  return with(model, [&](Model& self) {
    give(self.add_indicator(column, trigger != 0, to_terms(count, columns, values), {lower, upper},
                            optional_text(name)),
         row);
  });
}

billhook_code billhook_model_add_sos(billhook_model* model, int type, int count, const int* columns,
                                     const double* weights) {
  return with(model, [&](Model& self) { self.add_sos(type, to_terms(count, columns, weights)); });
}

billhook_code billhook_model_set_sense(billhook_model* model, int sense) {
  return with(model,
              [&](Model& self) { self.set_sense(to_enum(sense, Sense::maximize, "a sense")); });
}

billhook_code billhook_model_set_objective_offset(billhook_model* model, double offset) {
  return with(model, [&](Model& self) { self.set_objective_offset(offset); });
}

billhook_code billhook_model_set_cost(billhook_model* model, int column, double cost) {
  return with(model, [&](Model& self) { self.set_cost(column, cost); });
}

billhook_code billhook_model_set_column_bounds(billhook_model* model, int column, double lower,
                                               double upper) {
  return with(model, [&](Model& self) { self.set_column_bounds(column, {lower, upper}); });
}

billhook_code billhook_model_set_row_bounds(billhook_model* model, int row, double lower,
                                            double upper) {
  return with(model, [&](Model& self) { self.set_row_bounds(row, {lower, upper}); });
}

billhook_code billhook_model_set_branching_priority(billhook_model* model, int column,
                                                    int priority) {
  return with(model, [&](Model& self) { self.set_branching_priority(column, priority); });
}

billhook_code billhook_model_size(const billhook_model* model, int* columns, int* rows) {
  return with(model, [&](const Model& self) {
    give(self.column_count(), columns);
    give(self.row_count(), rows);
  });
}

billhook_code billhook_model_column_name(const billhook_model* model, int column,
                                         const char** name) {
  return with(model, [&](const Model& self) { give_name(self.column_name(column), name); });
}

billhook_code billhook_model_row_name(const billhook_model* model, int row, const char** name) {
  return with(model, [&](const Model& self) { give_name(self.row_name(row), name); });
}

billhook_code billhook_model_copy(const billhook_model* model, billhook_model** copy) {
  return with(model, [&](const Model& self) {
    required(copy, "the output");
    *copy = new billhook_model{self};
  });
}

billhook_code billhook_model_set_coefficient(billhook_model* model, int row, int column,
                                             double value) {
  return with(model, [&](Model& self) { self.set_coefficient(row, column, value); });
}

billhook_code billhook_model_set_column_type(billhook_model* model, int column, int type) {
  return with(model, [&](Model& self) {
    self.set_column_type(column, to_enum(type, ColumnType::semi_integer, "a column type"));
  });
}

billhook_code billhook_model_set_column_name(billhook_model* model, int column, const char* name) {
  return with(model, [&](Model& self) { self.set_column_name(column, optional_text(name)); });
}

billhook_code billhook_model_set_row_name(billhook_model* model, int row, const char* name) {
  return with(model, [&](Model& self) { self.set_row_name(row, optional_text(name)); });
}

billhook_code billhook_model_set_all_costs(billhook_model* model, int count, const double* costs) {
  return with(model, [&](Model& self) { self.set_all_costs(to_vector(count, costs)); });
}

billhook_code billhook_model_set_all_column_bounds(billhook_model* model, int count,
                                                   const double* lower, const double* upper) {
  return with(model,
              [&](Model& self) { self.set_all_column_bounds(to_bounds(count, lower, upper)); });
}

billhook_code billhook_model_set_all_row_bounds(billhook_model* model, int count,
                                                const double* lower, const double* upper) {
  return with(model, [&](Model& self) { self.set_all_row_bounds(to_bounds(count, lower, upper)); });
}

billhook_code billhook_model_delete_columns(billhook_model* model, int count, const int* columns) {
  return with(model, [&](Model& self) { self.delete_columns(to_vector(count, columns)); });
}

billhook_code billhook_model_delete_rows(billhook_model* model, int count, const int* rows) {
  return with(model, [&](Model& self) { self.delete_rows(to_vector(count, rows)); });
}

billhook_code billhook_model_add_objective(billhook_model* model, int count, const int* columns,
                                           const double* values, double offset, int priority,
                                           double weight, double absolute_tolerance,
                                           double relative_tolerance, const char* name) {
  return with(model, [&](Model& self) {
    std::vector<Objective> all = self.objectives();
    all.push_back({to_terms(count, columns, values), offset, priority, weight, absolute_tolerance,
                   relative_tolerance, optional_text(name)});
    self.set_objectives(all);
  });
}

billhook_code billhook_model_clear_objectives(billhook_model* model) {
  return with(model, [&](Model& self) { self.set_objectives({}); });
}

billhook_code billhook_model_get_column(const billhook_model* model, int column, double* cost,
                                        double* lower, double* upper, int* type) {
  return with(model, [&](const Model& self) {
    give(self.cost(column), cost);
    give(self.column_bounds(column).lower, lower);
    give(self.column_bounds(column).upper, upper);
    give(static_cast<int>(self.column_type(column)), type);
  });
}

billhook_code billhook_model_get_row(const billhook_model* model, int row, double* lower,
                                     double* upper) {
  return with(model, [&](const Model& self) {
    give(self.row_bounds(row).lower, lower);
    give(self.row_bounds(row).upper, upper);
  });
}

billhook_code billhook_model_get_coefficient(const billhook_model* model, int row, int column,
                                             double* value) {
  return with(model, [&](const Model& self) { give(self.coefficient(row, column), value); });
}

billhook_code billhook_model_column_terms(const billhook_model* model, int column, int capacity,
                                          int* rows, double* values, int* count) {
  return with(model, [&](const Model& self) {
    give_terms(self.column_terms(column), capacity, rows, values, count);
  });
}

billhook_code billhook_model_row_terms(const billhook_model* model, int row, int capacity,
                                       int* columns, double* values, int* count) {
  return with(model, [&](const Model& self) {
    give_terms(self.row_terms(row), capacity, columns, values, count);
  });
}

billhook_code billhook_model_find_column(const billhook_model* model, const char* name,
                                         int* column) {
  return with(model, [&](const Model& self) {
    give(self.find_column(required(name, "the name")), column);
  });
}

billhook_code billhook_model_find_row(const billhook_model* model, const char* name, int* row) {
  return with(model,
              [&](const Model& self) { give(self.find_row(required(name, "the name")), row); });
}
