#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <unordered_map>
#include <utility>

#include "lp/state/run_context.h"

namespace billhook::lp {

// A pivot that has just been made, in the scaled problem.
struct Move {
  Index entering = no_index;
  // no_index when the entering variable only moved to its other bound.
  Index leaving = no_index;
  bool entered_from_upper = false;
  double step = 0.0;
  bool zero_step = false;
  bool in_phase_one = false;
  // The step is zero, or would be without perturbation.
  bool degenerate = false;
};

// Watches one run of a simplex method for degenerate pivots, and applies the anti-cycling rule.
//
// By default, a few of them call for perturbation. A long, unbroken series calls for Bland's rule,
// which is sure to end it (Bland, 1977); the rule is slow, so it lasts only until the first pivot
// that makes progress. A basis that repeats calls for the next remedy at once.
//
// Bland's rule may need exponentially many pivots where the usual rules need few. So if it has not
// ended the stall after a spell, they get a spell too, and then both get twice as long. Sooner or
// later a spell is long enough for Bland's rule, so every stall still ends.
//
// The remedies go by zero steps, as a pivot that perturbation lets move cannot be part of a cycle.
class StallMonitor {
 public:
  StallMonitor(const RunContext& context, Method method);

  // Before `record`, for each variable that the pivot moved to its other bound.
  void record_flip(Index variable) {
    if (is_attentive_ || series_ + 1 >= watch_from_) follow_flip(variable);
  }

  // After a factorisation, which may have flipped bounds or replaced columns without a pivot.
  void record_rebuild();

  void record(const Move& move) {
    PivotCounts& counts = context_->state.pivots;
    const std::int64_t earlier_series = series_;
    ++counts.iterations;
    counts.bland += uses_bland() ? 1 : 0;
    counts.degenerate += move.degenerate ? 1 : 0;
    counts.masked += move.degenerate && !move.zero_step ? 1 : 0;
    zero_steps_ += move.zero_step ? 1 : 0;
    series_ = move.zero_step ? series_ + 1 : 0;
    degenerate_series_ = move.degenerate ? degenerate_series_ + 1 : 0;
    counts.longest_zero_steps = std::max(counts.longest_zero_steps, series_);
    counts.longest_stall = std::max(counts.longest_stall, degenerate_series_);
    if (is_attentive_ || series_ >= watch_from_) follow(move, earlier_series);
  }

  // Zero steps since the last pivot that moved.
  [[nodiscard]] std::int64_t series() const { return series_; }
  [[nodiscard]] bool uses_bland() const { return series_ >= bland_from_; }
  // A basis has repeated, and the rule has no remedy left.
  [[nodiscard]] bool is_cycling() const { return is_cycling_; }

  // True when the caller is to perturb now.
  bool take_perturbation() {
    if (zero_steps_ < next_perturbation_ || uses_bland()) return false;
    begin_perturbation();
    return true;
  }

  // For a custom rule: the last pivot, once; and the remedies that it may call for in a stall.
  std::optional<Move> take_move() { return std::exchange(last_move_, std::nullopt); }
  void request_perturbation();
  void request_fallback();

  // At the end of a run or phase.
  void finish() {
    if (in_stall_ && !is_cycling_) end_stall(series_);
  }

 private:
  // The bases of the current series, each as a hash.
  struct History {
    std::uint64_t hash = 0;
    std::unordered_map<std::uint64_t, Index> pivots_before;
    std::vector<Cycle::Exchange> pivots;
  };

  void follow_flip(Index variable);
  void follow(const Move& move, std::int64_t earlier_series);
  void remember(const Move& move);
  void answer_repeat(Index length);
  void begin_perturbation();
  void begin_fallback();
  void interrupt_fallback();
  void begin_stall();
  void end_stall(std::int64_t length);
  void report(StallEvent::Kind kind, std::int64_t length) const;
  void report(const Move& move, bool by_bland) const;
  [[nodiscard]] bool reports_pivots() const;
  [[nodiscard]] bool follows_every_pivot() const;

  const RunContext* context_;
  bool is_dual_;
  // The lengths of a series at which its bases are remembered, and at which Bland's rule applies.
  std::int64_t watch_from_;
  std::int64_t bland_from_;
  std::int64_t bland_spell_;
  std::int64_t next_perturbation_;

  std::int64_t zero_steps_ = 0;
  std::int64_t series_ = 0;
  std::int64_t degenerate_series_ = 0;
  // Of the pivot to come: their number, and what they change in the hash.
  Index flips_ = 0;
  std::uint64_t flips_hash_ = 0;
  // The next pivot needs more than counting, whatever it is.
  bool is_attentive_;
  bool in_stall_ = false;
  bool perturbed_in_stall_ = false;
  bool is_cycling_ = false;
  std::unique_ptr<History> history_;
  std::optional<Move> last_move_;
};

}  // namespace billhook::lp
