#include "io/formats/ampl/header.h"

#include "io/formats/ampl/tokens.h"
#include "io/text/words.h"

namespace billhook::io {
namespace {

// With this as the second option, a tolerance follows the options.
constexpr Index option_for_tolerance = 3;
constexpr Index big_endian_arithmetic = 2;
constexpr std::size_t most_counts = 8;

// Older writers leave out the last counts of a line, which are then zero.
std::vector<Index> read_counts(TextReader& text, std::size_t least) {
  if (!text.next_line()) text.fail("the file ends within its header");
  std::vector<Index> counts;
  for (const std::string_view word : nl_words(text.line())) {
    counts.push_back(static_cast<Index>(nl_integer(text, word)));
    if (counts.back() < 0) text.fail("a count cannot be {}", counts.back());
  }
  if (counts.size() < least) text.fail("this line of the header needs {} counts", least);
  counts.resize(most_counts);
  return counts;
}

void read_first_line(TextReader& text, NlHeader& header) {
  if (!text.next_line()) text.fail_at(0, "the file is empty");
  const std::string_view line = trim(text.line());
  if (line.size() < 2 || (line[0] != 'g' && line[0] != 'b') || !is_digit(line[1])) {
    text.fail("this is not an .nl file, which begins with g or b and a number");
  }
  header.is_binary = line[0] == 'b';
  const Words words = nl_words(line.substr(1));
  const auto count = static_cast<std::size_t>(nl_integer(text, words[0]));
  if (count >= words.size()) text.fail("{} options are announced, but not given", count);
  for (std::size_t place = 1; place <= count; ++place) {
    header.options.push_back(static_cast<Index>(nl_integer(text, words[place])));
  }
  if (count >= 2 && header.options[1] == option_for_tolerance && count + 1 < words.size()) {
    header.bound_tolerance = text.number(words[count + 1]);
  }
}

// First come the columns that are in expressions of both rows and objectives, then those in either
// alone, and then the rest, whose integers are counted as binaries and others.
void read_groups(TextReader& text, const std::vector<Index>& nonlinear_columns, NlHeader& header) {
  const std::vector<Index> discrete = read_counts(text, 2);
  constexpr std::string_view too_many = "there are more integer variables than variables";
  if (discrete[0] > header.columns - discrete[1]) text.fail("{}", too_many);
  header.groups = {{nonlinear_columns[2], discrete[2]},
                   {nonlinear_columns[0], discrete[3]},
                   {std::max(nonlinear_columns[0], nonlinear_columns[1]), discrete[4]},
                   {header.columns, discrete[0] + discrete[1]}};
  Index start = 0;
  for (const auto& [end, integers] : header.groups) {
    if (end < start) text.fail("the counts of nonlinear variables do not fit those of all");
    if (integers > end - start) text.fail("{}", too_many);
    start = end;
  }
}

}  // namespace

NlHeader read_nl_header(TextReader& text) {
  NlHeader header;
  read_first_line(text, header);

  const std::vector<Index> sizes = read_counts(text, 3);
  header.columns = sizes[0];
  header.rows = sizes[1];
  header.objectives = sizes[2];
  header.logical_rows = sizes[5];

  const std::vector<Index> nonlinear = read_counts(text, 2);
  header.nonlinear_rows = nonlinear[0];
  header.nonlinear_objectives = nonlinear[1];
  header.complementarities = std::max(nonlinear[2], nonlinear[3]);
  read_counts(text, 2);  // Network rows are rows like any other.
  const std::vector<Index> nonlinear_columns = read_counts(text, 2);

  const std::vector<Index> flags = read_counts(text, 2);
  header.is_big_endian = flags[2] == big_endian_arithmetic;
  header.wants_suffixes = (flags[3] & 1) != 0;

  read_groups(text, nonlinear_columns, header);

  const std::vector<Index> nonzeros = read_counts(text, 2);
  header.row_nonzeros = nonzeros[0];
  header.objective_nonzeros = nonzeros[1];
  read_counts(text, 2);  // The lengths of names.
  read_counts(text, 1);  // Defined variables, which are refused where they stand.
  return header;
}

}  // namespace billhook::io
