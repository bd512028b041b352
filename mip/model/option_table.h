#pragma once

#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "mip/model/options.h"

namespace billhook::mip {

// One member of `Options` as a user meets it. Its default is the member's initial value.
struct OptionSpec {
  using Member =
      std::variant<double Options::*, std::int64_t Options::*, bool Options::*,
                   lp::Method Options::*, lp::Pricing Options::*, lp::RatioTest Options::*,
                   lp::AntiCycling Options::*, lp::Scaling Options::*, lp::PrimalStart Options::*,
                   Precision Options::*, Emphasis Options::*, Tuning Options::*,
                   PricingModel Options::*>;

  std::string_view group;
  std::string_view name;
  Member member;
  // What the value is called, such as "SECONDS" or "on|off". Empty for a flag without a value.
  // For an enumeration it lists the names, in the order of the values.
  std::string_view placeholder;
  std::string_view help;
  // The range of a number.
  double least = 0.0;
  double greatest = infinity;

  // Throws std::invalid_argument, which says what is allowed.
  void set(Options& options, std::string_view text) const;
  // The value as `set` reads it.
  [[nodiscard]] std::string get(const Options& options) const;
};

// Every option, once. Front ends derive their flags and their help from this.
std::span<const OptionSpec> option_table();

// Throws std::invalid_argument for an unknown name.
const OptionSpec& find_option(std::string_view name);

}  // namespace billhook::mip
