#include "io/formats/dialect.h"
#include "io/solutions/readers.h"

namespace billhook::io {

// Like MPS: "C NAME VALUE" for a column. S, D and R are slacks, duals and reduced costs.
void read_xpress_slx(TextReader& text, SolutionBuilder& solution) {
  Dialect dialect;
  for (Words words; text.next_words(words);) {
    if (is_keyword(words[0], "ENDATA")) return;
    if (words[0].starts_with('*')) {
      dialect.learn_from(trim(text.line()).substr(1));
    } else if (is_keyword(words[0], "C") && words.size() >= 3) {
      const std::string_view name = text_between(words[1], words[words.size() - 2]);
      const std::string plain = unescape_name(name, dialect.escape_mark);
      solution.set_value(solution.has_column(plain) ? plain : name, words.back());
    } else if (!is_any_keyword(words[0], {"NAME", "S", "D", "R"})) {
      text.fail("expected C NAME VALUE, but found {}", quote(text.line()));
    }
  }
  text.fail("the file ends without ENDATA; it may be cut short");
}

// NUMBER,"NAME","TYPE","STATUS",VALUE,... for the rows and then the columns, whose type is C.
void read_xpress_asc(TextReader& text, SolutionBuilder& solution) {
  constexpr std::string_view joint = R"(",")";
  constexpr std::size_t none = std::string_view::npos;
  for (Words words; text.next_words(words);) {
    // A name may hold commas and quotes, so its end is found from the right.
    const std::string_view line = text.line();
    const std::size_t before_name = line.find('"');
    const std::size_t after_type = line.rfind(joint);
    const std::size_t after_name =
        after_type == none ? none : line.substr(0, after_type).rfind(joint);
    const std::size_t after_status = line.rfind("\",");
    if (after_name == none || after_name <= before_name || after_status <= after_type) {
      text.fail(R"(expected NUMBER,"NAME","TYPE","STATUS",VALUE, but found {})", quote(line));
    }
    if (line[after_name + joint.size()] != 'C') continue;
    const std::string_view numbers = line.substr(after_status + 2);
    solution.set_value(trim(line.substr(before_name + 1, after_name - before_name - 1)),
                       trim(numbers.substr(0, numbers.find(','))));
  }
}

// A column is "C NUMBER NAME STATUS VALUE COST REDUCED_COST".
void read_xpress_report(TextReader& text, SolutionBuilder& solution) {
  constexpr std::size_t column_fields = 7;
  solution.precision().expect_decimals();
  bool within_columns = false;
  for (Words words; text.next_words(words);) {
    const std::string_view line = trim(text.line());
    if (line.starts_with("Objective function value is")) solution.set_objective(words.back());
    if (!within_columns || words[0] == "Number") {
      within_columns = within_columns || line == "Columns Section";
    } else if (words[0] == "C" && words.size() >= column_fields) {
      solution.set_value(text_between(words[2], words[words.size() - 5]), words[words.size() - 3]);
    } else {
      text.fail("expected a column of Xpress's report, but found {}", quote(line));
    }
  }
  if (!within_columns) text.fail("the file ends before its columns; it may be cut short");
}

}  // namespace billhook::io
