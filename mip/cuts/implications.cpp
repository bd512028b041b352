#include "mip/cuts/implications.h"

#include <algorithm>
#include <array>
#include <utility>

#include "lp/support/compensated_sum.h"
#include "lp/support/rounding.h"
#include "mip/cuts/cut.h"

namespace billhook::mip::cuts {
namespace {

// Their number can be quadratic in that of the columns.
constexpr Work stored_implications_per_nonzero = 4;
constexpr Work least_stored_implications = 50'000;

}  // namespace

Implications::Implications(const Problem& problem, const SparseMatrix& rows, const Domain& domain)
    : conflicts_(problem.column_count()),
      probed_(problem.cost.size()),
      room_(least_stored_implications + stored_implications_per_nonzero * rows.nonzeros()),
      prober_(problem.column_count()),
      neighbour_of_(2 * problem.cost.size(), no_index) {
  for (Index row = 0; row < rows.size(); ++row) {
    read_inequality(rows[row], 1.0, problem.row_upper[row], domain);
    read_inequality(rows[row], -1.0, -problem.row_lower[row], domain);
  }
  conflicts_.index_knapsacks();
}

void Implications::read_inequality(SparseLine entries, double sign, double upper,
                                   const Domain& domain) {
  if (!is_finite(upper)) return;
  work_ += 10 * Work{size_of(entries)};
  terms_.clear();
  CompensatedSum side(upper);
  // The side gives way by its own error, and by that of each term that moves into it.
  side.add(term_error * inexact_size(upper));
  const auto move_to_side = [&side](double weight, double value) {
    side.add_product(-weight, value);
    side.add(2.0 * term_error * inexact_size(weight * value));
  };
  for (const auto& [column, value] : entries) {
    if (domain.is_fixed(column)) {
      move_to_side(sign * value, domain.lower(column));
    } else {
      terms_.push_back({SignedColumn::of_term(column, sign * value).index(), std::abs(value)});
    }
  }
  if (terms_.size() == 2) read_pair(terms_, side.value(), domain);

  for (const auto& [signed_column, weight] : terms_) {
    const double least = domain.bound(SignedColumn::from_index(signed_column));
    if (!is_finite(least)) return;
    move_to_side(weight, least);
  }
  const double slack = side.value();
  const auto others = std::partition(terms_.begin(), terms_.end(), [&](const Entry& term) {
    return is_open_binary(domain, SignedColumn::from_index(term.index).column());
  });
  const std::span<Entry> binaries(terms_.begin(), others);
  if (binaries.size() > 1) conflicts_.add_knapsack(binaries, slack + domain.tolerance());
  if (binaries.size() != 1 || terms_.size() == 2) return;

  // One binary that switches several columns bounds each of them.
  const SignedColumn literal = SignedColumn::from_index(binaries[0].index);
  for (const auto& [index, weight] : std::span(others, terms_.end())) {
    const SignedColumn signed_column = SignedColumn::from_index(index);
    double off = -domain.bound(signed_column) - slack / weight;
    double on = -domain.bound(signed_column) - (slack - binaries[0].value) / weight;
    if (on <= domain.bound(signed_column.opposite())) continue;
    if (literal.is_negative()) std::swap(off, on);
    variable_bounds_.push_back(
        VariableBound::between(signed_column.opposite(), literal.column(), off, on));
  }
}

void Implications::read_pair(std::span<const Entry> terms, double side, const Domain& domain) {
  for (const Index place : {0, 1}) {
    const SignedColumn bounded = SignedColumn::from_index(terms[place].index);
    const SignedColumn control = SignedColumn::from_index(terms[1 - place].index);
    if (!domain.is_integer(control.column()) || is_open_binary(domain, bounded.column())) continue;
    const double ratio = terms[1 - place].value / terms[place].value;
    double constant = -side / terms[place].value;
    // Where the bound is tight its two parts may cancel, which leaves the errors of both quotients.
    if (!std::ranges::all_of(std::array{terms[place].value, ratio, constant}, is_exact_whole))
      constant -= term_error * std::abs(constant);
    variable_bounds_.push_back(
        {bounded.opposite(), control.column(), control.is_negative() ? -ratio : ratio, constant});
  }
}

void Implications::probe(std::span<const double> values, Domain& domain, Work limit,
                         const StopToken& stop) {
  std::vector<std::pair<double, Index>> candidates;
  for (Index column = 0; column < domain.column_count(); ++column) {
    if (probed_[column] || !is_open_binary(domain, column)) continue;
    const double fractionality = distance_to_integer(values[column]);
    if (fractionality > value_tolerance) candidates.emplace_back(-fractionality, column);
  }
  std::sort(candidates.begin(), candidates.end());
  const Work end = work_ + limit;
  work_ += domain.column_count();
  for (const auto& [order, column] : candidates) {
    if (work_ >= end || domain.infeasible() || stop.requested()) return;
    if (domain.is_fixed(column)) continue;
    const Work before = domain.work();
    probe_column(column, domain);
    work_ += domain.work() - before;
  }
}

void Implications::probe_column(Index column, Domain& domain) {
  probed_[column] = true;
  if (prober_.probe(domain, SignedColumn::negative(column))) {
    record_conflicts(SignedColumn::negative(column), prober_.consequences(false), domain);
    record_conflicts(SignedColumn::positive(column), prober_.consequences(true), domain);
    record_bounds(column, domain);
  }
  domain.propagate();
}

void Implications::record_conflicts(SignedColumn literal, std::span<const Bound> consequences,
                                    const Domain& domain) {
  if (consequences.empty() || room_ <= 0) return;
  work_ += conflicts_.for_each_neighbour(
      literal, [&](SignedColumn neighbour) { neighbour_of_[neighbour.index()] = literal.index(); });
  for (const Bound& bound : consequences) {
    const SignedColumn excluded = bound.signed_column.opposite();
    if (neighbour_of_[excluded.index()] == literal.index()) continue;
    if (!is_open_binary(domain, excluded.column())) continue;
    conflicts_.add_edge(literal, excluded);
    work_ += 20;
    --room_;
  }
}

void Implications::record_bounds(Index column, Domain& domain) {
  for (const Prober::Implication& implication : prober_.implications()) {
    const auto [bounded, at_zero, at_one] = implication;
    if (at_zero != at_one && is_finite(at_zero) && is_finite(at_one) && room_ > 0 &&
        !is_open_binary(domain, bounded.column())) {
      variable_bounds_.push_back(VariableBound::between(bounded, column, at_zero, at_one));
      --room_;
    }
    domain.tighten(implication.either_way());
  }
}

}  // namespace billhook::mip::cuts
