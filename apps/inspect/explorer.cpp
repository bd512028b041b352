#include "apps/inspect/explorer.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "apps/inspect/comparison.h"
#include "apps/inspect/incumbents.h"
#include "apps/inspect/lookup.h"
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

std::int64_t parse_number_of(std::string_view noun, std::string_view text) {
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) {
    throw std::invalid_argument(fmt::format("{} is not the number of {}", io::quote(text), noun));
  }
  return value;
}

}  // namespace

NodeId parse_node_id(std::string_view text) { return parse_number_of("a node", text); }

std::int64_t parse_incumbent_number(std::string_view text) {
  return parse_number_of("an incumbent", text);
}

std::span<const Explorer::Verb> Explorer::verbs() {
  using Text = std::string_view;
  static constexpr auto
      all =
          std::to_array<Verb>(
              {
                  {"node", "n", "N", "Go to node N; the number alone does too",
                   [](Explorer& self, Text id) { return self.go_to(parse_node_id(id)); }},
                  {"parent", "p", "", "Go to the parent",
                   [](Explorer& self, Text) {
                     return self.go_to(self.node().parent, "a root has no parent");
                   }},
                  {"child", "c", "[down|up]",
                   "Go to that child, or to the one that was solved first",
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
                  {"find", "f", "[variable|outcome] NAME",
                   "Look up a column, row, cut, family or outcome",
                   [](Explorer& self, Text what) { return self.find(what); }},
                  {"open", "", "", "List the nodes that were open once this one was solved",
                   [](Explorer& self, Text) {
                     return Report{open_section(self.trace_, self.families_,
                                                open_children(self.trace_, self.current_),
                                                self.row_limit_)};
                   }},
                  {"bound", "", "NAME <=|>=|= VALUE", "Change a column's bound, for solve",
                   [](Explorer& self, Text text) {
                     return self.change(Change::Kind::bound, text);
                   }},
                  {"row", "", "NAME <=|>=|= VALUE", "Change a row's side, or add a row, for solve",
                   [](Explorer& self, Text text) { return self.change(Change::Kind::row, text); }},
                  {"option", "", "NAME=VALUE", "Change an option, for solve",
                   [](Explorer& self, Text text) {
                     return self.change(Change::Kind::option, text);
                   }},
                  {"solve", "", "", "Solve on from this node, with those changes",
                   [](Explorer& self, Text) { return self.solve(); }},
                  {"reset", "", "", "Forget the changes",
                   [](Explorer& self, Text) {
                     self.changes_.clear();
                     return Report();
                   }},
                  {"write-solution", "", "last|N FILE", "Write that incumbent",
                   [](Explorer& self, Text operands) { return self.write_solution(operands); }},
                  {"write-model", "", "FILE", "Write the node's LP",
                   [](Explorer& self, Text path) { return self.write(path, false); }},
                  {"write-basis", "", "FILE", "Write its basis",
                   [](Explorer& self, Text path) { return self.write(path, true); }},
                  {"summary", "", "", "Sum up the search",
                   [](Explorer& self,
                      Text) { return summary_report(Survey(self.trace_), self.row_limit_); }},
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
  return node_report(trace_, families_, current_, lp, lp.evaluate(),
                     extent.empty() ? row_limit_ : no_row_limit);
}

Report Explorer::compare(std::string_view operands) const {
  const auto [first, second] = split_off_word(operands);
  if (second.empty()) return compare_nodes(trace_, current_, parse_node_id(first), row_limit_);
  return compare_nodes(trace_, parse_node_id(first), parse_node_id(second), row_limit_);
}

Report Explorer::find(std::string_view what) const {
  const auto [kind, name] = split_off_word(what);
  if (kind == "outcome" && !name.empty()) return find_outcome(name);
  if (is_outcome_name(what)) return find_outcome(what);
  const Lookup lookup(trace_, families_, kind == "variable" && !name.empty() ? name : what);
  return lookup_report(trace_, lookup, row_limit_);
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

Subproblem Explorer::subproblem() const {
  Subproblem below(trace_, families_, current_, options_);
  for (const Change& one : changes_) below.apply(one);
  return below;
}

Report Explorer::change(Change::Kind kind, std::string_view text) {
  Change next{kind, std::string(text)};
  Subproblem below = subproblem();
  below.apply(next);
  changes_.push_back(std::move(next));
  return {{below.description().sentences.back()}};
}

Report Explorer::solve() const {
  const Subproblem below = subproblem();
  return {below.verdict(solver_(below))};
}

io::OutputFile Explorer::open_file(std::string_view path) const {
  io::OutputFile file{std::string(path)};
  if (file.replaces(trace_.name())) throw std::invalid_argument("that would overwrite the trace");
  return file;
}

Report Explorer::write_solution(std::string_view operands) const {
  const auto [which, path] = split_off_word(operands);
  if (path.empty()) throw std::invalid_argument("write-solution takes last|N FILE");
  const auto wanted = which == "last" ? std::nullopt : std::optional(parse_incumbent_number(which));
  open_file(path).write(format_incumbent(trace_, wanted));
  return {{fmt::format("Wrote {}", path)}};
}

Report Explorer::write(std::string_view path, bool is_basis) const {
  const io::OutputFile file = open_file(path);
  const NodeLp lp(trace_, current_);
  io::Remarks remarks;
  is_basis ? lp.write_basis(file) : lp.write_model(file, remarks);
  Section section{"Wrote " + file.path()};
  for (const io::Remark& remark : remarks.all()) section.sentences.push_back(remark.message());
  return {section};
}

}  // namespace billhook::inspect
