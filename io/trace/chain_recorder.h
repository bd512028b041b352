#pragma once

#include <vector>

#include "io/trace/details.h"
#include "mip/propagation/conflict_analyzer.h"

namespace billhook::io::trace {

// A hash of one more bound or term.
std::uint64_t extend_key(std::uint64_t key, Index index, double value);

// Says, in a trace's terms, why a domain's bounds hold and why it has failed. It only reads the
// domain, and its work is no part of the search's.
class ChainRecorder {
 public:
  ChainRecorder(const mip::Problem& problem, const mip::Domain& domain);

  [[nodiscard]] Index cause_of(mip::Reason reason) const;
  // The bounds that the failure rests on, back to those that were assumed, and then the failure.
  [[nodiscard]] const std::vector<Link>& explain_failure();

  void begin_node();
  // What the domain has learned since then.
  [[nodiscard]] std::vector<LessonKey> lessons() const;

 private:
  [[nodiscard]] LessonKey key_of(mip::Reason reason) const;
  void add_link(Index signed_column, double value, mip::Reason reason);

  const mip::Domain& domain_;
  std::vector<Index> row_of_inequality_;
  mip::ConflictAnalyzer analyzer_;
  std::vector<Index> positions_;
  std::vector<Link> chain_;
  // By signed column, its last link so far. All are no_index between calls.
  std::vector<Index> last_link_;
  Index known_conflicts_ = 0;
  Index known_inequalities_ = 0;
};

}  // namespace billhook::io::trace
