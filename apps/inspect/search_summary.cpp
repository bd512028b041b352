#include "apps/inspect/search_summary.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "apps/inspect/incumbents.h"
#include "apps/inspect/node_report.h"
#include "apps/inspect/trace_findings.h"
#include "io/text/duration.h"
#include "mip/model/result.h"

namespace billhook::inspect {
namespace {

using io::trace::NodeRecord;
using io::trace::ProgressRecord;

constexpr std::size_t leaders_shown = 5;

std::string size_text(const mip::Problem& problem) {
  return fmt::format("{}, {} ({} integer)", count_of(problem.row_count(), "row"),
                     count_of(problem.column_count(), "column"), problem.integer_count());
}

std::string gap_text(const ProgressRecord& progress) {
  const double gap = mip::relative_gap(progress.objective, progress.bound);
  return is_finite(gap) ? fmt::format("{:.2f}%", 100.0 * gap) : "-";
}

// Of the samples in which something changed, an even choice that includes the last solution.
Section timeline(const Trace& trace, std::size_t row_limit) {
  std::vector<const ProgressRecord*> changes;
  const ProgressRecord* last_solution = nullptr;
  ProgressRecord before;
  for (const ProgressRecord& now : trace.progress) {
    if (!now.source.empty()) last_solution = &now;
    if (now.bound != before.bound || now.objective != before.objective) changes.push_back(&now);
    before = now;
  }
  Section section{"Bound and incumbent over time",
                  {},
                  {"Seconds", "Nodes", "Bound", "Incumbent", "Gap", "Number", "Found by"},
                  "rrrrrrl"};
  // Two places are kept for the last sample and the last solution.
  const std::size_t stride = changes.size() <= row_limit ? 1 : 1 + changes.size() / (row_limit - 2);
  for (std::size_t place = 0; place < changes.size(); ++place) {
    const ProgressRecord& now = *changes[place];
    if (place % stride != 0 && place + 1 != changes.size() && &now != last_solution) continue;
    const Index incumbent = incumbent_number(trace, now);
    section.rows.push_back({fmt::format("{:.3f}", now.seconds), std::to_string(now.nodes),
                            objective_text(trace, now.bound), objective_text(trace, now.objective),
                            gap_text(now), incumbent > 0 ? std::to_string(incumbent) : "",
                            now.source});
  }
  return section;
}

Section gap_section(const Trace& trace, const std::optional<GapAccount>& account,
                    std::size_t row_limit) {
  Section section{"What closed the gap", {}, {"Source", "Bound moved by", "Share"}, "lrr"};
  if (!account) return section;
  section.sentences.push_back(
      fmt::format("From the {} LP relaxation at {} to the {} at {}.",
                  account->starts_before_presolve ? "model's" : "presolved",
                  objective_text(trace, account->start),
                  is_finite(last_progress(trace).objective) ? "incumbent" : "last bound",
                  objective_text(trace, account->end)));
  if (!account->starts_before_presolve) {
    section.sentences.emplace_back(
        "Presolve's share is unknown: the model's own relaxation gave no quick optimum.");
  }
  section.list(account->shares, row_limit, [&](const GapAccount::Share& share) {
    return Cells{share.source, change_text(trace, share.rise),
                 percent(share.rise, account->end - account->start)};
  });
  return section;
}

Section loose_rows(const Survey& survey, std::size_t row_limit) {
  if (!survey.account) return {};
  const Trace& trace = survey.trace;
  const GapAccount& account = *survey.account;
  FamilyTally families(survey.families.rows());
  for (const GapAccount::LooseRow& loose : account.loose_rows)
    families.add(survey.families.of_origin({loose.row}));
  Section section{
      "Loose big-M rows",
      {fmt::format("The model's relaxation opens these with a tiny part of a binary: {}.",
                   families.counts_text()),
       "That alone does not show that a smaller M would be valid."},
      {"Row", "Binary", "Value", "M", "Used of M"},
      "llrrr"};
  section.list(account.loose_rows, row_limit, [&](const GapAccount::LooseRow& loose) {
    return Cells{trace.model.row_names[loose.row], trace.model.column_names[loose.column],
                 number(loose.value), number(std::abs(loose.coefficient)), number(loose.used())};
  });
  return section;
}

Section most_branched(const Trace& trace, std::size_t row_limit) {
  struct Tally {
    Index column = 0;
    std::int64_t times = 0;
    Index least_depth = std::numeric_limits<Index>::max();
    double rises = 0.0;
    double children = 0.0;
  };
  std::map<Index, Tally> by_column;
  double all = 0.0;
  for (const Node& node : trace.nodes) {
    if (node.outcome != Outcome::branched) continue;
    const Index column = trace.runs[node.run].columns[node.branch_column];
    Tally& tally = by_column.try_emplace(column, Tally{column}).first->second;
    ++tally.times;
    ++all;
    tally.least_depth = std::min(tally.least_depth, node.depth);
    for (const NodeId child : node.children) {
      if (child == no_node || !node.has_objective() || !trace.nodes[child].has_objective())
        continue;
      tally.rises += trace.nodes[child].objective - node.objective;
      ++tally.children;
    }
  }
  std::vector<Tally> tallies;
  tallies.reserve(by_column.size());
  for (const auto& [column, tally] : by_column) tallies.push_back(tally);
  std::stable_sort(tallies.begin(), tallies.end(),
                   [](const Tally& left, const Tally& right) { return left.times > right.times; });
  Section section{"Most-branched variables",
                  {},
                  {"Column", "Times", "Share", "Least depth", "Mean change"},
                  "lrrrr"};
  section.list(tallies, row_limit, [&](const Tally& tally) {
    return Cells{
        model_column_name(trace, tally.column), std::to_string(tally.times),
        percent(static_cast<double>(tally.times), all), std::to_string(tally.least_depth),
        change_text(trace, tally.children > 0.0 ? tally.rises / tally.children : infinity)};
  });
  return section;
}

Section outcomes(const Trace& trace) {
  std::array<std::int64_t, io::trace::outcome_names.size()> counts = {};
  std::int64_t unentered = 0;
  for (const Node& node : trace.nodes) {
    ++counts[static_cast<std::size_t>(node.outcome)];
    if (node.outcome != Outcome::branched) continue;
    unentered += std::count(node.children.begin(), node.children.end(), no_node);
  }
  Section section{"How nodes ended", {}, {"Outcome", "Nodes", "Share", "Meaning"}, "lrrl"};
  for (std::size_t place = 0; place < counts.size(); ++place) {
    if (counts[place] == 0) continue;
    const auto outcome = static_cast<Outcome>(place);
    section.rows.push_back(
        {std::string(name_of(outcome)), std::to_string(counts[place]),
         percent(static_cast<double>(counts[place]), static_cast<double>(trace.node_count())),
         std::string(meaning_of(outcome))});
  }
  const std::int64_t open = std::clamp<std::int64_t>(last_progress(trace).open_nodes, 0, unentered);
  if (unentered > 0) {
    section.sentences.push_back(fmt::format(
        "Children never entered: {} pruned by their parent's bound{}, and {} left open.",
        unentered - open, trace.runs.size() > 1 ? " or a restart" : "", open));
  }
  return section;
}

}  // namespace

Section overview(const Survey& survey) {
  const Trace& trace = survey.trace;
  const ProgressRecord last = last_progress(trace);
  const bool is_maximized = trace.model.sense() == mip::Sense::maximize;
  Section section{.title = "Search", .alignment = "ll"};
  std::vector<Cells>& rows = section.rows;
  rows.push_back(
      {"Model",
       fmt::format("{}{}{}, {}", trace.model.name, trace.model.name.empty() ? "" : ": ",
                   is_maximized ? "maximise" : "minimise", size_text(trace.model.problem))});
  std::string options;
  for (const auto& [name, value] : trace.settings) options += fmt::format(", {} {}", name, value);
  if (!options.empty()) rows.push_back({"Options", options.substr(2)});
  if (!trace.runs.empty()) rows.push_back({"Searched", size_text(trace.runs.front().problem)});
  if (trace.runs.size() > 1) {
    rows.push_back({"Restarts", fmt::format("{}, down to {}", trace.runs.size() - 1,
                                            size_text(trace.runs.back().problem))});
  }
  std::string status = trace.status.value_or("unknown, as the trace ends before the solve did");
  std::replace(status.begin(), status.end(), '_', ' ');
  rows.push_back({"Status", status});
  rows.push_back({"Objective", objective_text(trace, last.objective)});
  const std::string gap = gap_text(last);
  rows.push_back(
      {"Bound", objective_text(trace, last.bound) + (gap == "-" ? "" : " (gap " + gap + ")")});

  const NodeTotals& totals = survey.totals;
  rows.push_back({"Nodes", fmt::format("{}, of which {} solved an LP; depth {}", trace.node_count(),
                                       totals.with_lp, totals.depth)});
  rows.push_back(
      {"Pivots", fmt::format("{}, of which {:.0f} in nodes and {:.0f} of those degenerate",
                             last.iterations, totals.pivots, totals.degenerate_pivots)});
  if (const Waste& waste = survey.waste; waste.tree_work > 0.0) {
    rows.push_back(
        {"Wasted",
         fmt::format("{} of the tree's work, on {} no better than the last solution",
                     percent(waste.work, waste.tree_work), count_of(waste.nodes, "node"))});
  }
  rows.push_back({"Time", fmt::format("{:.2f} s", last.seconds)});
  if (trace.seconds_left)
    rows.push_back({"Time left", io::describe_time_left(*trace.seconds_left)});
  return section;
}

std::vector<NodeId> leading_nodes(const Trace& trace, std::int64_t NodeRecord::*measure,
                                  std::size_t count) {
  std::vector<NodeId> leaders;
  std::int64_t threshold = 0;
  for (NodeId id = 0; id < trace.node_count(); ++id) {
    const std::int64_t amount = trace.nodes[id].*measure;
    if (amount <= threshold) continue;
    const auto is_behind = [&](NodeId other) { return trace.nodes[other].*measure < amount; };
    leaders.insert(std::find_if(leaders.begin(), leaders.end(), is_behind), id);
    if (leaders.size() > count) leaders.pop_back();
    if (leaders.size() == count) threshold = trace.nodes[leaders.back()].*measure;
  }
  return leaders;
}

Report summary_report(const Survey& survey, std::size_t row_limit) {
  const Trace& trace = survey.trace;
  const auto leaders = [&](std::string title, std::int64_t NodeRecord::*measure) {
    return node_table(trace, std::move(title), leading_nodes(trace, measure, leaders_shown),
                      leaders_shown);
  };
  Report report{overview(survey),
                timeline(trace, row_limit),
                gap_section(trace, survey.account, row_limit),
                open_section(trace, survey.families, open_children(trace, {}), row_limit),
                column_family_section(survey.families, survey.census, row_limit),
                row_family_section(trace, survey.families, survey.census, row_limit),
                loose_rows(survey, row_limit),
                most_branched(trace, row_limit),
                leaders("Costliest nodes", &NodeRecord::work),
                leaders("Most degenerate nodes", &NodeRecord::degenerate_pivots),
                outcomes(trace)};
  std::erase_if(report, [](const Section& section) { return section.rows.empty(); });
  const Report findings = findings_report(findings_of(survey));
  report.insert(report.begin() + 1, findings.begin(), findings.end());
  return report;
}

}  // namespace billhook::inspect
