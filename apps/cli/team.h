#pragma once

#include <cstdint>
#include <vector>

#include "apps/cli/console.h"
#include "mip/model/model.h"
#include "mip/model/options.h"
#include "mip/search/hints.h"

namespace billhook::cli {

// Other processes that share the search of `solve`. The ordinary program has none.
class Team {
 public:
  virtual ~Team() = default;

  // Before any file is touched, and once the model is read. Both throw UsageError for what cannot
  // be shared.
  virtual void check(const mip::Options& options, bool is_traced) const = 0;
  virtual void check(const mip::Model& model) const = 0;
  // Introduces itself in the log, and has the hints hand it the search.
  virtual void take_over(const mip::Options& options, mip::Hints& hints, Console& console) = 0;
  // Of so many nodes in all.
  [[nodiscard]] virtual std::vector<std::int64_t> nodes_by_rank(std::int64_t nodes) const = 0;
};

}  // namespace billhook::cli
