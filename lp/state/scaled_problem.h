#pragma once

#include <span>
#include <vector>

#include "lp/model/problem.h"
#include "lp/model/settings.h"

namespace billhook::lp {

// The form that the simplex works on: minimise cost·x subject to [A -I]x = 0 and bounds on x,
// scaled. Its variables are the columns, then one *logical* for each row that equals its activity.
class ScaledProblem {
 public:
  ScaledProblem(const Problem& problem, Scaling scaling);

  // The matrix [A -I], both ways.
  SparseMatrix columns;
  SparseMatrix rows;
  // A variable's true value is its scale times its scaled value.
  std::vector<double> scale;
  // The true objective is offset + cost·x / cost_scale.
  double cost_scale = 1.0;
  double offset = 0.0;
  double largest_cost = 0.0;
  double typical_cost = 1.0;
  // Unscaled.
  double objective_unit = 1.0;
  // Sums of sizes: of the costs, and at least that of any row's entries.
  double cost_norm = 0.0;
  double largest_row_norm = 0.0;

  // What the simplex sees. Before changing these, it calls `alter_costs` or `alter_bounds`.
  std::vector<double> cost;
  std::vector<double> lower;
  std::vector<double> upper;

  [[nodiscard]] Index variable_count() const { return size_of(cost); }
  [[nodiscard]] Index row_count() const { return rows.size(); }
  [[nodiscard]] Index column_count() const { return variable_count() - row_count(); }
  [[nodiscard]] Index logical(Index row) const { return column_count() + row; }

  void alter_costs();
  void alter_bounds();
  [[nodiscard]] bool is_altered() const { return costs_altered_ || bounds_altered_; }
  [[nodiscard]] bool has_altered_costs() const { return costs_altered_; }
  [[nodiscard]] bool has_altered_bounds() const { return bounds_altered_; }
  // Each says whether anything had been altered.
  bool restore_costs();
  bool restore_bounds();
  [[nodiscard]] const std::vector<double>& true_cost() const {
    return costs_altered_ ? saved_cost_ : cost;
  }
  [[nodiscard]] const std::vector<double>& true_lower() const {
    return bounds_altered_ ? saved_lower_ : lower;
  }
  [[nodiscard]] const std::vector<double>& true_upper() const {
    return bounds_altered_ ? saved_upper_ : upper;
  }

  // These take unscaled data, while nothing is altered.
  void set_costs(std::span<const double> column_costs, double new_offset);
  void add_rows(std::span<const Row> new_rows);
  // `new_variable` gives each variable's new number, or no_index for the logical of a deleted row.
  void delete_rows(std::span<const Index> new_variable);

 private:
  void measure_rows(Index first);
  void add_logical(double row_scale, double row_lower, double row_upper);

  bool scale_rows_;
  bool costs_altered_ = false;
  bool bounds_altered_ = false;
  std::vector<double> saved_cost_;
  std::vector<double> saved_lower_;
  std::vector<double> saved_upper_;
};

// Moves each item to its new number, which is not above its old one, or drops it for no_index.
template <typename Item>
void renumber(std::vector<Item>& items, std::span<const Index> new_number) {
  Index kept = 0;
  for (Index old = 0; old < size_of(items); ++old) {
    if (new_number[old] != no_index) items[kept++] = items[old];
  }
  items.resize(kept);
}

}  // namespace billhook::lp
