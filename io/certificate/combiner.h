#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "mip/exact/exact_model.h"

namespace billhook::io {

// Works out, in whole numbers, the multipliers that a step of the search left to its bounds.
class Combiner {
 public:
  struct Multiplier {
    mip::exact::StepId step;
    // Above zero.
    lp::Rational value;
  };
  struct Term {
    Index index;
    lp::Integer value;
  };

  explicit Combiner(const mip::exact::ExactModel& model);

  // What a step has stated, for as long as later ones use it.
  void remember(mip::exact::StepId id, mip::exact::Inequality stated) {
    stated_[id] = std::move(stated);
  }
  void forget(mip::exact::StepId id) { stated_.erase(id); }

  // Of a combination or a propagation. Their sum has exactly the coefficients of its claim.
  // They are valid until the next call.
  std::span<const Multiplier> multipliers_of(const mip::exact::Step& step);

  // The entries of a column's or a row's variable, over `denominator`.
  [[nodiscard]] const std::vector<Term>& terms_of(Index variable) const { return lines_[variable]; }
  [[nodiscard]] const lp::Integer& denominator() const { return denominator_; }

 private:
  lp::Rational& add_multiplier(mip::exact::StepId id);
  void add_stated_multipliers(const mip::exact::Step& step);
  lp::Integer& residual(Index column);
  void subtract(mip::exact::StepId id, const lp::Integer& multiplier);

  const mip::exact::ExactModel& model_;
  // Common to all entries and costs.
  lp::Integer denominator_ = 1;
  std::vector<std::vector<Term>> lines_;
  std::vector<Term> costs_;
  std::unordered_map<mip::exact::StepId, mip::exact::Inequality> stated_;
  // Only the first `count_` are in use. The others keep their digits' memory.
  std::vector<Multiplier> multipliers_;
  std::size_t count_ = 0;
  // Zero between calls.
  std::vector<lp::Integer> residuals_;
  std::vector<bool> is_touched_;
  std::vector<Index> touched_;
};

}  // namespace billhook::io
