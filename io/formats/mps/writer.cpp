#include "io/formats/mps/writer.h"

#include <fmt/core.h>

#include <optional>

#include "io/formats/constant_column.h"
#include "io/formats/stated_limits.h"
#include "io/text/decoding.h"
#include "io/text/words.h"

namespace billhook::io {
namespace {

// What every reader takes for infinite.
constexpr double mps_infinity = 1e30;
// CBC takes 159 characters, and a name may yet get a number.
constexpr std::size_t longest_mps_name = 145;

struct MpsRow {
  char type;
  double side;
  std::optional<double> range = {};

  [[nodiscard]] double other_side() const { return type == 'G' ? side + *range : side - *range; }
};

// Starts from the smaller side, whose digits a sum could not restore.
MpsRow describe_ranged_row(double lower, double upper) {
  const bool from_lower = std::abs(lower) <= std::abs(upper);
  MpsRow row = {from_lower ? 'G' : 'L', from_lower ? lower : upper};
  const double width = upper - lower;
  for (const double range : {std::nextafter(width, 0.0), std::nextafter(width, infinity), width}) {
    const MpsRow candidate = {row.type, row.side, range};
    if (candidate.other_side() == (from_lower ? upper : lower)) row = candidate;
  }
  row.range = row.range.value_or(width);
  return row;
}

MpsRow describe_row(double lower, double upper) {
  if (lower == upper) return {'E', lower};
  if (!is_finite(lower)) return {'L', std::min(upper, mps_infinity)};
  if (!is_finite(upper)) return {'G', lower};
  return describe_ranged_row(lower, upper);
}

std::string shortened_for_mps(std::string_view name) {
  std::string result(name.substr(0, longest_mps_name));
  while (result.size() < name.size() && !is_utf8(result)) result.pop_back();
  return result;
}

// HiGHS tells whether a line names its set by looking for a row or a column of that name.
std::string unused_set_name(std::string name, const PortableNames& names) {
  const std::string stem = name;
  for (int number = 1;
       name == names.objective ||
       std::ranges::count(names.rows, name) + std::ranges::count(names.columns, name) > 0;
       ++number) {
    name = stem + std::to_string(number);
  }
  return name;
}

class MpsWriter {
 public:
  MpsWriter(const mip::Model& model, const PortableNames& names)
      : model_(model), problem_(model.problem), names_(names), stated_(problem_) {
    for (Index row = 0; row < problem_.row_count(); ++row) {
      const auto [lower, upper] = stated_.sides(row);
      rows_.push_back(describe_row(lower, upper));
    }
  }

  std::string write() && {
    text_ = fmt::format("NAME          {}\n", shortened_for_mps(model_.name));
    // GLPK refuses this section, whatever it says.
    if (model_.sense() == mip::Sense::maximize) text_ += "OBJSENSE\n    MAX\n";
    text_ += "ROWS\n";
    write_objective_rows();
    for (Index row = 0; row < problem_.row_count(); ++row) {
      text_ += fmt::format(" {}  {}\n", rows_[row].type, names_.rows[row]);
    }
    write_columns();
    write_sides();
    text_ += "BOUNDS\n";
    for (Index column = 0; column < problem_.column_count(); ++column) write_bounds(column);
    if (problem_.offset != 0.0) write_line("FX", bound_set_, constant_column_name, 1.0);
    write_logical_constraints();
    text_ += "ENDATA\n";
    return std::move(text_);
  }

 private:
  void write_line(std::string_view code, std::string_view first, std::string_view second,
                  double value) {
    text_ += fmt::format(" {:2} {:8}  {:8}  {}\n", code, first, second, format_number(value));
  }

  void write_objective_rows() {
    if (model_.objectives.empty()) text_ += fmt::format(" N  {}\n", names_.objective);
    for (Index place = 0; place < size_of(model_.objectives); ++place) {
      const mip::Objective& objective = model_.objectives[place];
      text_ +=
          fmt::format(" N  {}  {}  {}  {}  {}\n", names_.objectives[place], objective.priority,
                      format_number(objective.weight), format_number(objective.absolute_tolerance),
                      format_number(objective.relative_tolerance));
    }
  }

  void write_columns() {
    SparseMatrix objectives;
    for (const mip::Objective& objective : model_.objectives) objectives.append(objective.terms);
    const SparseMatrix objective_terms = objectives.transposed(problem_.column_count());
    text_ += "COLUMNS\n";
    for (Index column = 0; column < problem_.column_count(); ++column) {
      mark_integers(problem_.is_integer(column));
      const std::string& name = names_.columns[column];
      if (problem_.cost[column] != 0.0 || problem_.columns[column].empty()) {
        write_line("", name, names_.objective, model_.in_user_sense(problem_.cost[column]));
      }
      for (const auto& [objective, value] : objective_terms[column]) {
        write_line("", name, names_.objectives[objective], value);
      }
      for (const auto& [row, value] : problem_.columns[column]) {
        write_line("", name, names_.rows[row], value);
      }
    }
    mark_integers(false);
    if (problem_.offset == 0.0) return;
    write_line("", constant_column_name, names_.objective, model_.in_user_sense(problem_.offset));
  }

