#include "lp/rules/dual_pricing.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "lp/support/lanes.h"

namespace billhook::lp {
namespace {

// Cancellation can drive an updated weight to zero or below.
constexpr Index weight_samples = 12;
constexpr double least_weight = 1e-4;
constexpr double doubtful_weight_share = 0.25;
constexpr double devex_restart_weight = 1e6;
constexpr double least_score = 1e-300;
constexpr Index score_block_size = 32;
// Vector instructions score this many positions in the time that one suspect takes.
constexpr Index full_scoring_speedup = 5;

struct Scorer {
  double* scores;
  const double* values;
  const double* weights;
  const double* lower;
  const double* upper;
  double tolerance;

  template <typename Place>
  auto operator()(Place at) const {
    const auto excess = lanes::larger(at(lower) - at(values), at(values) - at(upper));
    const auto score = lanes::larger(excess * excess / at(weights), at.all(least_score));
    const auto result = excess > tolerance ? score : at.all(0.0);
    at.store(scores, result);
    return result;
  }
};

BILLHOOK_VECTORIZED
double score_positions(Index count, Scorer scorer) { return lanes::maximum(count, scorer); }

BILLHOOK_VECTORIZED
double greatest_of_block(const double* scores) {
  return lanes::maximum(score_block_size, [=](auto at) { return at(scores); });
}

BILLHOOK_VECTORIZED
void find_ceilings(std::span<double> ceilings, const double* scores) {
  for (double& ceiling : ceilings) {
    ceiling = lanes::maximum(score_block_size, [=](auto at) { return at(scores); });
    scores += score_block_size;
  }
}

Scorer scorer_for(const SimplexState& state, double* scores, const double* lower,
                  const double* upper) {
  return {scores,
          state.iterate.basic_value.data(),
          state.iterate.edge_weight.data(),
          lower,
          upper,
          state.primal_tolerance};
}

// Row i of B⁻¹ loses ratio·(row r), so its squared norm changes by ratio·(ratio·w[r] - 2τ[i]),
// where τ = B⁻¹·(row r) holds the products of the rows with row r.
struct WeightUpdate {
  double* weights;
  const double* column;
  const double* products;
  double inverse_pivot;
  double leaving_weight;

