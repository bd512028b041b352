#pragma once

#include <chrono>
#include <cstdint>
#include <string_view>
#include <vector>

#include "lp/support/numbers.h"

namespace billhook::mip {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

// What one technique cost and gave. Seconds are for people, and never steer the search.
struct TechniqueRecord {
  // Both are string literals. The family is "presolve", "cuts", "heuristics" or "search".
  std::string_view family;
  std::string_view name;
  std::int64_t calls = 0;
  double seconds = 0.0;
  Work work = 0;
  // Reductions made, cuts added, solutions found or bounds tightened.
  std::int64_t yield = 0;
};

// Not shared between threads: each task keeps its own, and they are merged.
class Statistics {
 public:
  // Adds to the record of the same family and name.
  void add(const TechniqueRecord& record) {
    for (TechniqueRecord& known : records_) {
      if (known.name != record.name || known.family != record.family) continue;
      known.calls += record.calls;
      known.seconds += record.seconds;
      known.work += record.work;
      known.yield += record.yield;
      return;
    }
    records_.push_back(record);
  }

  void merge(const Statistics& other) {
    for (const TechniqueRecord& record : other.records_) add(record);
  }

  [[nodiscard]] const std::vector<TechniqueRecord>& records() const { return records_; }

 private:
  std::vector<TechniqueRecord> records_;
};

}  // namespace billhook::mip
