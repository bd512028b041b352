// Adds multiples of an equation to other rows, where that cancels more entries than it creates.

#include <algorithm>

#include "mip/presolve/rules.h"

namespace billhook::mip::presolving {
namespace {

// Adding a larger multiple, or a smaller one than its inverse, would spoil the scaling of a row.
constexpr double largest_multiplier = 1e3;
// The work that each cancelled entry earns for the search.
constexpr Work sparsify_reward = 200;

class Sparsifier {
 public:
  explicit Sparsifier(Workspace& workspace)
      : workspace_(workspace), dense_(workspace.column_count()) {}

  void use_equation(Index row) {
    const Line cells = workspace_.row(row);
    equation_.assign(cells.begin(), cells.end());
    workspace_.charge(4 * Work{size_of(cells)});
    for (const Cell& cell : equation_) dense_[cell.index] = cell.value;
    holds_flow_ = std::ranges::any_of(
        cells, [&](const Cell& cell) { return !workspace_.is_integer(cell.index); });
    // A row may miss one of the equation's columns, and so has one of the two shortest.
    std::ranges::partial_sort(equation_, equation_.begin() + 2, {}, [&](const Cell& cell) {
      return std::pair(workspace_.column(cell.index).size(), cell.index);
    });
    for (const Cell& pivot : {equation_[0], equation_[1]}) {
      const Line column = workspace_.column(pivot.index);
      targets_.assign(column.begin(), column.end());
      for (const Cell& target : targets_) {
        const double multiplier = without_noise(-target.value / pivot.value);
        if (target.index == row || workspace_.halted() || !pays(target.index, multiplier)) continue;
        const Index before = workspace_.nonzeros();
        workspace_.shift_row(target.index, multiplier, workspace_.row_upper(row));
        workspace_.add_row_error(target.index, std::abs(multiplier) * workspace_.row_error(row));
        for (const Cell& cell : equation_) {
          workspace_.add_to_coefficient(target.index, cell.index, multiplier, cell.value);
        }
        workspace_.extend_work(sparsify_reward * (before - workspace_.nonzeros()));
      }
    }
    for (const Cell& cell : equation_) dense_[cell.index] = 0.0;
  }

 private:
  bool pays(Index target, double multiplier) {
    const Line cells = workspace_.row(target);
    workspace_.charge(4);
    if (std::abs(multiplier) > largest_multiplier ||
        std::abs(multiplier) < 1 / largest_multiplier || size_of(cells) + 1 < size_of(equation_)) {
      return false;
    }
    workspace_.charge(size_of(cells));
    // Cuts follow flows from balance to balance, and into the rows that give them capacity.
    const auto is_integer = [&](const Cell& cell) { return workspace_.is_integer(cell.index); };
    if (holds_flow_ && (workspace_.is_equation(target) || std::ranges::any_of(cells, is_integer)))
      return false;
    Index cancelled = 0;
    Index changed = 0;
    for (const Cell& cell : cells) {
      if (dense_[cell.index] == 0.0) continue;
      const double sum = cancelling_sum(cell.value, multiplier * dense_[cell.index]);
      if (sum == 0.0) {
        ++cancelled;
        continue;
      }
      // Neither a near cancellation nor a fraction in place of a whole number is welcome.
      if (std::abs(sum) * largest_multiplier < std::abs(cell.value)) return false;
      if (workspace_.is_integer(cell.index) && is_whole(cell.value) && !is_whole(sum)) return false;
      ++changed;
    }
    const Index created = size_of(equation_) - cancelled - changed;
    return created <= 1 && cancelled > created + changed;
  }

  Workspace& workspace_;
  std::vector<double> dense_;
  std::vector<Cell> equation_;
  bool holds_flow_ = false;
  std::vector<Cell> targets_;
};

}  // namespace

void sparsify(Workspace& workspace) {
  std::vector<Index> equations;
  for (Index row = 0; row < workspace.row_count(); ++row) {
    if (workspace.is_equation(row)) equations.push_back(row);
  }
  std::ranges::stable_sort(equations, {}, [&](Index row) { return workspace.row(row).size(); });
  Sparsifier sparsifier(workspace);
  for (const Index row : equations) {
    if (workspace.halted()) return;
    if (workspace.row(row).size() >= 2) sparsifier.use_equation(row);
  }
}

}  // namespace billhook::mip::presolving
