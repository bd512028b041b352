#pragma once

#include <memory>

#include "apps/cli/command.h"
#include "apps/inspect/page.h"
#include "apps/inspect/subproblem.h"

namespace billhook::cli {

// The arguments of `inspect`.
struct InspectRequest {
  std::string trace;
  std::optional<inspect::NodeId> node;
  bool pivots = false;
  bool tableau = false;
  bool all = false;
  bool interactive = false;
  bool open = false;
  bool solve = false;
  std::optional<std::string> find;
  std::optional<std::int64_t> incumbent;
  std::vector<inspect::Change> changes;
  inspect::NodeId page_nodes = inspect::usual_page_nodes;
  // The LP options that were given, which override the recorded ones.
  std::vector<io::trace::Setting> settings;
  mip::Options checked;
  OptionalPath json;
  OptionalPath html;
  OptionalPath write_model;
  OptionalPath write_basis;
  OptionalPath write_solution;
  OptionalPath compare;
  OptionalPath new_trace;

  // Throws UsageError if they make no sense together.
  void check() const;
  [[nodiscard]] mip::Options options_for(const inspect::Trace& recorded) const;
  [[nodiscard]] std::size_t row_limit() const {
    return all ? inspect::no_row_limit : inspect::usual_row_limit;
  }
};

void add_inspect_arguments(Command& command, const std::shared_ptr<InspectRequest>& request);

}  // namespace billhook::cli
