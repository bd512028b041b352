#include "io/solutions/readers.h"

namespace billhook::io {
namespace {

constexpr int highs_pretty_digits = 6;

// "INDEX STATUS LOWER UPPER VALUE DUAL TYPE NAME", where the status, the dual and the type may be
// blank.
void read_pretty_column(TextReader& text, const Words& words, bool has_name,
                        SolutionBuilder& solution) {
  const std::size_t value_field = words.size() > 1 && parse_number(words[1]) ? 3 : 4;
  if (words.size() <= value_field + (has_name ? 1 : 0)) {
    text.fail("expected a column with its bounds and value, but found {}", quote(text.line()));
  }
  if (has_name) return solution.set_value(words.back(), words[value_field]);
  solution.set_value_at(words[0], 0, words[value_field]);
}

}  // namespace

void read_highs_pretty(TextReader& text, SolutionBuilder& solution) {
  solution.precision().expect_digits(highs_pretty_digits);
  Words words;
  text.next_words(words);
  if (!text.next_words(words) || words[0] != "Index")
    text.fail("expected the heading of HiGHS's table");
  const bool has_name = words.back() == "Name";
  while (text.next_words(words) && words[0] != "Rows")
    read_pretty_column(text, words, has_name, solution);
  if (words.empty()) text.fail("the file ends before its rows; it may be cut short");
  while (text.next_words(words)) {
    if (trim(text.line()).starts_with("Objective value:")) solution.set_objective(words.back());
  }
}

// The sizes, what the file holds, and under "Columns" a line for each that starts with its value.
void read_highs_old_raw(TextReader& text, SolutionBuilder& solution) {
  Words words;
  text.next_words(words);
  solution.check_column_count(words[0]);
  if (!text.next_words(words) || words[0] != "T") return;
  while (text.next_words(words) && words[0] != "Columns") {
  }
  for (Index column = 0; text.next_words(words); ++column) {
    if (words[0] == "Rows") return;
    solution.set_value_at(std::to_string(column), 0, words[0]);
  }
  text.fail("the file ends before its rows; it may be cut short");
}

}  // namespace billhook::io
