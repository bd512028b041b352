#include "mip/cuts/generator.h"

#include <optional>
#include <utility>

namespace billhook::mip::cuts {
namespace {

// As a multiple of the longest cut. Rounding seldom loses more of a row's terms than this allows.
constexpr Index longest_tableau_row = 3;

}  // namespace

void Generator::begin_round(Work limit, Index longest_cut) {
  cuts_.clear();
  work_end_ = work() + limit;
  longest_cut_ = longest_cut;
}

void Generator::add_row(Index row, double multiplier) {
  snapshot_.add_row(row, multiplier, sum_);
  work_ += 6 + 3 * Work{size_of(snapshot_.row(row))};
}

bool Generator::cut_from_aggregation(bool both_directions) {
  load_equation();
  if (!equation_.has_fractional) return false;
  const std::size_t known = cuts_.size();
  // A variable bound that probing has found may be tight and still spoil the rounding.
  if (equation_.has_variable_bound && load_knapsack(Substitution::simple_bounds)) {
    round_divided(Family::rounding);
    knapsack_.negate();
    if (both_directions) round_divided(Family::rounding);
  }
  bool loaded = load_knapsack(Substitution::variable_bounds);
  if (loaded) try_all_families();
  if (!both_directions) return cuts_.size() > known;

  equation_.negate();
  if (equation_.has_variable_bound) {
    loaded = load_knapsack(Substitution::variable_bounds);
  } else {
    knapsack_.negate();
  }
  if (loaded) try_all_families();
  return cuts_.size() > known;
}

// The slacks are in the equation, so without variable bounds both directions round to one cut.
void Generator::cut_from_tableau_row() {
  load_equation();
  if (size_of(equation_.terms) > longest_tableau_row * longest_cut_) return;
  const bool loaded = load_knapsack(Substitution::simple_bounds);
  if (loaded) round_undivided(Family::gomory);
  if (!equation_.has_variable_bound) {
    if (loaded) round_divided(Family::gomory);
    return;
  }
  if (load_knapsack(Substitution::variable_bounds)) round_divided(Family::gomory);
  equation_.negate();
  if (load_knapsack(Substitution::variable_bounds)) round_divided(Family::gomory);
}

void Generator::cut_from_half_sum() {
  load_equation();
  if (load_knapsack(Substitution::simple_bounds)) round_undivided(Family::zero_half);
}

void Generator::load_equation() {
  equation_.assign(sum_, snapshot_);
  work_ += 3 * Work{size_of(sum_.indices())};
}

bool Generator::load_knapsack(Substitution substitution) {
  work_ += 20 + 12 * Work{size_of(equation_.terms)};
  return knapsack_.assign(equation_, substitution);
}

void Generator::try_all_families() {
  knapsack_cut_.efficacy = 0.0;
  const bool covered = cover_.improve(knapsack_, knapsack_cut_);
  if (rounding_.improve(knapsack_, knapsack_cut_)) {
    keep_knapsack_cut(Family::rounding);
  } else if (covered) {
    keep_knapsack_cut(Family::knapsack_cover);
  }
  if (equation_.has_variable_bound && flow_.separate(equation_, builder_)) {
    keep_built(Family::flow_cover);
  }
}

void Generator::round_undivided(Family family) {
  knapsack_cut_.efficacy = 0.0;
  if (rounding_.improve_undivided(knapsack_, knapsack_cut_)) keep_knapsack_cut(family);
}

void Generator::round_divided(Family family) {
  knapsack_cut_.efficacy = 0.0;
  if (rounding_.improve(knapsack_, knapsack_cut_)) keep_knapsack_cut(family);
}

void Generator::keep_knapsack_cut(Family family) {
  knapsack_.write(knapsack_cut_, builder_);
  keep_built(family);
}

void Generator::keep_built(Family family) {
  std::optional<Cut> cut = builder_.finish(family, longest_cut_);
  if (cut) cuts_.push_back(std::move(*cut));
}

}  // namespace billhook::mip::cuts
