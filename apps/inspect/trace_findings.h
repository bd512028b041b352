#pragma once

#include "apps/inspect/survey.h"

namespace billhook::inspect {

// A reason why a search was slow, as far as its trace shows. No experiment has tested it.
struct TraceFinding {
  // These two are string literals, such as "weak_bound" and "the bound is weak".
  std::string_view kind;
  std::string_view headline;
  // They belong to the survey.
  std::vector<const Family*> families;
  // Sentences.
  std::vector<std::string> evidence;
  std::vector<std::string> advice;
};

// The most important first. If there is nothing to say, that is the one finding, of kind "none".
std::vector<TraceFinding> findings_of(const Survey& survey);

Report findings_report(const std::vector<TraceFinding>& findings);

}  // namespace billhook::inspect
