// Rows that are multiples of each other, and columns that are.

#include <algorithm>
#include <bit>
#include <numeric>
#include <optional>

#include "lp/support/random.h"
#include "mip/presolve/rules.h"

namespace billhook::mip::presolving {
namespace {

// Only rounding errors are forgiven: lines that are merely close are different constraints.
constexpr double parallel_noise = 4.0 * term_error;
// Merging lines of very different scale would change what a tolerance means.
constexpr double largest_parallel_ratio = 1e4;
// Each line is compared with this many of those that hash alike.
constexpr Index most_partners = 4;

// The same for all multiples of a line, in whatever order its cells are.
std::uint64_t hash_of_direction(Line line) {
  const double pivot = std::ranges::min_element(line, {}, &Cell::index)->value;
  std::uint64_t hash = 0;
  for (const Cell& cell : line) {
    const auto ratio = std::bit_cast<std::uint32_t>(static_cast<float>(cell.value / pivot));
    hash += Random::mix(static_cast<std::uint64_t>(cell.index) << 32U | ratio);
  }
  return hash;
}

// Finds the parallel pairs among lines whose indices are below `width`.
class ParallelSearch {
 public:
  ParallelSearch(Workspace& workspace, Index width) : workspace_(workspace), dense_(width) {}

  // Calls merge(kept, other, ratio), where other = ratio·kept, for each pair that is still there.
  template <typename LineOf, typename Merge>
  void run(std::span<const Index> lines, LineOf line_of, Merge merge) {
    // An open hash table of the last line seen with each hash, and a chain to the earlier ones.
    const std::size_t mask = std::bit_ceil(2 * lines.size() + 1) - 1;
    std::vector<Index> table(mask + 1, no_index);
    std::vector<std::uint64_t> hashes(lines.size());
    std::vector<Index> earlier(lines.size(), no_index);
    for (Index place = 0; place < size_of(lines) && !workspace_.halted(); ++place) {
      const Index line = lines[place];
      if (line_of(line).empty()) continue;
      workspace_.charge(15 + 4 * Work{size_of(line_of(line))});
      hashes[place] = hash_of_direction(line_of(line));
      std::size_t slot = hashes[place] & mask;
      while (table[slot] != no_index && hashes[table[slot]] != hashes[place]) {
        slot = (slot + 1) & mask;
      }
      Index partner = table[slot];
      for (Index tried = 0; tried < most_partners && partner != no_index; ++tried) {
        const std::optional<double> ratio = ratio_of(line_of(line), line_of(lines[partner]));
        if (ratio) merge(lines[partner], line, *ratio);
        partner = earlier[partner];
      }
      if (!line_of(line).empty()) earlier[place] = std::exchange(table[slot], place);
    }
  }

 private:
  // Hashes only nominate a pair; this decides.
  std::optional<double> ratio_of(Line line, Line base) {
    if (line.empty() || line.size() != base.size()) return std::nullopt;
    workspace_.charge(3 * Work{size_of(line)});
    for (const Cell& cell : line) dense_[cell.index] = cell.value;
    const double ratio = without_noise(dense_[base.front().index] / base.front().value);
    const bool parallel = std::ranges::all_of(base, [&](const Cell& cell) {
      const double value = dense_[cell.index];
      return std::abs(value - ratio * cell.value) < parallel_noise * std::abs(value);
    });
    for (const Cell& cell : line) dense_[cell.index] = 0.0;
    const bool in_scale = std::abs(ratio) <= largest_parallel_ratio &&
                          std::abs(ratio) >= 1.0 / largest_parallel_ratio;
    return parallel && in_scale ? std::optional(ratio) : std::nullopt;
  }

