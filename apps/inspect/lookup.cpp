#include "apps/inspect/lookup.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "apps/inspect/node_report.h"
#include "apps/inspect/row_uses.h"
#include "io/text/words.h"

namespace billhook::inspect {
namespace {

using io::trace::RowOrigin;

void note_role(Lookup::Role& role, NodeId id) {
  if (role.nodes.empty() || role.nodes.back() != id) role.nodes.push_back(id);
}

void describe_column(const Trace& trace, Index column, std::vector<std::string>& sentences) {
  if (!trace.solutions.empty() && column < trace.model.problem.column_count()) {
    sentences.push_back(fmt::format("In the last solution it is {}.",
                                    number(trace.values_of(size_of(trace.solutions) - 1)[column])));
  }
  if (trace.runs.empty()) return;
  const io::trace::Run& run = trace.runs.back();
  if (std::ranges::count(run.columns, column) == 0) sentences.emplace_back("Presolve removed it.");
  for (const io::trace::Merge& merge : run.merges) {
    if (merge.kept == column || merge.dropped == column)
      sentences.push_back(merge_text(trace, merge) + ".");
  }
}

std::string describe_row(const Trace& trace, Index model_row) {
  if (trace.runs.empty()) return "No search began.";
  const io::trace::Run& run = trace.runs.back();
  const auto row = static_cast<Index>(std::ranges::find(run.rows, model_row, &RowOrigin::row) -
                                      run.rows.begin());
  if (row == size_of(run.rows)) return "Presolve removed it.";
  return "After presolve: " + row_text(trace, size_of(trace.runs) - 1, run.problem.make_rows()[row],
                                       run.problem.row_lower[row], run.problem.row_upper[row]);
}

std::vector<std::string> describe_selection(const Trace& trace, const Selection& selection) {
  std::vector<std::string> sentences;
  for (const auto& [items, noun] :
       {std::pair(&selection.columns, "column"), std::pair(&selection.rows, "row"),
        std::pair(&selection.cuts, "cut")}) {
    if (items->size() > 1) sentences.push_back(count_of(size_of(*items), noun) + ".");
  }
  if (selection.columns.size() == 1) describe_column(trace, selection.columns[0], sentences);
  if (selection.rows.size() == 1) sentences.push_back(describe_row(trace, selection.rows[0]));
  if (selection.cuts.size() == 1) {
    const io::trace::Cut& cut = trace.cuts[selection.cuts[0]];
    sentences.push_back(cut_origin(trace, selection.cuts[0]) + ": " +
                        row_text(trace, cut.run, cut.row.entries, cut.row.lower, cut.row.upper));
  }
  return sentences;
}

}  // namespace

Lookup::Lookup(const Trace& trace, const TraceFamilies& families, std::string_view given_name)
    : name(given_name), selection(trace, families, given_name) {
  if (selection.empty())
    throw std::invalid_argument("there is no column, row, cut or family " + io::quote(name));
  io::trace::DetailsReader reader(trace);
  std::vector<Index> own_columns;
  for (NodeId id = 0; id < trace.node_count(); ++id) {
    const Index run = trace.nodes[id].run;
    if (id == 0 || run != trace.nodes[id - 1].run) {
      own_columns.clear();
      for (Index column = 0; column < size_of(trace.runs[run].columns); ++column) {
        if (selection.has_column(trace.runs[run].columns[column])) own_columns.push_back(column);
      }
    }
    const io::trace::NodeDetails& details = reader.read(id);
    if (!own_columns.empty()) visit_columns(trace, id, details, own_columns);
    if (!selection.rows.empty() || !selection.cuts.empty()) visit_rows(trace, id, details);
  }
}

void Lookup::visit_columns(const Trace& trace, NodeId id, const io::trace::NodeDetails& details,
                           const std::vector<Index>& own_columns) {
  const Node& node = trace.nodes[id];
  const auto is_own = [&](Index column) { return std::ranges::binary_search(own_columns, column); };
  const auto is_on_own = [&](const auto& bound) {
    return bound.signed_column != no_index && is_own(bound.signed_column / 2);
  };
  const auto is_basic = [&](Index column) {
    return details.lp.status[column] == lp::BasisStatus::basic;
  };
  if (node.outcome == Outcome::branched && is_own(node.branch_column)) note_role(branched, id);
  if (node.lp_count > 0 && std::ranges::any_of(own_columns, is_basic)) note_role(basic, id);
  if (std::ranges::any_of(details.tightenings, is_on_own)) note_role(tightened, id);
  if (std::ranges::any_of(details.chain, is_on_own)) note_role(dead_end, id);
}

void Lookup::visit_rows(const Trace& trace, NodeId id, const io::trace::NodeDetails& details) {
  const Node& node = trace.nodes[id];
  for_each_lp_row(trace, node, details, [&](RowOrigin origin, bool is_nonbasic) {
    if (!selection.has(origin)) return;
    note_role(present, id);
    if (is_nonbasic) note_role(tight, id);
  });
  for (const io::trace::Tightening& bound : details.tightenings) {
    if (bound.cause >= 0 && selection.has(trace.runs[node.run].rows[bound.cause]))
      note_role(deduced, id);
  }
  for_each_chain_row(trace, node, details, [&](RowOrigin origin) {
    if (selection.has(origin)) note_role(dead_end, id);
  });
}

std::vector<const Lookup::Role*> Lookup::roles() const {
  std::vector<const Role*> all;
  if (!selection.columns.empty()) all = {&branched, &basic, &tightened};
  if (!selection.rows.empty() || !selection.cuts.empty())
    all.insert(all.end(), {&present, &tight, &deduced});
  all.push_back(&dead_end);
  return all;
}

Report lookup_report(const Trace& trace, const Lookup& lookup, std::size_t row_limit) {
  constexpr std::size_t examples = 6;
  Section section{lookup.name + " across the tree",
                  describe_selection(trace, lookup.selection),
                  {"Part", "Nodes", "Share", "First in"},
                  "lrrl"};
  for (const Lookup::Role* role : lookup.roles()) {
    const std::span first = std::span(role->nodes).first(std::min(role->nodes.size(), examples));
    section.rows.push_back(
        {std::string(role->label), std::to_string(role->nodes.size()),
         percent(static_cast<double>(role->nodes.size()), static_cast<double>(trace.node_count())),
         fmt::format("{}", fmt::join(first, ", "))});
  }
  const bool is_column = !lookup.selection.columns.empty();
  const std::vector<NodeId>& ids = (is_column ? lookup.branched : lookup.tight).nodes;
  return {section, node_table(trace,
                              fmt::format("{} {} {}", count_of(std::ssize(ids), "node"),
                                          is_column ? "branched on" : "with a tight", lookup.name),
                              ids, row_limit)};
}

}  // namespace billhook::inspect
