#include "apps/inspect/trace_comparison.h"

#include <fmt/core.h>

#include <algorithm>

#include "apps/inspect/search_summary.h"
#include "apps/inspect/trace_findings.h"
#include "mip/model/result.h"

namespace billhook::inspect {
namespace {

using SurveyPair = std::array<const Survey*, 2>;

// Joins the labels and values that `rows_of` gives for each search, in order of first appearance.
template <typename RowsOf>
Section side_by_side(const SurveyPair& surveys, std::string title, std::size_t row_limit,
                     const RowsOf& rows_of) {
  std::vector<Cells> joined;
  for (std::size_t side = 0; side < surveys.size(); ++side) {
    for (const Cells& cells : rows_of(*surveys[side])) {
      auto row = std::ranges::find(joined, cells[0], [](const Cells& known) { return known[0]; });
      if (row == joined.end()) row = joined.insert(row, {cells[0], "-", "-"});
      (*row)[1 + side] = cells[1];
    }
  }
  Section section{
      std::move(title), {}, {"", surveys[0]->trace.name(), surveys[1]->trace.name()}, "lll"};
  section.list(joined, row_limit, std::identity());
  return section;
}

// Two columns have no room for what follows these counts.
std::vector<Cells> brief_overview_rows(const Survey& survey) {
  std::vector<Cells> rows = overview(survey).rows;
  for (Cells& cells : rows) {
    if (cells[0] == "Nodes" || cells[0] == "Pivots" || cells[0] == "Wasted")
      cells[1].resize(cells[1].find(','));
  }
  return rows;
}

std::vector<Cells> milestone_rows(const Survey& survey) {
  const Trace& trace = survey.trace;
  std::vector<Cells> rows;
  if (survey.account && survey.account->starts_before_presolve)
    rows.push_back({"Relaxation", objective_text(trace, survey.account->start)});
  if (survey.census.root != no_node)
    rows.push_back({"Last root", objective_text(trace, trace.nodes[survey.census.root].objective)});
  const auto add_first = [&](const char* label, const auto& has_reached) {
    const auto sample = std::ranges::find_if(trace.progress, has_reached);
    if (sample == trace.progress.end()) return;
    rows.push_back(
        {label, fmt::format("{:.2f} s, {}", sample->seconds, count_of(sample->nodes, "node"))});
  };
  using Sample = const io::trace::ProgressRecord&;
  const double best = last_progress(trace).objective;
  add_first("First solution", [](Sample now) { return is_finite(now.objective); });
  add_first("Best solution", [&](Sample now) { return is_finite(best) && now.objective <= best; });
  add_first("Gap of 1%",
            [](Sample now) { return mip::relative_gap(now.objective, now.bound) <= 0.01; });
  rows.push_back({"Work in nodes", number(survey.totals.work)});
  return rows;
}

std::vector<Cells> gap_rows(const Survey& survey) {
  std::vector<Cells> rows;
  if (!survey.account) return rows;
  for (const auto& [source, rise] : survey.account->shares)
    rows.push_back({source, percent(rise, survey.account->end - survey.account->start)});
  return rows;
}

std::vector<Cells> tally_rows(const std::vector<Family>& families, const FamilyTally& tally) {
  std::vector<Cells> rows;
  for (const Index place : tally.ranking()) {
    const Family& family = families[place];
    rows.push_back({family.is_by_structure ? family.name : family.pattern,
                    percent(tally[place], tally.total())});
  }
  return rows;
}

std::vector<Cells> finding_rows(const Survey& survey) {
  std::vector<Cells> rows;
  for (const TraceFinding& finding : findings_of(survey)) {
    rows.push_back({std::string(finding.headline),
                    finding.families.empty() ? "yes" : finding.families.front()->pattern});
  }
  return rows;
}

std::string parting_text(const Trace& first, const Trace& second) {
  const NodeId id = first_difference(first, second);
  if (id == no_node) return "Their trees are the same.";
  const auto step = [&](const Trace& trace) -> std::string {
    if (id >= trace.node_count()) return "the end";
    const Node& node = trace.nodes[id];
    if (node.parent == no_node) return "a root";
    return fmt::format("{} below {}", decision_text(trace, node), node.parent);
  };
  return fmt::format("Their trees part at node {}: {}, against {}.", id, step(first), step(second));
}

}  // namespace

NodeId first_difference(const Trace& first, const Trace& second) {
  const NodeId shared = std::min(first.node_count(), second.node_count());
  for (NodeId id = 0; id < shared; ++id) {
    if (first.nodes[id].parent != second.nodes[id].parent ||
        decision_text(first, first.nodes[id]) != decision_text(second, second.nodes[id])) {
      return id;
    }
  }
  return first.node_count() == second.node_count() ? no_node : shared;
}

Report compare_traces(const Survey& first, const Survey& second, std::size_t row_limit) {
  const SurveyPair both{&first, &second};
  Report report{
      side_by_side(both, "Two searches", row_limit, brief_overview_rows),
      side_by_side(both, "Their milestones", row_limit, milestone_rows),
      side_by_side(both, "Their findings", row_limit, finding_rows),
      side_by_side(both, "What closed their gaps", row_limit, gap_rows),
      side_by_side(both, "Their branchings by family", row_limit,
                   [](const Survey& survey) {
                     return tally_rows(survey.families.columns(), survey.census.branchings);
                   }),
      side_by_side(both, "Their roots' dual weight by family", row_limit, [](const Survey& survey) {
        return tally_rows(survey.families.rows(), survey.census.dual_weight);
      })};
  report.front().sentences = {first.trace.model.problem == second.trace.model.problem
                                  ? "The models are the same."
                                  : "The models differ.",
                              parting_text(first.trace, second.trace)};
  std::erase_if(report, [](const Section& section) { return section.rows.empty(); });
  return report;
}

}  // namespace billhook::inspect
