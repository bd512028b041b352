#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "io/text/text_reader.h"
#include "mip/model/model.h"

namespace billhook::io {

// The objectives of a file that has several, in the form that Gurobi and CPLEX share.
class ObjectiveTable {
 public:
  // In the order of an MPS line.
  static constexpr std::array<std::string_view, 4> attributes = {"PRIORITY", "WEIGHT", "ABSTOL",
                                                                 "RELTOL"};

  explicit ObjectiveTable(TextReader& text) : text_(text) {}

  [[nodiscard]] Index size() const { return size_of(objectives_); }
  mip::Objective& operator[](Index objective) { return objectives_[objective]; }

  // A name may be empty.
  void add(std::string_view name);
  // Of the last one. `attribute` is a place in `attributes`.
  void set(std::size_t attribute, double value);
  // The first one's terms and offset must be the model's already.
  void move_into(mip::Model& model) &&;

 private:
  TextReader& text_;
  std::vector<mip::Objective> objectives_;
};

}  // namespace billhook::io
