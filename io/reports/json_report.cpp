#include "io/reports/json_report.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/formats/stated_limits.h"
#include "io/reports/cycle_names.h"
#include "io/reports/explanation.h"
#include "io/reports/json_text.h"
#include "io/text/status_name.h"
#include "io/text/words.h"

namespace billhook::io {
namespace {

using Json = nlohmann::ordered_json;

constexpr int json_indent = 2;
constexpr std::size_t usual_member_bytes = 32;

// Adds a member to the text of an object that is not empty. As a tree, it would take more memory
// than the model.
template <typename Convert>
void append_by_name(std::string& text, std::string_view key, const std::vector<std::string>& names,
                    const std::vector<double>& values, const Convert& convert) {
  constexpr std::string_view object_end = "\n}\n";
  text.resize(text.size() - object_end.size());
  text.reserve(text.size() + usual_member_bytes * values.size());
  text += ",\n  ";
  append_json_string(text, key);
  text += ": {";
  for (Index index = 0; index < size_of(values); ++index) {
    const std::string number = json_number(convert(values[index]));
    if (index > 0) text += ',';
    text += "\n    ";
    append_json_string(text, names[index]);
    text.append(": ").append(number);
    // Readers with integer types then see one type in all values.
    const auto is_integral = [](char byte) { return is_digit(byte) || byte == '-'; };
    if (std::ranges::all_of(number, is_integral)) text += ".0";
  }
  text.append(values.empty() ? "}" : "\n  }").append(object_end);
}

std::string_view violation_kind_name(mip::Violation::Kind kind) {
  switch (kind) {
    case mip::Violation::Kind::row:
      return "row";
    case mip::Violation::Kind::bound:
      return "bound";
    case mip::Violation::Kind::indicator:
      return "indicator";
    case mip::Violation::Kind::semi_continuous:
      return "semi_continuous";
    case mip::Violation::Kind::special_ordered_set:
      return "sos";
    case mip::Violation::Kind::integrality:
      break;
  }
  return "integrality";
}

void add_conflict(const mip::Model& conflict, Json& json) {
  const StatedLimits stated(conflict.problem);
  const auto describe = [](const std::string& name, StatedLimits::Range range) {
    return Json{{"name", name}, {"lower", range.lower}, {"upper", range.upper}};
  };
  json["rows"] = Json::array();
  json["columns"] = Json::array();
  json["sets"] = conflict.set_names;
  for (Index row = 0; row < conflict.problem.row_count(); ++row) {
    json["rows"].push_back(describe(conflict.row_names[row], stated.sides(row)));
  }
  for (Index column = 0; column < conflict.problem.column_count(); ++column) {
    Json entry = describe(conflict.column_names[column], stated.bounds(column));
    entry["integer"] = conflict.problem.is_integer(column);
    entry["semi_continuous"] = stated.is_semi_continuous(column);
    json["columns"].push_back(std::move(entry));
  }
}

std::string json_text(const Json& json) {
  return json.dump(json_indent, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace

std::string format_json(const mip::Model& model, const mip::Result& result, double seconds) {
  const auto in_user_sense = [&model](double value) { return model.in_user_sense(value); };
  Json json;
  json["status"] = status_name(result.status);
  json["sense"] = model.sense() == mip::Sense::maximize ? "maximize" : "minimize";
  json["objective"] = in_user_sense(result.objective);
  if (!result.exact_objective.empty()) {
    json["exact_objective"] = model.in_user_sense(result.exact_objective);
  }
  json["bound"] = in_user_sense(result.bound);
  json["gap"] = mip::relative_gap(result.objective, result.bound);
  json["nodes"] = result.nodes;
  json["open_nodes"] = result.open_nodes;
  json["iterations"] = result.pivots.iterations;
  json["node_iterations"] = result.node_iterations;
  json["degenerate_pivots"] = result.pivots.degenerate;
  json["bland_pivots"] = result.pivots.bland;
  json["work"] = result.work;
  json["seconds"] = seconds;
  json["root_bound"] = in_user_sense(result.root_bound.value_or(result.bound));
  json["incumbents"] = Json::array();
  for (const auto& [found_at, objective, source] : result.incumbents) {
    json["incumbents"].push_back(
        {{"seconds", found_at}, {"objective", in_user_sense(objective)}, {"source", source}});
  }
  if (result.cycle) {
    json["cycle_length"] = result.cycle->pivots.size();
    const auto describe = [&model](mip::CycleReport::Variable variable) {
      return Json{{variable.is_row ? "row" : "column", name_of(model, variable)}};
    };
    for (const auto& [entering, leaving] : result.cycle->pivots) {
      json["cycle"].push_back({{"entering", describe(entering)}, {"leaving", describe(leaving)}});
    }
  }
  std::string text = json_text(json);
  if (result.has_solution()) {
    append_by_name(text, "values", model.column_names, result.values, std::identity());
  }
  if (!result.duals.empty() || !result.reduced_costs.empty()) {
    append_by_name(text, "duals", model.row_names, result.duals, in_user_sense);
    append_by_name(text, "reduced_costs", model.column_names, result.reduced_costs, in_user_sense);
  }
  return text;
}

std::string format_json(const mip::Model& model, const SolutionCheck& check) {
  Json json;
  json["passed"] = check.passed();
  json["feasible"] = check.violations.empty();
  json["objective"] = check.objective;
  json["stated_objective"] = check.stated_objective.value_or(infinity);
  json["worst_violation"] = check.worst_violation;
  json["excused_by_rounding"] =
      check.excused_by_rounding + (check.objective_needs_rounding() ? 1 : 0);
  Json& violations = json["violations"] = Json::array();
  for (const mip::Violation& violation : check.violations) {
    Json& entry = violations.emplace_back();
    entry["kind"] = violation_kind_name(violation.kind);
    entry["name"] = violated_name(model, violation);
    entry["value"] = violation.value;
    entry["limit"] = violation.limit;
    entry["amount"] = violation.amount();
  }
  return json_text(json);
}

std::string format_json(const mip::Model& model, const mip::Explanation& explanation,
                        double seconds) {
  const mip::Status status = explanation.status;
  Json json;
  json["status"] = status == mip::Status::optimal ? "feasible" : status_name(status);
  json["seconds"] = seconds;
  if (status == mip::Status::infeasible) {
    json["irreducible"] = explanation.is_irreducible;
    add_conflict(named_part(model, explanation.conflict), json);
  }
  if (!explanation.ray.empty()) {
    Json::object_t ray;
    for (const auto& [column, step] : explanation.ray)
      ray.emplace_back(model.column_names[column], step);
    json["ray"] = std::move(ray);
  }
  return json_text(json);
}

}  // namespace billhook::io
