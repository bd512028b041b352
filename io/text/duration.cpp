#include "io/text/duration.h"

#include <fmt/core.h>

#include <algorithm>

namespace billhook::io {
namespace {

constexpr double seconds_a_minute = 60.0;
constexpr double seconds_an_hour = 60.0 * seconds_a_minute;
constexpr double seconds_a_day = 24.0 * seconds_an_hour;
// Beyond this, a number would claim more than anyone knows.
constexpr double longest_duration = 100.0 * seconds_a_day;

std::string describe_duration(double seconds) {
  if (!(seconds < longest_duration)) return "months or more";
  if (seconds >= 2.0 * seconds_a_day) return fmt::format("{:.0f} days", seconds / seconds_a_day);
  if (seconds >= 2.0 * seconds_an_hour) return fmt::format("{:.0f} h", seconds / seconds_an_hour);
  if (seconds >= 2.0 * seconds_a_minute)
    return fmt::format("{:.0f} min", seconds / seconds_a_minute);
  return seconds < 2.0 ? fmt::format("{:.1f} s", std::max(seconds, 0.1))
                       : fmt::format("{:.0f} s", seconds);
}

}  // namespace

std::string describe_time_left(const mip::RemainingEffort& seconds) {
  if (!(seconds.low < longest_duration)) return describe_duration(seconds.low);
  return fmt::format("{}{} ({} to {})", seconds.likely < longest_duration ? "about " : "",
                     describe_duration(seconds.likely), describe_duration(seconds.low),
                     describe_duration(seconds.high));
}

}  // namespace billhook::io
