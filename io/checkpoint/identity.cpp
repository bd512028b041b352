#include "io/checkpoint/identity.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace billhook::io::checkpoint {
namespace {

// A sum over facts, which may come in any order. It is part of the format, and must never change.
class Fingerprint {
 public:
  template <typename... Numbers>
  void add(char kind, Numbers... numbers) {
    auto hash = static_cast<std::uint64_t>(static_cast<unsigned char>(kind));
    // Adding zero turns -0 into 0.
    ((hash = mix(mix(hash) ^ std::bit_cast<std::uint64_t>(static_cast<double>(numbers) + 0.0))),
     ...);
    sum_ += hash;
  }
  [[nodiscard]] std::int64_t value() const { return static_cast<std::int64_t>(sum_); }

 private:
  // The finaliser of SplitMix64 (Steele, Lea and Flood, 2014).
  static std::uint64_t mix(std::uint64_t bits) {
    bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27U) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31U;
  }

  std::uint64_t sum_ = 0;
};

std::int64_t fingerprint_of(const mip::Problem& problem) {
  Fingerprint print;
  print.add('o', problem.offset);
  for (Index column = 0; column < problem.column_count(); ++column) {
    print.add('c', column, problem.cost[column], problem.column_lower[column],
              problem.column_upper[column], problem.is_integer(column));
    for (const auto& [row, value] : problem.columns[column]) print.add('e', column, row, value);
  }
  for (Index row = 0; row < problem.row_count(); ++row)
    print.add('r', row, problem.row_lower[row], problem.row_upper[row]);
  const mip::LogicalConstraints& logical = problem.logical;
  for (Index set = 0; set < size_of(logical.sets); ++set) {
    for (const auto& [column, weight] : logical.sets[set].members)
      print.add('s', set, logical.sets[set].type, column, weight);
  }
  for (const auto& [row, column, trigger, lower, upper] : logical.indicators)
    print.add('i', row, column, trigger, lower, upper);
  for (const auto& [column, lower, upper] : logical.semi_continuous)
    print.add('z', column, lower, upper);
  return print.value();
}

}  // namespace

Identity::Identity(const mip::Problem& problem, const mip::Options& options, bool lazy)
    : fingerprint(fingerprint_of(problem)),
      pool(std::max<std::int64_t>(options.pool, 1)),
      pool_gap(options.pool_gap),
      feasibility_tolerance(options.feasibility_tolerance),
      integrality_tolerance(options.integrality_tolerance),
      has_lazy_rows(lazy) {
  if (is_finite(options.cutoff)) cutoff = options.cutoff;
}

std::string Identity::objection_to(const Identity& present) const {
  if (fingerprint != present.fingerprint)
    return "it is of another model, or of this one before a change of its numbers or its sense";
  if (has_lazy_rows != present.has_lazy_rows)
    return fmt::format("it was saved {} lazy constraints", has_lazy_rows ? "with" : "without");
  const auto difference = [&](auto Identity::*member, const char* option) {
    return this->*member == present.*member
               ? std::string()
               : fmt::format("it was saved with {} {}, which must stay", option, this->*member);
  };
  for (const std::string& text :
       {difference(&Identity::cutoff, "cutoff"), difference(&Identity::pool, "pool"),
        difference(&Identity::pool_gap, "pool-gap"),
        difference(&Identity::feasibility_tolerance, "feasibility-tolerance"),
        difference(&Identity::integrality_tolerance, "integrality-tolerance")}) {
    if (!text.empty()) return text;
  }
  return {};
}

}  // namespace billhook::io::checkpoint
