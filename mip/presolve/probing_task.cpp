#include "mip/presolve/probing_task.h"

#include <algorithm>
#include <optional>

namespace billhook::mip::presolving {
namespace {

// Of a coefficient, or of a continuous column's range.
constexpr double least_relative_gain = 1e-2;
constexpr Index longest_strengthened_row = 200;

}  // namespace

ProbingTask::ProbingTask(const Workspace& workspace, const Snapshot& snapshot,
                         std::span<const Index> local)
    : workspace_(workspace),
      snapshot_(snapshot),
      local_(local),
      domain_(snapshot.problem, workspace.tolerance()),
      prober_(size_of(snapshot.columns)) {
  domain_.set_cutoff(workspace.settings().cutoff);
  settle();
}

Findings ProbingTask::take_findings() {
  findings_.infeasible = domain_.infeasible();
  findings_.work += domain_.work() - std::exchange(reported_work_, domain_.work());
  return std::exchange(findings_, {});
}

void ProbingTask::adopt(std::span<const Bound> bounds) {
  for (const Bound bound : bounds) domain_.tighten(bound);
  if (domain_.mark() > 0) settle();
}

// Makes what has been assumed, and its consequences, part of the root.
void ProbingTask::settle() {
  if (!domain_.propagate()) return;
  for (const TrailEntry& entry : domain_.trail()) findings_.bounds.push_back(entry.bound);
  domain_.commit();
}

void ProbingTask::probe(Index binary) {
  if (domain_.infeasible() || domain_.is_fixed(binary)) return;
  const bool takes_both =
      prober_.probe(domain_, SignedColumn::positive(binary), [&](SignedColumn literal) {
        if (domain_.mark() > 1) find_sure_slacks(literal);
      });
  takes_both ? compare_branches(binary) : settle();
}

void ProbingTask::compare_branches(Index binary) {
  std::vector<Bound> common;
  for (const Prober::Implication& implication : prober_.implications()) {
    if (is_real_gain(implication.either_way())) common.push_back(implication.either_way());
  }
  for (const Bound& consequence : prober_.consequences(false)) {
    const Index column = consequence.signed_column.column();
    const auto fixed_value = [&](bool value) {
      const double lower = prober_.bound_if(value, SignedColumn::positive(column), domain_);
      const bool is_fixed =
          lower >= -prober_.bound_if(value, SignedColumn::negative(column), domain_);
      return is_fixed ? std::optional(lower) : std::nullopt;
    };
    const std::optional<double> if_false = fixed_value(false);
    const std::optional<double> if_true = fixed_value(true);
    if (if_false && if_true && std::abs(*if_true - *if_false) >= least_probed_range) {
      findings_.relations.push_back({column, *if_false, *if_true, binary});
    }
  }
  adopt(common);
}

bool ProbingTask::is_real_gain(Bound bound) const {
  const double old_value = domain_.root_bound(bound.signed_column);
  if (bound.value <= old_value) return false;
  if (domain_.is_integer(bound.signed_column.column()) || old_value == -infinity) return true;
  const double range = -domain_.root_bound(bound.signed_column.opposite()) - old_value;
  return bound.value - old_value > least_relative_gain * (is_finite(range) ? range : 1.0);
}

void ProbingTask::find_sure_slacks(SignedColumn literal) {
  for (const Cell& cell : workspace_.column(snapshot_.columns[literal.column()])) {
    if (size_of(workspace_.row(cell.index)) > longest_strengthened_row) continue;
    for (const Side side : Side::both(cell.index)) {
      if (!workspace_.is_sole_side(side)) continue;
      const double slack = least_slack(side);
      if (slack > least_relative_gain * std::max(std::abs(cell.value), 1.0)) {
        findings_.slacks.push_back({side, literal, slack});
      }
    }
  }
}

double ProbingTask::least_slack(Side side) {
  CompensatedSum slack(workspace_.limit(side));
  double size = inexact_size(workspace_.limit(side));
  const Line cells = workspace_.row(side.row());
  findings_.work += 4 + 3 * Work{size_of(cells)};
  for (const Cell& cell : cells) {
    const SignedColumn falling =
        SignedColumn::of_term(local_[cell.index], -side.sign() * cell.value);
    if (domain_.bound(falling) == -infinity) return -infinity;
    const double term = std::abs(cell.value) * domain_.bound(falling);
    slack.add(term);
    size += inexact_size(term);
  }
  // A smaller slack is always safe to take up.
  return slack.value() - term_error * size;
}

}  // namespace billhook::mip::presolving
