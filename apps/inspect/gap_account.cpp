#include "apps/inspect/gap_account.h"

#include <algorithm>

#include "apps/inspect/trace_families.h"
#include "lp/simplex/solver.h"

namespace billhook::inspect {
namespace {

// The solve itself never needs the model's own relaxation, so it is solved here, within half a
// second or so.
constexpr Work relaxation_work = 300'000'000;
constexpr double least_relative_gap = 1e-9;
// A big M is this many times any other coefficient of its row, and loose if no more than one part
// in so many is used.
constexpr double big_m_ratio = 100.0;
constexpr double least_use = 1e-6;

std::optional<lp::Solution> solve_relaxation(const mip::Problem& problem) {
  const StopToken never;
  lp::Solver solver(problem, {}, never);
  if (solver.solve({.work = relaxation_work}) != lp::Status::optimal) return std::nullopt;
  return solver.solution();
}

std::vector<GapAccount::LooseRow> find_loose_rows(const mip::Problem& problem,
                                                  const lp::Solution& relaxation) {
  std::vector<GapAccount::LooseRow> found;
  const SparseMatrix rows = problem.make_rows();
  for (Index row = 0; row < problem.row_count(); ++row) {
    if (relaxation.basis.rows[row] == lp::BasisStatus::basic || rows[row].size() < 2) continue;
    Entry largest;
    double second = 0.0;
    for (const Entry& entry : rows[row]) {
      second = std::max(second, std::min(std::abs(entry.value), std::abs(largest.value)));
      if (std::abs(entry.value) > std::abs(largest.value)) largest = entry;
    }
    const GapAccount::LooseRow loose{row, largest.index, largest.value,
                                     relaxation.values[largest.index]};
    const double big_m = std::abs(largest.value);
    if (problem.is_binary(loose.column) && big_m >= big_m_ratio * second &&
        big_m >= big_m_ratio * loose.used() && loose.used() > least_use) {
      found.push_back(loose);
    }
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const auto& left, const auto& right) { return left.used() > right.used(); });
  return found;
}

class Ledger {
 public:
  explicit Ledger(GapAccount& account) : account_(account), bound_(account.start) {}

  // Under a cutoff a bound may pass the optimum, which closes no more than the gap.
  double move_to(double bound) {
    const double next = std::min(bound, account_.end);
    return next - std::exchange(bound_, next);
  }

  void credit(const std::string& source, double rise) {
    std::vector<GapAccount::Share>& shares = account_.shares;
    auto share = std::find_if(shares.begin(), shares.end(), [&](const GapAccount::Share& known) {
      return known.source == source;
    });
    if (share == shares.end()) share = shares.insert(share, {source});
    share->rise += rise;
  }

  void take_root_step(const io::trace::RootStep& step) {
    const double rise = move_to(step.objective);
    double total = 0.0;
    for (const io::trace::Credit& part : step.credits) total += part.weight;
    if (rise < 0.0) return credit("cuts dropped for speed", rise);
    if (total <= 0.0) return credit("bounds tightened at the root", rise);
    for (const io::trace::Credit& part : step.credits) {
      credit(part.family + " cuts", rise * part.weight / total);
    }
  }

 private:
  GapAccount& account_;
  double bound_;
};

}  // namespace

std::optional<GapAccount> account_for_gap(const Trace& trace) {
  const io::trace::ProgressRecord last = last_progress(trace);
  GapAccount account{.end = is_finite(last.objective) ? last.objective : last.bound};
  const bool is_lp = !trace.nodes.empty() && trace.nodes.front().outcome == Outcome::solved;
  if (is_lp || !is_finite(account.end)) return std::nullopt;
  const bool has_root = !trace.runs.empty() && !trace.runs.front().steps.empty();
  const mip::Problem& problem = trace.model.problem;
  const std::optional<lp::Solution> relaxation = solve_relaxation(problem);
  if (!relaxation && !has_root) return std::nullopt;
  account.starts_before_presolve = relaxation.has_value();
  account.start = relaxation ? problem.objective_at(relaxation->values)
                             : trace.runs.front().steps.front().objective;
  const double noise = least_relative_gap * std::max(1.0, std::abs(account.end));
  if (!(account.end - account.start > noise)) return std::nullopt;
  if (relaxation) {
    account.loose_rows = find_loose_rows(problem, *relaxation);
    account.dual_weights = dual_weights(problem, *relaxation);
  }

  const char* const preparation =
      trace.added_names.rows.empty() ? "presolve" : "logical constraints and presolve";
  Ledger ledger(account);
  for (const io::trace::Run& run : trace.runs) {
    const bool is_first = &run == &trace.runs.front();
    for (const io::trace::RootStep& step : run.steps) {
      if (&step != &run.steps.front()) {
        ledger.take_root_step(step);
      } else if (!is_first || relaxation) {
        ledger.credit(is_first ? preparation : "restarts", ledger.move_to(step.objective));
      }
    }
  }
  if (is_finite(last.bound)) {
    const bool has_tree = trace.node_count() > 1;
    ledger.credit(has_tree ? "branching" : "rounding and the incumbent",
                  ledger.move_to(last.bound));
  }
  ledger.credit("still open", ledger.move_to(account.end));
  std::erase_if(account.shares, [&](const GapAccount::Share& share) {
    return std::abs(share.rise) <= noise && share.source != "presolve";
  });
  return account;
}

}  // namespace billhook::inspect
