#pragma once

#include <array>
#include <cstdlib>
#include <functional>
#include <string>
#include <utility>

#include "lp/support/random.h"
#include "mip/model/option_table.h"

// What the differential tests share: which seeds to run, and the options to try.

namespace billhook::testing {

struct SeedRange {
  std::uint64_t first = 0;
  std::uint64_t count = 0;
};

// BILLHOOK_DIFFERENTIAL_MODELS sets how many, and BILLHOOK_DIFFERENTIAL_SEED the seed of the first.
inline SeedRange seed_range(std::uint64_t usual_count) {
  const auto number = [](const char* name, std::uint64_t otherwise) -> std::uint64_t {
    const char* text = std::getenv(name);  // NOLINT(concurrency-mt-unsafe)
    return text == nullptr ? otherwise : std::stoull(text);
  };
  return {number("BILLHOOK_DIFFERENTIAL_SEED", 0),
          number("BILLHOOK_DIFFERENTIAL_MODELS", usual_count)};
}

inline constexpr std::array feature_switches = {&mip::Options::presolve,   &mip::Options::cuts,
                                                &mip::Options::heuristics, &mip::Options::conflicts,
                                                &mip::Options::symmetry,   &mip::Options::restarts,
                                                &mip::Options::warm_start};

inline mip::Options exact_options() {
  // Ends a solve that would never end by itself.
  constexpr double solve_seconds = 60.0;
  return {.time_limit = solve_seconds, .gap = 0.0, .absolute_gap = 0.0, .threads = 1};
}

inline mip::Options random_options(Random& random) {
  mip::Options options = exact_options();
  for (const auto feature : feature_switches) options.*feature = random.chance(0.6);
  options.threads = random.between(1, 3);
  options.seed = random.below(1000);
  // These models are too small to earn a thorough root, cuts in the tree or long heuristics by
  // themselves.
  constexpr std::array efforts = {
      "", "", "heuristic-long-search=1,root-heuristics-from=0,proof-good-glue=100",
      "trial-tree-work=0",
      "trial-tree-work=1,trial-tree-roots=0,trial-tree-nodes=0,trial-tree-multiple=0"};
  const std::string effort = efforts[random.below(size_of(efforts))];
  if (!effort.empty()) options.tuning.set(effort);
  return options;
}

// Goes down to one thread and switches off each feature, as far as the trial then `still_fails`.
inline void simplify(mip::Options& options, const std::function<bool()>& still_fails) {
  const auto try_value = [&](auto& option, const auto& simpler) {
    const auto before = std::exchange(option, simpler);
    if (!still_fails()) option = before;
  };
  try_value(options.threads, 1);
  try_value(options.tuning, mip::Tuning());
  for (const auto feature : feature_switches) try_value(options.*feature, false);
}

// For the command line.
inline std::string as_flags(const mip::Options& options) {
  std::string flags;
  for (const mip::OptionSpec& option : mip::option_table()) {
    if (option.get(options) == option.get({})) continue;
    flags += " --" + std::string(option.name) + " " + option.get(options);
  }
  return flags;
}

}  // namespace billhook::testing
