#include "apps/inspect/subproblem.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "apps/inspect/limit_text.h"
#include "apps/inspect/selection.h"
#include "io/tables/name_table.h"
#include "io/text/words.h"
#include "mip/model/option_table.h"

namespace billhook::inspect {
namespace {

// What a column of a run stands for among the model's: itself, and those that presolve added to it.
std::vector<Entry> merged_terms(const io::trace::Run& run, Index column) {
  std::map<Index, double> factors{{run.columns[column], 1.0}};
  std::for_each(run.merges.rbegin(), run.merges.rend(), [&](const io::trace::Merge& merge) {
    if (merge.is_sum && factors.contains(merge.kept))
      factors[merge.dropped] += merge.ratio * factors[merge.kept];
  });
  std::vector<Entry> terms;
  terms.reserve(factors.size());
  for (const auto& [index, factor] : factors) terms.push_back({index, factor});
  return terms;
}

bool is_semi_continuous(const mip::Problem& problem, Index column) {
  return std::ranges::count(problem.logical.semi_continuous, column, &mip::SemiContinuous::column) >
         0;
}

// Without those that the solver added.
std::vector<Index> own_members(std::vector<Index> members, Index count) {
  std::erase_if(members, [&](Index member) { return member >= count; });
  return members;
}

}  // namespace

Subproblem::Subproblem(const Trace& trace, const TraceFamilies& families, NodeId id,
                       const mip::Options& recorded)
    : model(trace.model),
      options(recorded),
      trace_(trace),
      families_(families),
      id_(id),
      description_{fmt::format("Solving on from node {}", id)} {
  if (trace.was_reformulated && model.problem.logical.empty()) {
    throw std::invalid_argument(
        "a trace of version 1 lacks the model's logical constraints; record the search again");
  }
  options.time_limit = infinity;
  options.node_limit = options.work_limit = options.solution_limit = unlimited;
  description_.sentences.push_back(fmt::format("The model, with the {} of that node's path.",
                                               count_of(trace.node(id).depth, "decision")));
  if (std::ranges::count(trace.cuts, "lazy", &io::trace::Cut::family) > 0)
    description_.sentences.emplace_back(
        "Left out, as they came from a callback: lazy constraints.");
  for (const NodeId step : path_to(trace, id)) {
    const Node& node = trace.nodes[step];
    if (node.parent != no_node)
      impose_decision(node, merged_terms(trace.runs[node.run], node.signed_column / 2));
  }
}

void Subproblem::impose_decision(const Node& node, const std::vector<Entry>& terms) {
  mip::Problem& problem = model.problem;
  if (terms.front().index < 0 || terms.back().index >= problem.column_count()) {
    description_.sentences.push_back(
        fmt::format("Left out, as the model has no such column: {}.", decision_text(trace_, node)));
    return;
  }
  const bool is_down = mip::SignedColumn::from_index(node.signed_column).is_negative();
  const Index column = terms.front().index;
  if (terms.size() == 1 && !is_semi_continuous(problem, column)) {
    problem.impose(is_down ? mip::Bound::at_most(column, -node.value)
                           : mip::Bound::at_least(column, node.value));
  } else {
    add_row("decision",
            {terms, is_down ? -infinity : node.value, is_down ? -node.value : infinity});
  }
}

void Subproblem::add_row(const std::string& name, const lp::Row& row) {
  model.row_names.push_back(io::NameTable(model.row_names).insert_distinct(name));
  lp::append_rows(model.problem, std::span(&row, 1));
}

void Subproblem::apply(const Change& change) {
  if (change.kind == Change::Kind::bound) change_bounds(change.text);
  if (change.kind == Change::Kind::row) change_rows(change.text);
  if (change.kind == Change::Kind::option) change_option(change.text);
}

void Subproblem::change_bounds(std::string_view text) {
  const LimitText limit(text);
  mip::Problem& problem = model.problem;
  const std::vector<Index> columns =
      own_members(Selection(trace_, families_, limit.subject).columns, problem.column_count());
  if (columns.empty())
    throw std::invalid_argument("the model has no column " + io::quote(limit.subject));
  for (const Index column : columns) {
    limit.apply(problem.column_lower[column], problem.column_upper[column]);
    const bool is_switch =
        std::ranges::count(problem.logical.indicators, column, &mip::Indicator::column) > 0;
    if (is_semi_continuous(problem, column) ||
        (is_switch && (problem.column_lower[column] < 0.0 || problem.column_upper[column] > 1.0))) {
      throw std::invalid_argument(io::quote(model.column_names[column]) +
                                  " owes its bounds to a logical constraint; give a row instead");
    }
  }
  description_.sentences.push_back(
      fmt::format("Changed {}: {}.", count_of(size_of(columns), "column"), text));
}

void Subproblem::change_rows(std::string_view text) {
  const LimitText limit(text);
  mip::Problem& problem = model.problem;
  const std::vector<Index> rows = own_members(Selection(trace_, families_, limit.subject).rows,
                                              trace_.model.problem.row_count());
  if (rows.empty()) {
    lp::Row row{parse_terms(limit.subject, model.column_names)};
    limit.apply(row.lower, row.upper);
    add_row("added", row);
    description_.sentences.push_back(fmt::format("Added the row {}.", text));
    return;
  }
  std::vector<mip::Indicator>& indicators = problem.logical.indicators;
  for (const Index row : rows) {
    const auto indicator = std::ranges::find(indicators, row, &mip::Indicator::row);
    if (indicator == indicators.end()) {
      limit.apply(problem.row_lower[row], problem.row_upper[row]);
    } else {
      limit.apply(indicator->lower, indicator->upper);
    }
  }
  description_.sentences.push_back(
      fmt::format("Changed {}: {}.", count_of(size_of(rows), "row"), text));
}

void Subproblem::change_option(std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos)
    throw std::invalid_argument(io::quote(text) + " must be NAME=VALUE");
  mip::find_option(io::trim(text.substr(0, equals)))
      .set(options, io::trim(text.substr(equals + 1)));
  description_.sentences.push_back(fmt::format("Changed an option: {}.", text));
}

Section Subproblem::verdict(const mip::Result& result) const {
  // A node follows its parent.
  std::vector<bool> is_below(trace_.nodes.size(), false);
  NodeId nodes = 0;
  double pivots = 0.0;
  for (NodeId id = id_; id < trace_.node_count(); ++id) {
    const Node& node = trace_.nodes[id];
    is_below[id] = id == id_ || (node.parent != no_node && is_below[node.parent]);
    if (!is_below[id]) continue;
    nodes += node.lp_status == LpStatus::unsolved ? 0 : 1;
    pivots +=
        static_cast<double>(node.iterations) + static_cast<double>(node.strong_branching_pivots);
  }
  const double best = last_progress(trace_).objective;
  Section section{"Against the recorded search", {}, {"", "Recorded", "Now"}, "lrr"};
  section.rows = {
      {"Best solution", objective_text(trace_, best), objective_text(trace_, result.objective)},
      {"Bound at this node", objective_text(trace_, objective_of(trace_.nodes[id_])),
       objective_text(trace_, result.root_bound.value_or(result.bound))},
      {"Nodes from here down", std::to_string(nodes), std::to_string(result.nodes)},
      {"Their pivots", fmt::format("{:.0f}", pivots), std::to_string(result.pivots.iterations)}};
  return section;
}

}  // namespace billhook::inspect
