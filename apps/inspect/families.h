#pragma once

#include <span>
#include <string>
#include <vector>

#include "mip/model/model.h"

namespace billhook::inspect {

// Rows, or columns, that a modeller thinks of as one.
struct Family {
  // A name with its indices left out, as "link". If the names mean nothing, what the members are
  // instead, as "set partitioning rows". No two families of rows, or of columns, share a name.
  std::string name;
  // For display: "link_*", "setup[*]", or "set partitioning rows like R12".
  std::string pattern;
  // In ascending order, and never empty.
  std::vector<Index> members;
  bool is_by_structure = false;
};

// A partition of the rows, or of the columns, in the order of each family's first member.
struct Families {
  std::vector<Family> all;
  // For each row or column, its family's place in `all`.
  std::vector<Index> places;

  [[nodiscard]] const Family& of(Index member) const { return all[places[member]]; }
};

// `shapes` says in words what each member is. Names are grouped by `io::family_of`, and further
// where they are of one shape and differ in one word, as build_Rome, build_Oslo and build_Bern.
// Names that are a mere running number, or follow no scheme, are grouped by their shapes.
Families group_names(std::span<const std::string> names, std::span<const std::string> shapes);

struct ModelFamilies {
  Families rows;
  Families columns;
};

ModelFamilies find_families(const mip::Model& model);

}  // namespace billhook::inspect
