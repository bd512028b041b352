#include "io/reports/families.h"

#include <algorithm>

#include "io/tables/name_table.h"

namespace billhook::io {

std::string family_of(std::string_view name) {
  constexpr std::string_view separators = "_.,#:-";
  constexpr std::string_view digits = "0123456789";
  const std::string_view stem = name.substr(0, name.find_first_of("[({", 1));
  std::string family;
  for (std::size_t start = 0; start < stem.size();) {
    // A word goes with the separator before it, and loses the digits at its end.
    const std::size_t end = std::min(stem.find_first_of(separators, start + 1), stem.size());
    std::string_view word = stem.substr(start, end - start);
    word = word.substr(0, word.find_last_not_of(digits) + 1);
    if (word.find_first_not_of(separators) != std::string_view::npos) family += word;
    start = end;
  }
  return family.empty() ? "(numbered)" : family;
}

std::vector<FamilyCount> count_families(std::span<const std::string> names) {
  NameTable table;
  std::vector<FamilyCount> counts;
  for (const std::string& name : names) {
    const Index place = table.insert(family_of(name));
    if (place == size_of(counts)) counts.push_back({table[place]});
    ++counts[place].count;
  }
  std::ranges::stable_sort(counts, std::greater(), &FamilyCount::count);
  return counts;
}

}  // namespace billhook::io
