#include "apps/inspect/incumbents.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/solution_file.h"
#include "io/text/remarks.h"

namespace billhook::inspect {

std::string format_incumbent(const Trace& trace, std::optional<std::int64_t> number) {
  const Index count = size_of(trace.solutions);
  if (count == 0) {
    throw io::FileError(fmt::format("{}: {}", trace.name(),
                                    trace.version == 1
                                        ? "a trace of version 1 holds no solutions; record it again"
                                        : "the search found no solution"));
  }
  const std::int64_t wanted = number.value_or(count);
  if (wanted < 1 || wanted > count) {
    throw io::FileError(fmt::format("{}: there is no incumbent {}; the trace has 1 to {}",
                                    trace.name(), wanted, count));
  }
  mip::Result result{.values = trace.values_of(static_cast<Index>(wanted - 1))};
  result.objective = trace.model.problem.objective_at(result.values);
  return io::format_solution(trace.model, result);
}

Index incumbent_number(const Trace& trace, const io::trace::ProgressRecord& sample) {
  const auto place = &sample - trace.progress.data();
  const auto found =
      std::ranges::lower_bound(trace.solutions, place, {}, &io::trace::Solution::sample);
  if (found == trace.solutions.end() || found->sample != place) return 0;
  return static_cast<Index>(found - trace.solutions.begin()) + 1;
}

}  // namespace billhook::inspect
