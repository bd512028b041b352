#include "io/formats/ampl/sol_writer.h"

#include <algorithm>

#include "io/text/status_name.h"
#include "io/text/words.h"

namespace billhook::io {
namespace {

// AMPL's solve_result_num.
int sol_code(const mip::Result& result) {
  constexpr int infeasible = 200;
  constexpr int unbounded = 300;
  constexpr int limit_with_solution = 400;
  constexpr int limit_without_solution = 470;
  constexpr int failure = 500;
  switch (result.status) {
    case mip::Status::optimal:
      return 0;
    case mip::Status::infeasible:
    case mip::Status::cutoff:
      return infeasible;
    case mip::Status::unbounded:
      return unbounded;
    case mip::Status::cycling:
    case mip::Status::numerical_trouble:
      return failure;
    default:
      return result.has_solution() ? limit_with_solution : limit_without_solution;
  }
}

}  // namespace

std::string format_sol(const NlHeader& header, const mip::Model& model, const mip::Result& result,
                       std::string_view solver) {
  const auto user_number = [&](double value) {
    return format_number(model.in_user_sense(value) + 0.0);
  };
  std::string status(status_name(result.status));
  std::ranges::replace(status, '_', ' ');
  std::string text = fmt::format("{}: {}", solver, status);
  if (result.has_solution()) text += "; objective " + user_number(result.objective);

  // A tolerance counts as two more options.
  text +=
      fmt::format("\n\nOptions\n{}\n", header.options.size() + (header.bound_tolerance ? 2 : 0));
  for (const Index option : header.options) text += fmt::format("{}\n", option);
  text += fmt::format("{}\n{}\n{}\n{}\n", header.rows, result.duals.size(), header.columns,
                      result.values.size());
  if (header.bound_tolerance) text += format_number(*header.bound_tolerance) + '\n';
  for (const double dual : result.duals) text += user_number(dual) + '\n';
  for (const double value : result.values) text += format_number(value) + '\n';
  text += fmt::format("objno 0 {}\n", sol_code(result));

  if (header.wants_suffixes && !result.reduced_costs.empty()) {
    // Real numbers on variables, a name of three bytes with its end, and no table.
    text += fmt::format("suffix 4 {} 3 0 0\nrc\n", result.reduced_costs.size());
    for (Index column = 0; column < header.columns; ++column) {
      text += fmt::format("{} {}\n", column, user_number(result.reduced_costs[column]));
    }
  }
  return text;
}

}  // namespace billhook::io
