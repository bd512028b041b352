#include "mip/presolve/carry_over.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "lp/support/compensated_sum.h"
#include "lp/support/rounding.h"

namespace billhook::mip {

namespace {

constexpr double largest_carried_ratio = 1e6;
// What presolve may have moved a column that it did not fix at a whole number.
constexpr double carried_value_error = 1e-9;

// Repeats presolve's steps on the rows, which it holds by column.
class RowReducer {
 public:
  RowReducer(const presolving::UndoLog& log, std::span<const lp::Row> rows)
      : log_(log), terms_(log.fixed_values.size()), is_lost_(rows.size()) {
    for (Index row = 0; row < size_of(rows); ++row) {
      assert(rows[row].lower == -infinity);
      sides_.emplace_back(rows[row].upper);
      for (const auto& [column, value] : rows[row].entries) terms_[column].push_back({row, value});
    }
  }

  std::vector<std::optional<lp::Row>> run(std::span<const Index> kept, bool are_needed) && {
    for (const presolving::Step& step : log_.steps) {
      std::visit([this](const auto& item) { repeat(item); }, step);
    }
    std::vector<std::optional<lp::Row>> rows(sides_.size(), lp::Row());
    for (Index column = 0; column < size_of(kept); ++column) {
      for (const auto& [row, value] : take_terms(kept[column]))
        rows[row]->entries.push_back({column, value});
    }
    for (Index column = 0; column < size_of(terms_); ++column) {
      const double fixed = log_.fixed_values[column];
      for (const auto& [row, value] : take_terms(column))
        move_to_side(row, value, fixed, is_exact_whole(fixed));
    }
    for (Index row = 0; row < size_of(rows); ++row) {
      rows[row]->upper = sides_[row].value();
      if (is_lost_[row] || !(are_needed || is_safe(rows[row]->entries))) rows[row].reset();
    }
    return rows;
  }

 private:
  static bool is_safe(std::span<const Entry> entries) {
    if (entries.empty()) return false;
    const auto size = [](const Entry& entry) { return std::abs(entry.value); };
    const auto [smallest, largest] = std::ranges::minmax(entries, {}, size);
    return size(largest) <= largest_carried_ratio * size(smallest);
  }

  // Takes a column's terms out, with one for each row.
  std::vector<Entry> take_terms(Index column) {
    std::vector<Entry> terms = std::exchange(terms_[column], {});
    std::ranges::stable_sort(terms, {}, &Entry::index);
    std::vector<Entry> sums;
    for (const Entry& term : terms) {
      if (sums.empty() || sums.back().index != term.index) sums.push_back({term.index, 0.0});
      sums.back().value += term.value;
    }
    std::erase_if(sums, [](const Entry& sum) { return sum.value == 0.0; });
    return sums;
  }

  void move_to_side(Index row, double coefficient, double value, bool is_exact) {
    sides_[row].add_product(-coefficient, value);
    sides_[row].add(term_error * inexact_size(coefficient * value));
    if (!is_exact) sides_[row].add(carried_value_error * std::abs(coefficient));
  }

  void lose_rows_of(Index column) {
    for (const Entry& term : take_terms(column)) is_lost_[term.index] = true;
  }

  void repeat(const presolving::EliminatedColumn& step) {
    for (const auto& [row, value] : take_terms(step.column)) {
      move_to_side(row, value, step.side / step.pivot, step.integer);
      for (const auto& [other, weight] : log_.lines[step.row_line]) {
        terms_[other].push_back({row, -value * weight / step.pivot});
      }
    }
  }
  void repeat(const presolving::AbsorbedRow& step) { lose_rows_of(step.column); }
  void repeat(const presolving::MergedColumns& step) {
    lose_rows_of(step.kept);
    lose_rows_of(step.dropped);
  }
  // The other steps concern only duals.
  template <typename Step>
  void repeat(const Step& /*step*/) {}

  const presolving::UndoLog& log_;
  std::vector<std::vector<Entry>> terms_;
  std::vector<CompensatedSum> sides_;
  std::vector<bool> is_lost_;
};

}  // namespace

std::vector<std::optional<lp::Row>> reduce_rows(const Postsolve& reduction,
                                                std::span<const lp::Row> rows, bool are_needed) {
  return RowReducer(reduction.log(), rows).run(reduction.kept_columns(), are_needed);
}

}  // namespace billhook::mip
