// Equations in integers with whole coefficients also hold modulo two. Gauss-Jordan elimination over
// GF(2) then finds contradictions, binaries whose parity is decided, and pairs that are equal or
// opposite, all of which an LP relaxation is blind to.

#include <algorithm>
#include <bit>

#include "mip/presolve/rules.h"

namespace billhook::mip::presolving {
namespace {

constexpr Index word_bits = 64;
// Of rows² × words, the worst that the elimination can take.
constexpr Work largest_elimination = 50'000'000;
constexpr double largest_parity_term = 1e9;

bool is_odd(double whole) { return (static_cast<std::int64_t>(round_nearest(whole)) & 1) != 0; }

bool is_parity_equation(Workspace& workspace, Index row) {
  const auto is_exact = [](double value) {
    return std::abs(value) < largest_parity_term && value == round_nearest(value);
  };
  if (!workspace.is_equation(row) || !is_exact(workspace.row_upper(row))) return false;
  const Line cells = workspace.row(row);
  workspace.charge(3 * Work{size_of(cells)});
  // A system without even coefficients says little modulo two that it does not say anyway.
  return std::ranges::all_of(cells,
                             [&](const Cell& cell) {
                               return workspace.is_integer(cell.index) && is_exact(cell.value);
                             }) &&
         std::ranges::any_of(cells, [](const Cell& cell) { return !is_odd(cell.value); });
}

class ParitySystem {
 public:
  explicit ParitySystem(Workspace& workspace) : workspace_(workspace) {}

  // False when there is nothing to do, or too much.
  bool load() {
    std::vector<Index> rows;
    std::vector<Index> bit_of(workspace_.column_count(), no_index);
    for (Index row = 0; row < workspace_.row_count(); ++row) {
      if (!is_parity_equation(workspace_, row)) continue;
      rows.push_back(row);
      for (const Cell& cell : workspace_.row(row)) {
        if (is_odd(cell.value) && std::exchange(bit_of[cell.index], 0) == no_index) {
          columns_.push_back(cell.index);
        }
      }
    }
    const Index words = size_of(columns_) / word_bits + 1;
    if (rows.empty() || Work{size_of(rows)} * size_of(rows) > largest_elimination / words) {
      return false;
    }
    // General integers are eliminated first, which leaves the later equations to binaries.
    std::stable_partition(columns_.begin(), columns_.end(),
                          [&](Index column) { return !workspace_.is_binary(column); });
    for (Index bit = 0; bit < size_of(columns_); ++bit) bit_of[columns_[bit]] = bit;
    for (const Index row : rows) {
      Equation& equation = equations_.emplace_back();
      equation.bits.resize(words);
      equation.odd = is_odd(workspace_.row_upper(row));
      for (const Cell& cell : workspace_.row(row)) {
        const Index bit = bit_of[cell.index];
        if (is_odd(cell.value)) equation.bits[bit / word_bits] |= mask_of(bit);
      }
    }
    return true;
  }

  void eliminate() {
    for (Equation& pivot : equations_) {
      const std::vector<Index> first = first_bits(pivot, 1);
      if (first.empty()) continue;
      if (workspace_.halted()) return;
      workspace_.charge(size_of(equations_));
      for (Equation& other : equations_) {
        if (&other == &pivot || (other.bits[first[0] / word_bits] & mask_of(first[0])) == 0)
          continue;
        for (Index word = 0; word < size_of(pivot.bits); ++word)
          other.bits[word] ^= pivot.bits[word];
        other.odd = other.odd != pivot.odd;
        workspace_.charge(size_of(pivot.bits));
      }
    }
  }

  void apply() {
    for (const Equation& equation : equations_) {
      std::vector<Index> columns = first_bits(equation, 3);
      if (columns.empty() && equation.odd) return workspace_.declare_infeasible();
      if (columns.empty() || columns.size() > 2) continue;
      // Whether the columns' steps above their lower bounds add up to an odd number.
      bool odd = equation.odd;
      bool usable = true;
      for (Index& column : columns) {
        column = columns_[column];
        usable = usable && workspace_.has_column(column) && workspace_.is_binary(column);
        if (usable) odd = odd != is_odd(workspace_.lower(column));
      }
      if (!usable) continue;
      const double value = odd ? workspace_.upper(columns[0]) : workspace_.lower(columns[0]);
      if (columns.size() == 1) {
        workspace_.fix(columns[0], value);
      } else {
        const double other = workspace_.lower(columns[0]) + workspace_.upper(columns[0]) - value;
        workspace_.tie(columns[0], SignedColumn::positive(columns[1]), value, other);
      }
    }
  }

 private:
  struct Equation {
    std::vector<std::uint64_t> bits;
    bool odd = false;
  };

  static std::uint64_t mask_of(Index bit) { return std::uint64_t{1} << (bit % word_bits); }

  static std::vector<Index> first_bits(const Equation& equation, Index most) {
    std::vector<Index> found;
    for (Index word = 0; word < size_of(equation.bits); ++word) {
      for (std::uint64_t bits = equation.bits[word]; bits != 0; bits &= bits - 1) {
        found.push_back(word * word_bits + std::countr_zero(bits));
        if (size_of(found) == most) return found;
      }
    }
    return found;
  }

  Workspace& workspace_;
  // The column of each bit.
  std::vector<Index> columns_;
  std::vector<Equation> equations_;
};

}  // namespace

void solve_parities(Workspace& workspace) {
  ParitySystem system(workspace);
  if (!system.load()) return;
  system.eliminate();
  system.apply();
}

}  // namespace billhook::mip::presolving
