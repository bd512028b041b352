#pragma once

#include <optional>
#include <vector>

#include "io/formats/ampl/tokens.h"
#include "lp/sparse/sparse_matrix.h"

namespace billhook::io {

// A column may be in several terms.
struct NlExpression {
  std::vector<Entry> terms;
  double constant = 0.0;
};

// Reads the expression of a row or an objective, which is in prefix order. It is mostly one number,
// whatever the header declares. Gives nothing, and stops where it is, if it is not linear.
std::optional<NlExpression> read_nl_expression(NlTokens& tokens, Index columns);

}  // namespace billhook::io
