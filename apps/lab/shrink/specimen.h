#pragma once

#include <string>
#include <vector>

#include "lp/model/basis.h"
#include "mip/model/model.h"

namespace billhook::lab {

// A minimisation with the basis to start from, in a form that is easy to cut up.
struct Specimen {
  // A column, or a row, whose value is its activity and which has no cost or entries of its own.
  struct Variable {
    std::string name;
    double lower = 0.0;
    double upper = infinity;
    lp::BasisStatus status = lp::BasisStatus::at_lower;
    double cost = 0.0;
    std::vector<Entry> entries;

    [[nodiscard]] bool is_basic() const { return status == lp::BasisStatus::basic; }
  };

  std::vector<Variable> columns;
  std::vector<Variable> rows;

  // Of the model's relaxation. Without a basis it takes the slack basis, and it repairs a bad one.
  static Specimen of(const mip::Model& model, const lp::Basis* start);

  [[nodiscard]] lp::Problem problem() const;
  [[nodiscard]] lp::Basis basis() const;
  [[nodiscard]] mip::Model model() const;
  // Variables are numbered as the simplex does: the columns, and then the rows.
  [[nodiscard]] const Variable& variable(Index number) const {
    return number < size_of(columns) ? columns[number] : rows[number - size_of(columns)];
  }
  // For each row, the basic column that has its only entry there, or no_index.
  [[nodiscard]] std::vector<Index> basic_singletons() const;

  // Both act on those of [first, last) that can go and leave a basis: a row whose own activity or
  // singleton is basic, and a nonbasic column, which stays at its value for good.
  void drop_rows(Index first, Index last);
  void drop_columns(Index first, Index last);
};

}  // namespace billhook::lab
