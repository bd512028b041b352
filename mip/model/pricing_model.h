#pragma once

#include <optional>
#include <string>

#include "lp/model/pricing_weights.h"

namespace billhook::mip {

// The value of the option `pricing-model`: a file, which is read when the option is set.
struct PricingModel {
  std::string path;
  std::optional<lp::PricingWeights> weights;

  // Throws std::invalid_argument, which names the file, the line and the cause.
  static PricingModel read(const std::string& path);
};

// The file's text. The weights are kept to the last bit.
std::string format_pricing_model(const lp::PricingWeights& weights);

}  // namespace billhook::mip
