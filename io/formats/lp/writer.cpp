#include "io/formats/lp/writer.h"

#include <fmt/core.h>

#include <utility>

#include "io/formats/constant_column.h"
#include "io/formats/lp/headings.h"
#include "io/formats/stated_limits.h"
#include "io/text/words.h"

namespace billhook::io {
namespace {

constexpr std::size_t lp_line_width = 100;
// GLPK takes 255 characters, and a name may yet get a number and a suffix.
constexpr std::size_t longest_lp_name = 230;
constexpr std::string_view symbols_in_lp_names = "!\"#$%&(),.?@_`'{}|~";

char respell_character(char character) {
  if (character == '[') return '(';
  if (character == ']') return ')';
  const bool is_letter = to_upper(character) >= 'A' && to_upper(character) <= 'Z';
  const bool is_symbol = symbols_in_lp_names.find(character) != std::string_view::npos;
  return is_letter || is_digit(character) || is_symbol ? character : '_';
}

class LpWriter {
 public:
  LpWriter(const mip::Model& model, const PortableNames& names)
      : model_(model), problem_(model.problem), names_(names), stated_(problem_) {}

  std::string write() && {
    if (!model_.name.empty()) text_ = fmt::format("\\ {}\n", model_.name);
    write_objective();
    text_ += "Subject To\n";
    const SparseMatrix rows = problem_.make_rows();
    for (Index row = 0; row < problem_.row_count(); ++row) write_row(row, rows[row]);
    text_ += "Bounds\n";
    for (Index column = 0; column < problem_.column_count(); ++column) write_bounds(column);
    if (problem_.offset != 0.0) text_ += fmt::format(" {} = 1\n", constant_column_name);
    // Other solvers take only a column that is declared binary as an indicator.
    std::vector<bool> is_indicator(problem_.column_count(), false);
    for (const mip::Indicator& item : problem_.logical.indicators) is_indicator[item.column] = true;
    write_list("Generals",
               [&](Index column) { return problem_.is_integer(column) && !is_indicator[column]; });
    write_list("Binaries", [&](Index column) { return is_indicator[column]; });
    write_list("Semi-Continuous", [&](Index column) { return stated_.is_semi_continuous(column); });
    write_sets();
    text_ += "End\n";
    return std::move(text_);
  }

 private:
  void start_line(std::string_view label) {
    line_start_ = text_.size();
    text_ += fmt::format(" {}:", label);
  }

  void write_term(double value, std::string_view name) {
    const std::string term =
        fmt::format(" {} {} {}", value < 0.0 ? '-' : '+', format_number(std::abs(value)), name);
    if (text_.size() + term.size() > line_start_ + lp_line_width) {
      text_ += '\n';
      line_start_ = text_.size();
    }
    text_ += term;
  }

  // Zero costs are written too, so that the columns are read in their order.
  void write_objective() {
    text_ += model_.sense() == mip::Sense::maximize ? "Maximize" : "Minimize";
    text_ += model_.objectives.empty() ? "\n" : " multi-objectives\n";
    start_line(names_.objective);
    if (!model_.objectives.empty()) write_attributes(model_.objectives.front());
    for (Index column = 0; column < problem_.column_count(); ++column) {
      write_term(model_.in_user_sense(problem_.cost[column]), names_.columns[column]);
    }
    if (problem_.offset != 0.0)
      write_term(model_.in_user_sense(problem_.offset), constant_column_name);
    text_ += '\n';
    for (Index place = 1; place < size_of(model_.objectives); ++place) {
      const mip::Objective& objective = model_.objectives[place];
      start_line(names_.objectives[place]);
      write_attributes(objective);
      for (const auto& [column, value] : objective.terms) write_term(value, names_.columns[column]);
      if (objective.offset != 0.0) write_term(objective.offset, "");
      text_ += '\n';
    }
  }

