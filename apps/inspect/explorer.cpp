#include "apps/inspect/explorer.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "apps/inspect/comparison.h"
#include "apps/inspect/node_report.h"
#include "apps/inspect/replay.h"
#include "apps/inspect/search_summary.h"
#include "io/text/words.h"

namespace billhook::inspect {
namespace {

// The first word, and the rest, which may be a name with spaces in it.
std::pair<std::string_view, std::string_view> split_off_word(std::string_view text) {
  text = io::trim(text);
  const std::size_t end = std::min(text.find_first_of(" \t"), text.size());
  return {text.substr(0, end), io::trim(text.substr(end))};
}

template <typename Predicate>
std::vector<NodeId> nodes_where(const Trace& trace, const Predicate& holds) {
  std::vector<NodeId> ids;
  for (NodeId id = 0; id < trace.node_count(); ++id) {
    if (holds(trace.nodes[id])) ids.push_back(id);
  }
  return ids;
}

bool is_outcome_name(std::string_view name) {
  const auto& names = io::trace::outcome_names;
  return std::find(names.begin(), names.end(), name) != names.end();
}

Report replay_of(const Trace& trace, NodeId id, const mip::Options& options, bool wants_tableaux) {
  const NodeLp lp(trace, id);
  return replay_report(trace, lp, Replay(lp, options, wants_tableaux));
}

}  // namespace

NodeId parse_node_id(std::string_view text) {
  NodeId id = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), id);
  if (error != std::errc() || end != text.data() + text.size()) {
    throw std::invalid_argument(io::quote(text) + " is not the number of a node");
  }
  return id;
}

std::span<const Explorer::Verb> Explorer::verbs() {
  using Text = std::string_view;
  static constexpr auto all = std::to_array<Verb>({
      {"node", "n", "N", "Go to node N; the number alone does too",
       [](Explorer& self, Text id) { return self.go_to(parse_node_id(id)); }},
      {"parent", "p", "", "Go to the parent",
       [](Explorer& self, Text) { return self.go_to(self.node().parent, "a root has no parent"); }},
      {"child", "c", "[down|up]", "Go to that child, or to the one that was solved first",
       [](Explorer& self, Text side) {
         return self.go_to(self.child(side), "the search entered no such child");
       }},
      {"sibling", "s", "", "Go to the parent's other child",
       [](Explorer& self, Text) {
         return self.go_to(self.sibling(), "the search entered no sibling");
       }},
      {"root", "r", "", "Go to the root",
       [](Explorer& self, Text) {
         return self.go_to(path_to(self.trace_, self.current_).front());
       }},
      {"show", "", "[all]", "Show the node in full",
       [](Explorer& self, Text extent) { return self.show(extent); }},
      {"pivots", "", "", "Solve its LP again, pivot by pivot",
       [](Explorer& self, Text) {
         return replay_of(self.trace_, self.current_, self.options_, false);
       }},
      {"tableau", "", "", "The same, with each tableau",
       [](Explorer& self, Text) {
         return replay_of(self.trace_, self.current_, self.options_, true);
       }},
      {"compare", "", "N [M]", "Compare this node with N, or N with M",
       [](Explorer& self, Text operands) { return self.compare(operands); }},
      {"find", "f", "[variable|outcome] NAME", "List the nodes that branched on it, or ended so",
       [](Explorer& self, Text what) { return self.find(what); }},
      {"write-model", "", "FILE", "Write the node's LP",
       [](Explorer& self, Text path) { return self.write(path, false); }},
      {"write-basis", "", "FILE", "Write its basis",
       [](Explorer& self, Text path) { return self.write(path, true); }},
      {"summary", "", "", "Sum up the search",
       [](Explorer& self, Text) { return summary_report(self.trace_, self.row_limit_); }},
      {"help", "?", "", "List the commands", [](Explorer&, Text) { return help(); }},
      {"quit", "q", "", "Leave; so does the end of the input",
       [](Explorer& self, Text) {
         self.has_quit_ = true;
         return Report();
       }},
  });
  return all;
}

Report Explorer::execute(std::string_view line) {
  const auto [word, operand] = split_off_word(line);
  if (word.empty() || word.starts_with('#')) return {};
  if (io::is_digit(word.front())) return go_to(parse_node_id(io::trim(line)));
  for (const Verb& verb : verbs()) {
    if (word != verb.name && word != verb.short_name) continue;
    const bool is_optional = verb.operand.starts_with('[') && verb.operand.ends_with(']');
    if (operand.empty() != verb.operand.empty() && !is_optional) {
      throw std::invalid_argument(
          fmt::format("{} takes {}", verb.name, operand.empty() ? verb.operand : "nothing more"));
    }
    return verb.run(*this, operand);
  }
  throw std::invalid_argument("unknown command " + io::quote(word) + "; 'help' lists them");
}

