#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "billhook/diagnosis.h"
#include "billhook/model.h"
#include "billhook/result.h"

namespace billhook {

// The state of a solve. Its members mean what those of `Result` do. Later versions may add members
// at the end, here and in `NodeLp`.
struct Progress {
  double seconds = 0.0;
  std::int64_t nodes = 0;
  std::int64_t open_nodes = 0;
  std::int64_t iterations = 0;
  double objective = inf;
  double bound = -inf;
  double gap = inf;
};

// The optimum of a node's LP, in the model's own columns and sense.
struct NodeLp {
  int depth = 0;
  double objective = 0.0;
  std::vector<double> values;
};

struct LazyRow {
  std::vector<Term> terms;
  Bounds bounds;
};

// The options and callbacks with which models are solved. One solver runs one solve at a time;
// different solvers do not meet.
//
// Callbacks are called one at a time. An exception from one ends the solve, and `solve` throws it
// again. An empty function removes a callback.
class BILLHOOK_EXPORT Solver {
 public:
  using ProgressCallback = std::function<void(const Progress&)>;
  using IncumbentCallback = std::function<void(const Progress&, const std::vector<double>&)>;
  using NodeLpCallback = std::function<void(const NodeLp&)>;
  using LazyCallback = std::function<std::vector<LazyRow>(const std::vector<double>&)>;

  Solver();
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  // The options of the command line, such as "time-limit" or "time_limit". For on and off, 1 and 0
  // will do.
  void set_option(const std::string& name, const std::string& value);
  void set_option(const std::string& name, double value);
  // Those that a TOML file names.
  void read_options(const std::string& path);
  [[nodiscard]] std::string option(const std::string& name) const;

  // Values for some or all columns, from which a first solution is made.
  void set_start(const std::vector<Term>& values);
  // Records each search in this file, for `billhook inspect`. An empty path turns that off. A file
  // that cannot be opened fails the solve at once; a later failure is only logged.
  void set_trace(const std::string& path);
  // Saves the search there at every stop, and as often as the option `checkpoint-interval` says. An
  // empty path ends that. Failures are handled as those of a trace.
  void set_checkpoint(const std::string& path);
  // Each solve goes on from that checkpoint, which must be of its model. An empty path ends that.
  void set_resume(const std::string& path);
  // Makes each solve exact, and writes its proof to this file in the VIPR 1.0 format, for
  // `billhook verify`. An empty path turns that off. A file that cannot be written fails the solve.
  void set_certificate(const std::string& path);

  // These three are called on the thread that called `solve`.
  void on_log(LineCallback callback);
  // Up to thousands of times a second.
  void on_progress(ProgressCallback callback);
  // With the values of each better solution.
  void on_incumbent(IncumbentCallback callback);

  // These three are called on any thread of the search.
  void on_node_lp(NodeLpCallback callback);
  // Gets each point that is about to become the incumbent, and gives rows that it violates, or
  // none. The model must be bounded without them.
  void set_lazy_constraints(LazyCallback callback);
  // Gets fractional optima of node LPs, and gives rows that every solution satisfies, or none.
  void set_user_cuts(LazyCallback callback);

  // If it has no start, and last solved this model before an edit, it starts from that solution.
  Result solve(const Model& model);
  // Says why a model has no optimum. Of the limits, only those on time and memory apply.
  Explanation explain(const Model& model);
  // The least total move of these rows' sides and these columns' bounds that makes it feasible.
  Repair repair(const Model& model, const std::vector<int>& rows,
                const std::vector<int>& columns = {});

  // Ends the running solve, or else the next one, with the status `interrupted`. It may be called
  // from any thread, a callback or a signal handler.
  void cancel() noexcept;

 private:
  friend struct Internals;
  struct Data;
  std::unique_ptr<Data> data_;
};

}  // namespace billhook
