#include "lp/state/stall_monitor.h"

#include <utility>

namespace billhook::lp {
namespace {

// Most node LPs are over before this many degenerate pivots, and are spared the clean-up.
constexpr std::int64_t default_first_perturbation = 8;
constexpr std::int64_t perturbation_backoff = 16;
// A series of this length is a stall even if nothing is done about it. The tuned rules all but
// never cycle, so their bases are not remembered before that.
constexpr std::int64_t noticeable_series = 50;
// Bland's rule ends nearly every stall of a node LP in fewer pivots than this.
constexpr std::int64_t usual_bland_spell = 1000;

std::int64_t first_perturbation(const RunContext& context) {
  const AntiCycling rule = context.settings.anti_cycling;
  if (rule == AntiCycling::perturbation) return 1;
  return rule == AntiCycling::automatic && context.may_perturb ? default_first_perturbation
                                                               : unlimited;
}

// Bland's rule prices too, so a named pricing rule is left the pivots that follow progress.
std::int64_t series_for_bland(const Settings& settings) {
  if (settings.anti_cycling == AntiCycling::automatic) return settings.stall_length;
  if (settings.anti_cycling != AntiCycling::bland) return unlimited;
  return settings.has_named_pricing() ? 1 : 0;
}

std::int64_t first_bland_spell(const Settings& settings) {
  return settings.anti_cycling == AntiCycling::automatic ? usual_bland_spell : unlimited;
}

std::uint64_t hash_as_basic(Index variable) {
  return Random::mix(2 * static_cast<std::uint64_t>(variable) + 1);
}
std::uint64_t hash_at_upper(Index variable) {
  return Random::mix(2 * static_cast<std::uint64_t>(variable) + 2);
}

std::uint64_t hash_of_basis(const Iterate& iterate) {
  std::uint64_t hash = 0;
  for (Index variable = 0; variable < size_of(iterate.status); ++variable) {
    if (iterate.status[variable] == BasisStatus::basic) hash ^= hash_as_basic(variable);
    if (iterate.status[variable] == BasisStatus::at_upper) hash ^= hash_at_upper(variable);
  }
  return hash;
}

}  // namespace

StallMonitor::StallMonitor(const RunContext& context, Method method)
    : context_(&context),
      is_dual_(method == Method::dual),
      watch_from_(
          context.settings.has_named_rules()
              ? 1
              : std::clamp<std::int64_t>(context.settings.stall_length, 1, noticeable_series)),
      bland_from_(series_for_bland(context.settings)),
      bland_spell_(first_bland_spell(context.settings)),
      next_perturbation_(first_perturbation(context)),
      is_attentive_(follows_every_pivot()) {}

bool StallMonitor::reports_pivots() const {
  return context_->limits.watcher != nullptr && context_->limits.watcher->on_pivot;
}

bool StallMonitor::follows_every_pivot() const {
  return reports_pivots() || context_->settings.custom_rule != nullptr;
}

// The last runs of a solve must not perturb, or its clean-up might never end.
void StallMonitor::request_perturbation() {
  if (context_->may_perturb && !uses_bland()) next_perturbation_ = 0;
}

void StallMonitor::request_fallback() {
  if (!uses_bland()) begin_fallback();
}

void StallMonitor::follow_flip(Index variable) {
  ++flips_;
  is_attentive_ = true;
  flips_hash_ ^= hash_at_upper(variable);
}

void StallMonitor::record_rebuild() {
  if (history_) history_->hash = hash_of_basis(context_->state.iterate);
}

void StallMonitor::follow(const Move& move, std::int64_t earlier_series) {
  if (reports_pivots()) report(move, earlier_series >= bland_from_);
  last_move_ = move;
  if (!move.zero_step) {
    if (in_stall_) end_stall(earlier_series);
    history_.reset();
  } else if (series_ >= watch_from_) {
    if (series_ >= noticeable_series) begin_stall();
    if (series_ == bland_from_) {
      begin_fallback();
    } else if (series_ - bland_from_ == bland_spell_) {
      interrupt_fallback();
    } else {
      remember(move);
    }
  }
  flips_ = 0;
  flips_hash_ = 0;
  is_attentive_ = in_stall_ || history_ || follows_every_pivot();
}

void StallMonitor::remember(const Move& move) {
  const Iterate& iterate = context_->state.iterate;
  std::uint64_t change = flips_hash_ ^ hash_as_basic(move.entering) ^ hash_as_basic(move.leaving);
  if (move.entered_from_upper) change ^= hash_at_upper(move.entering);
  if (iterate.status[move.leaving] == BasisStatus::at_upper) change ^= hash_at_upper(move.leaving);
  if (!history_) {
    history_ = std::make_unique<History>();
    history_->hash = hash_of_basis(iterate) ^ change;
    history_->pivots_before.emplace(history_->hash, 0);
  }
  History& history = *history_;
  history.hash ^= change;
  history.pivots.push_back({move.entering, move.leaving});
  const auto [visit, is_new] = history.pivots_before.emplace(history.hash, size_of(history.pivots));
  if (!is_new) answer_repeat(size_of(history.pivots) - visit->second);
}

void StallMonitor::answer_repeat(Index length) {
  PivotCounts& counts = context_->state.pivots;
  const AntiCycling rule = context_->settings.anti_cycling;
  begin_stall();
  report(StallEvent::Kind::repeated_basis, length);
  const bool may_fall_back = rule == AntiCycling::automatic && !uses_bland();
  if (rule == AntiCycling::perturbation ||
      (may_fall_back && context_->may_perturb && !perturbed_in_stall_)) {
    ++counts.escapes;
    next_perturbation_ = 0;
  } else if (may_fall_back) {
    ++counts.escapes;
    begin_fallback();
  } else {
    ++counts.cycles;
    is_cycling_ = true;
    const std::vector<Cycle::Exchange>& pivots = history_->pivots;
    context_->state.cycle = {is_dual_, {pivots.end() - length, pivots.end()}};
  }
}

// After either remedy, the method may rightly come back to a basis that it saw before.
void StallMonitor::begin_perturbation() {
  begin_stall();
  const bool is_on_request_only = first_perturbation(*context_) == unlimited;
  next_perturbation_ = is_on_request_only ? unlimited : perturbation_backoff * (zero_steps_ + 1);
  perturbed_in_stall_ = true;
  history_.reset();
  ++context_->state.pivots.perturbations;
  report(StallEvent::Kind::perturbed, series_);
}

void StallMonitor::begin_fallback() {
  begin_stall();
  bland_from_ = series_;
  history_.reset();
  ++context_->state.pivots.fallbacks;
  report(StallEvent::Kind::fell_back_to_bland, series_);
}

void StallMonitor::interrupt_fallback() {
  bland_from_ = series_ + bland_spell_;
  bland_spell_ *= 2;
  history_.reset();
  request_perturbation();
}

void StallMonitor::begin_stall() {
  if (std::exchange(in_stall_, true)) return;
  is_attentive_ = true;
  ++context_->state.pivots.stalls;
  report(StallEvent::Kind::began, series_);
}

void StallMonitor::end_stall(std::int64_t length) {
  in_stall_ = false;
  perturbed_in_stall_ = false;
  bland_from_ = series_for_bland(context_->settings);
  bland_spell_ = first_bland_spell(context_->settings);
  report(StallEvent::Kind::ended, length);
}

void StallMonitor::report(StallEvent::Kind kind, std::int64_t length) const {
  const Watcher* const watcher = context_->limits.watcher;
  if (watcher == nullptr || !watcher->on_stall) return;
  watcher->on_stall({kind, context_->state.pivots.iterations, is_dual_, length});
}

void StallMonitor::report(const Move& move, bool by_bland) const {
  const SimplexState& state = context_->state;
  const ScaledProblem& problem = state.problem;
  double objective = 0.0;
  double infeasibility = 0.0;
  for (Index column = 0; column < problem.column_count(); ++column) {
    objective += problem.true_cost()[column] * state.nonbasic_value(column);
  }
  for (Index position = 0; position < problem.row_count(); ++position) {
    const Index variable = state.iterate.basic_variable[position];
    const double value = state.iterate.basic_value[position];
    objective += problem.true_cost()[variable] * value;
    infeasibility += problem.scale[variable] * std::max({0.0, problem.lower[variable] - value,
                                                         value - problem.upper[variable]});
  }
  const double offset = is_dual_ && move.in_phase_one ? 0.0 : problem.offset;
  context_->limits.watcher->on_pivot({.iteration = state.pivots.iterations,
                                      .is_dual = is_dual_,
                                      .in_phase_one = move.in_phase_one,
                                      .entering = move.entering,
                                      .leaving = move.leaving,
                                      .step = move.step * problem.scale[move.entering],
                                      .objective = offset + objective / problem.cost_scale,
                                      .infeasibility = infeasibility,
                                      .flips = flips_,
                                      .degenerate = move.degenerate,
                                      .zero_step = move.zero_step,
                                      .by_bland = by_bland});
}

}  // namespace billhook::lp
