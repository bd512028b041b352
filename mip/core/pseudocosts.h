#pragma once

#include <span>
#include <vector>

#include "mip/model/bound.h"

namespace billhook::mip {

// What raising each signed column has done so far: to the objective (Bénichou and others, 1971),
// and in deductions, failures and conflicts (Achterberg and Berthold, "Hybrid branching", 2009).
class Pseudocosts {
 public:
  struct Observation {
    enum class Kind : std::uint8_t { gain, deductions, failure, conflict };
    SignedColumn signed_column;
    Kind kind = Kind::gain;
    // The objective's gain for each unit of distance, the number of deductions, or the weight of
    // an appearance in a conflict.
    double amount = 0.0;
  };

  struct Mean {
    double mean = 0.0;
    double count = 0.0;

    void add(double value) { mean += (value - mean) / ++count; }
    void merge(const Mean& other);
  };
  // The sum of observations.
  struct History {
    Mean gains;
    Mean deductions;
    double failures = 0.0;
    double conflicts = 0.0;

    void add(const Observation& observation);
    void merge(const History& other);
    [[nodiscard]] double failure_rate() const {
      return failures == 0.0 ? 0.0 : failures / (failures + gains.count);
    }
  };

  explicit Pseudocosts(Index column_count)
      : histories_(2 * static_cast<std::size_t>(column_count)) {}

  void add(const Observation& observation);
  void merge(SignedColumn signed_column, const History& history);

  // By the index of the signed column.
  [[nodiscard]] std::span<const History> histories() const { return histories_; }
  // Signed columns without a history get the average of the others.
  [[nodiscard]] double unit_gain(SignedColumn signed_column) const {
    const History& history = histories_[signed_column.index()];
    return history.gains.count > 0.0 ? history.gains.mean : total_.gains.mean;
  }
  // The gains and failures seen.
  [[nodiscard]] double trials(SignedColumn signed_column) const {
    return histories_[signed_column.index()].gains.count +
           histories_[signed_column.index()].failures;
  }
  // Of branching on a column, given the objective's gains in its two children.
  [[nodiscard]] double score(Index column, double down_gain, double up_gain) const;

  // For a problem that keeps these columns. There each history counts as so many trials at most.
  [[nodiscard]] Pseudocosts restricted_to(std::span<const Index> columns,
                                          double most_trials = 1.0) const;

 private:
  std::vector<History> histories_;
  History total_;
};

}  // namespace billhook::mip
