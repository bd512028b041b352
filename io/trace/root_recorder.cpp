#include "io/trace/root_recorder.h"

#include <algorithm>

#include "mip/cuts/cut_loop.h"

namespace billhook::io::trace {
namespace {

constexpr double least_violation = 1e-9;

bool is_integral(const mip::Relaxation& root) {
  const std::span<const double> values = root.lp.values();
  for (Index column = 0; column < size_of(values); ++column) {
    if (root.domain.is_integer(column) &&
        distance_to_integer(values[column]) > root.domain.tolerance()) {
      return false;
    }
  }
  return true;
}

}  // namespace

std::optional<RootStep> RootRecorder::observe(const mip::Relaxation& root, lp::Status status,
                                              const mip::CutLoop* loop) {
  const bool is_optimal = status == lp::Status::optimal;
  const bool is_closed = status == lp::Status::infeasible || status == lp::Status::cutoff;
  const bool had_optimum = node.lp_status == LpStatus::optimal;
  RootStep step{is_optimal ? root.lp.objective() : infinity};
  const bool is_news =
      is_closed || (is_optimal && (!had_optimum || step.objective != node.objective));
  if (is_news && had_optimum && loop != nullptr)
    step.credits = share_out(root.lp, is_optimal, *loop);

  // Probing can close a root that its LP leaves open, so the last optimum is what stays.
  if (!had_optimum || is_optimal || status == lp::Status::numerical_trouble ||
      status == lp::Status::cycling) {
    keep(root, status, loop);
  }
  return is_news ? std::optional(step) : std::nullopt;
}

// By duality the rise is at most the sum, over the cuts, of the new dual times the violation at the
// old optimum. Each family gets its part of that sum.
std::vector<Credit> RootRecorder::share_out(const lp::Solver& lp, bool has_duals,
                                            const mip::CutLoop& loop) const {
  std::vector<Credit> credits;
  const std::span<const lp::Row> rows = loop.cuts();
  const Index first = lp.row_count() - size_of(rows);
  for (Index cut = 0; cut < size_of(rows); ++cut) {
    const double violation = dot(rows[cut].entries, point_) - rows[cut].upper;
    const double dual = has_duals ? std::abs(lp.dual(first + cut)) : 1.0;
    if (violation < least_violation || dual == 0.0) continue;
    auto credit = std::find_if(credits.begin(), credits.end(), [&](const Credit& known) {
      return known.family == loop.origin(cut);
    });
    if (credit == credits.end()) credit = credits.insert(credit, {std::string(loop.origin(cut))});
    credit->weight += dual * violation;
  }
  return credits;
}

void RootRecorder::keep(const mip::Relaxation& root, lp::Status status, const mip::CutLoop* loop) {
  const lp::Solver& lp = root.lp;
  state = {.status = lp.state().iterate.status};
  for (Index column = 0; column < lp.column_count(); ++column) {
    state.lower.push_back(lp.column_lower(column));
    state.upper.push_back(lp.column_upper(column));
  }
  node = {.lp_status = stored_status(status), .lp_count = 1, .work = root.work()};
  count_pivots(lp.pivots(), node);
  if (status == lp::Status::optimal || status == lp::Status::cutoff)
    node.objective = lp.objective();
  if (status == lp::Status::optimal) {
    point_.assign(lp.values().begin(), lp.values().end());
    if (is_integral(root)) node.outcome = Outcome::integral;
  }

  cuts.clear();
  const Index round = rounds_ + 1;
  for (Index cut = 0; loop != nullptr && cut < size_of(loop->cuts()); ++cut) {
    const lp::Row& row = loop->cuts()[cut];
    PathKey key = extend_key(0, 0, row.upper);
    for (const auto& [column, value] : row.entries) key = extend_key(key, column, value);
    const auto [known, is_new] = round_of_cut_.try_emplace(key, round);
    if (is_new) rounds_ = round;
    cuts.push_back({StoredLine::of(row.entries, row.lower, row.upper),
                    std::string(loop->origin(cut)), known->second});
  }
}

}  // namespace billhook::io::trace