  template <typename Place>
  void operator()(Place at) const {
    const auto ratio = at(column) * inverse_pivot;
    const auto weight = at(weights) + ratio * (ratio * leaving_weight - 2.0 * at(products));
    at.store(weights, lanes::larger(weight, at.all(least_weight)));
  }
};

BILLHOOK_VECTORIZED
void update_all_weights(Index count, WeightUpdate update) { lanes::for_each(count, update); }

}  // namespace

void DualPricing::reset(SimplexState& state) {
  const Index size = state.problem.row_count();
  suspects_.clear();
  if (size_of(lower_) != size) {
    lower_.resize(size);
    upper_.resize(size);
    ceilings_.resize((size + score_block_size - 1) / score_block_size);
    scores_.assign(ceilings_.size() * score_block_size, 0.0);
    suspects_.resize(size);
    scratch_.reset(size);
  }
  for (Index position = 0; position < size; ++position) {
    const Index variable = state.iterate.basic_variable[position];
    lower_[position] = state.problem.lower[variable];
    upper_[position] = state.problem.upper[variable];
  }
  suspects_all_ = true;
  state.charge(size);
}

void DualPricing::suspect(const ScatteredVector& changed) {
  suspects_all_ = suspects_all_ || full_scoring_speedup * Work{changed.count()} >= size_of(lower_);
  if (suspects_all_) return;
  for (const Index position : changed.nonzeros()) suspects_.insert(position);
}

Index DualPricing::choose(SimplexState& state, bool bland) {
  assert(follows(state));
  if (suspects_all_) {
    const double best_score = score_positions(
        size_of(lower_), scorer_for(state, scores_.data(), lower_.data(), upper_.data()));
    state.charge(10 + size_of(lower_));
    if (best_score <= 0.0) return no_index;
    if (state.factor.is_dense() && !bland) {
      return static_cast<Index>(std::ranges::find(scores_, best_score) - scores_.begin());
    }
    find_ceilings(ceilings_, scores_.data());
    suspects_all_ = false;
  } else {
    score_suspects(state);
  }
  suspects_.clear();
  return bland ? find_lowest_variable(state) : find_best(state);
}

void DualPricing::score_suspects(SimplexState& state) {
  const Scorer scorer = scorer_for(state, scores_.data(), lower_.data(), upper_.data());
  Work count = 0;
  suspects_.for_each([&](Index position) {
    double& ceiling = ceilings_[position / score_block_size];
    ceiling = std::max(ceiling, scorer(lanes::Place<double>{position}));
    ++count;
  });
  state.charge(10 + 4 * count + suspects_.word_count());
}

// Only a block whose ceiling beats the best score so far is looked into, and its ceiling corrected.
Index DualPricing::find_best(SimplexState& state) {
  assert(ceilings_hold());
  const double* best_block = nullptr;
  double best_score = 0.0;
  Work work = size_of(ceilings_);
  for (Index block = 0; block < size_of(ceilings_); ++block) {
    if (ceilings_[block] <= best_score) continue;
    const double* const scores = scores_.data() + block * score_block_size;
    ceilings_[block] = greatest_of_block(scores);
    work += score_block_size / 2;
    if (ceilings_[block] <= best_score) continue;
    best_score = ceilings_[block];
    best_block = scores;
  }
  state.charge(work);
  if (best_block == nullptr) return no_index;
  return static_cast<Index>(std::find(best_block, best_block + score_block_size, best_score) -
                            scores_.data());
}

Index DualPricing::find_lowest_variable(SimplexState& state) const {
  const std::vector<Index>& basic = state.iterate.basic_variable;
  Index best = no_index;
  for (Index position = 0; position < size_of(basic); ++position) {
    if (scores_[position] > 0.0 && (best == no_index || basic[position] < basic[best]))
      best = position;
  }
  state.charge(size_of(basic));
  return best;
}

bool DualPricing::confirm(SimplexState& state, Index position, const ScatteredVector& inverse_row) {
  if (rule_ != Pricing::steepest_edge) return true;
  suspects_.insert(position);
  const double exact = std::max(inverse_row.squared_norm(), least_weight);
  return !(std::exchange(state.iterate.edge_weight[position], exact) <
           doubtful_weight_share * exact);
}

void DualPricing::estimate_weights(SimplexState& state, Random& random) {
  std::vector<double>& weights = state.iterate.edge_weight;
  std::ranges::fill(weights, least_weight);
  ScatteredVector signs;
  signs.reset(size_of(weights));
  for (Index sample = 0; sample < weight_samples; ++sample) {
    signs.clear();
    for (Index row = 0; row < size_of(weights); ++row)
      signs.insert(row, random.chance(0.5) ? 1.0 : -1.0);
    state.factor.solve(signs);
    for (const Index position : signs.nonzeros()) {
      weights[position] += signs[position] * signs[position] / weight_samples;
    }
  }
  // A row of B⁻¹ times its own column is 1, which bounds its norm where the samples cancelled.
  for (Index position = 0; position < size_of(weights); ++position) {
    double squares = 0.0;
    for (const Entry& entry : state.problem.columns[state.iterate.basic_variable[position]]) {
      squares += entry.value * entry.value;
    }
    weights[position] = std::max(weights[position], 1.0 / squares);
  }
  state.charge(6 * Work{weight_samples} * size_of(weights));
  suspects_all_ = true;
}

Work DualPricing::estimation_work(const SimplexState& state) {
  constexpr Work work_per_row = 30;
  return weight_samples * work_per_row * state.problem.row_count();
}

void DualPricing::update(SimplexState& state, Index position, Index entering,
                         const ScatteredVector& inverse_row, const ScatteredVector& column) {
  assert(column[position] != 0.0);
  if (rule_ == Pricing::steepest_edge) {
    update_steepest_edge(state, position, inverse_row, column);
  } else {
    update_devex(state, position, column);
  }
  lower_[position] = state.problem.lower[entering];
  upper_[position] = state.problem.upper[entering];
  suspect(column);
  state.charge((column.is_full() ? 1 : 5) * Work{column.count()});
}

void DualPricing::update_steepest_edge(SimplexState& state, Index position,
                                       const ScatteredVector& inverse_row,
                                       const ScatteredVector& column) {
  const std::span<const double> products = state.factor.multiply_leaving_row(inverse_row, scratch_);
  std::vector<double>& weights = state.iterate.edge_weight;
  const double inverse_pivot = 1.0 / column[position];
  const double leaving_weight = weights[position];
  const WeightUpdate update{weights.data(), column.dense().data(), products.data(), inverse_pivot,
                            leaving_weight};
  if (column.is_full()) {
    update_all_weights(column.count(), update);
  } else {
    for (const Index other : column.nonzeros()) update(lanes::Place<double>{other});
  }
  weights[position] = std::max(least_weight, leaving_weight * inverse_pivot * inverse_pivot);
}

void DualPricing::update_devex(SimplexState& state, Index position, const ScatteredVector& column) {
  std::vector<double>& weights = state.iterate.edge_weight;
  if (weights[position] > devex_restart_weight) {
    std::fill(weights.begin(), weights.end(), 1.0);
    suspects_all_ = true;
  }
  const double entering_weight = weights[position] / (column[position] * column[position]);
  for (const Index other : column.nonzeros()) {
    weights[other] = std::max(weights[other], entering_weight * column[other] * column[other]);
  }
  weights[position] = std::max(1.0, entering_weight);
}

bool DualPricing::follows(const SimplexState& state) const {
  if (size_of(lower_) != state.problem.row_count()) return false;
  for (Index position = 0; position < size_of(lower_); ++position) {
    if (lower_[position] == -infinity && upper_[position] == infinity) continue;
    const Index variable = state.iterate.basic_variable[position];
    if (lower_[position] != state.problem.lower[variable] ||
        upper_[position] != state.problem.upper[variable]) {
      return false;
    }
  }
  return true;
}

bool DualPricing::ceilings_hold() const {
  for (Index position = 0; position < size_of(scores_); ++position) {
    if (scores_[position] > ceilings_[position / score_block_size]) return false;
  }
  return true;
}

}  // namespace billhook::lp
