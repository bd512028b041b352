#pragma once

#include <cassert>
#include <cstdint>
#include <vector>

#include "lp/exact/exact_effort.h"

namespace billhook::lp {

using Residue = std::uint64_t;

// Arithmetic modulo a prime just below 2⁶², where a product is reduced without a division.
class PrimeField {
 public:
  static constexpr unsigned bits = 62;
  // The prime must be above this.
  static constexpr Residue floor = (Residue{1} << bits) - (Residue{1} << 20U);

  explicit PrimeField(Residue prime) : prime_(prime), shortfall_((Residue{1} << bits) - prime) {
    assert(prime > floor && prime < Residue{1} << bits);
  }

  [[nodiscard]] Residue prime() const { return prime_; }
  [[nodiscard]] Residue product(Residue left, Residue right) const {
    assert(left < prime_ && right < prime_);
    constexpr Residue low_bits = (Residue{1} << bits) - 1;
    const __uint128_t whole = __uint128_t{left} * right;
    const __uint128_t folded =
        __uint128_t{static_cast<Residue>(whole >> bits)} * shortfall_ + (whole & low_bits);
    const Residue result = static_cast<Residue>(folded >> bits) * shortfall_ +
                           (static_cast<Residue>(folded) & low_bits);
    return result >= prime_ ? result - prime_ : result;
  }
  void subtract_product(Residue& from, Residue left, Residue right) const {
    const Residue amount = product(left, right);
    from += (from < amount ? prime_ : 0) - amount;
  }
  [[nodiscard]] Residue inverse(Residue value) const;

 private:
  Residue prime_;
  Residue shortfall_;
};

// The sparse LU factors of a square matrix modulo a prime. Nothing is rounded, so pivots are chosen
// for sparsity alone.
class ModularLu {
 public:
  struct Term {
    Index index;
    Residue value;
  };
  using Line = std::vector<Term>;

  // The rows hold no zeros.
  ModularLu(std::vector<Line> rows, PrimeField field, ExactEffort& effort);

  [[nodiscard]] const PrimeField& field() const { return field_; }
  // What the elimination left without a pivot: equally many of each, and none if it is regular.
  [[nodiscard]] const std::vector<Index>& spare_rows() const { return spare_rows_; }
  [[nodiscard]] const std::vector<Index>& spare_columns() const { return spare_columns_; }
  [[nodiscard]] Work solve_work() const { return solve_work_; }

  // Both use up `side`.
  void solve(std::vector<Residue>& side, std::vector<Residue>& solution) const;
  void solve_transposed(std::vector<Residue>& side, std::vector<Residue>& solution) const;

 private:
  struct Step {
    Index row;
    Index column;
    Residue inverse_pivot;
    // The multiples of the pivot row that other rows lost, and that row without its pivot.
    Line multipliers;
    Line rest;
  };
  class Elimination;

  PrimeField field_;
  std::vector<Step> steps_;
  std::vector<Index> spare_rows_;
  std::vector<Index> spare_columns_;
  Work solve_work_ = 0;
};

}  // namespace billhook::lp