  void mark_integers(bool integer) {
    if (integer == within_markers_) return;
    within_markers_ = integer;
    text_ +=
        fmt::format("    MARKER    'MARKER'                 '{}'\n", integer ? "INTORG" : "INTEND");
  }

  void write_sides() {
    text_ += "RHS\n";
    for (Index place = 1; place < size_of(model_.objectives); ++place) {
      const double offset = model_.objectives[place].offset;
      if (offset != 0.0) write_line("", side_set_, names_.objectives[place], -offset);
    }
    for (Index row = 0; row < problem_.row_count(); ++row) {
      if (rows_[row].side != 0.0) write_line("", side_set_, names_.rows[row], rows_[row].side);
    }
    bool has_heading = false;
    for (Index row = 0; row < problem_.row_count(); ++row) {
      if (!rows_[row].range) continue;
      if (!has_heading) text_ += "RANGES\n";
      has_heading = true;
      write_line("", range_set_, names_.rows[row], *rows_[row].range);
    }
  }

  // Solvers disagree on the defaults, so both bounds are always stated.
  void write_bounds(Index column) {
    const std::string& name = names_.columns[column];
    const auto [lower, upper] = stated_.bounds(column);
    const auto write_code = [&](std::string_view code) {
      text_ += fmt::format(" {} {:8}  {}\n", code, bound_set_, name);
    };
    if (stated_.is_semi_continuous(column)) {
      is_finite(lower) ? write_line("LO", bound_set_, name, lower) : write_code("MI");
      return write_line(problem_.is_integer(column) ? "SI" : "SC", bound_set_, name,
                        std::min(upper, mps_infinity));
    }
    // SCIP takes no other column as an indicator.
    if (problem_.is_binary(column)) return write_code("BV");
    if (lower == upper) return write_line("FX", bound_set_, name, lower);
    if (!is_finite(lower) && !is_finite(upper)) return write_code("FR");
    is_finite(lower) ? write_line("LO", bound_set_, name, lower) : write_code("MI");
    is_finite(upper) ? write_line("UP", bound_set_, name, upper) : write_code("PL");
  }

  void write_logical_constraints() {
    const mip::LogicalConstraints& logical = problem_.logical;
    if (!logical.sets.empty()) text_ += "SOS\n";
    for (Index set = 0; set < size_of(logical.sets); ++set) {
      text_ += fmt::format(" S{} {}\n", logical.sets[set].type, names_.sets[set]);
      for (const auto& [column, weight] : logical.sets[set].members) {
        text_ += fmt::format("    {:8}  {}\n", names_.columns[column], format_number(weight));
      }
    }
    if (!logical.indicators.empty()) text_ += "INDICATORS\n";
    for (const mip::Indicator& indicator : logical.indicators) {
      write_line("IF", names_.rows[indicator.row], names_.columns[indicator.column],
                 indicator.trigger ? 1.0 : 0.0);
    }
  }

  const mip::Model& model_;
  const mip::Problem& problem_;
  const PortableNames& names_;
  const StatedLimits stated_;
  const std::string side_set_ = unused_set_name("RHS", names_);
  const std::string range_set_ = unused_set_name("RANGE", names_);
  const std::string bound_set_ = unused_set_name("BOUND", names_);
  std::vector<MpsRow> rows_;
  std::string text_;
  bool within_markers_ = false;
};

}  // namespace

std::string respell_for_mps(std::string_view name) {
  std::string result = shortened_for_mps(name);
  if (result == constant_column_name) result += '_';
  std::replace_if(result.begin(), result.end(), is_blank, '_');
  // HiGHS takes these for headers wherever they begin a line.
  const bool reads_as_header =
      is_any_keyword(name, {"NAME", "OBJSENSE", "QSECTION", "QCMATRIX", "CSECTION"});
  // CBC joins a lone sign to the next field.
  const bool is_sign = name == "+" || name == "-";
  const bool misleads =
      reads_as_header || is_sign || result.empty() || name.starts_with('$') || name == "'MARKER'";
  return misleads ? '_' + result : result;
}

std::string format_mps(const mip::Model& model, const PortableNames& names) {
  return MpsWriter(model, names).write();
}

bool mps_holds_range_exactly(double lower, double upper) {
  const MpsRow row = describe_row(lower, upper);
  if (!row.range) return true;
  return lower < upper && *row.range < infinite_in_files &&
         row.other_side() == (row.type == 'G' ? upper : lower);
}

}  // namespace billhook::io
