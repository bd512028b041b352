#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/verifier/constraint.h"
#include "lp/exact/decimal_table.h"
#include "mip/model/model.h"

namespace billhook::io::verifier {

// A model in rationals, as a certificate has to state it.
struct Statement {
  Statement(const mip::Model& model, const lp::DecimalTable& decimals);

  std::vector<bool> is_integer;
  // `at_least` for a minimisation: the sense of a bound on the objective.
  Sense bound_sense;
  Terms objective;
  Number constant;
  // Every finite side and bound, as an inequality, with words for it.
  std::map<Constraint, std::string> inequalities;
};

}  // namespace billhook::io::verifier