  void write_attributes(const mip::Objective& objective) {
    text_ +=
        fmt::format(" Priority={} Weight={} AbsTol={} RelTol={}\n", objective.priority,
                    format_number(objective.weight), format_number(objective.absolute_tolerance),
                    format_number(objective.relative_tolerance));
    line_start_ = text_.size();
  }

  void write_row(Index row, SparseLine entries) {
    const auto write_side = [&](std::string_view label, std::string_view relation, double side) {
      start_line(label);
      if (const mip::Indicator* indicator = stated_.indicator(row)) {
        text_ +=
            fmt::format(" {} = {:d} ->", names_.columns[indicator->column], indicator->trigger);
      }
      for (const auto& [column, value] : entries) write_term(value, names_.columns[column]);
      if (entries.empty() && !names_.columns.empty()) write_term(0.0, names_.columns.front());
      text_ += fmt::format(" {} {}\n", relation, is_finite(side) ? format_number(side) : "1e30");
    };
    const std::string& name = names_.rows[row];
    const auto [lower, upper] = stated_.sides(row);
    if (lower == upper) return write_side(name, "=", lower);
    if (!is_finite(lower)) return write_side(name, "<=", upper);
    write_side(name, ">=", lower);
    if (is_finite(upper)) write_side(name + std::string(upper_side_suffix), "<=", upper);
  }

  void write_bounds(Index column) {
    const std::string& name = names_.columns[column];
    const auto [lower, upper] = stated_.bounds(column);
    if (lower == upper) {
      text_ += fmt::format(" {} = {}\n", name, format_number(lower));
    } else if (is_finite(upper)) {
      text_ += fmt::format(" {} <= {} <= {}\n", format_number(lower), name, format_number(upper));
    } else if (is_finite(lower)) {
      text_ += fmt::format(" {} >= {}\n", name, format_number(lower));
    } else {
      text_ += fmt::format(" {} free\n", name);
    }
  }

  template <typename Predicate>
  void write_list(std::string_view heading, Predicate is_listed) {
    for (Index column = 0; column < problem_.column_count(); ++column) {
      if (!is_listed(column)) continue;
      if (!heading.empty()) text_ += fmt::format("{}\n", std::exchange(heading, ""));
      text_ += fmt::format(" {}\n", names_.columns[column]);
    }
  }

  void write_sets() {
    const std::vector<mip::SpecialOrderedSet>& sets = problem_.logical.sets;
    if (!sets.empty()) text_ += "SOS\n";
    for (Index set = 0; set < size_of(sets); ++set) {
      text_ += fmt::format(" {}: S{}::\n", names_.sets[set], sets[set].type);
      for (const auto& [column, weight] : sets[set].members) {
        text_ += fmt::format("  {}:{}\n", names_.columns[column], format_number(weight));
      }
    }
  }

  const mip::Model& model_;
  const mip::Problem& problem_;
  const PortableNames& names_;
  const StatedLimits stated_;
  std::string text_;
  std::size_t line_start_ = 0;
};

}  // namespace

std::string respell_for_lp(std::string_view name) {
  std::string result;
  for (const char character : name.substr(0, longest_lp_name)) {
    // GLPK refuses a byte beyond ASCII, and CBC misreads it.
    if (const auto byte = static_cast<unsigned char>(character); byte >= 0x80) {
      result += fmt::format("%{:02X}", byte);
    } else {
      result += respell_character(character);
    }
  }
  result.resize(std::min(result.size(), longest_lp_name));
  const bool reads_as_number = name.empty() || is_digit(name.front()) || name.front() == '.' ||
                               is_any_keyword(name.substr(0, 3), {"INF", "NAN"});
  const bool reads_as_keyword = find_lp_heading(name) || is_any_keyword(name, {"FREE", "SUBJECT"});
  if (result.ends_with(upper_side_suffix) || result == constant_column_name) result += '_';
  return reads_as_number || reads_as_keyword ? '_' + result : result;
}

std::string format_lp(const mip::Model& model, const PortableNames& names) {
  return LpWriter(model, names).write();
}

}  // namespace billhook::io
