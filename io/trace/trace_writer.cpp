#include "io/trace/trace_writer.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "io/text/remarks.h"
#include "io/text/status_name.h"
#include "io/trace/blocks.h"
#include "io/trace/provenance.h"
#include "mip/model/option_table.h"

namespace billhook::io::trace {
namespace {

// A kill loses at most this much of the search, and showing a node decodes about this many bytes.
constexpr double seconds_between_flushes = 0.2;
constexpr std::size_t block_bytes = 1U << 19U;
// A file that is cut short loses its last block, which holds about this share of the nodes at most.
constexpr NodeId blocks_per_doubling = 8;
// Progress is sampled when the time has grown by this factor.
constexpr double sampling_growth = 1.01;

std::vector<Setting> changed_settings(const mip::Options& options) {
  std::vector<Setting> settings;
  for (const mip::OptionSpec& spec : mip::option_table()) {
    if (spec.get(options) != spec.get({})) {
      settings.push_back({std::string(spec.name), spec.get(options)});
    }
  }
  return settings;
}

// Of a root that the search never went beyond.
Outcome outcome_of_lone_root(const NodeRecord& root, mip::Status status) {
  switch (status) {
    case mip::Status::optimal:
      if (root.outcome == Outcome::integral || root.outcome == Outcome::solved) return root.outcome;
      return Outcome::cutoff;
    case mip::Status::infeasible:
      return Outcome::infeasible;
    case mip::Status::unbounded:
      return Outcome::unbounded;
    case mip::Status::numerical_trouble:
      return Outcome::failed;
    case mip::Status::cycling:
      return Outcome::cycling;
    default:
      return Outcome::interrupted;
  }
}

}  // namespace

TraceWriter::TraceWriter(const mip::Model& model, const mip::Options& options, Sink sink)
    : model_(model), sink_(std::move(sink)) {
  send(file_heading());
  outline_.record(ModelRecord{
      model.name, model.objective_name, model.sense() == mip::Sense::maximize, model.column_names,
      model.row_names, StoredProblem::of(model.problem), changed_settings(options)});
  if (!model.problem.logical.empty()) outline_.record(LogicRecord::of(model.problem.logical));
  flush();
}

void TraceWriter::record_start(const lp::Basis& basis) {
  StartBasis start;
  for (const auto status : basis.columns)
    start.columns.push_back(static_cast<std::uint8_t>(status));
  for (const auto status : basis.rows) start.rows.push_back(static_cast<std::uint8_t>(status));
  outline_.record(start);
}

void TraceWriter::on_reformulation(const mip::Reformulation& reformulation) {
  outline_.record(name_additions(model_, reformulation));
}

void TraceWriter::on_search_space(const mip::SearchSpace& space, const mip::Postsolve* reduction) {
  if (run_) {
    write_root_cuts();
    for (const Index cut : root_cuts_->cuts) run_->rows.push_back({.cut = cut});
  } else {
    run_ = unreduced_run(space.context.problem);
  }
  if (reduction != nullptr) follow_reduction(*reduction, *run_);
  begin_run(space.problem);
}

void TraceWriter::begin_run(const mip::Problem& problem) {
  flush();
  recorders_.clear();
  parents_.clear();
  cut_of_added_row_.clear();
  root_ = {};
  root_cuts_.reset();
  problem_ = problem;
  run_->problem = StoredProblem::of(problem);
  outline_.record(*run_);
  run_->problem = {};
  // A run must reach the file before the details of its nodes.
  flush();
}

void TraceWriter::on_root_lp(const mip::Relaxation& root, lp::Status status,
                             const mip::CutLoop* cuts) {
  if (const auto step = root_.observe(root, status, cuts)) outline_.record(*step);
}

void TraceWriter::write_root_cuts() {
  if (root_cuts_) return;
  CutList& list = root_cuts_.emplace();
  for (const CutRecord& cut : root_.cuts) {
    outline_.record(cut);
    list.cuts.push_back(cut_count_++);
  }
  outline_.record(list);
}

mip::NodeTracer* TraceWriter::follow_worker(const mip::Relaxation& relaxation,
                                            const mip::Frontier& frontier) {
  write_root_cuts();
  return recorders_.emplace_back(std::make_unique<NodeRecorder>(problem_, relaxation, frontier))
      .get();
}

void TraceWriter::on_merge() {
  bool is_full = false;
  for (Index worker = 0; worker < size_of(recorders_); ++worker) {
    NodeRecorder& recorder = *recorders_[worker];
    for (NodeRecorder::Finished& node : recorder.finished) {
      node.record.worker = worker;
      if (node.added_rows) write_added_rows(worker, *node.added_rows);
      write_node(node);
    }
    recorder.forget_finished();
    is_full = is_full || recorder.details().size() >= block_bytes;
  }
  if (is_full || (node_count_ - flushed_nodes_) * blocks_per_doubling > flushed_nodes_) flush();
}

void TraceWriter::write_added_rows(Index worker, std::span<const mip::AddedRow* const> rows) {
  CutList list{worker};
  for (const mip::AddedRow* added : rows) {
    const auto [known, is_new] = cut_of_added_row_.try_emplace(added, cut_count_);
    list.cuts.push_back(known->second);
    if (!is_new) continue;
    const lp::Row& row = added->row;
    outline_.record(
        CutRecord{StoredLine::of(row.entries, row.lower, row.upper), std::string(added->origin)});
    ++cut_count_;
  }
  outline_.record(list);
}

void TraceWriter::write_node(NodeRecorder::Finished& node) {
  const auto parent = node.parent ? parents_.find(*node.parent) : parents_.end();
  if (parent != parents_.end()) {
    node.record.parent_distance = node_count_ - parent->second.id;
    if (--parent->second.children_to_come == 0) parents_.erase(parent);
  }
  if (node.children_to_come > 0) parents_[node.key] = {node_count_, node.children_to_come};
  outline_.record(node.record);
  if (node.child_bounds) outline_.record(*node.child_bounds);
  if (!node.lessons.keys.empty()) outline_.record(node.lessons);
  ++node_count_;
}

void TraceWriter::on_progress(const mip::Progress& progress) {
  const double seconds = clock_.seconds();
  if (seconds >= sampling_growth * last_progress_.seconds) on_incumbent(progress, "");
  if (seconds >= flushed_at_ + seconds_between_flushes) flush();
}

void TraceWriter::on_incumbent(const mip::Progress& progress, std::string_view source) {
  last_progress_ = {clock_.seconds(),   progress.nodes, progress.open_nodes, progress.iterations,
                    progress.objective, progress.bound, std::string(source)};
  outline_.record(last_progress_);
  if (!progress.remaining) return;
  const mip::RemainingEffort left = progress.remaining->times(last_progress_.seconds);
  outline_.record(
      EstimateRecord{Rough::of(left.low), Rough::of(left.likely), Rough::of(left.high)});
}

void TraceWriter::on_solution(std::span<const double> values) {
  const Index columns = model_.problem.column_count();
  std::vector<double>& known = solution_ ? *solution_ : solution_.emplace(columns, 0.0);
  SolutionRecord record;
  for (Index column = 0, previous = no_index; column < columns; ++column) {
    if (std::exchange(known[column], values[column]) == values[column]) continue;
    record.steps.push_back(column - std::exchange(previous, column));
    record.values.push_back(values[column]);
  }
  outline_.record(record);
  // The next step may be long, and a kill must not lose a solution that the log has shown.
  flush();
}

void TraceWriter::finish(const mip::Result& result) {
  // The solve's threads are gone, and the last blocks must not call for others.
  tbb::task_arena(1).execute([&] { write_end(result); });
  if (failure_) std::rethrow_exception(failure_);
}

void TraceWriter::write_end(const mip::Result& result) {
  if (!run_ && result.basis) take_linear_program(result);
  if (node_count_ == 0 && run_ && (root_.node.lp_count > 0 || result.nodes > 0)) {
    write_lone_root(result);
  }
  on_incumbent({result.nodes, result.open_nodes, result.pivots.iterations, result.objective,
                result.bound, result.remaining},
               "");
  if (result.has_solution() && solution_ != result.values) on_solution(result.values);
  outline_.record(EndRecord{std::string(status_name(result.status))});
  flush();
}

// An LP has no search. It becomes one node, on the model as it was given.
void TraceWriter::take_linear_program(const mip::Result& result) {
  run_ = unreduced_run(model_.problem);
  begin_run(model_.problem);
  root_.state = {problem_.column_lower, problem_.column_upper, result.basis->columns};
  root_.state.status.insert(root_.state.status.end(), result.basis->rows.begin(),
                            result.basis->rows.end());
  NodeRecord& node = root_.node = {.outcome = Outcome::solved, .lp_count = 1, .work = result.work};
  count_pivots(result.pivots, node);
  if (result.status == mip::Status::infeasible) node.lp_status = LpStatus::infeasible;
  if (result.status != mip::Status::optimal) return;
  node.lp_status = LpStatus::optimal;
  node.objective = result.objective;
}

void TraceWriter::write_lone_root(const mip::Result& result) {
  write_root_cuts();
  flush();
  ByteWriter details;
  if (root_.node.lp_count > 0) {
    const std::vector<double> ones(problem_.column_count(), 1.0);
    LpEncoder(problem_).write({root_.state.lower, root_.state.upper, ones, root_.state.status},
                              details);
  }
  details.record_with(DetailTag::end_of_node, [] {});
  send(pack_block(BlockKind::details, 0, details.bytes()));
  root_.node.outcome = outcome_of_lone_root(root_.node, result.status);
  outline_.record(root_.node);
}

// The details go first, so that every node of a whole outline block has its own.
void TraceWriter::flush() {
  std::vector<std::string> blocks(recorders_.size() + 1);
  const auto pack = [&](Index place) {
    if (place == size_of(recorders_)) {
      blocks[place] = pack_block(BlockKind::outline, 0, outline_.bytes());
      return outline_.clear();
    }
    blocks[place] = pack_block(BlockKind::details, place, recorders_[place]->details());
    recorders_[place]->start_block();
  };
  // The workers' threads would otherwise wait.
  if (recorders_.empty()) {
    pack(0);
  } else {
    tbb::this_task_arena::isolate([&] { tbb::parallel_for(0, size_of(blocks), pack); });
  }
  for (const std::string& block : blocks) send(block);
  flushed_at_ = clock_.seconds();
  flushed_nodes_ = node_count_;
}

void TraceWriter::send(std::string_view bytes) {
  try {
    if (!failure_ && !bytes.empty()) sink_(bytes);
  } catch (const FileError&) {
    failure_ = std::current_exception();
  }
}

}  // namespace billhook::io::trace
