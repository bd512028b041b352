#include "apps/lab/stress/rule_sets.h"

#include <algorithm>
#include <charconv>
#include <stdexcept>

#include "mip/model/option_table.h"
#include "mip/model/solve_context.h"

namespace billhook::lab {
namespace {

std::vector<std::string> split_list(std::string_view list, char separator) {
  std::vector<std::string> items;
  for (std::size_t start = 0; start <= list.size(); start += items.back().size() + 1) {
    items.emplace_back(list.substr(start, list.find(separator, start) - start));
  }
  return items;
}

std::vector<mip::Options> vary(const std::vector<mip::Options>& sets, std::string_view option,
                               const std::vector<std::string>& values) {
  std::vector<mip::Options> varied;
  for (const mip::Options& rules : sets) {
    for (const std::string& value : values) {
      mip::find_option(option).set(varied.emplace_back(rules), value);
    }
  }
  return varied;
}

std::vector<mip::Options> survey_of_rules(const mip::Options& base) {
  std::vector<mip::Options> sets = {base};
  const auto include = [&](const mip::Options& from, std::string_view option) {
    for (const mip::Options& rules : vary({from}, option, parse_rule_values(option, "all"))) {
      if (describe_rules(rules) != describe_rules(base)) sets.push_back(rules);
    }
  };
  for (const char* const option : {"anti-cycling", "pricing", "ratio-test", "scaling"}) {
    include(base, option);
  }
  mip::Options primal = base;
  primal.method = lp::Method::primal;
  include(primal, "primal-start");
  mip::Options textbook = base;
  textbook.pricing = lp::Pricing::dantzig;
  textbook.ratio_test = lp::RatioTest::textbook;
  textbook.scaling = lp::Scaling::none;
  include(textbook, "anti-cycling");
  return sets;
}

}  // namespace

SolveRules::SolveRules(const RuleSet& rules)
    : own_(rules.own.make ? rules.own.make() : nullptr),
      settings_(mip::lp_settings_for(rules.options)) {
  settings_.custom_rule = own_.get();
}

std::int64_t parse_count(std::string_view text, std::int64_t least) {
  constexpr std::int64_t greatest = 1'000'000'000;
  std::int64_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error == std::errc() && end == text.data() + text.size() && count >= least &&
      count <= greatest) {
    return count;
  }
  throw std::invalid_argument("expected a whole number from " + std::to_string(least) + " to " +
                              std::to_string(greatest) + ", not '" + std::string(text) + "'");
}

std::string_view rule_choices(std::string_view option) {
  return option == "method" ? "auto|dual|primal" : mip::find_option(option).placeholder;
}

std::vector<std::string> parse_rule_values(std::string_view option, std::string_view text) {
  std::vector<std::string> allowed = split_list(rule_choices(option), '|');
  if (text == "all") {
    // That rule needs a file.
    std::erase(allowed, "learned");
    return allowed;
  }
  std::vector<std::string> values;
  for (const std::string& value : split_list(text, ',')) {
    if (std::ranges::find(allowed, value) == allowed.end()) {
      throw std::invalid_argument("expected all, or some of " + std::string(rule_choices(option)) +
                                  ", not '" + value + "'");
    }
    if (std::ranges::find(values, value) == values.end()) values.push_back(value);
  }
  return values;
}

std::vector<RuleSet> make_rule_sets(const RuleChoices& choices, const mip::Options& base,
                                    std::span<const OwnRule> own) {
  std::vector<mip::Options> sets = {base};
  for (std::size_t option = 0; option < choices.size(); ++option) {
    if (!choices[option].empty()) sets = vary(sets, rule_options[option], choices[option]);
  }
  std::vector<RuleSet> all;
  for (const mip::Options& options : choices == RuleChoices{} ? survey_of_rules(base) : sets) {
    all.push_back({options});
  }
  for (const OwnRule& rule : own) {
    for (const mip::Options& options : sets) all.push_back({options, rule});
  }
  return all;
}

std::string describe_rules(const mip::Options& rules) {
  std::string text;
  for (const std::string_view option : rule_options) {
    const mip::OptionSpec& spec = mip::find_option(option);
    if (spec.get(rules) == spec.get({})) continue;
    text.append(text.empty() ? "--" : " --").append(option).append(" ").append(spec.get(rules));
  }
  return text.empty() ? "defaults" : text;
}

std::string describe_rules(const RuleSet& rules) {
  std::string flags = describe_rules(rules.options);
  // Tuned rules, such as those of a forced fallback, must not pass for the defaults.
  if (const std::string tuning = mip::find_option("tune").get(rules.options); !tuning.empty()) {
    flags = (flags == "defaults" ? "" : flags + " ") + "--tune " + tuning;
  }
  if (!rules.own.make) return flags;
  return "--rule " + rules.own.name + (flags == "defaults" ? "" : " " + flags);
}

}  // namespace billhook::lab
