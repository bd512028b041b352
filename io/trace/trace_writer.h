#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <unordered_map>

#include "io/trace/root_recorder.h"
#include "mip/model/model.h"
#include "mip/model/result.h"

namespace billhook::io::trace {

// Writes the trace of one solve while it runs. Give it to the solve in `Hints::tracer`.
class TraceWriter final : public mip::Tracer {
 public:
  // Takes the next bytes of the file, and may throw FileError.
  using Sink = std::function<void(std::string_view)>;

  // The model must outlive it.
  TraceWriter(const mip::Model& model, const mip::Options& options, Sink sink);

  // Before the solve, if it is given a basis of the model.
  void record_start(const lp::Basis& basis);

  // A trace that cannot be written must not cost the solve, so only this throws the sink's error.
  void finish(const mip::Result& result);

  void on_reformulation(const mip::Reformulation& reformulation) override;
  void on_search_space(const mip::SearchSpace& space, const mip::Postsolve* reduction) override;
  void on_root_lp(const mip::Relaxation& root, lp::Status status,
                  const mip::CutLoop* cuts) override;
  mip::NodeTracer* follow_worker(const mip::Relaxation& relaxation,
                                 const mip::Frontier& frontier) override;
  void on_merge() override;
  void on_progress(const mip::Progress& progress) override;
  void on_incumbent(const mip::Progress& progress, std::string_view source) override;
  void on_solution(std::span<const double> values) override;

 private:
  struct Parent {
    NodeId id = 0;
    int children_to_come = 0;
  };

  void begin_run(const mip::Problem& problem);
  void write_root_cuts();
  void write_added_rows(Index worker, std::span<const mip::AddedRow* const> rows);
  void write_node(NodeRecorder::Finished& node);
  void write_end(const mip::Result& result);
  void take_linear_program(const mip::Result& result);
  void write_lone_root(const mip::Result& result);
  void flush();
  void send(std::string_view bytes);

  const mip::Model& model_;
  const mip::Stopwatch clock_;
  Sink sink_;
  std::exception_ptr failure_;
  ByteWriter outline_;
  double flushed_at_ = 0.0;
  NodeId flushed_nodes_ = 0;
  ProgressRecord last_progress_;
  // The last that was written.
  std::optional<std::vector<double>> solution_;
  NodeId node_count_ = 0;
  Index cut_count_ = 0;

  // Of the current run.
  std::optional<RunRecord> run_;
  mip::Problem problem_;
  RootRecorder root_;
  std::optional<CutList> root_cuts_;
  std::vector<std::unique_ptr<NodeRecorder>> recorders_;
  std::unordered_map<PathKey, Parent> parents_;
  std::unordered_map<const mip::AddedRow*, Index> cut_of_added_row_;
};

}  // namespace billhook::io::trace
