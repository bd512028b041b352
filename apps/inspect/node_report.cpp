#include "apps/inspect/node_report.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "apps/inspect/chain_report.h"
#include "apps/inspect/lp_report.h"
#include "apps/inspect/row_uses.h"

namespace billhook::inspect {
namespace {

std::string lp_text(const Trace& trace, const Node& node) {
  if (node.lp_count == 0) return "none was solved";
  std::string text(name_of(node.lp_status));
  if (!node.has_objective()) return text;
  text += node.lp_status == LpStatus::cutoff ? ", stopped at the bound " : ", objective ";
  text += objective_text(trace, node.objective);
  if (node.parent != no_node && trace.node(node.parent).has_objective()) {
    text += fmt::format(" ({} from its parent)",
                        change_text(trace, node.objective - trace.node(node.parent).objective));
  }
  return text;
}

std::string pivots_text(const Node& node) {
  std::string text =
      fmt::format("{}, of which {} degenerate", node.iterations, node.degenerate_pivots);
  if (node.parent == no_node && node.outcome != Outcome::solved) text += ", cut rounds included";
  if (node.lp_count > 1) text += fmt::format(", in {} LPs", node.lp_count);
  if (node.strong_branching_pivots > 0) {
    text += fmt::format("; {} more in strong branching", node.strong_branching_pivots);
  }
  return text;
}

std::string remedies_text(const Node& node) {
  return fmt::format(
      "{}, {}",
      node.perturbations > 0 ? count_of(node.perturbations, "perturbation") : "no perturbation",
      node.bland_pivots > 0 ? count_of(node.bland_pivots, "pivot") + " by Bland's rule"
                            : "no fallback to Bland's rule");
}

std::string children_text(const Trace& trace, const Node& node) {
  std::string text;
  for (const NodeId child : node.children) {
    if (!text.empty()) text += ", ";
    if (child == no_node)
      return text + (text.empty() ? "neither was entered" : "the other was not entered");
    text += fmt::format("{} ({})", child, decision_text(trace, trace.node(child)));
  }
  return text;
}

// The search's side of a node: how it got there, what it deduced and how it branched.
class SearchReport {
 public:
  SearchReport(const Trace& trace, const NodeLp& lp, const Evaluation& evaluation,
               std::size_t row_limit)
      : trace_(trace), lp_(lp), node_(lp.node), evaluation_(evaluation), row_limit_(row_limit) {}

  Section path(NodeId id) {
    Section section{"Path", {}, {"Node", "Decision", "Objective", "Change"}, "rlrr"};
    section.list_last(path_to(trace_, id), row_limit_, "nodes", [&](NodeId step) {
      const Node& node = trace_.node(step);
      const bool is_root = node.parent == no_node;
      if (!is_root) mention(node.signed_column / 2);
      const double last = is_root ? infinity : objective_of(trace_.node(node.parent));
      return Cells{std::to_string(step), is_root ? "root" : decision_text(trace_, node),
                   objective_text(trace_, objective_of(node)),
                   change_text(trace_, objective_of(node) - last)};
    });
    return section;
  }

  Section tightenings() {
    Section section{"Bounds tightened at this node", {}, {"Bound", "Follows from"}, "ll"};
    section.list(lp_.details.tightenings, row_limit_, [&](const io::trace::Tightening& bound) {
      mention(bound.signed_column / 2);
      return Cells{bound_text(trace_, node_.run, bound.signed_column, bound.value),
                   cause_text(trace_, node_.run, bound.cause)};
    });
    if (node_.outcome == Outcome::propagation) {
      section.sentences.push_back(fmt::format("The node's bounds contradict {}.",
                                              cause_text(trace_, node_.run, lp_.details.failure)));
    } else if (section.rows.empty()) {
      section.sentences.emplace_back("None.");
    }
    return section;
  }

  Section branching() {
    Section section{"Branching", {verdict()}};
    section.headings = {"Candidate", "Value", "Down", "Up", "Score", "Changes by"};
    section.alignment = "lrrrrl";
    const auto gain = [&](io::trace::Rough rough) {
      return fmt::format("{:+.4g}", trace_.model.in_user_sense(rough.value) + 0.0);
    };
    for (const io::trace::Candidate& candidate : lp_.details.candidates) {
      section.rows.push_back(
          {mention(candidate.column),
           evaluation_.solution ? number(evaluation_.solution->values[candidate.column]) : "-",
           gain(candidate.down_gain), gain(candidate.up_gain),
           fmt::format("{:.4g}", candidate.score.value),
           candidate.was_tried ? "strong branching" : "pseudocosts"});
    }
    return section;
  }

  // Of the columns that the other sections have mentioned.
  Section merges() {
    for (const Index column : evaluation_.fractionals) mention(column);
    std::vector<std::string> texts;
    // A later presolve may have merged a column that had itself taken others in.
    const std::vector<io::trace::Merge>& all = trace_.runs[node_.run].merges;
    std::for_each(all.rbegin(), all.rend(), [&](const io::trace::Merge& merge) {
      if (!mentioned_.contains(merge.kept)) return;
      mentioned_.insert(merge.dropped);
      texts.push_back(merge_text(trace_, merge));
    });
    Section section{.title = "Merged by presolve", .alignment = "l"};
    section.list(texts, row_limit_, [](const std::string& text) { return Cells{text}; });
    return section;
  }

 private:
  const std::string& mention(Index column) {
    mentioned_.insert(trace_.runs[node_.run].columns[column]);
    return lp_.model.column_names[column];
  }

