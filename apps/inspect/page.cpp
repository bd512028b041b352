#include "apps/inspect/page.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "apps/inspect/node_report.h"
#include "apps/inspect/page_rows.h"
#include "apps/inspect/search_summary.h"
#include "apps/inspect/trace_json.h"
#include "viewer_files.h"

namespace billhook::inspect {
namespace {

using io::trace::NodeRecord;

// Nodes get their full report until one of these runs out. The work is a second or two.
constexpr std::size_t most_full_reports = 600;
constexpr Work report_work = 600'000'000;
constexpr Work work_per_variable = 300;
constexpr Work work_per_nonzero = 40;
constexpr std::size_t page_row_limit = 12;
constexpr std::size_t notable_of_each_kind = 10;

// Each node follows its parent.
std::vector<NodeId> shallowest_first(const Trace& trace) {
  std::vector<NodeId> ids(trace.nodes.size());
  std::iota(ids.begin(), ids.end(), 0);
  std::stable_sort(ids.begin(), ids.end(), [&](NodeId left, NodeId right) {
    return trace.nodes[left].depth < trace.nodes[right].depth;
  });
  return ids;
}

// The roots, the costliest, the most degenerate, the last that were integral, and those whose
// children hold the bound.
std::vector<NodeId> notable_nodes(const Trace& trace, const std::vector<OpenChild>& open) {
  std::vector<NodeId> ids;
  std::size_t integral = 0;
  for (NodeId id = trace.node_count() - 1; id >= 0; --id) {
    const Node& node = trace.nodes[id];
    if (node.parent == no_node) ids.insert(ids.begin(), id);
    if (node.outcome == Outcome::integral && integral++ < notable_of_each_kind) ids.push_back(id);
  }
  for (const auto measure : {&NodeRecord::work, &NodeRecord::degenerate_pivots}) {
    const std::vector<NodeId> leaders = leading_nodes(trace, measure, notable_of_each_kind);
    ids.insert(ids.end(), leaders.begin(), leaders.end());
  }
  for (const OpenChild& child : std::span(open).first(std::min(open.size(), usual_row_limit)))
    ids.push_back(child.parent);
  return ids;
}

void write_report(const Report& report, JsonWriter& json) {
  json.objects(report, [&](const Section& section) {
    json.key("title").value(section.title);
    json.key("sentences").value(section.sentences);
    json.key("headings").value(section.headings);
    json.key("alignment").value(section.alignment);
    json.key("rows").value(section.rows);
    json.key("omitted").value(section.omitted_rows);
  });
}

// The members are those of PageData in apps/viewer/tree.js.
class PageData {
 public:
  PageData(const Survey& survey, NodeId most_nodes)
      : trace_(survey.trace),
        families_(survey.families),
        open_(open_children(trace_, {})),
        wanted_(notable_nodes(trace_, open_)),
        is_shown_(trace_.nodes.size()) {
    const std::vector<NodeId> by_depth = shallowest_first(trace_);
    wanted_.insert(wanted_.end(), by_depth.begin(), by_depth.end());
    for (NodeId id : wanted_) {
      if (static_cast<NodeId>(shown_.size()) >= most_nodes) break;
      for (; id != no_node && !is_shown_[id]; id = trace_.nodes[id].parent) {
        is_shown_[id] = true;
        shown_.push_back(id);
      }
    }
    std::sort(shown_.begin(), shown_.end());
  }

  std::string text(const Report& summary) && {
    json_.object([&] {
      json_.key("model").value(trace_.model.name);
      json_.key("file").value(trace_.name());
      json_.key("maximize").value(trace_.model.sense() == mip::Sense::maximize);
      json_.key("total").value(trace_.node_count());
      write_words();
      write_progress(trace_, json_);
      json_.key("summary");
      write_report(summary, json_);
      json_.key("nodes").object([&] { write_nodes(); });
      json_.key("rows").object([&] { write_page_rows(trace_, families_, shown_, json_); });
      write_families("columnFamilies", families_.columns());
      write_families("rowFamilies", families_.rows());
      json_.key("reports").object([&] { write_full_reports(); });
    });
    return std::move(json_).text();
  }

 private:
  void write_words() {
    json_.key("statuses").array(io::trace::lp_status_names, [&](auto name) { json_.value(name); });
    std::uint8_t outcome = 0;
    json_.key("outcomes").objects(io::trace::outcome_names, [&](auto name) {
      json_.key("name").value(name);
      json_.key("meaning").value(meaning_of(Outcome{outcome++}));
    });
  }

