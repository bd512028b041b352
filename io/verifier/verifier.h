#pragma once

#include <cstdint>
#include <string>

#include "io/text/input_limits.h"
#include "lp/exact/decimal_table.h"
#include "lp/support/stop_token.h"
#include "mip/model/model.h"

// Checks certificates in the VIPR 1.0 format. Apart from the readers of text and of models, this
// folder uses nothing of the solver, so that a fault there cannot hide itself here.
namespace billhook::io::verifier {

struct Verdict {
  bool is_infeasible = false;
  // Fractions in the model's sense, with its constant; empty where nothing is proved. No solution
  // is better than the bound, and one is as good as the objective.
  std::string bound;
  std::string objective;
  std::int64_t steps = 0;

  [[nodiscard]] bool is_optimal() const { return !bound.empty() && bound == objective; }
};

// What the certificate proves about the model, whose doubles stand for `decimals`. Throws
// FileError, with the line and the step, if it is malformed, is about another model, or does not
// hold.
Verdict verify(const mip::Model& model, const lp::DecimalTable& decimals, const std::string& path,
               const StopToken* stop = nullptr, const InputLimits& limits = {});

}  // namespace billhook::io::verifier
