#pragma once

#include "apps/inspect/report.h"
#include "apps/inspect/selection.h"

namespace billhook::inspect {

// Where in the whole tree some columns, rows or cuts played a part.
struct Lookup {
  struct Role {
    // For JSON, and for people.
    std::string_view key;
    std::string_view label;
    std::vector<NodeId> nodes;
  };

  // Throws std::invalid_argument if the name stands for nothing.
  Lookup(const Trace& trace, const TraceFamilies& families, std::string_view given_name);

  std::string name;
  Selection selection;
  Role branched{"branched", "Branched on"};
  Role basic{"basic", "Basic"};
  Role tightened{"tightened", "Had a bound tightened"};
  Role present{"present", "In the LP"};
  Role tight{"tight", "Tight"};
  Role deduced{"deduced", "Tightened a bound"};
  Role dead_end{"dead_end", "On the way to a dead end"};

  // Those that the selection can have.
  [[nodiscard]] std::vector<const Role*> roles() const;

 private:
  void visit_columns(const Trace& trace, NodeId id, const io::trace::NodeDetails& details,
                     const std::vector<Index>& own_columns);
  void visit_rows(const Trace& trace, NodeId id, const io::trace::NodeDetails& details);
};

Report lookup_report(const Trace& trace, const Lookup& lookup, std::size_t row_limit);

}  // namespace billhook::inspect
