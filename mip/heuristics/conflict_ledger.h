#pragma once

#include <cstdint>
#include <vector>

#include "mip/propagation/domain.h"

namespace billhook::mip {

// Decides which of a domain's conflicts are worth keeping: by their glue, which is the number of
// decision levels that they spanned, and by when they last helped to find another (Audemard and
// Simon, "Predicting learnt clauses quality in modern SAT solvers", 2009).
class ConflictLedger {
 public:
  // For each conflict that the domain learns, in order.
  void add(Index glue) { records_.push_back({glue, ++count_}); }
  void note_use(Reason reason) {
    if (reason.kind == Reason::Kind::conflict) records_[reason.index].last_use = count_;
  }
  // The domain stands at its root.
  void forget_if_due(Domain& domain);

  // Of all so far.
  [[nodiscard]] std::int64_t count() const { return count_; }
  [[nodiscard]] Work work() const { return work_; }

 private:
  struct Record {
    Index glue = 0;
    std::int64_t last_use = 0;
  };

  std::vector<Record> records_;
  std::int64_t count_ = 0;
  std::int64_t last_forgetting_ = 0;
  Work work_ = 0;
};

}  // namespace billhook::mip
