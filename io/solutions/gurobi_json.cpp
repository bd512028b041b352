#include <nlohmann/json.hpp>

#include "io/solutions/readers.h"

namespace billhook::io {
namespace {

// The library's message without its number, such as "parse error at line 1, column 9: ...".
std::string_view cause_of(const nlohmann::json::exception& error) {
  const std::string_view message = error.what();
  return message.substr(message.find(' ') + 1);
}

// Older versions write every number as a string.
std::string json_number_text(const TextReader& text, const nlohmann::json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (!value.is_number())
    text.fail_at(0, fmt::format("expected a number, but found a JSON {}", value.type_name()));
  return value.dump();
}

}  // namespace

void read_gurobi_json(TextReader& text, SolutionBuilder& solution) {
  std::string content;
  while (text.next_line()) {
    // Blank lines before the first were passed over, and the library counts lines too.
    if (content.empty()) content.assign(text.line_number() - 1, '\n');
    content.append(text.line()) += '\n';
  }
  nlohmann::json root;
  try {
    root = nlohmann::json::parse(content);
  } catch (const nlohmann::json::exception& error) {
    text.fail_at(0, fmt::format("the JSON cannot be read: {}", cause_of(error)));
  }
  if (!root.contains("SolutionInfo") && !root.contains("Vars")) {
    text.fail_at(0, "this JSON is not Gurobi's solution, which has SolutionInfo and Vars");
  }
  if (const nlohmann::json& summary = root["SolutionInfo"]; summary.contains("ObjVal")) {
    // With several objectives, none is that of the model as Billhook reads it.
    if (!summary["ObjVal"].is_array())
      solution.set_objective(json_number_text(text, summary["ObjVal"]));
  }
  for (const nlohmann::json& column : root["Vars"]) {
    if (!column.contains("VarName") || !column["VarName"].is_string() || !column.contains("X")) {
      text.fail_at(0, "an entry of Vars lacks its VarName or its X");
    }
    solution.set_value(column["VarName"].get<std::string>(), json_number_text(text, column["X"]));
  }
}

}  // namespace billhook::io
