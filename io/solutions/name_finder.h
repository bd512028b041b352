#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/name_table.h"

namespace billhook::io {

// Finds a row or a column by the name that another solver has for it. CBC and GLPK drop the spaces
// of a name, HiGHS turns them into underscores, and any but Xpress keeps Xpress's escapes.
class NameFinder {
 public:
  explicit NameFinder(std::span<const std::string> names);

  // Gives `no_index` for a name that is unknown, or that could stand for two.
  [[nodiscard]] Index find(std::string_view name) const;
  [[nodiscard]] bool contains(std::string_view name) const { return find(name) != no_index; }

 private:
  void add_alias(const std::string& alias, Index index);

  NameTable names_;
  NameTable aliases_;
  std::vector<Index> index_of_alias_;
};

}  // namespace billhook::io
