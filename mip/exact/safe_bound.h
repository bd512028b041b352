#pragma once

#include <span>
#include <string>
#include <vector>

#include "mip/exact/proved_domain.h"

namespace billhook::mip::exact {

// Multipliers of rows, and the bounds that complete them to a proof of target·x >= value.
struct Argument {
  struct UsedBound {
    Index position = no_index;
    // The most that the value would lose with the model's bound instead.
    double worth = infinity;
  };

  double value = -infinity;
  // What the value would be if infinite bounds did no harm.
  double estimate = -infinity;
  // Positive for a row's lower side, and negative for its upper one.
  std::vector<Entry> multipliers;
  // If not empty, the sizes of the multipliers, as `Step::fractions`.
  std::string fractions;
  std::vector<UsedBound> bounds;

  // Gives up the latest bounds that it can spare and still reach `needed`. The fewer assumptions a
  // proof cites, the more of the tree it closes.
  void weaken_to(double needed);
  // The step, whose claim is for the caller to fill in.
  [[nodiscard]] Step cite(const ExactModel& model, ProvedDomain& domain) const;
};

// Turns any multipliers into a bound that holds in exact arithmetic (Neumaier and Shcherbina, "Safe
// bounds in linear and mixed-integer linear programming", 2004). It carries a running bound on each
// rounding error, and so needs no change of the rounding mode.
class SafeBound {
 public:
  explicit SafeBound(const ExactModel& model) : model_(&model) {}

  // An empty target is zero. `split`, if given, is one more premise, with a weight above zero.
  Argument argue(const ProvedDomain& domain, std::span<const double> target,
                 std::vector<Entry> multipliers, const Inequality* split = nullptr,
                 double weight = 0.0);

  // In the last argument, the value rises at least so fast as the column leaves this side's bound.
  [[nodiscard]] double least_rate(Index side) const {
    const Residual& residual = residuals_[side / 2];
    return (side % 2 == 0 ? residual.value : -residual.value) - roundoff * residual.size;
  }
  [[nodiscard]] Work work() const { return work_; }

 private:
  // A sum whose error is below `roundoff` times `size`.
  struct Residual {
    double value = 0.0;
    double size = 0.0;

    // The term may carry two roundings.
    void add(double term) {
      value += term;
      size += std::abs(value) + 2.0 * std::abs(term);
    }
  };

  void subtract(SparseLine entries, double multiplier);

  const ExactModel* model_;
  std::vector<Residual> residuals_;
  Work work_ = 0;
};

}  // namespace billhook::mip::exact
