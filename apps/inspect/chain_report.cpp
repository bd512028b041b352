#include "apps/inspect/chain_report.h"

#include <fmt/format.h>

#include <algorithm>

#include "apps/inspect/lp_report.h"

namespace billhook::inspect {
namespace {

using io::trace::Link;
using io::trace::NodeDetails;

// A conflict may have been learned from a conflict. It is followed back through so many nodes.
constexpr int most_origins = 3;

std::string assumption_text(const Trace& trace, NodeId id, const NodeDetails& details,
                            const Link& link) {
  const auto is_link = [&](const auto& bound) {
    return bound.signed_column == link.signed_column && bound.value == link.value;
  };
  for (NodeId step = id; trace.nodes[step].parent != no_node; step = trace.nodes[step].parent) {
    if (is_link(trace.nodes[step])) return fmt::format("the decision of node {}", step);
  }
  const auto own = std::ranges::find_if(details.tightenings, is_link);
  if (own != details.tightenings.end()) return cause_text(trace, trace.nodes[id].run, own->cause);
  return "an ancestor's deduction";
}

std::string premises_text(const Link& link) {
  constexpr std::size_t most_listed = 6;
  std::string text;
  for (const Index premise :
       std::span(link.premises).first(std::min(link.premises.size(), most_listed)))
    text += fmt::format("{}{}", text.empty() ? "" : ", ", premise + 1);
  if (link.premises.size() <= most_listed) return text;
  return fmt::format("{} and {} more", text, link.premises.size() - most_listed);
}

Section chain_section(const Trace& trace, NodeId id, const NodeDetails& details,
                      std::size_t row_limit) {
  const Index run = trace.nodes[id].run;
  const mip::Problem& problem = trace.runs[run].problem;
  const SparseMatrix rows = problem.make_rows();
  Section section{"Why its bounds contradict each other",
                  {},
                  {"Step", "Bound", "Follows from", "With steps", "Which reads"},
                  "rllll"};
  section.list_last(details.chain, row_limit, "steps", [&](const Link& link) {
    const Index row = link.cause;
    return Cells{
        std::to_string(&link - details.chain.data() + 1),
        link.signed_column == no_index ? "a contradiction"
                                       : bound_text(trace, run, link.signed_column, link.value),
        link_cause_text(trace, id, details, link), premises_text(link),
        row < 0 ? ""
                : row_text(trace, run, rows[row], problem.row_lower[row], problem.row_upper[row])};
  });
  return section;
}

// Of a node that its LP closed, or whose strong branching did so with a child.
Section origin_by_lp(const Trace& trace, NodeId origin, std::size_t row_limit) {
  const NodeLp lp(trace, origin);
  Section section = proof_section(trace, lp, lp.evaluate(), row_limit);
  section.sentences = {lp.node.lp_status == LpStatus::infeasible
                           ? "Its LP was infeasible, by these rows."
                           : "Its LP could not beat the incumbent, by these rows."};
  return section;
}

}  // namespace

NodeId learned_at(const Trace& trace, NodeId id, const Link& link) {
  if (link.cause != io::trace::by_conflict && link.cause != io::trace::by_lp_proof) return no_node;
  for (const auto& [key, node] : trace.runs[trace.nodes[id].run].lessons) {
    if (node >= id) break;
    if (key == link.lesson) return node;
  }
  return no_node;
}

std::string link_cause_text(const Trace& trace, NodeId id, const NodeDetails& details,
                            const Link& link) {
  if (link.cause == io::trace::by_assumption) return assumption_text(trace, id, details, link);
  if (link.cause == io::trace::by_other)
    return link.signed_column == no_index ? "bounds that cross" : "a logical constraint";
  const NodeId origin = learned_at(trace, id, link);
  if (origin == no_node) return cause_text(trace, trace.nodes[id].run, link.cause);
  return fmt::format("{} learned at node {}",
                     link.cause == io::trace::by_conflict ? "a conflict" : "a proof", origin);
}

void add_chain_sections(const Trace& trace, NodeId id, const NodeDetails& details,
                        std::size_t row_limit, Report& report) {
  if (details.chain.empty()) return;
  report.push_back(chain_section(trace, id, details, row_limit));
  NodeId origin = learned_at(trace, id, details.chain.back());
  for (int count = 0; count < most_origins && origin != no_node; ++count) {
    const NodeDetails earlier = trace.details(origin);
    report.push_back(earlier.chain.empty() ? origin_by_lp(trace, origin, row_limit)
                                           : chain_section(trace, origin, earlier, row_limit));
    report.back().title = fmt::format("How node {} learned that", origin);
    origin = earlier.chain.empty() ? no_node : learned_at(trace, origin, earlier.chain.back());
  }
}

}  // namespace billhook::inspect
