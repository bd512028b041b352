#include "io/solutions/readers.h"

namespace billhook::io {
namespace {

constexpr int glpk_report_digits = 6;

// "NUMBER NAME STATUS VALUE ...", where the status may be absent. After a long name, the rest is on
// the next line.
void read_glpk_column(TextReader& text, Words& words, SolutionBuilder& solution) {
  if (words.size() < 2) text.fail("expected a column, but found {}", quote(text.line()));
  const std::string name(words[1]);
  words.erase(words.begin(), words.begin() + 2);
  if (words.empty()) text.next_words(words);
  const std::size_t place = !words.empty() && parse_number(words[0]) ? 0 : 1;
  if (place >= words.size()) text.fail("the column {} has no value", quote(name));
  solution.set_value(name, words[place]);
}

}  // namespace

// "s KIND ROWS COLUMNS STATUS... OBJECTIVE", then "i" for each row and "j" for each column. Only a
// basic solution has a status between a column's number and its value.
void read_glpk_raw(TextReader& text, SolutionBuilder& solution) {
  std::size_t value_field = 0;
  for (Words words; text.next_words(words);) {
    if (words[0] == "e") return;
    if (words[0] == "s" && words.size() >= 6) {
      if (is_any_keyword(words[4], {"U", "N"})) return;
      solution.check_column_count(words[3]);
      solution.set_objective(words.back());
      value_field = words[1] == "bas" ? 3 : 2;
    } else if (words[0] == "j" && value_field > 0 && value_field < words.size()) {
      solution.set_value_at(words[1], 1, words[value_field]);
    } else if (words[0] != "c" && words[0] != "i") {
      text.fail("expected a line of GLPK's solution, but found {}", quote(text.line()));
    }
  }
  text.fail("the file ends without 'e o f'; it may be cut short");
}

void read_glpk_report(TextReader& text, SolutionBuilder& solution) {
  solution.precision().expect_digits(glpk_report_digits);
  bool within_columns = false;
  for (Words words; text.next_words(words);) {
    if (within_columns) {
      if (words[0].starts_with("---")) continue;
      if (!is_digit(words[0].front())) return;
      read_glpk_column(text, words, solution);
    } else if (words[0] == "Status:") {
      if (is_any_keyword(words.back(), {"UNDEFINED", "EMPTY", "(FINAL)"})) return;
    } else if (words[0] == "Objective:" && words.size() > 2) {
      solution.set_objective(words[words.size() - 2]);
    } else {
      within_columns = words.size() > 1 && words[0] == "No." && words[1] == "Column";
    }
  }
  text.fail("the file ends before its columns do; it may be cut short");
}

}  // namespace billhook::io
