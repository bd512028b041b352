#include "lp/exact/modular_lu.h"

#include <algorithm>
#include <cassert>
#include <functional>
#include <optional>
#include <queue>
#include <utility>

namespace billhook::lp {

// By Fermat's little theorem.
Residue PrimeField::inverse(Residue value) const {
  assert(value != 0);
  if (value == 1 || value == prime_ - 1) return value;
  Residue result = 1;
  for (Residue exponent = prime_ - 2; exponent > 0; exponent >>= 1U) {
    if ((exponent & 1U) != 0) result = product(result, value);
    value = product(value, value);
  }
  return result;
}

// The part of the matrix that has no pivots yet.
class ModularLu::Elimination {
 public:
  Elimination(std::vector<Line> rows, PrimeField field)
      : field_(field),
        rows_(std::move(rows)),
        columns_(rows_.size()),
        pivot_row_(rows_.size(), 0),
        last_met_in_(rows_.size(), no_index) {
    for (Index row = 0; row < size_of(rows_); ++row) {
      for (const Term& term : rows_[row]) columns_[term.index].push_back(row);
    }
    for (Index line = 0; line < size_of(rows_); ++line) {
      row_queue_.emplace(size_of(rows_[line]), line);
      column_queue_.emplace(size_of(columns_[line]), line);
    }
  }

  // Markowitz's rule, among the entries of the shortest row and of the shortest column.
  std::optional<Step> take_step(Work& work) {
    const Index short_row = shortest(row_queue_, rows_);
    const Index short_column = shortest(column_queue_, columns_);
    if (short_row == no_index) return std::nullopt;
    Step step{};
    Work least_fill = unlimited;
    const auto consider = [&](Index row, Index column) {
      const Work fill = Work{size_of(rows_[row]) - 1} * (size_of(columns_[column]) - 1);
      if (fill >= least_fill) return;
      least_fill = fill;
      step.row = row;
      step.column = column;
    };
    for (const Index row : columns_[short_column]) consider(row, short_column);
    for (const Term& term : rows_[short_row]) consider(short_row, term.index);
    eliminate(step, work);
    return step;
  }

 private:
  using Length = std::pair<Index, Index>;
  // A line is queued again whenever its length changes.
  using Queue = std::priority_queue<Length, std::vector<Length>, std::greater<>>;

  template <typename Lines>
  static Index shortest(Queue& queue, const Lines& lines) {
    for (; !queue.empty(); queue.pop()) {
      const auto [length, line] = queue.top();
      if (length > 0 && length == size_of(lines[line])) return line;
    }
    return no_index;
  }

  static Residue take_term(Line& line, Index index) {
    const auto term = std::ranges::find(line, index, &Term::index);
    const Residue value = std::exchange(*term, line.back()).value;
    line.pop_back();
    return value;
  }

  void leave_column(Index column, Index row) {
    *std::ranges::find(columns_[column], row) = columns_[column].back();
    columns_[column].pop_back();
  }

  void eliminate(Step& step, Work& work) {
    step.rest = std::exchange(rows_[step.row], {});
    for (const Term& term : step.rest) leave_column(term.index, step.row);
    step.inverse_pivot = field_.inverse(take_term(step.rest, step.column));
    for (const auto [column, value] : step.rest) pivot_row_[column] = value;
    for (const Index row : std::exchange(columns_[step.column], {})) {
      const Residue multiplier =
          field_.product(take_term(rows_[row], step.column), step.inverse_pivot);
      step.multipliers.push_back({row, multiplier});
      if (!step.rest.empty()) subtract_pivot_row(row, multiplier, step.rest);
      row_queue_.emplace(size_of(rows_[row]), row);
      work += 20 + 3 * Work{size_of(rows_[row])};
    }
    for (const Term& term : step.rest) {
      pivot_row_[term.index] = 0;
      last_met_in_[term.index] = no_index;
      column_queue_.emplace(size_of(columns_[term.index]), term.index);
    }
    work += 200;
  }

  void subtract_pivot_row(Index row, Residue multiplier, const Line& rest) {
    Line& line = rows_[row];
    for (auto& [column, value] : line) {
      if (pivot_row_[column] == 0) continue;
      last_met_in_[column] = row;
      field_.subtract_product(value, multiplier, pivot_row_[column]);
      if (value == 0) leave_column(column, row);
    }
    std::erase_if(line, [](const Term& term) { return term.value == 0; });
    for (const auto [column, value] : rest) {
      if (last_met_in_[column] == row) continue;
      line.push_back({column, field_.prime() - field_.product(multiplier, value)});
      columns_[column].push_back(row);
    }
  }

  PrimeField field_;
  std::vector<Line> rows_;
  std::vector<std::vector<Index>> columns_;
  Queue row_queue_;
  Queue column_queue_;
  // By column.
  std::vector<Residue> pivot_row_;
  std::vector<Index> last_met_in_;
};

ModularLu::ModularLu(std::vector<Line> rows, PrimeField field, ExactEffort& effort)
    : field_(field) {
  const Index size = size_of(rows);
  std::vector<bool> row_is_spare(size, true);
  std::vector<bool> column_is_spare(size, true);
  Elimination elimination(std::move(rows), field);
  Work work = 0;
  while (std::optional<Step> step = elimination.take_step(work)) {
    effort.charge(std::exchange(work, 0));
    row_is_spare[step->row] = false;
    column_is_spare[step->column] = false;
    solve_work_ += 2 * Work{2 + size_of(step->multipliers) + size_of(step->rest)};
    steps_.push_back(std::move(*step));
  }
  for (Index line = 0; line < size; ++line) {
    if (row_is_spare[line]) spare_rows_.push_back(line);
    if (column_is_spare[line]) spare_columns_.push_back(line);
  }
  assert(spare_rows_.size() == spare_columns_.size());
}

void ModularLu::solve(std::vector<Residue>& side, std::vector<Residue>& solution) const {
  assert(spare_rows_.empty() && side.size() == steps_.size());
  for (const Step& step : steps_) {
    const Residue pivotal = side[step.row];
    if (pivotal == 0) continue;
    for (const auto [row, value] : step.multipliers) {
      field_.subtract_product(side[row], value, pivotal);
    }
  }
  for (Index place = size_of(steps_) - 1; place >= 0; --place) {
    const Step& step = steps_[place];
    Residue sum = side[step.row];
    for (const auto [column, value] : step.rest) {
      field_.subtract_product(sum, value, solution[column]);
    }
    solution[step.column] = field_.product(sum, step.inverse_pivot);
  }
}

void ModularLu::solve_transposed(std::vector<Residue>& side, std::vector<Residue>& solution) const {
  assert(spare_rows_.empty() && side.size() == steps_.size());
  for (const Step& step : steps_) {
    const Residue pivotal = field_.product(side[step.column], step.inverse_pivot);
    solution[step.row] = pivotal;
    if (pivotal == 0) continue;
    for (const auto [column, value] : step.rest) {
      field_.subtract_product(side[column], value, pivotal);
    }
  }
  for (Index place = size_of(steps_) - 1; place >= 0; --place) {
    const Step& step = steps_[place];
    Residue sum = solution[step.row];
    for (const auto [row, value] : step.multipliers) {
      field_.subtract_product(sum, value, solution[row]);
    }
    solution[step.row] = sum;
  }
}

}  // namespace billhook::lp
