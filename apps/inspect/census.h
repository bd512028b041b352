#pragma once

#include "apps/inspect/report.h"
#include "apps/inspect/trace_families.h"

namespace billhook::inspect {

// What each family did in a search.
struct Census {
  Census(const Trace& trace, const TraceFamilies& families);

  // In the last problem, with its root's cuts.
  FamilyTally columns_left;
  FamilyTally rows_left;

  // Over the whole tree. A child is counted if it and its parent have an objective.
  FamilyTally branchings;
  FamilyTally children;
  FamilyTally unmoved_children;

  // At the last root that has an optimum.
  NodeId root = no_node;
  FamilyTally fractional;
  FamilyTally dual_weight;
  // Each fractional column is shared among the model's rows in which it has the largest entry.
  FamilyTally rows_of_fractional;
  // The same, of those rows alone in which it meets columns that are not binary.
  FamilyTally linking_rows;

  // Over a sample of the nodes, which is all of a small tree.
  NodeId sampled_nodes = 0;
  FamilyTally tightened;
  FamilyTally fixed_by_symmetry;
  FamilyTally lp_rows;
  FamilyTally tight_rows;
  FamilyTally deductions;
  FamilyTally dead_end_steps;

 private:
  void count_left(const Trace& trace, const TraceFamilies& families);
  void count_branchings(const Trace& trace, const TraceFamilies& families);
  void read_root(const Trace& trace, const TraceFamilies& families);
  void share_fractional(const Trace& trace, const TraceFamilies& families,
                        const std::vector<Index>& columns);
  void count_details(const Trace& trace, const TraceFamilies& families, const Node& node,
                     const io::trace::NodeDetails& details);
};

Section column_family_section(const TraceFamilies& families, const Census& census,
                              std::size_t row_limit);
Section row_family_section(const Trace& trace, const TraceFamilies& families, const Census& census,
                           std::size_t row_limit);

}  // namespace billhook::inspect
