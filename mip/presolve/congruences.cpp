// An equation in integers confines each of its columns to a residue class: modulo the greatest
// common divisor of the other terms. The classes from several equations are joined by the Chinese
// remainder theorem, and each column's bounds are rounded to its class. No LP can see any of this,
// and a search over wide domains would take for ever to find it out.

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "mip/presolve/rules.h"

namespace billhook::mip::presolving {
namespace {

using Whole = std::int64_t;
__extension__ using WideWhole = __int128;

// With coefficients of at most 1e9, no product of two numbers below this overflows `WideWhole`.
constexpr Whole largest_modulus = Whole{1} << 50;
constexpr Index most_congruence_rounds = 8;

Whole modulo(WideWhole value, Whole modulus) {
  return static_cast<Whole>((value % modulus + modulus) % modulus);
}

// Of a number that shares no factor with the modulus, by Euclid's extended algorithm.
Whole inverse_modulo(Whole value, Whole modulus) {
  Whole inverse = 1;
  Whole other_inverse = 0;
  for (Whole other = modulus; other != 0;) {
    const Whole quotient = value / other;
    value = std::exchange(other, value - quotient * other);
    inverse = std::exchange(other_inverse, inverse - quotient * other_inverse);
  }
  return modulo(inverse, modulus);
}

// The numbers residue + k·modulus.
struct ResidueClass {
  Whole residue = 0;
  Whole modulus = 1;
};

// The solutions of factor·k ≡ target, if there are any.
std::optional<ResidueClass> solve_congruence(WideWhole factor, WideWhole target, Whole modulus) {
  const Whole divisor = std::gcd(modulo(factor, modulus), modulus);
  if (modulo(target, divisor) != 0) return std::nullopt;
  const Whole reduced = modulus / divisor;
  const Whole inverse = inverse_modulo(modulo(factor, modulus) / divisor, reduced);
  return ResidueClass{modulo(WideWhole{modulo(target, modulus) / divisor} * inverse, reduced),
                      reduced};
}

class Congruences {
 public:
  explicit Congruences(Workspace& workspace)
      : workspace_(workspace), classes_(workspace.column_count()) {
    for (Index row = 0; row < workspace.row_count(); ++row) {
      if (workspace.is_equation(row)) load(row);
    }
  }

  void run() {
    bool has_changed = true;
    for (Index round = 0; round < most_congruence_rounds && std::exchange(has_changed, false);
         ++round) {
      for (const WholeEquation& equation : equations_) {
        if (workspace_.halted()) return;
        has_changed = narrow_classes(equation) || has_changed;
      }
    }
    for (const Index column : workspace_.columns()) {
      if (classes_[column].modulus > 1) round_bounds(column);
    }
  }

 private:
  struct WholeEquation {
    std::vector<std::pair<Index, Whole>> terms;
    Whole side = 0;
  };

  void load(Index row) {
    const Line cells = workspace_.row(row);
    workspace_.charge(2 * Work{size_of(cells)});
    const auto is_integer = [&](const Cell& cell) { return workspace_.is_integer(cell.index); };
    const auto is_wide = [&](const Cell& cell) { return workspace_.range(cell.index) > 1.0; };
    if (!std::ranges::all_of(cells, is_integer) || std::ranges::none_of(cells, is_wide)) return;
    const std::optional<double> unit = common_divisor(cells);
    if (!unit || workspace_.row_error(row) > 0.0) return;
    const double side = workspace_.row_upper(row) / *unit;
    if (!is_whole(side) || term_error * std::abs(side) > 0.1) return;
    WholeEquation& equation = equations_.emplace_back();
    equation.side = static_cast<Whole>(round_nearest(side));
    for (const Cell& cell : cells) {
      equation.terms.emplace_back(cell.index,
                                  static_cast<Whole>(round_nearest(cell.value / *unit)));
    }
  }

  // A term moves in steps of its coefficient times its modulus, or of any divisor of that.
  [[nodiscard]] Whole step_of(const std::pair<Index, Whole>& term) const {
    const WideWhole step = WideWhole{std::abs(term.second)} * classes_[term.first].modulus;
    return step <= largest_modulus ? static_cast<Whole>(step) : std::abs(term.second);
  }

  bool narrow_classes(const WholeEquation& equation) {
    const Index count = size_of(equation.terms);
    workspace_.charge(30 * Work{count});
    std::vector<Whole> divisor_from(count + 1, 0);
    WideWhole rest = equation.side;
    for (Index place = count - 1; place >= 0; --place) {
      const auto [column, coefficient] = equation.terms[place];
      divisor_from[place] = std::gcd(divisor_from[place + 1], step_of(equation.terms[place]));
      rest -= WideWhole{coefficient} * classes_[column].residue;
    }
    bool has_changed = false;
    Whole divisor_before = 0;
    for (Index place = 0; place < count; ++place) {
      const auto [column, coefficient] = equation.terms[place];
      const Whole others = std::gcd(divisor_before, divisor_from[place + 1]);
      ResidueClass& known = classes_[column];
      if (others > 1) {
        // In the number of steps from the known residue.
        const std::optional<ResidueClass> steps =
            solve_congruence(WideWhole{coefficient} * known.modulus, rest, others);
        if (!steps) {
          workspace_.declare_infeasible();
          return false;
        }
        if (steps->modulus > 1 && steps->modulus <= largest_modulus / known.modulus) {
          rest -= WideWhole{coefficient} * (steps->residue * known.modulus);
          known = {known.residue + steps->residue * known.modulus, steps->modulus * known.modulus};
          has_changed = true;
        }
      }
      divisor_before = std::gcd(divisor_before, step_of(equation.terms[place]));
    }
    return has_changed;
  }

  void round_bounds(Index column) {
    const auto [residue, modulus] = classes_[column];
    for (const SignedColumn signed_column : signed_columns_of(column)) {
      const double most = workspace_.most(signed_column);
      if (std::abs(most) > static_cast<double>(largest_modulus)) continue;
      const Whole wanted = signed_column.is_negative() ? -residue : residue;
      const double rounded =
          most - static_cast<double>(modulo(static_cast<Whole>(most) - wanted, modulus));
      if (rounded < workspace_.least(signed_column)) return workspace_.declare_infeasible();
      workspace_.cap(signed_column, rounded);
    }
  }

  Workspace& workspace_;
  std::vector<WholeEquation> equations_;
  std::vector<ResidueClass> classes_;
};

}  // namespace

void apply_congruences(Workspace& workspace) { Congruences(workspace).run(); }

}  // namespace billhook::mip::presolving