  std::string verdict() {
    const std::string& name = mention(node_.branch_column);
    const std::vector<io::trace::Candidate>& candidates = lp_.details.candidates;
    if (candidates.empty()) {
      return name +
             " was taken without a contest, as no LP optimum left a column clearly fractional.";
    }
    if (lp_.details.candidate_count == 1) return name + " was the only candidate.";
    const io::trace::Candidate& winner = candidates.front();
    const bool is_outscored =
        std::any_of(candidates.begin(), candidates.end(),
                    [&](const auto& rival) { return rival.score.value > winner.score.value; });
    return fmt::format("{} won among {} candidates, with the best score by {}.{}", name,
                       lp_.details.candidate_count,
                       winner.was_tried ? "strong branching" : "its pseudocosts",
                       is_outscored ? " The higher scores were guesses that were not tried." : "");
  }

  const Trace& trace_;
  const NodeLp& lp_;
  const Node& node_;
  const Evaluation& evaluation_;
  std::size_t row_limit_;
  // Columns of the model.
  std::set<Index> mentioned_;
};

Section node_by_family(const Trace& trace, const TraceFamilies& families, NodeId id,
                       const NodeLp& lp, const Evaluation& evaluation) {
  const Index run = lp.node.run;
  FamilyTally decisions(families.columns());
  for (const NodeId step : path_to(trace, id)) {
    const Node& node = trace.node(step);
    if (node.parent != no_node) decisions.add(families.of_column(run, node.signed_column / 2));
  }
  FamilyTally tightened(families.columns());
  for (const io::trace::Tightening& bound : lp.details.tightenings)
    tightened.add(families.of_column(run, bound.signed_column / 2));
  FamilyTally proof(families.rows());
  for (const Entry& entry : evaluation.farkas_rows) proof.add(families.of_lp_row(lp, entry.index));
  for_each_chain_row(trace, lp.node, lp.details,
                     [&](io::trace::RowOrigin origin) { proof.add(families.of_origin(origin)); });

  Section section{.title = "By family", .alignment = "ll"};
  section.rows = {{"Decisions", decisions.counts_text()}, {"Tightened", tightened.counts_text()}};
  if (proof.total() > 0.0) section.rows.push_back({"Closed by", proof.counts_text()});
  if (!evaluation.solution) return section;
  section.rows.push_back(
      {"Fractional", fractional_by_family(families, lp, evaluation).counts_text()});
  section.rows.push_back(
      {"Dual weight", dual_weight_by_family(families, lp, evaluation).shares_text()});
  return section;
}

}  // namespace

Section node_heading(const Trace& trace, NodeId id) {
  const Node& node = trace.node(id);
  Section section{.title = fmt::format("Node {}", id), .alignment = "ll"};
  std::string place = node.parent == no_node
                          ? "the root"
                          : fmt::format("depth {}, child of {} by {}", node.depth, node.parent,
                                        decision_text(trace, node));
  if (node.run > 0) place += ", after " + count_of(node.run, "restart");
  section.rows = {
      {"Place", place},
      {"Outcome", fmt::format("{}: {}", name_of(node.outcome), meaning_of(node.outcome))},
      {"LP", lp_text(trace, node)}};
  if (node.lp_count > 0) {
    section.rows.push_back({"Pivots", pivots_text(node)});
    section.rows.push_back({"Stalls", remedies_text(node)});
  }
  if (node.outcome == Outcome::branched) {
    section.rows.push_back({"Children", children_text(trace, node)});
  }
  return section;
}

Report node_report(const Trace& trace, const TraceFamilies& families, NodeId id, const NodeLp& lp,
                   const Evaluation& evaluation, std::size_t row_limit) {
  Report report{node_heading(trace, id)};
  if (is_finite(lp.details.cutoff)) {
    report.front().rows.push_back({"Cutoff", objective_text(trace, lp.details.cutoff)});
  }
  if (lp.node.lp_status == LpStatus::cutoff) {
    report.front().rows.push_back(
        {"Solved on", evaluation.solution
                          ? "objective " + objective_text(trace, evaluation.objective)
                          : "no optimum"});
  }
  report.push_back(node_by_family(trace, families, id, lp, evaluation));
  add_chain_sections(trace, id, lp.details, row_limit, report);
  SearchReport search(trace, lp, evaluation, row_limit);
  if (lp.node.parent != no_node) report.push_back(search.path(id));
  report.push_back(search.tightenings());
  if (evaluation.solution) report.push_back(fractional_section(lp, evaluation, row_limit));
  if (lp.node.outcome == Outcome::branched) report.push_back(search.branching());
  if (Section merges = search.merges(); !merges.rows.empty()) report.push_back(std::move(merges));
  add_lp_sections(trace, lp, evaluation, row_limit, report);
  return report;
}

Section node_table(const Trace& trace, std::string title, const std::vector<NodeId>& ids,
                   std::size_t row_limit) {
  Section section{std::move(title)};
  section.headings = {"Node",   "Depth",      "Decision", "Objective",
                      "Pivots", "Degenerate", "Work",     "Outcome"};
  section.alignment = "rrlrrrrl";
  section.list(ids, row_limit, [&](NodeId id) {
    const Node& node = trace.node(id);
    return Cells{std::to_string(id),
                 std::to_string(node.depth),
                 node.parent == no_node ? "root" : decision_text(trace, node),
                 objective_text(trace, objective_of(node)),
                 std::to_string(node.iterations),
                 std::to_string(node.degenerate_pivots),
                 std::to_string(node.work),
                 std::string(name_of(node.outcome))};
  });
  return section;
}

}  // namespace billhook::inspect
