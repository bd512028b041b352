#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "lp/support/random.h"
#include "mip/cuts/cut_settings.h"
#include "mip/cuts/source.h"
#include "mip/model/statistics.h"

namespace billhook::mip::cuts {

// Finds globally valid cuts that an LP's optimum violates, at the root or at any node. The cuts
// are the same at any number of threads.
class Separator {
 public:
  Separator(const Problem& problem, const CutSettings& settings, const StopToken& stop);
  // For one worker's nodes. It shares what `root` has learned by probing, which must be over.
  Separator(const Separator& root, std::uint64_t stream);
  Separator(const Separator&) = delete;
  Separator& operator=(const Separator&) = delete;

  // Learns implications by probing the binaries that are fractional in `values`. `root` holds
  // propagated global bounds. It may be tightened, or be left infeasible.
  void probe(std::span<const double> values, Domain& root);
  // `lp` is optimal, and its rows are the problem's followed by `cuts` and then by `node_cuts`,
  // which are all globally valid.
  std::vector<Cut> separate(lp::Solver& lp, std::span<const lp::Row> cuts, const Domain& domain,
                            std::span<const lp::Row* const> node_cuts = {});

  // Optional, after `separate`: the tasks none of whose cuts were chosen will rest for a while.
  void note_chosen(std::span<const Cut> chosen);

  // For each source, the yield is the number of cuts that it found.
  [[nodiscard]] const Statistics& statistics() const { return statistics_; }
  void set_up(const Domain& root);
  [[nodiscard]] bool is_set_up() const { return implications_ != nullptr; }
  [[nodiscard]] Work work() const { return work_; }

 private:
  struct Task {
    std::string_view name;
    std::unique_ptr<Source> source;
    std::unique_ptr<Generator> generator;
    bool fruitful = false;
    Index fruitless_runs = 0;
    Index next_round = 0;
    TechniqueRecord last_run;
  };

  void add_tasks();
  void add_task(std::string_view name, std::unique_ptr<Source> source);
  void run(Task& task) const;
  void run_tasks();
  void schedule_tasks();
  void record(const TechniqueRecord& record);

  const CutSettings settings_;
  const StopToken& stop_;
  bool is_in_tree_ = false;
  Random random_;
  Snapshot snapshot_;
  std::shared_ptr<Implications> implications_;
  std::vector<const lp::Row*> cuts_;
  SparseMatrix tableau_;
  std::vector<Task> tasks_;
  // The work that a task may do in a round.
  Work allowance_;
  Index longest_cut_;
  Index round_ = 0;
  Work last_round_work_ = 0;
  Statistics statistics_;
  Work work_ = 0;
};

}  // namespace billhook::mip::cuts