  Workspace& workspace_;
  std::vector<double> dense_;
};

void merge_rows(Workspace& workspace, Index kept, Index dropped, double ratio) {
  // The row with the larger coefficients stays, because its tolerance is the stricter.
  if (std::abs(ratio) > 1.0) {
    std::swap(kept, dropped);
    ratio = 1.0 / ratio;
  }
  const Interval old{workspace.row_lower(kept), workspace.row_upper(kept)};
  Interval offered{without_noise(workspace.row_lower(dropped) / ratio),
                   without_noise(workspace.row_upper(dropped) / ratio)};
  if (ratio < 0.0) std::swap(offered.lower, offered.upper);
  Interval sides{std::max(old.lower, offered.lower), std::min(old.upper, offered.upper)};

  const double gap = sides.lower - sides.upper;
  const double noise = parallel_noise * std::min(std::abs(sides.lower), std::abs(sides.upper)) +
                       workspace.row_error(kept) + workspace.row_error(dropped) / std::abs(ratio);
  if (gap > workspace.tolerance() * (1.0 + 1.0 / std::abs(ratio)) + noise) {
    return workspace.declare_infeasible();
  }
  if (gap > epsilon) return;
  if (workspace.restores_duals()) {
    workspace.record(
        ParallelRow{kept, dropped, ratio, sides.lower > old.lower, sides.upper < old.upper});
  }
  if (sides.lower > old.lower || sides.upper < old.upper) {
    workspace.add_row_error(kept, workspace.row_error(dropped) / std::abs(ratio));
  }
  if (gap > -epsilon) {
    workspace.add_row_error(kept, std::abs(gap));
    sides.lower = sides.upper = std::clamp(sides.lower, old.lower, old.upper);
  }
  workspace.remove_row(dropped);
  workspace.set_limit(Side::upper(kept), sides.upper);
  workspace.set_limit(Side::lower(kept), 0.0 - sides.lower);
}

// Whether `taker` can make up for any change of `giver`, of which one unit is `ratio` of its own.
bool can_make_up(const Workspace& workspace, Index taker, Index giver, double ratio) {
  return !workspace.is_integer(taker) || (workspace.is_integer(giver) && is_whole(ratio));
}

// Moves all of `giver` into `taker`, if that costs no more and the taker has room for it.
bool try_to_drain(Workspace& workspace, Index taker, Index giver, double ratio) {
  if (!can_make_up(workspace, taker, giver, ratio)) return false;
  for (const SignedColumn falling : signed_columns_of(giver)) {
    const SignedColumn rising = SignedColumn::of_term(taker, sign_of(falling) * ratio);
    if (std::abs(ratio) * workspace.cost(rising) <= workspace.cost(falling) &&
        is_finite(workspace.least(falling)) && rises_freely(workspace, rising)) {
      workspace.fix_at_least(falling);
      return true;
    }
  }
  return false;
}

bool try_to_merge(Workspace& workspace, Index kept, Index dropped, double ratio) {
  if (cancelling_sum(workspace.cost(dropped), -ratio * workspace.cost(kept)) != 0.0) return false;
  if (!can_make_up(workspace, kept, dropped, ratio)) return false;
  if (workspace.is_integer(kept)) ratio = round_nearest(ratio);
  // The kept column must bridge the gaps between the dropped integer's values.
  const double gap = std::abs(ratio) - (workspace.is_integer(kept) ? 1.0 : 0.0);
  if (workspace.is_integer(dropped) && workspace.range(kept) < gap) return false;
  // A free sum may be nonbasic at zero, and no basis of its two parts gives that.
  const auto is_open = [&](SignedColumn signed_column) {
    return workspace.most(signed_column) == infinity ||
           workspace.most(SignedColumn::of_term(dropped, sign_of(signed_column) * ratio)) ==
               infinity;
  };
  if (workspace.restores_duals() && std::ranges::all_of(signed_columns_of(kept), is_open))
    return false;
  workspace.merge_columns(kept, dropped, ratio);
  return true;
}

}  // namespace

void merge_parallel_rows(Workspace& workspace) {
  std::vector<Index> rows;
  for (Index row = 0; row < workspace.row_count(); ++row) {
    if (workspace.has_row(row)) rows.push_back(row);
  }
  ParallelSearch(workspace, workspace.column_count())
      .run(
          rows, [&](Index row) { return workspace.row(row); },
          [&](Index kept, Index other, double ratio) {
            merge_rows(workspace, kept, other, ratio);
          });
}

void merge_parallel_columns(Workspace& workspace) {
  const auto merge = [&](Index first, Index second, double ratio) {
    return try_to_drain(workspace, first, second, ratio) ||
           try_to_drain(workspace, second, first, 1.0 / ratio) ||
           try_to_merge(workspace, first, second, ratio) ||
           try_to_merge(workspace, second, first, 1.0 / ratio);
  };
  ParallelSearch(workspace, workspace.row_count())
      .run(
          workspace.columns(), [&](Index column) { return workspace.column(column); }, merge);
}

}  // namespace billhook::mip::presolving
