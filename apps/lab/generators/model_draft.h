#pragma once

#include <string>
#include <utility>
#include <vector>

#include "mip/model/model.h"

namespace billhook::lab {

// Such as "x3" or "x3_7", counting from 1.
inline std::string numbered(const std::string& stem, Index first, Index second = no_index) {
  std::string name = stem + std::to_string(first + 1);
  if (second != no_index) name.append("_").append(std::to_string(second + 1));
  return name;
}

// A model that is written down rows first. Every column is nonnegative.
class ModelDraft {
 public:
  Index add_row(std::string name, double lower, double upper) {
    model_.row_names.push_back(std::move(name));
    model_.problem.row_lower.push_back(lower);
    model_.problem.row_upper.push_back(upper);
    return model_.problem.row_count() - 1;
  }

  void add_column(std::string name, double cost, const std::vector<Entry>& entries,
                  double upper = infinity, mip::ColumnKind kind = mip::ColumnKind::continuous) {
    mip::Problem& problem = model_.problem;
    model_.column_names.push_back(std::move(name));
    problem.cost.push_back(cost);
    problem.column_lower.push_back(0.0);
    problem.column_upper.push_back(upper);
    problem.kind.push_back(kind);
    for (const auto& [row, value] : entries) {
      if (value != 0.0) problem.columns.push(row, value);
    }
    problem.columns.finish_line();
  }

  void add_binary(std::string name, double cost, const std::vector<Entry>& entries) {
    add_column(std::move(name), cost, entries, 1.0, mip::ColumnKind::integer);
  }

  mip::Model finish(mip::Sense sense = mip::Sense::minimize) {
    model_.objective_name = "objective";
    model_.set_sense(sense);
    return std::move(model_);
  }

 private:
  mip::Model model_;
};

}  // namespace billhook::lab
