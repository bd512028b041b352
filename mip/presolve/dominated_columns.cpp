// Gamrath, Koch, Martin, Miltenberger and Weninger, "Progress in presolving for mixed integer
// programming" (2015). One signed column dominates another when it costs no more and presses no
// more on any side. Then raising the first and lowering the second by the same amount never hurts.

#include <algorithm>
#include <optional>

#include "lp/support/random.h"
#include "mip/presolve/rules.h"

namespace billhook::mip::presolving {
namespace {

// The work that a fixing earns for the search, for each entry that it removes.
constexpr Work dominance_reward = 500;

class DominanceSearch {
 public:
  explicit DominanceSearch(Workspace& workspace)
      : workspace_(workspace),
        columns_(workspace.columns()),
        signatures_(2 * static_cast<std::size_t>(workspace.column_count())),
        seemed_free_(signatures_.size()),
        dense_(workspace.row_count()) {
    for (const Index column : columns_) {
      workspace.charge(6 * Work{size_of(workspace.column(column))});
      for (const SignedColumn signed_column : signed_columns_of(column)) {
        signatures_[signed_column.index()] = signature_of(signed_column);
        seemed_free_[signed_column.index()] = rises_freely(workspace, signed_column) ? 1 : 0;
      }
    }
  }

  void run() {
    for (const Index column : columns_) {
      if (workspace_.halted()) return;
      for (const SignedColumn signed_column : signed_columns_of(column)) {
        if (workspace_.has_column(column)) search_from(signed_column);
      }
    }
  }

 private:
  // One bit for each finite side that the signed column presses on.
  [[nodiscard]] std::uint64_t signature_of(SignedColumn signed_column) const {
    std::uint64_t bits = 0;
    for (const Cell& cell : workspace_.column(signed_column.column())) {
      const Side side = Side::pressed_by(signed_column, cell);
      if (workspace_.is_limited(side)) bits |= std::uint64_t{1} << (Random::mix(side.index()) % 64);
    }
    return bits;
  }

  [[nodiscard]] std::optional<Side> shortest_lock(SignedColumn signed_column) const {
    std::optional<Side> best;
    for (const Cell& cell : workspace_.column(signed_column.column())) {
      const Side side = Side::pressed_by(signed_column, cell);
      if (!workspace_.is_limited(side)) continue;
      if (!best || workspace_.row(side.row()).size() < workspace_.row(best->row()).size()) {
        best = side;
      }
    }
    return best;
  }

  [[nodiscard]] bool signature_within(SignedColumn inner, SignedColumn outer) const {
    return (signatures_[inner.index()] & ~signatures_[outer.index()]) == 0;
  }

  // Whatever the signed column dominates presses on each of its locks too, so one lock lists them
  // all.
  void search_from(SignedColumn better) {
    const std::optional<Side> lock = shortest_lock(better);
    if (!lock) return;
    candidates_.clear();
    workspace_.charge(2 * Work{size_of(workspace_.row(lock->row()))});
    for (const Cell& cell : workspace_.row(lock->row())) {
      const SignedColumn worse = lock->signed_column_of(cell);
      if (signature_within(better, worse) &&
          signature_within(worse.opposite(), better.opposite()) &&
          (seemed_free_[better.index()] | seemed_free_[worse.opposite().index()]) != 0 &&
          cell.index != better.column() && workspace_.cost(better) <= workspace_.cost(worse)) {
        candidates_.push_back(worse);
      }
    }
    for (const SignedColumn worse : candidates_) {
      if (workspace_.halted()) return;
      if (!presses_no_more(better, worse)) continue;
      if (try_to_trade(better, worse)) continue;
      if (try_to_trade(worse.opposite(), better.opposite())) return;
    }
  }

  bool presses_no_more(SignedColumn better, SignedColumn worse) {
    const Line first = workspace_.column(better.column());
    const Line second = workspace_.column(worse.column());
    workspace_.charge(3 * Work{size_of(first) + size_of(second)});
    for (const Cell& cell : first) dense_[cell.index] = sign_of(better) * cell.value;
    for (const Cell& cell : second) dense_[cell.index] -= sign_of(worse) * cell.value;
    bool harmless = true;
    for (const Line line : {first, second}) {
      for (const Cell& cell : line) {
        const double change = std::exchange(dense_[cell.index], 0.0);
        const Side side = change > 0.0 ? Side::upper(cell.index) : Side::lower(cell.index);
        if (change != 0.0 && workspace_.is_limited(side)) harmless = false;
      }
    }
    return harmless;
  }

  // Lowers one signed column to its bound, if the other can rise by as much.
  bool try_to_trade(SignedColumn rising, SignedColumn falling) {
    if (workspace_.is_integer(rising.column()) && !workspace_.is_integer(falling.column())) {
      return false;
    }
    if (!is_finite(workspace_.least(falling)) || !rises_freely(workspace_, rising)) return false;
    workspace_.extend_work(dominance_reward * size_of(workspace_.column(falling.column())));
    workspace_.fix_at_least(falling);
    return true;
  }

  Workspace& workspace_;
  std::vector<Index> columns_;
  // Both are by signed column, and only nominate pairs.
  std::vector<std::uint64_t> signatures_;
  std::vector<std::uint8_t> seemed_free_;
  std::vector<double> dense_;
  std::vector<SignedColumn> candidates_;
};

}  // namespace

void fix_dominated_columns(Workspace& workspace) { DominanceSearch(workspace).run(); }

}  // namespace billhook::mip::presolving
