#include "io/reports/json_report.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/formats/stated_limits.h"
#include "io/reports/cycle_names.h"
#include "io/reports/explanation.h"
#include "io/reports/families.h"
#include "io/reports/json_text.h"
#include "io/text/status_name.h"
#include "io/text/words.h"
#include "mip/model/option_table.h"

namespace billhook::io {
namespace {

using Json = nlohmann::ordered_json;

constexpr int json_indent = 2;
constexpr std::size_t usual_member_bytes = 32;

// Readers with integer types then see one type in all values.
std::string json_fraction(double value) {
  const std::string number = json_number(value);
  const auto is_integral = [](char byte) { return is_digit(byte) || byte == '-'; };
  return std::ranges::all_of(number, is_integral) ? number + ".0" : number;
}

// An object from each name to the text that `item` gives for its index.
template <typename Item>
void append_object(std::string& text, std::string_view indent,
                   const std::vector<std::string>& names, const Item& item) {
  text += '{';
  for (Index index = 0; index < size_of(names); ++index) {
    text.append(index > 0 ? ",\n  " : "\n  ").append(indent);
    append_json_string(text, names[index]);
    text.append(": ").append(item(index));
  }
  if (!names.empty()) text.append("\n").append(indent);
  text += '}';
}

// Adds a member to the text of an object that is not empty. As a tree, it would take more memory
// than the model.
template <typename Write>
void append_member(std::string& text, std::string_view key, const Write& write_value) {
  constexpr std::string_view object_end = "\n}\n";
  text.resize(text.size() - object_end.size());
  text += ",\n  ";
  append_json_string(text, key);
  text += ": ";
  write_value();
  text += object_end;
}

template <typename Item>
void append_by_name(std::string& text, std::string_view key, const std::vector<std::string>& names,
                    const Item& item) {
  text.reserve(text.size() + usual_member_bytes * names.size());
  append_member(text, key, [&] { append_object(text, "  ", names, item); });
}

void append_pool(std::string& text, const mip::Model& model, const mip::Result& result) {
  text += '[';
  for (const mip::PooledSolution& pooled : result.pool) {
    text += &pooled == result.pool.data() ? "\n" : ",\n";
    text += "    {\"objective\": " + json_fraction(model.in_user_sense(pooled.objective)) +
            ", \"values\": ";
    append_object(text, "    ", model.column_names,
                  [&](Index column) { return json_fraction(pooled.values[column]); });
    text += '}';
  }
  text += result.pool.empty() ? "]" : "\n  ]";
}

void append_solution(std::string& text, const mip::Model& model, const mip::Result& result) {
  append_by_name(text, "values", model.column_names,
                 [&](Index column) { return json_fraction(result.values[column]); });
  if (!result.exact_objective.empty()) {
    append_by_name(text, "exact_values", model.column_names,
                   [&](Index column) { return '"' + result.exact_values[column] + '"'; });
  }
  if (!result.duals.empty() || !result.reduced_costs.empty()) {
    const auto rate = [&](double value) { return json_fraction(model.in_user_sense(value)); };
    append_by_name(text, "duals", model.row_names,
                   [&](Index row) { return rate(result.duals[row]); });
    append_by_name(text, "reduced_costs", model.column_names,
                   [&](Index column) { return rate(result.reduced_costs[column]); });
  }
  if (!result.ranges) return;
  const auto pair = [](lp::Range range) {
    return '[' + json_fraction(range.low) + ", " + json_fraction(range.high) + ']';
  };
  append_by_name(text, "cost_ranges", model.column_names, [&](Index column) {
    return pair(model.in_user_sense(result.ranges->costs[column]));
  });
  append_by_name(text, "side_ranges", model.row_names,
                 [&](Index row) { return pair(result.ranges->sides[row]); });
}

// A limit that is not set is null.
Json options_as_json(const mip::Options& options) {
  Json json;
  for (const mip::OptionSpec& spec : mip::option_table()) {
    Json& value = json[std::string(spec.name)] = spec.get(options);
    if (const auto* number = std::get_if<double mip::Options::*>(&spec.member))
      value = options.**number;
    if (const auto* flag = std::get_if<bool mip::Options::*>(&spec.member)) value = options.**flag;
    if (const auto* count = std::get_if<std::int64_t mip::Options::*>(&spec.member)) {
      value = options.**count < unlimited ? Json(options.**count) : Json();
    }
  }
  return json;
}

Json families_as_json(std::span<const std::string> names) {
  Json::object_t families;
  for (const auto& [family, count] : count_families(names)) families.emplace_back(family, count);
  return families;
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

std::string format_json(const mip::Model& model, const mip::Result& result, const RunRecord& run) {
  const auto in_user_sense = [&model](double value) { return model.in_user_sense(value); };
  Json json;
  json["status"] = status_name(result.status);
  json["sense"] = model.sense() == mip::Sense::maximize ? "maximize" : "minimize";
  json["objective"] = in_user_sense(result.objective);
  if (!result.exact_objective.empty()) {
    json["exact_objective"] = model.in_user_sense(result.exact_objective);
  }
  json["bound"] = in_user_sense(result.bound);
  if (!result.exact_bound.empty()) json["exact_bound"] = model.in_user_sense(result.exact_bound);
  json["gap"] = mip::relative_gap(result.objective, result.bound);
  json["nodes"] = result.nodes + result.resumed_nodes.value_or(0);
  if (result.resumed_nodes) json["resumed_nodes"] = *result.resumed_nodes;
  if (!run.nodes_by_rank.empty()) json["nodes_by_rank"] = run.nodes_by_rank;
  json["open_nodes"] = result.open_nodes;
  json["iterations"] = result.pivots.iterations;
  json["node_iterations"] = result.node_iterations;
  json["degenerate_pivots"] = result.pivots.degenerate;
  json["zero_step_pivots"] = result.pivots.zero_steps();
  json["bland_pivots"] = result.pivots.bland;
  json["work"] = result.work;
  json["seconds"] = run.seconds;
  json["model"] = run.model_path;
  json["version"] = run.version;
  json["options"] = options_as_json(run.options);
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
  if (result.has_solution()) {
    const std::vector<double> values = model.objectives_at(result.values);
    for (Index place = 0; place < size_of(values); ++place)
      json["objectives"][model.objectives[place].name] = values[place];
  }
  std::string text = json_text(json);
  if (result.has_solution()) append_solution(text, model, result);
  if (run.options.pool > 0) append_member(text, "pool", [&] { append_pool(text, model, result); });
  return text;
}

std::string format_json(const mip::Model& model, const mip::FeasibilityRepair& repair,
                        double seconds) {
  const auto by_name = [](const std::vector<Entry>& moves, const std::vector<std::string>& names,
                          Json::object_t named) {
    for (const auto& [index, amount] : moves) named.emplace_back(names[index], amount);
    return named;
  };
  const Json::object_t row_moves = by_name(repair.row_moves, model.row_names, {});
  const Json json = {{"status", status_name(repair.status)},
                     {"total", repair.total},
                     {"bound", repair.bound},
                     {"seconds", seconds},
                     {"moves", by_name(repair.column_moves, model.column_names, row_moves)},
                     {"row_moves", row_moves},
                     {"column_moves", by_name(repair.column_moves, model.column_names, {})}};
  std::string text = json_text(json);
  if (repair.has_moves()) {
    append_by_name(text, "values", model.column_names,
                   [&](Index column) { return json_fraction(repair.values[column]); });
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
    const mip::Model conflict = named_part(model, explanation.conflict);
    add_conflict(conflict, json);
    for (Index row = 0; row < size_of(explanation.multipliers); ++row) {
      json["rows"][row]["multiplier"] = explanation.multipliers[row];
    }
    json["row_families"] = families_as_json(conflict.row_names);
    json["column_families"] = families_as_json(conflict.column_names);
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
