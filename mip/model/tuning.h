#pragma once

#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "lp/support/numbers.h"

namespace billhook::mip {

// A constant that a tuner would try. It is declared at namespace scope, beside the code that it
// steers, and nothing about it changes after the program has loaded.
class TuningConstant {
 public:
  TuningConstant(const TuningConstant&) = delete;
  TuningConstant& operator=(const TuningConstant&) = delete;

  // By name.
  static std::vector<const TuningConstant*> all();

  const std::string_view name;
  const double usual_value;
  const std::string_view reason;
  const double least;
  const bool is_whole;

 protected:
  TuningConstant(std::string_view given_name, double value, std::string_view given_reason,
                 double least_value, bool whole) noexcept;
  ~TuningConstant() = default;

 private:
  const TuningConstant* previous_;
};

// The constants that one solve sets to other values.
class Tuning {
 public:
  // Takes "NAME=VALUE", or several with commas between them. Throws std::invalid_argument, and is
  // then unchanged.
  void set(std::string_view text);
  // As `set` reads it.
  [[nodiscard]] std::string text() const;

  [[nodiscard]] double value_of(const TuningConstant& constant) const {
    for (const auto& [changed, value] : values_) {
      if (changed == &constant) return value;
    }
    return constant.usual_value;
  }

 private:
  std::vector<std::pair<const TuningConstant*, double>> values_;
};

template <typename Value>
class Tunable final : public TuningConstant {
 public:
  Tunable(std::string_view given_name, Value value, std::string_view given_reason,
          Value least_value = 0) noexcept
      : TuningConstant(given_name, static_cast<double>(value), given_reason,
                       static_cast<double>(least_value), std::is_integral_v<Value>) {}

  Value operator()(const Tuning& tuning) const {
    return static_cast<Value>(tuning.value_of(*this));
  }
};

}  // namespace billhook::mip
