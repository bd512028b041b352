#include "apps/inspect/families.h"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <map>
#include <set>

#include "io/reports/families.h"
#include "io/reports/kinds.h"
#include "io/tables/name_table.h"

namespace billhook::inspect {
namespace {

constexpr std::string_view word_separators = "_.,#:-";
constexpr std::string_view opening_brackets = "[({";
constexpr std::string_view decimal_digits = "0123456789";
// A word is an index if it takes so many values; one more if the names have other indices, since
// ramp_up_3, ramp_down_3 and ramp_start_3 are likelier three families than one.
constexpr Index fewest_word_values = 3;
// The longest stem that is taken for a writer's default, as in R1, C0001 and _C12.
constexpr std::size_t longest_default_stem = 3;
// With more families than this, the names of the small ones follow no scheme.
constexpr Index most_named_families = 50;

Families partition_by(std::span<const std::string> keys) {
  Families families;
  io::NameTable table;
  for (Index member = 0; member < size_of(keys); ++member) {
    const Index place = table.insert(keys[member]);
    if (place == size_of(families.all)) families.all.push_back({keys[member]});
    families.all[place].members.push_back(member);
    families.places.push_back(place);
  }
  return families;
}

bool has_brackets(std::string_view name) {
  return name.find_first_of(opening_brackets, 1) != std::string_view::npos;
}

// Each word keeps the separator before it.
std::vector<std::string_view> words_of(std::string_view name) {
  std::vector<std::string_view> words;
  while (!name.empty()) {
    words.push_back(name.substr(0, name.find_first_of(word_separators, 1)));
    name.remove_prefix(words.back().size());
  }
  return words;
}

// The key without one of its words, counted from the end. Empty if that leaves no word.
std::string without_word(std::string_view key, Index from_end) {
  const std::vector<std::string_view> words = words_of(key);
  std::string rest;
  for (Index place = 0; place < size_of(words) && from_end < size_of(words); ++place) {
    if (place != size_of(words) - 1 - from_end) rest += words[place];
  }
  return rest.erase(0, rest.find_first_not_of(word_separators));
}

// Gives one key to families of one size and shape that differ only in that word. True if any did.
bool drop_index_word(std::span<const std::string> names, std::span<const std::string> shapes,
                     Index from_end, std::vector<std::string>& keys) {
  const Families families = partition_by(keys);
  std::map<std::tuple<std::string, std::string_view, Index>, std::vector<const Family*>> alike;
  for (const Family& family : families.all) {
    const Index first = family.members.front();
    std::string rest = without_word(family.name, from_end);
    if (rest.empty() || has_brackets(names[first])) continue;
    alike[{std::move(rest), shapes[first], size_of(family.members)}].push_back(&family);
  }
  bool has_dropped = false;
  for (const auto& [common, group] : alike) {
    const auto& [rest, shape, size] = common;
    if (size_of(group) < fewest_word_values + (size > 1 ? 1 : 0)) continue;
    has_dropped = true;
    for (const Family* family : group) {
      for (const Index member : family->members) keys[member] = rest;
    }
  }
  return has_dropped;
}

// One short stem and a running number, for most of the model and for things of several shapes.
bool is_mere_numbering(const Family& family, std::span<const std::string> names,
                       std::span<const std::string> shapes) {
  if (family.name == io::family_of("1")) return true;
  if (family.name.size() > longest_default_stem || 2 * family.members.size() <= names.size())
    return false;
  const auto has_one_number = [&](Index member) {
    const std::string& name = names[member];
    const std::size_t end =
        name.find_first_not_of(decimal_digits, name.find_first_of(decimal_digits));
    return end == std::string::npos || end + 1 == name.size();
  };
  const auto differs = [&](Index member) { return shapes[member] != shapes[family.members[0]]; };
  return std::ranges::all_of(family.members, has_one_number) &&
         std::ranges::any_of(family.members, differs);
}

// A name with a star for each run of indices. `family` holds the words that are none.
std::string pattern_of(std::string_view name, std::string_view family) {
  const std::size_t bracket = name.find_first_of(opening_brackets, 1);
  const auto bare = [](std::string_view word) {
    word = word.substr(0, word.find_last_not_of(decimal_digits) + 1);
    return word.substr(std::min(word.find_first_not_of(word_separators), word.size()));
  };
  std::set<std::string_view> kept;
  for (const std::string_view word : words_of(family)) kept.insert(bare(word));
  std::string pattern;
  for (const std::string_view word : words_of(name.substr(0, bracket))) {
    if (!bare(word).empty() && kept.contains(bare(word))) {
      const std::size_t end = word.find_last_not_of(decimal_digits) + 1;
      pattern += fmt::format("{}{}", word.substr(0, end), end < word.size() ? "*" : "");
    } else if (!pattern.ends_with('*')) {
      pattern += fmt::format("{}*", word.substr(0, pattern.empty() ? 0 : 1));
    }
  }
  if (bracket == std::string_view::npos) return pattern;
  return fmt::format("{}{}*{}", pattern, name[bracket],
                     "])}"[opening_brackets.find(name[bracket])]);
}

std::string shape_of_row(const mip::Problem& problem, Index row, SparseLine entries) {
  std::string kind(io::kind_of_row(problem, row, entries));
  std::ranges::replace(kind, '_', ' ');
  if (kind != "equation" && kind != "inequality") return kind + " rows";
  const auto integers = std::ranges::count_if(
      entries, [&](const Entry& entry) { return problem.is_integer(entry.index); });
  const char* columns = integers == size_of(entries) ? "integer" : "mixed";
  return fmt::format("{} {}", integers == 0 ? "continuous" : columns,
                     kind == "equation" ? "equations" : "inequalities");
}

std::string shape_of_column(const mip::Problem& problem, Index column) {
  return fmt::format("{} columns{}", io::kind_of_column(problem, column),
                     problem.cost[column] == 0.0 ? "" : " with a cost");
}

}  // namespace

Families group_names(std::span<const std::string> names, std::span<const std::string> shapes) {
  assert(names.size() == shapes.size());
  constexpr Index most_words = 6;
  std::vector<std::string> keys;
  for (const std::string& name : names) keys.push_back(io::family_of(name));
  for (Index from_end = 0; from_end < most_words;) {
    if (!drop_index_word(names, shapes, from_end, keys)) ++from_end;
  }

  const Families named = partition_by(keys);
  const auto is_plain = [&](const Family& family) {
    return !has_brackets(names[family.members.front()]);
  };
  const bool lacks_scheme = std::ranges::count_if(named.all, is_plain) > most_named_families;
  for (const Family& family : named.all) {
    const bool is_stray = lacks_scheme && is_plain(family) &&
                          most_named_families * family.members.size() < names.size();
    if (!is_stray && !is_mere_numbering(family, names, shapes)) continue;
    for (const Index member : family.members) keys[member] = shapes[member];
  }

  Families families = partition_by(keys);
  for (Family& family : families.all) {
    const Index first = family.members.front();
    family.is_by_structure = family.name == shapes[first];
    if (family.members.size() == 1) {
      family.pattern = names[first];
    } else if (family.is_by_structure) {
      family.pattern = fmt::format("{} like {}", family.name, names[first]);
    } else {
      family.pattern = pattern_of(names[first], family.name);
    }
  }
  return families;
}

ModelFamilies find_families(const mip::Model& model) {
  const mip::Problem& problem = model.problem;
  const SparseMatrix rows = problem.make_rows();
  std::vector<std::string> row_shapes(problem.row_count());
  for (Index row = 0; row < problem.row_count(); ++row)
    row_shapes[row] = shape_of_row(problem, row, rows[row]);
  std::vector<std::string> column_shapes(problem.column_count());
  for (Index column = 0; column < problem.column_count(); ++column)
    column_shapes[column] = shape_of_column(problem, column);
  return {group_names(model.row_names, row_shapes), group_names(model.column_names, column_shapes)};
}

}  // namespace billhook::inspect
