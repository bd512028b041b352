#pragma once

namespace billhook::mip {

// A guess at what a search has yet to do, in multiples of all that it has done in this run. So it
// serves for seconds as well as for work. It is for people, and never steers the search.
struct RemainingEffort {
  double low = 0.0;
  double likely = 0.0;
  double high = 0.0;

  // In the unit of `spent`, which is what the run has taken so far.
  [[nodiscard]] RemainingEffort times(double spent) const {
    return {low * spent, likely * spent, high * spent};
  }
};

}  // namespace billhook::mip
