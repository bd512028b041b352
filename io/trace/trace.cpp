#include "io/trace/trace.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/text/remarks.h"
#include "io/text/whole_file.h"

namespace billhook::io::trace {
namespace {

// Sums of counts below this cannot overflow.
constexpr std::int64_t greatest_count = std::int64_t{1} << 50;

bool is_below(std::int64_t index, std::int64_t size) { return index >= 0 && index < size; }

}  // namespace

// Takes the blocks in order, and checks each record against those before it.
class Trace::Builder {
 public:
  explicit Builder(Trace& trace) : trace_(trace) {}

  [[nodiscard]] bool has_model() const { return has_model_; }

  void take_block(Index number) {
    const Block& block = trace_.blocks_[number];
    if (block.kind == BlockKind::details) {
      workers_[block.worker].block = number;
      workers_[block.worker].place = 0;
    }
    if (block.kind != BlockKind::outline) return;
    const std::string content = block.content();
    for (ByteReader reader(content); !reader.at_end();) {
      const auto tag = reader.read<Tag>();
      take_record(tag, reader.body());
    }
  }

 private:
  struct WorkerState {
    Index block = no_index;
    Index place = 0;
    Index cut_list = 0;
  };

  void take_record(Tag tag, ByteReader body) {
    require(has_model_ != (tag == Tag::model), "the model must come first, and once");
    switch (tag) {
      case Tag::model:
        return take(body.read<ModelRecord>());
      case Tag::added_names:
        trace_.was_reformulated = true;
        return body(trace_.added_names);
      case Tag::logic:
        return body.read<LogicRecord>().add_to(trace_.model.problem);
      case Tag::start_basis:
        return take(body.read<StartBasis>());
      case Tag::run:
        return take(body.read<RunRecord>());
      case Tag::cut:
        return take(body.read<CutRecord>());
      case Tag::root_step:
        return run().steps.push_back(body.read<RootStep>());
      case Tag::cut_list:
        return take(body.read<CutList>());
      case Tag::node:
        return take(body.read<NodeRecord>());
      case Tag::child_bounds:
        return body(trace_.nodes[last_node()].child_bounds);
      case Tag::lessons:
        return take(body.read<Lessons>());
      case Tag::progress:
        trace_.seconds_left.reset();
        return trace_.progress.push_back(body.read<ProgressRecord>());
      case Tag::estimate:
        return take(body.read<EstimateRecord>());
      case Tag::solution:
        return take(body.read<SolutionRecord>());
      case Tag::end:
        trace_.status = body.read<EndRecord>().status;
    }
  }

  Run& run() {
    require(!trace_.runs.empty(), "a record belongs to no run");
    return trace_.runs.back();
  }
  [[nodiscard]] Index run_number() const { return size_of(trace_.runs) - 1; }
  [[nodiscard]] NodeId last_node() const {
    require(run_has_nodes_, "a record belongs to no node");
    return trace_.node_count() - 1;
  }

  void take(ModelRecord record) {
    mip::Model& named = trace_.model;
    if (record.is_maximized) named.set_sense(mip::Sense::maximize);
    named.name = std::move(record.name);
    named.objective_name = std::move(record.objective_name);
    named.column_names = std::move(record.column_names);
    named.row_names = std::move(record.row_names);
    named.problem = record.problem.problem();
    require(size_of(named.column_names) == named.problem.column_count() &&
                size_of(named.row_names) == named.problem.row_count(),
            "the names do not fit the model");
    trace_.settings = std::move(record.settings);
    has_model_ = true;
  }

  void take(const StartBasis& record) {
    const auto statuses = [](const std::vector<std::uint8_t>& codes, Index count) {
      require(size_of(codes) == count, "the starting basis does not fit the model");
      std::vector<lp::BasisStatus> all;
      for (const std::uint8_t code : codes) {
        all.push_back(lp::BasisStatus{code});
        require(all.back() <= lp::BasisStatus::at_zero,
                "a status of the starting basis is unknown");
      }
      return all;
    };
    const mip::Problem& problem = trace_.model.problem;
    trace_.start_basis = {statuses(record.columns, problem.column_count()),
                          statuses(record.rows, problem.row_count())};
  }

  void take(RunRecord record) {
    Run run{record.problem.problem(), std::move(record.columns), std::move(record.rows),
            std::move(record.merges)};
    require(size_of(run.columns) == run.problem.column_count() &&
                size_of(run.rows) == run.problem.row_count(),
            "the origins do not fit the problem");
    for (const RowOrigin& origin : run.rows) {
      require(origin.cut == no_index || is_below(origin.cut, size_of(trace_.cuts)),
              "a cut is unknown");
    }
    trace_.runs.push_back(std::move(run));
    workers_.clear();
    run_has_nodes_ = false;
  }

  void take(CutRecord record) {
    lp::Row row{record.row.entries(run().problem.column_count()), record.row.lower,
                record.row.upper};
    trace_.cuts.push_back({std::move(row), std::move(record.family), record.round, run_number()});
  }

  void take(CutList list) {
    for (const Index cut : list.cuts) {
      require(is_below(cut, size_of(trace_.cuts)) && trace_.cuts[cut].run == run_number(),
              "a cut is unknown");
    }
    if (list.worker == no_index) {
      require(!run_has_nodes_, "the root's cuts come after its nodes");
      run().root_cuts = std::move(list.cuts);
    } else {
      workers_[list.worker].cut_list = size_of(trace_.cut_lists_);
      trace_.cut_lists_.push_back(std::move(list.cuts));
    }
  }

