#pragma once

#include <optional>

namespace billhook::system {

// The processors that the process may be scheduled on.
int processor_count();

// As many of them as a quota keeps busy, rounded up. More threads would only be throttled.
int threads_within(int processors, std::optional<double> quota);

// What a thread count of zero stands for.
int default_thread_count();

}  // namespace billhook::system
