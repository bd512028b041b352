#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "lp/support/random.h"
#include "mip/model/model.h"

// Models that are built to be degenerate or ill-scaled.
namespace billhook::lab {

struct Generated {
  mip::Model model;
  // In the model's own sense, where the construction gives it.
  std::optional<double> optimum;
};

struct Family {
  std::string_view name;
  // Ends with what the size counts.
  std::string_view summary;
  Index usual_size = 1;
  Index least_size = 1;
  Index greatest_size = 1;
  Generated (*build)(Index size, Random& random) = nullptr;
  // The spread of `rescale` that belongs to the family.
  double usual_spread = 1.0;

  // The same arguments give the same model.
  [[nodiscard]] Generated generate(Index size, std::uint64_t seed, double spread) const;
};

std::span<const Family> families();

// Multiplies each row and each continuous column by a factor from 1/spread to spread, whose
// logarithm is nearly uniform. That changes the units and keeps the optimum: exactly, if the data
// are short decimals.
void rescale(mip::Problem& problem, double spread, std::uint64_t seed);

}  // namespace billhook::lab
