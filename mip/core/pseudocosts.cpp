#include "mip/core/pseudocosts.h"

#include <algorithm>

namespace billhook::mip {
namespace {

// The objective decides; the others break its ties, which are all there is without an objective.
constexpr double conflict_score_weight = 1e-2;
constexpr double deduction_score_weight = 1e-4;
constexpr double failure_score_weight = 1e-4;
// A child that gains nothing must not hide what the other child gains.
constexpr double least_share_of_average = 1e-4;
// Smaller gains are noise, which must not outweigh the tie-breakers.
constexpr double least_average_gain = 1e-6;

// The geometric mean of the two children's values, against the average, mapped into [0, 1).
double product_score(double down, double up, double average) {
  if (average <= 0.0) return 0.0;
  const double least = least_share_of_average * average;
  const double mean = std::sqrt(std::max(down, least) * std::max(up, least));
  return mean / (average + mean);
}

}  // namespace

void Pseudocosts::History::add(const Observation& observation) {
  switch (observation.kind) {
    case Observation::Kind::gain:
      gains.add(observation.amount);
      break;
    case Observation::Kind::deductions:
      deductions.add(observation.amount);
      break;
    case Observation::Kind::failure:
      ++failures;
      break;
    case Observation::Kind::conflict:
      conflicts += observation.amount;
      break;
  }
}

void Pseudocosts::Mean::merge(const Mean& other) {
  if (other.count == 0.0) return;
  count += other.count;
  mean += (other.mean - mean) * other.count / count;
}

void Pseudocosts::History::merge(const History& other) {
  gains.merge(other.gains);
  deductions.merge(other.deductions);
  failures += other.failures;
  conflicts += other.conflicts;
}

void Pseudocosts::merge(SignedColumn signed_column, const History& history) {
  histories_[signed_column.index()].merge(history);
  total_.merge(history);
}

void Pseudocosts::add(const Observation& observation) {
  histories_[observation.signed_column.index()].add(observation);
  total_.add(observation);
}

double Pseudocosts::score(Index column, double down_gain, double up_gain) const {
  const History& down = histories_[SignedColumn::negative(column).index()];
  const History& up = histories_[SignedColumn::positive(column).index()];
  return product_score(down_gain, up_gain, std::max(total_.gains.mean, least_average_gain)) +
         conflict_score_weight *
             product_score(down.conflicts, up.conflicts, total_.conflicts / size_of(histories_)) +
         deduction_score_weight *
             product_score(down.deductions.mean, up.deductions.mean, total_.deductions.mean) +
         failure_score_weight *
             product_score(down.failure_rate(), up.failure_rate(), total_.failure_rate());
}

Pseudocosts Pseudocosts::restricted_to(std::span<const Index> columns, double most_trials) const {
  Pseudocosts result(size_of(columns));
  const auto discounted = [most_trials](History history) {
    for (Mean* mean : {&history.gains, &history.deductions})
      mean->count = std::min(mean->count, most_trials);
    history.failures = 0.0;
    history.conflicts = 0.0;
    return history;
  };
  for (Index column = 0; column < size_of(columns); ++column) {
    for (const auto signed_column_of : {&SignedColumn::positive, &SignedColumn::negative}) {
      result.histories_[signed_column_of(column).index()] =
          discounted(histories_[signed_column_of(columns[column]).index()]);
    }
  }
  result.total_ = discounted(total_);
  return result;
}

}  // namespace billhook::mip
