#include "apps/lab/diagnosis/switched_rows.h"

#include <algorithm>

namespace billhook::lab::diagnosis {
namespace {

// Binaries with more than this share of the largest coefficient are switches together.
constexpr double least_switch_share = 0.5;

// An integer that alone makes room for all the others is the switch, whatever its size. Otherwise
// the largest binaries are.
void split_terms(const mip::Problem& problem, std::vector<Entry> terms, SwitchedRow& switched) {
  const auto makes_room = [](const Entry& term) { return term.value < 0.0; };
  if (std::ranges::count_if(terms, makes_room) == 1) {
    const auto lone = std::ranges::find_if(terms, makes_room);
    if (problem.is_integer(lone->index) && problem.column_lower[lone->index] == 0.0 &&
        std::ranges::none_of(terms, [&](const Entry& term) {
          return problem.is_binary(term.index) && term.value >= -lone->value;
        })) {
      switched.switches = {*lone};
      terms.erase(lone);
      switched.rest = std::move(terms);
      return;
    }
  }
  double largest = 0.0;
  for (const auto& [column, value] : terms) {
    if (problem.is_binary(column)) largest = std::max(largest, std::abs(value));
  }
  for (const Entry& term : terms) {
    const bool is_switch =
        problem.is_binary(term.index) && std::abs(term.value) > least_switch_share * largest;
    (is_switch ? switched.switches : switched.rest).push_back(term);
  }
}

}  // namespace

std::vector<SwitchedRow> find_switched_rows(const mip::Problem& problem, const SparseMatrix& rows) {
  std::vector<SwitchedRow> found;
  for (Index row = 0; row < problem.row_count(); ++row) {
    const bool has_upper = is_finite(problem.row_upper[row]);
    if (has_upper == is_finite(problem.row_lower[row])) continue;
    SwitchedRow switched{row, has_upper ? 1.0 : -1.0,
                         has_upper ? problem.row_upper[row] : -problem.row_lower[row]};
    std::vector<Entry> terms(rows[row].begin(), rows[row].end());
    for (Entry& term : terms) term.value *= switched.sign;
    split_terms(problem, std::move(terms), switched);
    if (switched.switches.empty() || switched.rest.empty()) continue;
    for (const Entry& lever : switched.switches) switched.limit -= std::max(lever.value, 0.0);
    found.push_back(std::move(switched));
  }
  return found;
}

}  // namespace billhook::lab::diagnosis
