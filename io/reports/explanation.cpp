#include "io/reports/explanation.h"

#include <fmt/core.h>

#include "io/formats/stated_limits.h"
#include "io/text/words.h"

namespace billhook::io {
namespace {

constexpr std::size_t terms_shown = 8;

std::vector<std::string> names_at(const std::vector<std::string>& names,
                                  const std::vector<Index>& indices) {
  std::vector<std::string> chosen;
  chosen.reserve(indices.size());
  for (const Index index : indices) chosen.push_back(names[index]);
  return chosen;
}

std::string describe_sum(const mip::Model& model, SparseLine entries) {
  if (entries.empty()) return "0";
  std::string text;
  for (const auto& [column, value] : entries.first(std::min(entries.size(), terms_shown))) {
    if (!text.empty()) text += value < 0.0 ? " - " : " + ";
    if (text.empty() && value < 0.0) text += '-';
    if (std::abs(value) != 1.0) text += format_number(std::abs(value)) + ' ';
    text += model.column_names[column];
  }
  if (entries.size() > terms_shown)
    text += fmt::format(" + ({} more)", entries.size() - terms_shown);
  return text;
}

std::string describe_range(std::string_view what, StatedLimits::Range range) {
  const std::string lower = format_number(range.lower);
  const std::string upper = format_number(range.upper);
  if (range.lower == range.upper) return fmt::format("{} = {}", what, lower);
  if (range.lower == -infinity) return fmt::format("{} <= {}", what, upper);
  if (range.upper == infinity) return fmt::format("{} >= {}", what, lower);
  return fmt::format("{} <= {} <= {}", lower, what, upper);
}

// Empty for a free, continuous column.
std::string describe_column(const mip::Model& model, const StatedLimits& stated, Index column) {
  const std::string& name = model.column_names[column];
  const StatedLimits::Range bounds = stated.bounds(column);
  const bool is_integer = model.problem.is_integer(column);
  if (bounds.lower == -infinity && bounds.upper == infinity) {
    return is_integer ? name + " integer" : "";
  }
  return fmt::format("{}{}{}", describe_range(name, bounds),
                     stated.is_semi_continuous(column) ? ", or zero" : "",
                     is_integer ? ", integer" : "");
}

}  // namespace

mip::Model named_part(const mip::Model& whole, const mip::Part& part) {
  mip::Model model;
  model.name = whole.name;
  model.objective_name = whole.objective_name;
  model.column_names = names_at(whole.column_names, part.columns);
  model.row_names = names_at(whole.row_names, part.rows);
  model.set_names = names_at(whole.set_names, part.sets);
  model.problem = part.problem;
  return model;
}

std::vector<std::string> describe_constraints(const mip::Model& model) {
  const mip::Problem& problem = model.problem;
  const StatedLimits stated(problem);
  const SparseMatrix rows = problem.make_rows();
  std::vector<std::string> lines;
  for (Index row = 0; row < problem.row_count(); ++row) {
    std::string& line = lines.emplace_back(model.row_names[row] + ": ");
    if (const mip::Indicator* indicator = stated.indicator(row)) {
      line +=
          fmt::format("{} = {:d} -> ", model.column_names[indicator->column], indicator->trigger);
    }
    line += describe_range(describe_sum(model, rows[row]), stated.sides(row));
  }
  for (Index set = 0; set < size_of(problem.logical.sets); ++set) {
    const auto& [type, members] = problem.logical.sets[set];
    std::string& line = lines.emplace_back(fmt::format("{}: SOS{} of", model.set_names[set], type));
    for (const Entry& member : members) line += ' ' + model.column_names[member.index];
  }
  for (Index column = 0; column < problem.column_count(); ++column) {
    std::string line = describe_column(model, stated, column);
    if (!line.empty()) lines.push_back(std::move(line));
  }
  return lines;
}

}  // namespace billhook::io
