#pragma once

#include "lp/model/basis.h"
#include "lp/support/numbers.h"

namespace billhook::io {

// A file can name a bound that does not exist; the variable then rests where it can.
inline lp::BasisStatus nonbasic_status(bool wants_upper, double lower, double upper) {
  if (is_finite(upper) && (wants_upper || !is_finite(lower))) return lp::BasisStatus::at_upper;
  return is_finite(lower) ? lp::BasisStatus::at_lower : lp::BasisStatus::at_zero;
}

}  // namespace billhook::io
