#pragma once

#include <functional>
#include <optional>
#include <span>

#include "apps/lab/stress/stress_result.h"

namespace billhook::lab {

inline constexpr std::int64_t usual_stress_nodes = 1000;

// A model whose LPs are to be tested.
struct Subject {
  mip::Model model;
  // Of the search that yields them.
  mip::Options options;
  // If set, there is no search: the one LP is the model's own, from this basis.
  std::optional<lp::Basis> start;
};

struct HuntPlan {
  std::vector<RuleSet> rule_sets;
  // Each model is searched with so many seeds, from that of its options on.
  std::int64_t seeds = 1;
  // After each search, so many more LPs are bred from those that stalled longest.
  std::int64_t mutations = 0;
  // The LPs above this depth are passed over.
  std::int64_t least_depth = 0;
  // 0 for all.
  std::int64_t threads = 0;
  bool keeps_records = false;
  bool keeps_every_cycle = false;
};

// Takes a model's name, the LPs of its search so far, and whether that has ended. It is called by
// one thread at a time.
using HuntProgress = std::function<void(const std::string&, std::int64_t, bool)>;

// The stress test. Its searches run side by side and are merged in order, so only the seconds
// depend on the threads.
StressReport hunt(std::span<const Subject> subjects, const HuntPlan& plan, const StopToken& stop,
                  const HuntProgress& on_progress);

// What the option `threads` comes to on this machine.
int usable_threads(std::int64_t requested);

}  // namespace billhook::lab
