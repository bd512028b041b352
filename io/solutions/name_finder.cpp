#include "io/solutions/name_finder.h"

#include <algorithm>

#include "io/formats/dialect.h"

namespace billhook::io {

NameFinder::NameFinder(std::span<const std::string> names) : names_(names) {
  for (Index index = 0; index < names_.size(); ++index) {
    if (names_[index].find(' ') == std::string::npos) continue;
    std::string alias = names_[index];
    std::erase(alias, ' ');
    add_alias(alias, index);
    alias = names_[index];
    std::ranges::replace(alias, ' ', '_');
    add_alias(alias, index);
  }
}

void NameFinder::add_alias(const std::string& alias, Index index) {
  const Index number = aliases_.insert(alias);
  if (number == size_of(index_of_alias_)) {
    index_of_alias_.push_back(index);
  } else {
    index_of_alias_[number] = no_index;
  }
}

Index NameFinder::find(std::string_view name) const {
  if (const Index index = names_.find(name); index != no_index) return index;
  if (const Index number = aliases_.find(name); number != no_index) return index_of_alias_[number];
  return names_.find(unescape_name(name, usual_escape_mark));
}

}  // namespace billhook::io
