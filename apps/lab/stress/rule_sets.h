#pragma once

#include <array>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lp/rules/custom_rule.h"
#include "mip/model/options.h"

namespace billhook::lab {

// A user's rule. Each solve gets a new one.
struct OwnRule {
  std::string name;
  std::function<std::unique_ptr<lp::CustomRule>()> make;
};

// Of the options, only the pivot rules vary. `own` is empty for the built-in rules alone.
struct RuleSet {
  mip::Options options;
  OwnRule own;
};

// The settings of one solve under a rule set, with the user's rule that they point to.
class SolveRules {
 public:
  explicit SolveRules(const RuleSet& rules);
  [[nodiscard]] const lp::Settings& settings() const { return settings_; }

 private:
  std::unique_ptr<lp::CustomRule> own_;
  lp::Settings settings_;
};

// Names in the option table.
inline constexpr auto rule_options = std::to_array<std::string_view>(
    {"method", "pricing", "ratio-test", "anti-cycling", "scaling", "primal-start"});

// For each of `rule_options`, the values to try; none leaves it as it is.
using RuleChoices = std::array<std::vector<std::string>, rule_options.size()>;

// Such as "auto|dual|primal": the option's values that are rules of the simplex.
std::string_view rule_choices(std::string_view option);

// Reads "all", or values between commas. Throws std::invalid_argument, which says what is allowed.
std::vector<std::string> parse_rule_values(std::string_view option, std::string_view text);

// Reads a whole number from `least` to a billion. Throws std::invalid_argument.
std::int64_t parse_count(std::string_view text, std::int64_t least);

// Every combination of the choices. Without any: the defaults, each other rule on its own, and the
// textbook's rules under each anti-cycling rule. Each of `own` then joins every combination, or
// without any the defaults.
std::vector<RuleSet> make_rule_sets(const RuleChoices& choices, const mip::Options& base,
                                    std::span<const OwnRule> own);

// The flags that set these rules, such as "--pricing dantzig"; "defaults" if there are none.
std::string describe_rules(const mip::Options& rules);
std::string describe_rules(const RuleSet& rules);

}  // namespace billhook::lab
