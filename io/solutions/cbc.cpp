#include <utility>

#include "io/solutions/readers.h"

namespace billhook::io {
namespace {

constexpr int cbc_digits = 8;

}  // namespace

// After the status, each line is INDEX NAME VALUE DUAL. The rows may come first, with nothing but a
// fall of the index between them and the columns, and a row may have the name of a column.
void read_cbc_table(TextReader& text, SolutionBuilder& solution) {
  solution.precision().expect_digits(cbc_digits);
  const mip::Model& model = solution.model();
  const NameFinder rows(model.row_names);
  Words words;
  text.next_words(words);
  solution.set_objective(words.back());

  // Names and values of lines that are rows if the index falls later, and otherwise columns.
  std::vector<std::pair<std::string, std::string>> undecided;
  bool may_be_row = true;
  double previous_index = -1.0;
  while (text.next_words(words)) {
    // CBC marks a value that is out of bounds, and a long index leaves no space after the mark.
    if (words[0].starts_with("**")) words[0].remove_prefix(2);
    if (words[0].empty()) words.erase(words.begin());
    if (words.size() < 4)
      text.fail("expected INDEX NAME VALUE DUAL, but found {}", quote(text.line()));
    const double index = text.number(words[0]);
    const std::string_view name = text_between(words[1], words[words.size() - 3]);
    const std::string_view value = words[words.size() - 2];
    if (index <= std::exchange(previous_index, index) && may_be_row) {
      undecided.clear();
      may_be_row = false;
    }
    const bool fits_row = rows.contains(name) && rows.find(name) == index;
    if (fits_row && !solution.has_column(name)) continue;
    if (fits_row && may_be_row) {
      undecided.emplace_back(name, value);
    } else {
      solution.set_value(name, value);
    }
  }
  for (const auto& [name, value] : undecided) solution.set_value(name, value);
}

// A name may hold commas, and is not quoted.
void read_cbc_csv(TextReader& text, SolutionBuilder& solution) {
  solution.precision().expect_digits(cbc_digits);
  Words words;
  text.next_words(words);
  while (text.next_words(words)) {
    const std::string_view line = text.line();
    const std::size_t comma = line.rfind(',');
    if (comma == std::string_view::npos)
      text.fail("expected NAME,VALUE, but found {}", quote(line));
    solution.set_value(trim(line.substr(0, comma)), trim(line.substr(comma + 1)));
  }
}

}  // namespace billhook::io