Report Explorer::help() {
  Section section{"Commands", {}, {"Command", "Short", "Does"}, "lll"};
  for (const Verb& verb : verbs()) {
    section.rows.push_back({fmt::format("{} {}", verb.name, verb.operand),
                            std::string(verb.short_name), std::string(verb.help)});
  }
  return {section};
}

Report Explorer::go_to(NodeId id, const char* otherwise) {
  if (id == no_node && *otherwise != '\0') throw std::invalid_argument(otherwise);
  Report report{node_heading(trace_, id)};
  current_ = id;
  return report;
}

NodeId Explorer::child(std::string_view side) const {
  if (side.empty()) return node().children[0];
  if (side != "down" && side != "up") throw std::invalid_argument("a child is 'down' or 'up'");
  for (const NodeId id : node().children) {
    if (id != no_node &&
        mip::SignedColumn::from_index(trace_.node(id).signed_column).is_negative() ==
            (side == "down")) {
      return id;
    }
  }
  return no_node;
}

NodeId Explorer::sibling() const {
  if (node().parent == no_node) return no_node;
  const auto& children = trace_.node(node().parent).children;
  return children[children[0] == current_ ? 1 : 0];
}

Report Explorer::show(std::string_view extent) const {
  if (!extent.empty() && extent != "all")
    throw std::invalid_argument("show takes 'all' or nothing");
  const NodeLp lp(trace_, current_);
  return node_report(trace_, current_, lp, lp.evaluate(),
                     extent.empty() ? row_limit_ : no_row_limit);
}

Report Explorer::compare(std::string_view operands) const {
  const auto [first, second] = split_off_word(operands);
  if (second.empty()) return compare_nodes(trace_, current_, parse_node_id(first), row_limit_);
  return compare_nodes(trace_, parse_node_id(first), parse_node_id(second), row_limit_);
}

Report Explorer::find(std::string_view what) const {
  const auto [kind, name] = split_off_word(what);
  if (kind == "variable" && !name.empty()) return find_variable(name);
  if (kind == "outcome" && !name.empty()) return find_outcome(name);
  return is_outcome_name(what) ? find_outcome(what) : find_variable(what);
}

Report Explorer::find_variable(std::string_view name) const {
  std::vector<std::string> names = trace_.model.column_names;
  names.insert(names.end(), trace_.added_names.columns.begin(), trace_.added_names.columns.end());
  const auto column = std::find(names.begin(), names.end(), name) - names.begin();
  if (column == size_of(names)) {
    throw std::invalid_argument("the model has no column " + io::quote(name));
  }
  const std::vector<NodeId> ids = nodes_where(trace_, [&](const Node& one) {
    return one.outcome == Outcome::branched &&
           trace_.runs[one.run].columns[one.branch_column] == column;
  });
  Section section =
      node_table(trace_, fmt::format("{} branched on {}", count_of(size_of(ids), "node"), name),
                 ids, row_limit_);
  if (trace_.runs.empty()) return {section};
  const io::trace::Run& run = trace_.runs.back();
  if (std::find(run.columns.begin(), run.columns.end(), column) == run.columns.end()) {
    section.sentences.emplace_back("Presolve removed it.");
  }
  for (const io::trace::Merge& merge : run.merges) {
    if (merge.kept == column || merge.dropped == column) {
      section.sentences.push_back(merge_text(trace_, merge) + ".");
    }
  }
  return {section};
}

Report Explorer::find_outcome(std::string_view name) const {
  if (!is_outcome_name(name)) {
    std::string known;
    for (const std::string_view outcome : io::trace::outcome_names)
      known.append(", ").append(outcome);
    throw std::invalid_argument("an outcome is one of" + known.substr(1));
  }
  const std::vector<NodeId> ids =
      nodes_where(trace_, [&](const Node& one) { return name_of(one.outcome) == name; });
  return {node_table(trace_, fmt::format("{} ended as {}", count_of(size_of(ids), "node"), name),
                     ids, row_limit_)};
}

Report Explorer::write(std::string_view path, bool is_basis) const {
  const io::OutputFile file{std::string(path)};
  if (file.replaces(trace_.name())) throw std::invalid_argument("that would overwrite the trace");
  const NodeLp lp(trace_, current_);
  io::Remarks remarks;
  is_basis ? lp.write_basis(file) : lp.write_model(file, remarks);
  Section section{"Wrote " + file.path()};
  for (const io::Remark& remark : remarks.all()) section.sentences.push_back(remark.message());
  return {section};
}

}  // namespace billhook::inspect
