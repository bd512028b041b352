#include "apps/inspect/open_nodes.h"

#include <fmt/core.h>

#include <algorithm>

#include "apps/inspect/replay.h"

namespace billhook::inspect {
namespace {

bool is_down_child(const Node& node) { return node.signed_column % 2 != 0; }

double bound_of_child(const Node& parent, double parent_bound, bool is_down) {
  return std::max({parent_bound, parent.has_objective() ? parent.objective : -infinity,
                   is_down ? parent.child_bounds.down : parent.child_bounds.up});
}

// Of each node, as it was entered.
std::vector<double> inherited_bounds(const Trace& trace) {
  std::vector<double> bounds;
  bounds.reserve(trace.nodes.size());
  for (const Node& node : trace.nodes) {
    bounds.push_back(
        node.parent == no_node
            ? -infinity
            : bound_of_child(trace.nodes[node.parent], bounds[node.parent], is_down_child(node)));
  }
  return bounds;
}

// At its end, the search would drop a node whose bound is above this.
double final_limit(const Trace& trace) {
  const double cutoff = trace.details(trace.node_count() - 1).cutoff;
  const double objective = last_progress(trace).objective;
  const mip::Options options = recorded_options(trace);
  if (!is_finite(objective) || options.pool > 0) return cutoff;
  return std::min(cutoff,
                  objective - std::max(options.gap * std::abs(objective), options.absolute_gap));
}

void add_reasons(const Trace& trace, const TraceFamilies& families, NodeId parent,
                 Section& section) {
  const NodeLp lp(trace, parent);
  const Evaluation evaluation = lp.evaluate();
  if (!evaluation.solution) return;
  section.sentences.push_back(
      fmt::format("In node {}, the duals rest on: {}.", parent,
                  dual_weight_by_family(families, lp, evaluation).shares_text()));
  section.sentences.push_back(fmt::format(
      "Fractional there: {}.", fractional_by_family(families, lp, evaluation).counts_text()));
}

}  // namespace

std::vector<OpenChild> open_children(const Trace& trace, std::optional<NodeId> after) {
  if (!after && (trace.nodes.empty() || is_settled(trace))) return {};
  const NodeId last = after.value_or(trace.node_count() - 1);
  const Index run = after ? trace.node(last).run : size_of(trace.runs) - 1;
  const double limit = after ? trace.details(last).cutoff : final_limit(trace);
  const std::vector<double> bounds = inherited_bounds(trace);
  std::vector<OpenChild> open;
  for (NodeId id = 0; id <= last; ++id) {
    const Node& node = trace.nodes[id];
    if (node.run != run || node.outcome != Outcome::branched) continue;
    for (const bool is_down : {true, false}) {
      const auto is_solved = [&](NodeId child) {
        return child != no_node && child <= last && is_down_child(trace.nodes[child]) == is_down &&
               trace.nodes[child].outcome != Outcome::interrupted;
      };
      const double bound = bound_of_child(node, bounds[id], is_down);
      if (bound <= limit && std::ranges::none_of(node.children, is_solved))
        open.push_back({id, is_down, bound});
    }
  }
  std::ranges::stable_sort(open, {}, &OpenChild::bound);
  return open;
}

Section open_section(const Trace& trace, const TraceFamilies& families,
                     const std::vector<OpenChild>& open, std::size_t row_limit) {
  Section section{
      "Open nodes that hold the bound", {}, {"Node", "Its open child", "Depth", "Bound"}, "rlrr"};
  if (open.empty()) {
    section.sentences.emplace_back("No child is open.");
    return section;
  }
  const double least = open.front().bound;
  const auto next = std::ranges::find_if(
      open, [&](const OpenChild& child) { return !is_same_bound(least, child.bound); });
  section.sentences.push_back(fmt::format(
      "{} of {} at {}{}.", next - open.begin(), count_of(std::ssize(open), "open node"),
      objective_text(trace, least),
      next == open.end() ? ""
                         : fmt::format("; the next is at {}, and the median at {}",
                                       objective_text(trace, next->bound),
                                       objective_text(trace, open[open.size() / 2].bound))));
  add_reasons(trace, families, open.front().parent, section);
  section.list(open, row_limit, [&](const OpenChild& child) {
    const Node& parent = trace.nodes[child.parent];
    return Cells{
        std::to_string(child.parent),
        column_name(trace, parent.run, parent.branch_column) + (child.is_down ? " down" : " up"),
        std::to_string(parent.depth + 1), objective_text(trace, child.bound)};
  });
  return section;
}

Waste::Waste(const Trace& trace) {
  if (trace.nodes.empty() || !is_finite(last_progress(trace).objective)) return;
  const double limit = final_limit(trace);
  const std::vector<double> bounds = inherited_bounds(trace);
  for (NodeId id = 0; id < trace.node_count(); ++id) {
    if (trace.nodes[id].parent == no_node) continue;
    const auto cost = static_cast<double>(trace.nodes[id].work);
    tree_work += cost;
    if (bounds[id] <= limit) continue;
    ++nodes;
    work += cost;
  }
}

}  // namespace billhook::inspect
