#include "lp/exact/exact_factor.h"

#include <algorithm>
#include <cassert>

namespace billhook::lp {
namespace {

// A regular matrix is singular modulo a prime that divides its determinant, but hardly modulo two.
constexpr int primes_tried = 2;
// A fraction counts only if it is this much shorter than chance would make it.
constexpr unsigned spare_bits = 16;
constexpr Work work_of_short_operation = 8;

Work limbs_of(const Integer& number) { return static_cast<Work>(mpz_size(number.get_mpz_t())); }

// The least d > 0 for which d·residue is congruent to a number no larger than `most_numerator`, by
// Euclid's algorithm (Wang, 1981). Fails if d would be above `most_denominator`.
std::optional<Integer> find_denominator(Integer residue, Integer modulus,
                                        const Integer& most_numerator,
                                        const Integer& most_denominator, ExactEffort& effort) {
  Integer previous = 0;
  Integer denominator = 1;
  Integer quotient;
  while (residue > most_numerator) {
    mpz_tdiv_qr(quotient.get_mpz_t(), modulus.get_mpz_t(), modulus.get_mpz_t(),
                residue.get_mpz_t());
    modulus.swap(residue);
    mpz_addmul(previous.get_mpz_t(), quotient.get_mpz_t(), denominator.get_mpz_t());
    previous.swap(denominator);
    if (denominator > most_denominator) return std::nullopt;
    effort.charge(4 * work_of_short_operation + limbs_of(modulus));
  }
  return denominator;
}

// The short fractions that these residues stand for, if there are any. Most entries need no
// denominator beyond that of the entries before them.
std::optional<Fractions> reconstruct(const std::vector<Integer>& residues, const Integer& modulus,
                                     ExactEffort& effort) {
  const Integer most = sqrt(modulus) >> spare_bits;
  Fractions result{std::vector<Rational>(residues.size())};
  std::vector<std::pair<Index, Integer>> growths;
  for (Index place = 0; place < size_of(residues); ++place) {
    if (residues[place] == 0) continue;
    Integer numerator = residues[place] * result.denominator % modulus;
    if (numerator > most && modulus - numerator > most) {
      const std::optional<Integer> growth =
          find_denominator(numerator, modulus, most, most / result.denominator, effort);
      if (!growth) return std::nullopt;
      result.denominator *= *growth;
      numerator = numerator * *growth % modulus;
      growths.emplace_back(place, *growth);
    }
    if (numerator > most) numerator -= modulus;
    result.numerators[place] = numerator;
    effort.charge(10 * work_of_short_operation +
                  limbs_of(modulus) * std::min<Work>(limbs_of(result.denominator), 200));
  }
  Integer later_growth = 1;
  for (Index place = size_of(residues) - 1; place >= 0; --place) {
    result.numerators[place].get_num() *= later_growth;
    if (growths.empty() || growths.back().first != place) continue;
    later_growth *= growths.back().second;
    growths.pop_back();
  }
  return result;
}

}  // namespace

ExactFactor::ExactFactor(const RationalProblem& problem, std::span<const Index> basic,
                         ExactEffort& effort)
    : effort_(&effort), row_multiple_(basic.size(), 1), lu_(factorize(problem, basic)) {}

ModularLu ExactFactor::factorize(const RationalProblem& problem, std::span<const Index> basic) {
  assert(size_of(basic) == problem.row_count);
  for (const Index variable : basic) {
    for (const auto& [row, value] : problem.variables[variable].terms) {
      row_multiple_[row] = lcm(row_multiple_[row], value.get_den());
    }
  }
  for (Index position = 0; position < size_of(basic); ++position) {
    for (const auto& [row, value] : problem.variables[basic[position]].terms) {
      entries_.push_back({row, position, row_multiple_[row] / value.get_den() * value.get_num()});
    }
  }
  effort_->charge(20 * work_of_short_operation * size_of(entries_));
  Integer prime = PrimeField::floor;
  for (int tried = 1;; ++tried) {
    mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
    std::vector<ModularLu::Line> rows(basic.size());
    for (const auto& [row, position, value] : entries_) {
      const Residue residue = mpz_fdiv_ui(value.get_mpz_t(), prime.get_ui());
      if (residue != 0) rows[row].push_back({position, residue});
    }
    ModularLu lu(std::move(rows), PrimeField(prime.get_ui()), *effort_);
    if (lu.spare_rows().empty() || tried == primes_tried) return lu;
  }
}

Fractions ExactFactor::solve(std::vector<Rational> side) const {
  for (Index row = 0; row < size_of(side); ++row) side[row] *= row_multiple_[row];
  return lift(side, false);
}

Fractions ExactFactor::solve_transposed(const std::vector<Rational>& side) const {
  Fractions solution = lift(side, true);
  for (Index row = 0; row < size_of(side); ++row) solution.numerators[row] *= row_multiple_[row];
  return solution;
}

// Throughout, matrix·expansion + modulus·residual = whole_side.
Fractions ExactFactor::lift(const std::vector<Rational>& side, bool transposed) const {
  const Index size = size_of(side);
  Integer side_multiple = 1;
  for (const Rational& value : side) side_multiple = lcm(side_multiple, value.get_den());
  std::vector<Integer> whole_side(size);
  for (Index line = 0; line < size; ++line) {
    whole_side[line] = side_multiple / side[line].get_den() * side[line].get_num();
  }

  const Residue prime = lu_.field().prime();
  std::vector<Integer> residual = whole_side;
  std::vector<Integer> expansion(size);
  Integer modulus = 1;
  std::vector<Residue> residues(size);
  std::vector<Residue> digits(size);
  for (Index length = 1, next_trial = 2;; ++length) {
    for (Index line = 0; line < size; ++line) {
      residues[line] = mpz_fdiv_ui(residual[line].get_mpz_t(), prime);
    }
    transposed ? lu_.solve_transposed(residues, digits) : lu_.solve(residues, digits);
    for (const auto& [row, position, value] : entries_) {
      mpz_submul_ui(residual[transposed ? position : row].get_mpz_t(), value.get_mpz_t(),
                    digits[transposed ? row : position]);
    }
    for (Index line = 0; line < size; ++line) {
      mpz_divexact_ui(residual[line].get_mpz_t(), residual[line].get_mpz_t(), prime);
      mpz_addmul_ui(expansion[line].get_mpz_t(), modulus.get_mpz_t(), digits[line]);
    }
    modulus *= prime;
    effort_->charge(lu_.solve_work() + work_of_short_operation * (size_of(entries_) + 3 * size) +
                    Work{size} * length / 2);
    if (length < next_trial) continue;

    next_trial += 1 + next_trial / 4;
    std::optional<Fractions> solution = reconstruct(expansion, modulus, *effort_);
    if (!solution || !solves(*solution, whole_side, transposed)) continue;
    solution->denominator *= side_multiple;
    return std::move(*solution);
  }
}

bool ExactFactor::solves(const Fractions& solution, const std::vector<Integer>& side,
                         bool transposed) const {
  std::vector<Integer> residual = side;
  for (Integer& value : residual) value *= solution.denominator;
  for (const auto& [row, position, value] : entries_) {
    mpz_submul(residual[transposed ? position : row].get_mpz_t(), value.get_mpz_t(),
               solution.numerators[transposed ? row : position].get_num_mpz_t());
  }
  return std::ranges::all_of(residual, [](const Integer& value) { return value == 0; });
}

}  // namespace billhook::lp
