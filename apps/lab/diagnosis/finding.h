#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "apps/inspect/families.h"
#include "apps/inspect/report.h"

namespace billhook::lab::diagnosis {

struct SmallerM {
  Index row = 0;
  Index column = 0;
  double given = 0.0;
  double proved = 0.0;
  // Otherwise the smaller M keeps an optimum, and may lose other solutions.
  bool keeps_every_solution = true;
};

// Of the LP relaxation, as a minimisation.
struct BoundGain {
  double before = 0.0;
  double after = 0.0;
};

struct Finding {
  // As the JSON spells it. It is a string literal.
  std::string_view kind;
  std::string title;
  // Of rows and of columns, the most telling first.
  std::vector<std::string> families;
  std::vector<std::string> evidence;
  std::string advice;
  // The largest share of the gap, the work or the numbers' spread that an experiment removed.
  double effect = 0.0;
  // A flaw is in how the model is written, and comes before the symptoms that it may cause.
  bool is_flaw = false;
  // The kind of an earlier finding whose remedy this one builds on, if any.
  std::string_view follows;
  std::optional<BoundGain> bound;
  std::vector<SmallerM> smaller_ms;
  // Only its table is used.
  inspect::Section details;

  void name(const inspect::Family& family) {
    if (std::ranges::find(families, family.name) == families.end()) families.push_back(family.name);
  }
};

// What became of a suspicion that led to no finding.
struct Check {
  std::string_view subject;
  std::string outcome;
};

// An option, as the command line spells it, that did better on every seed.
struct BetterSetting {
  std::string_view name;
  std::string_view value;
};

struct Tuning {
  std::vector<BetterSetting> settings;
  // For all of them together.
  std::string evidence;
};

}  // namespace billhook::lab::diagnosis
