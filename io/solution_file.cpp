#include "io/solution_file.h"

#include "io/solutions/readers.h"
#include "io/solutions/solution_check.h"

namespace billhook::io {
namespace {

// It has fourteen fields.
constexpr int xpress_header_commas = 13;

// By the first line that is not blank, whose `words` these are.
SolutionFormat detect_solution_format(const TextReader& text, const Words& words,
                                      const SolutionBuilder& solution) {
  const std::string_view line = trim(text.line());
  const auto holds = [line](std::string_view part) {
    return line.find(part) != std::string_view::npos;
  };
  // A column may be called anything, even "NAME" or "c".
  if (words.size() >= 2 && parse_number(words[1]) && solution.has_column(words[0]))
    return read_value_list;
  if (line.starts_with('<')) return read_cplex_xml;
  if (line.starts_with('{')) return read_gurobi_json;
  if (line.starts_with('#')) return read_value_list;
  if (holds(" - objective value")) return read_cbc_table;
  if (line == "name,solution") return read_cbc_csv;
  if (line.starts_with("c Problem:") || (words[0] == "s" && words.size() >= 6))
    return read_glpk_raw;
  if (words[0] == "Problem:") return read_glpk_report;
  if (line == "Columns") return read_highs_pretty;
  if (holds(": Number of columns and rows")) return read_highs_old_raw;
  if (is_keyword(words[0], "NAME") || words[0] == "*") return read_xpress_slx;
  if (line == "Problem Statistics") return read_xpress_report;
  if (is_digit(line.front()) && holds(R"(",")")) return read_xpress_asc;
  if (line.starts_with('"') && std::ranges::count(line, ',') >= xpress_header_commas) {
    text.fail("this is Xpress's .hdr file, which holds no values; give the .asc file beside it");
  }
  return read_value_list;
}

StatedSolution read_any_solution(TextReader& text, const mip::Model& model) {
  SolutionBuilder solution(text, model);
  if (Words words; text.next_words(words)) {
    const SolutionFormat read = detect_solution_format(text, words, solution);
    if (read != read_cplex_xml && read != read_gurobi_json) text.expect_fields();
    text.keep_line();
    read(text, solution);
    // Reading on verifies a checksum.
    while (text.next_line()) {
    }
  }
  return std::move(solution).finish();
}

}  // namespace

std::string format_solution(const mip::Model& model, const mip::Result& result) {
  if (result.status == mip::Status::infeasible) return "=infeas=\n";
  if (!result.has_solution()) return "";
  std::string text = "=obj= " + format_number(model.in_user_sense(result.objective)) + '\n';
  for (Index column = 0; column < size_of(result.values); ++column) {
    if (result.values[column] == 0.0) continue;
    text.append(model.column_names[column]).append(" ");
    text.append(format_number(result.values[column])).append("\n");
  }
  return text;
}

StatedSolution read_solution(const std::string& path, const mip::Model& model, Remarks& remarks,
                             const StopToken* stop) {
  TextReader text(path, remarks, stop);
  StatedSolution solution = read_any_solution(text, model);
  if (solution.is_empty()) text.fail_at(0, "the file holds no solution");
  return solution;
}

std::vector<Entry> read_start(const std::string& path, const mip::Model& model, Remarks& remarks,
                              const StopToken* stop) {
  TextReader text(path, remarks, stop);
  const StatedSolution solution = read_any_solution(text, model);
  if (solution.is_empty() || model.problem.is_linear_program()) {
    text.remark_at(
        0, Severity::warning, "the start is not used: {}",
        solution.is_empty() ? "the file holds no solution" : "an LP starts from a basis");
    return {};
  }
  const bool is_whole = (solution.objective && check_solution(model, solution, {}).passed()) ||
                        std::ranges::count(solution.is_given, true) == 0;
  std::vector<Entry> start;
  for (Index column = 0; column < size_of(solution.values); ++column) {
    if (is_whole || solution.is_given[column]) start.push_back({column, solution.values[column]});
  }
  return start;
}

}  // namespace billhook::io
