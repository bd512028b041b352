#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "mip/model/options.h"

// A rule set is a whole `Options`, of which only the pivot rules vary.
namespace billhook::lab {

// Names in the option table.
inline constexpr auto rule_options = std::to_array<std::string_view>(
    {"method", "pricing", "ratio-test", "anti-cycling", "scaling", "primal-start"});

// For each of `rule_options`, the values to try; none leaves it as it is.
using RuleChoices = std::array<std::vector<std::string>, rule_options.size()>;

// Such as "auto|dual|primal": the option's values that are rules of the simplex.
std::string_view rule_choices(std::string_view option);

// Reads "all", or values between commas. Throws std::invalid_argument, which says what is allowed.
std::vector<std::string> parse_rule_values(std::string_view option, std::string_view text);

// Every combination of the choices. Without any: the defaults, each other rule on its own, and the
// textbook's rules under each anti-cycling rule.
std::vector<mip::Options> make_rule_sets(const RuleChoices& choices, const mip::Options& base);

// The flags that set these rules, such as "--pricing dantzig"; "defaults" if there are none.
std::string describe_rules(const mip::Options& rules);

}  // namespace billhook::lab
