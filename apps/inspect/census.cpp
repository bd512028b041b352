#include "apps/inspect/census.h"

#include <fmt/core.h>

#include <algorithm>

#include "apps/inspect/row_uses.h"

namespace billhook::inspect {
namespace {

// The sample is a few stretches of nodes, since nodes far apart would each cost a block.
constexpr NodeId sampled_stretches = 32;
constexpr NodeId stretch_length = 64;

// The families that have members, or had some in the search, by one tally and then by another.
std::vector<Index> families_in_order(const std::vector<Family>& families, const FamilyTally& left,
                                     const FamilyTally& first, const FamilyTally& second) {
  std::vector<Index> places;
  for (Index place = 0; place < size_of(families); ++place) {
    if (!families[place].members.empty() || left[place] + second[place] > 0.0)
      places.push_back(place);
  }
  std::ranges::stable_sort(places, std::greater(), [&](Index place) {
    return std::tuple(first[place], second[place], left[place]);
  });
  return places;
}

std::string share_cell(double part, double whole) {
  return part > 0.0 ? percent(part, whole) : "-";
}
std::string share_cell(const FamilyTally& tally, Index family) {
  return share_cell(tally[family], tally.total());
}
std::string size_cell(const Family& family) {
  return family.members.empty() ? "-" : std::to_string(family.members.size());
}

}  // namespace

Census::Census(const Trace& trace, const TraceFamilies& families)
    : columns_left(families.columns()),
      rows_left(families.rows()),
      branchings(families.columns()),
      children(families.columns()),
      unmoved_children(families.columns()),
      fractional(families.columns()),
      dual_weight(families.rows()),
      rows_of_fractional(families.rows()),
      linking_rows(families.rows()),
      tightened(families.columns()),
      fixed_by_symmetry(families.columns()),
      lp_rows(families.rows()),
      tight_rows(families.rows()),
      deductions(families.rows()),
      dead_end_steps(families.rows()) {
  count_left(trace, families);
  count_branchings(trace, families);
  read_root(trace, families);
  const NodeId period = std::max(stretch_length, trace.node_count() / sampled_stretches);
  io::trace::DetailsReader reader(trace);
  for (NodeId id = 0; id < trace.node_count(); ++id) {
    if (id % period < stretch_length)
      count_details(trace, families, trace.nodes[id], reader.read(id));
  }
}

void Census::count_left(const Trace& trace, const TraceFamilies& families) {
  if (trace.runs.empty()) return;
  const io::trace::Run& run = trace.runs.back();
  for (const Index column : run.columns) columns_left.add(families.of_model_column(column));
  for (const io::trace::RowOrigin& origin : run.rows) rows_left.add(families.of_origin(origin));
  for (const Index cut : run.root_cuts) rows_left.add(families.of_origin({.cut = cut}));
}

void Census::count_branchings(const Trace& trace, const TraceFamilies& families) {
  for (const Node& node : trace.nodes) {
    if (node.outcome != Outcome::branched) continue;
    const Index family = families.of_column(node.run, node.branch_column);
    branchings.add(family);
    for (const NodeId id : node.children) {
      if (id == no_node || !node.has_objective() || !trace.nodes[id].has_objective()) continue;
      children.add(family);
      if (is_same_bound(node.objective, trace.nodes[id].objective)) unmoved_children.add(family);
    }
  }
}

void Census::read_root(const Trace& trace, const TraceFamilies& families) {
  for (NodeId id = 0; id < trace.node_count(); ++id) {
    const Node& node = trace.nodes[id];
    if (node.parent == no_node && node.lp_status == LpStatus::optimal) root = id;
  }
  if (root == no_node) return;
  const NodeLp lp(trace, root);
  const Evaluation evaluation = lp.evaluate();
  if (!evaluation.solution) return;
  fractional = fractional_by_family(families, lp, evaluation);
  dual_weight = dual_weight_by_family(families, lp, evaluation);
  share_fractional(trace, families, evaluation.fractionals);
}

void Census::share_fractional(const Trace& trace, const TraceFamilies& families,
                              const std::vector<Index>& columns) {
  const Index run = trace.nodes[root].run;
  const mip::Problem& problem = trace.runs[run].problem;
  std::vector<double> largest(problem.row_count(), 0.0);
  std::vector<bool> has_quantity(problem.row_count(), false);
  for (Index column = 0; column < problem.column_count(); ++column) {
    for (const auto& [row, value] : problem.columns[column]) {
      largest[row] = std::max(largest[row], std::abs(value));
      if (!problem.is_binary(column)) has_quantity[row] = true;
    }
  }
  for (const Index column : columns) {
    std::vector<Index> rows;
    for (const auto& [row, value] : problem.columns[column]) {
      if (std::abs(value) == largest[row] && trace.runs[run].rows[row].cut == no_index)
        rows.push_back(row);
    }
    for (const Index row : rows) {
      const Index family = families.of_row(run, row);
      rows_of_fractional.add(family, 1.0 / size_of(rows));
      if (has_quantity[row] && problem.is_binary(column))
        linking_rows.add(family, 1.0 / size_of(rows));
    }
  }
}

void Census::count_details(const Trace& trace, const TraceFamilies& families, const Node& node,
                           const io::trace::NodeDetails& details) {
  ++sampled_nodes;
  for (const io::trace::Tightening& bound : details.tightenings) {
    const Index family = families.of_column(node.run, bound.signed_column / 2);
    tightened.add(family);
    if (bound.cause == io::trace::by_symmetry) fixed_by_symmetry.add(family);
    if (bound.cause >= 0) deductions.add(families.of_row(node.run, bound.cause));
  }
  for_each_lp_row(trace, node, details, [&](io::trace::RowOrigin origin, bool is_nonbasic) {
    lp_rows.add(families.of_origin(origin));
    if (is_nonbasic) tight_rows.add(families.of_origin(origin));
  });
  for_each_chain_row(trace, node, details, [&](io::trace::RowOrigin origin) {
    dead_end_steps.add(families.of_origin(origin));
  });
}

Section column_family_section(const TraceFamilies& families, const Census& census,
                              std::size_t row_limit) {
  Section section{"Columns by family",
                  {},
                  {"Family", "Size", "Left", "Fractional", "Branchings", "No gain", "Tightened"},
                  "lrrrrrr"};
  const std::vector<Index> order = families_in_order(families.columns(), census.columns_left,
                                                     census.branchings, census.tightened);
  section.list(order, row_limit, [&](Index place) {
    const Family& family = families.columns()[place];
    return Cells{family.pattern,
                 size_cell(family),
                 fmt::format("{:.0f}", census.columns_left[place]),
                 fmt::format("{:.0f}", census.fractional[place]),
                 share_cell(census.branchings, place),
                 percent(census.unmoved_children[place], census.children[place]),
                 share_cell(census.tightened, place)};
  });
  return section;
}

Section row_family_section(const Trace& trace, const TraceFamilies& families, const Census& census,
                           std::size_t row_limit) {
  Section section{"Rows by family",
                  {},
                  {"Family", "Size", "Left", "Dual weight", "Tight", "Deductions", "Dead ends"},
                  "lrrrrrr"};
  if (census.sampled_nodes < trace.node_count()) {
    section.sentences.push_back(
        fmt::format("The last three are from a sample of {} nodes.", census.sampled_nodes));
  }
  const std::vector<Index> order =
      families_in_order(families.rows(), census.rows_left, census.dual_weight, census.tight_rows);
  section.list(order, row_limit, [&](Index place) {
    const Family& family = families.rows()[place];
    return Cells{family.pattern,
                 size_cell(family),
                 fmt::format("{:.0f}", census.rows_left[place]),
                 share_cell(census.dual_weight, place),
                 percent(census.tight_rows[place], census.lp_rows[place]),
                 share_cell(census.deductions, place),
                 share_cell(census.dead_end_steps, place)};
  });
  return section;
}

}  // namespace billhook::inspect