  void take(const NodeRecord& record) {
    check(record);
    WorkerState& worker = workers_[record.worker];
    require(worker.block != no_index, "a node has no details");
    Node node{record};
    node.run = run_number();
    node.cut_list = worker.cut_list;
    node.block = worker.block;
    node.place = worker.place++;
    if (record.parent_distance > 0) {
      node.parent = trace_.node_count() - record.parent_distance;
      Node& parent = trace_.nodes[node.parent];
      require(parent.run == node.run && parent.children[1] == no_node &&
                  parent.outcome == Outcome::branched,
              "a node cannot be the child of its parent");
      parent.children[parent.children[0] == no_node ? 0 : 1] = trace_.node_count();
      node.depth = parent.depth + 1;
    }
    trace_.nodes.push_back(node);
    run_has_nodes_ = true;
  }

  void take(const Lessons& record) {
    for (const LessonKey key : record.keys) run().lessons.emplace_back(key, last_node());
  }

  void take(const EstimateRecord& record) {
    trace_.seconds_left = {record.low.value, record.likely.value, record.high.value};
  }

  void take(const SolutionRecord& record) {
    require(!trace_.progress.empty() && record.steps.size() == record.values.size(),
            "a solution is incomplete");
    Solution& solution = trace_.solutions.emplace_back(Solution{size_of(trace_.progress) - 1});
    Index column = no_index;
    for (Index place = 0; place < size_of(record.steps); ++place) {
      const Index step = record.steps[place];
      require(step > 0 && step < trace_.model.problem.column_count() - column,
              "a column is unknown");
      require(is_finite(record.values[place]), "a solution's value is infinite");
      column += step;
      solution.changes.push_back({column, record.values[place]});
    }
  }

  void check(const NodeRecord& node) {
    const std::int64_t columns = run().problem.column_count();
    require(is_below(node.parent_distance, trace_.node_count() + 1), "a node's parent is unknown");
    require(static_cast<std::size_t>(node.lp_status) < lp_status_names.size() &&
                static_cast<std::size_t>(node.outcome) < outcome_names.size(),
            "a node's outcome is unknown");
    require(node.parent_distance == 0 || is_below(node.signed_column, 2 * columns),
            "a column is unknown");
    require(node.outcome != Outcome::branched || is_below(node.branch_column, columns),
            "a column is unknown");
    for (const std::int64_t count : {node.iterations, node.degenerate_pivots, node.bland_pivots,
                                     node.perturbations, node.strong_branching_pivots, node.work}) {
      require(is_below(count, greatest_count), "a count is out of range");
    }
  }

  Trace& trace_;
  bool has_model_ = false;
  bool run_has_nodes_ = false;
  std::map<std::uint32_t, WorkerState> workers_;
};

Trace::Trace(std::string bytes, std::string name)
    : bytes_(std::make_shared<const std::string>(std::move(bytes))),
      name_(std::move(name)),
      blocks_(split_blocks(*bytes_, name_)) {
  version = version_of(*bytes_);
  Builder builder(*this);
  for (Index number = 0; number < size_of(blocks_); ++number) {
    try {
      builder.take_block(number);
    } catch (const Damage& damage) {
      report_damage(name_, blocks_[number].offset, damage.what());
    }
  }
  if (!builder.has_model()) {
    throw FileError(name_ + ": the trace was cut short before the end of its model");
  }
}

Trace Trace::open(const std::string& path) {
  const auto check_heading = [&](std::string_view heading) { split_blocks(heading, path); };
  return {read_whole_file(path, file_heading().size(), check_heading), path};
}

const Node& Trace::node(NodeId id) const {
  if (is_below(id, node_count())) return nodes[id];
  throw FileError(
      fmt::format("{}: there is no node {}; the trace has {}", name_, id,
                  nodes.empty() ? "no nodes" : fmt::format("nodes 0 to {}", node_count() - 1)));
}

std::vector<Index> Trace::cuts_of(const Node& node) const {
  std::vector<Index> all = runs[node.run].root_cuts;
  all.insert(all.end(), cut_lists_[node.cut_list].begin(), cut_lists_[node.cut_list].end());
  return all;
}

std::vector<double> Trace::values_of(Index solution) const {
  std::vector<double> values(model.problem.column_count(), 0.0);
  for (const Solution& earlier : std::span(solutions).first(solution + 1)) {
    for (const auto& [column, value] : earlier.changes) values[column] = value;
  }
  return values;
}

NodeDetails Trace::details(NodeId id) const { return DetailsReader(*this).read(id); }

const NodeDetails& DetailsReader::read(NodeId id) {
  const Node& wanted = trace_.node(id);
  const Run& run = trace_.runs[wanted.run];
  const Index rows = run.problem.row_count();
  const Block& block = trace_.blocks_[wanted.block];
  OpenBlock& open = by_worker_[wanted.worker];
  try {
    if (std::exchange(open.block, wanted.block) != wanted.block || !open.decoder ||
        open.decoder->has_passed(wanted.place)) {
      open.decoder.emplace(block.content(), run.problem, rows + size_of(trace_.cuts));
    }
    const NodeDetails& details = open.decoder->decode(wanted.place);
    const Index cuts = size_of(run.root_cuts) + size_of(trace_.cut_lists_[wanted.cut_list]);
    require(wanted.lp_count <= 0 ||
                size_of(details.lp.status) == run.problem.column_count() + rows + cuts,
            "a basis does not fit its LP");
    return details;
  } catch (const Damage& damage) {
    open.decoder.reset();
    report_damage(trace_.name_, block.offset, damage.what());
  }
}

}  // namespace billhook::io::trace