  void write_families(std::string_view key, const std::vector<Family>& families) {
    json_.key(key).objects(families, [&](const Family& family) {
      json_.key("name").value(family.name);
      json_.key("pattern").value(family.pattern);
    });
  }

  // For each node, 2 if a child of it holds the bound, 1 if one is open, and otherwise 0.
  void write_open() {
    std::vector<std::uint8_t> marks(trace_.nodes.size(), 0);
    for (const OpenChild& child : open_) {
      if (marks[child.parent] == 0)
        marks[child.parent] = is_same_bound(open_.front().bound, child.bound) ? 2 : 1;
    }
    json_.key("open").array(shown_, [&](NodeId id) { json_.value(marks[id]); });
  }

  // An array for each member, which is smaller and quicker to parse than an object for each node.
  void write_nodes() {
    std::vector<NodeId> left_out(trace_.nodes.size());
    for (NodeId id = trace_.node_count() - 1; id >= 0; --id) {
      const NodeId parent = trace_.nodes[id].parent;
      if (!is_shown_[id] && parent != no_node) left_out[parent] += left_out[id] + 1;
    }
    std::vector<std::string> names;
    std::vector<Index> families;
    std::map<Index, Index> name_of_column;
    const auto name = [&](const Node& node, bool has_column, Index column) {
      if (!has_column) return no_index;
      const auto [known, is_new] =
          name_of_column.try_emplace(trace_.runs[node.run].columns[column], size_of(names));
      if (!is_new) return known->second;
      names.push_back(column_name(trace_, node.run, column));
      families.push_back(families_.of_column(node.run, column));
      return known->second;
    };
    const auto member = [&](std::string_view key, const auto& get) {
      json_.key(key).array(shown_, [&](NodeId id) { json_.value(get(trace_.nodes[id])); });
    };
    json_.key("id").value(shown_);
    json_.key("leftOut").array(shown_, [&](NodeId id) { json_.value(left_out[id]); });
    member("parent", [&](const Node& node) -> NodeId {
      if (node.parent == no_node) return no_node;
      return std::lower_bound(shown_.begin(), shown_.end(), node.parent) - shown_.begin();
    });
    member("column", [&](const Node& node) {
      return name(node, node.parent != no_node, node.signed_column / 2);
    });
    member("isDown", [](const Node& node) { return node.signed_column % 2; });
    member("value",
           [](const Node& node) { return node.signed_column % 2 == 0 ? node.value : -node.value; });
    member("branchedOn", [&](const Node& node) {
      return name(node, node.outcome == Outcome::branched, node.branch_column);
    });
    member("objective",
           [&](const Node& node) { return trace_.model.in_user_sense(objective_of(node)); });
    member("status", [](const Node& node) { return static_cast<int>(node.lp_status); });
    member("outcome", [](const Node& node) { return static_cast<int>(node.outcome); });
    member("pivots", [](const Node& node) { return node.iterations; });
    member("degenerate", [](const Node& node) { return node.degenerate_pivots; });
    json_.key("names").value(names);
    json_.key("family").value(families);
    write_open();
  }

  void write_full_reports() {
    std::set<NodeId> done;
    Work work = 0;
    for (const NodeId id : wanted_) {
      if (done.size() >= most_full_reports || work >= report_work) return;
      if (!is_shown_[id] || !done.insert(id).second) continue;
      const NodeLp lp(trace_, id);
      const Evaluation evaluation = lp.evaluate();
      const lp::Problem& problem = lp.model.problem;
      work += evaluation.work + work_per_nonzero * problem.columns.nonzeros() +
              work_per_variable * (problem.column_count() + problem.row_count());
      json_.name(std::to_string(id));
      write_report(node_report(trace_, families_, id, lp, evaluation, page_row_limit), json_);
    }
  }

  const Trace& trace_;
  const TraceFamilies& families_;
  std::vector<OpenChild> open_;
  // In the order in which they deserve a place; some come twice.
  std::vector<NodeId> wanted_;
  std::vector<bool> is_shown_;
  std::vector<NodeId> shown_;
  JsonWriter json_;
};

// Without a '<', no name can end the element that holds the data.
std::string safe_in_script(std::string_view json) {
  std::string text;
  text.reserve(json.size());
  for (const char character : json) character == '<' ? text += "\\u003c" : text += character;
  return text;
}

}  // namespace

std::string format_page(const Survey& survey, const Report& summary, NodeId most_nodes) {
  return std::string(page_before_data)
      .append(safe_in_script(PageData(survey, most_nodes).text(summary)))
      .append(page_after_data);
}

}  // namespace billhook::inspect
