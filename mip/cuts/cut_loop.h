#pragma once

#include <span>
#include <vector>

#include "lp/simplex/solver.h"
#include "mip/cuts/cut_pool.h"
#include "mip/cuts/cut_rows.h"
#include "mip/cuts/cut_settings.h"
#include "mip/cuts/separator.h"
#include "mip/model/problem.h"
#include "mip/model/statistics.h"
#include "mip/propagation/domain.h"

namespace billhook::mip {

enum class RoundOutcome {
  // The LP is optimal, and another round is worth its time.
  progressing,
  // The LP is optimal. The bound has stalled, the budget is spent or no cut was found.
  finished,
  // No solution lies under the cutoff.
  infeasible,
  // The LP was stopped or ran into trouble.
  lp_failed,
};

// Strengthens the root LP with cutting planes, one round at a time. The problem and the stop token
// must outlive it.
class CutLoop {
 public:
  CutLoop(const Problem& problem, const CutSettings& settings, const StopToken& stop);

  // Before the first round: gives `lp` cuts that are known to be valid.
  void adopt(std::vector<cuts::Cut> cuts, lp::Solver& lp) { rows_.add(std::move(cuts), lp); }
  [[nodiscard]] std::vector<cuts::Cut> copy_cuts() const { return rows_.copy(); }

  // Separates, selects, adds, ages out and solves again under `cutoff`. `lp` is optimal, and its
  // rows are the problem's followed by `cuts()`. `domain` holds the propagated root bounds. It may
  // be tightened, and then `lp` is given the new bounds of the integer columns.
  RoundOutcome run_round(lp::Solver& lp, Domain& domain, double cutoff);
  // In place of any round, so that nodes can get cuts.
  void set_up_for_tree(const Domain& root) { separator_.set_up(root); }
  // Also drops long cuts that cost the tree more than they raise the bound. Leaves `lp` optimal.
  void drop_slack_cuts(lp::Solver& lp);

  // The cuts now in the LP, in its row order.
  [[nodiscard]] std::span<const lp::Row> cuts() const { return rows_.rows(); }
  [[nodiscard]] std::string_view origin(Index cut) const { return name_of(rows_.family(cut)); }
  [[nodiscard]] bool has_run() const { return separator_.is_set_up(); }
  [[nodiscard]] const cuts::Separator& separator() const { return separator_; }
  [[nodiscard]] const Statistics& statistics() const { return statistics_; }
  // All the work that `lp` has not counted.
  [[nodiscard]] Work work() const { return separator_.work() + pool_.work() + thinning_work_; }

 private:
  // Where the loop stood before the first round, or after one.
  struct Progress {
    double bound = 0.0;
    Work lp_work = 0;
    Work separation_work = 0;
  };

  lp::Status solve_lp(lp::Solver& lp) const;
  bool probe(const lp::Solver& lp, Domain& domain);
  std::vector<cuts::Cut> find_cuts(lp::Solver& lp, const Domain& domain);
  bool pass_bounds(lp::Solver& lp, const Domain& domain) const;
  void note_progress(const lp::Solver& lp);
  [[nodiscard]] bool is_progressing() const;
  [[nodiscard]] bool is_closing_gap() const;
  [[nodiscard]] double estimate_gap() const;

  const Problem& problem_;
  CutSettings settings_;
  const StopToken& stop_;
  cuts::Separator separator_;
  cuts::CutPool pool_;
  cuts::CutRows rows_;
  std::vector<Progress> history_;
  double cutoff_ = infinity;
  Work thinning_work_ = 0;
  // The cuts of each family that have entered the LP.
  Statistics added_;
  Statistics statistics_;
};

}  // namespace billhook::mip
