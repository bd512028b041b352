#include "lp/system/processors.h"

#include <tbb/info.h>

#include <cmath>

#include "lp/system/cpu_quota.h"

namespace billhook::system {

int processor_count() { return tbb::info::default_concurrency(); }

int threads_within(int processors, std::optional<double> quota) {
  return quota && *quota < processors ? static_cast<int>(std::ceil(*quota)) : processors;
}

int default_thread_count() {
  // Read once, as oneTBB reads the affinity: it takes longer than solving a small model.
  static const std::optional<double> quota = read_cpu_quota();
  return threads_within(processor_count(), quota);
}

}  // namespace billhook::system
