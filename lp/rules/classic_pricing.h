#pragma once

#include <functional>
#include <span>

#include "lp/model/settings.h"
#include "lp/support/random.h"

namespace billhook::lp {

// The pricing rules that keep no weights. They are the same in both methods: the candidates are
// the variables with a wrong reduced cost, or the basic variables outside their bounds.
class ClassicPricing {
 public:
  struct Candidate {
    // What the method chooses by: a variable, or a position of the basis.
    Index place = no_index;
    Index variable = no_index;
    double violation = 0.0;
  };
  // The length of the step to judge a candidate by.
  using StepOf = std::function<double(Index)>;

  static bool covers(Pricing rule) { return rule >= Pricing::dantzig && rule != Pricing::learned; }

  ClassicPricing(Pricing rule, Random& random) : rule_(rule), random_(&random) {}

  // Takes ascending places below `place_count`, and gives one, or no_index if there are none.
  // Ties go to the lowest variable.
  Index choose(std::span<const Candidate> candidates, Index place_count, const StepOf& step_of);

 private:
  Index choose_in_next_section(std::span<const Candidate> candidates, Index place_count);

  Pricing rule_;
  Random* random_;
  Index section_start_ = 0;
};

}  // namespace billhook::lp
