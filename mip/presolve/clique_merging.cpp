// A literal is a binary's signed column at its upper bound, and a clique is a set of literals of
// which at most one holds. A set-packing row is extended by literals that conflict with all of its
// own, and then replaces the set-packing rows that it contains.

#include <algorithm>
#include <optional>

#include "mip/presolve/rules.h"

namespace billhook::mip::presolving {
namespace {

// The work that each entry of a dropped row earns for the search.
constexpr Work clique_reward = 2000;

class CliqueMerger {
 public:
  explicit CliqueMerger(Workspace& workspace)
      : workspace_(workspace),
        literal_marks_(2 * static_cast<std::size_t>(workspace.column_count())) {
    for (Index row = 0; row < workspace.row_count(); ++row) {
      for (const Side side : Side::both(row)) extract_clique(side);
    }
    cliques_of_.assign_transpose(literals_of_, size_of(literal_marks_));
    clique_marks_.resize(sources_.size());
    overlaps_.resize(sources_.size());
  }

  void run() {
    std::vector<Index> order;
    for (Index clique = 0; clique < size_of(sources_); ++clique) {
      if (sources_[clique].is_whole_row) order.push_back(clique);
    }
    std::ranges::stable_sort(order, std::greater(),
                             [&](Index clique) { return literals_of_.length(clique); });
    for (const Index clique : order) {
      if (sources_[clique].is_whole_row && !workspace_.halted()) merge(clique);
    }
    // Bounds change last, because the cliques are stated in terms of the old ones.
    for (const auto& [signed_column, value] : exclusions_) {
      if (value > workspace_.most(signed_column)) workspace_.declare_infeasible();
      workspace_.cap(signed_column.opposite(), -value);
    }
  }

 private:
  struct Source {
    Side side;
    // Whether the side says just what the clique does, and has not been edited.
    bool is_whole_row;
  };

  // The heaviest binaries of a side, as far as any two of them exceed its slack.
  void extract_clique(Side side) {
    const double slack = workspace_.limit(side) - workspace_.least_activity(side);
    if (slack == infinity || slack < 0.0) return;
    const Line cells = workspace_.row(side.row());
    workspace_.charge(5 * Work{size_of(cells)});
    const double half = 0.5 * (slack + workspace_.tolerance() + workspace_.slack_error(side));
    std::vector<Index>& heavy = members_;
    heavy.clear();
    double lightest = infinity;
    double heaviest = 0.0;
    std::optional<Cell> next;
    for (const Cell& cell : cells) {
      if (!workspace_.is_binary(cell.index)) continue;
      const double weight = std::abs(cell.value);
      if (weight > half) {
        heavy.push_back(side.signed_column_of(cell).index());
        lightest = std::min(lightest, weight);
        heaviest = std::max(heaviest, weight);
      } else if (!next || weight > std::abs(next->value)) {
        next = cell;
      }
    }
    if (next && std::abs(next->value) + lightest > 2.0 * half) {
      heavy.push_back(side.signed_column_of(*next).index());
    }
    if (heavy.size() < 2) return;
    for (const Index literal : heavy) literals_of_.push(literal, 1.0);
    literals_of_.finish_line();
    // An equation counts only if it says that exactly one literal holds.
    const bool is_packing = heavy.size() == cells.size() && heaviest <= slack + epsilon;
    const bool is_partition = workspace_.is_equation(side.row()) && !next && lightest >= slack;
    sources_.push_back({side, is_packing && (workspace_.is_sole_side(side) || is_partition)});
  }

  // Keeps the candidates that share a clique with the literal.
  void keep_neighbours_of(Index literal) {
    ++stamp_;
    for (const Entry& clique : cliques_of_[literal]) clique_marks_[clique.index] = stamp_;
    Work steps = cliques_of_.length(literal);
    std::erase_if(candidates_, [&](Index candidate) {
      return candidate / 2 == literal / 2 ||
             std::ranges::none_of(cliques_of_[candidate], [&](const Entry& clique) {
               ++steps;
               return clique_marks_[clique.index] == stamp_;
             });
    });
    workspace_.charge(steps);
  }

  // Adds to `members_`, greedily, literals that conflict with all of them.
  void extend(Index clique) {
    const Index rarest = *std::ranges::min_element(
        members_, {}, [&](Index literal) { return cliques_of_.length(literal); });
    ++stamp_;
    for (const Index literal : members_)
      literal_marks_[literal] = literal_marks_[literal ^ 1] = stamp_;
    candidates_.clear();
    for (const Entry& other : cliques_of_[rarest]) {
      if (other.index == clique) continue;
      workspace_.charge(literals_of_.length(other.index));
      for (const Entry& literal : literals_of_[other.index]) {
        if (std::exchange(literal_marks_[literal.index], stamp_) != stamp_) {
          candidates_.push_back(literal.index);
        }
      }
    }
    const bool is_equation = workspace_.is_equation(sources_[clique].side.row());
    for (Index place = 0; !candidates_.empty() && !workspace_.halted(); ++place) {
      if (place == size_of(members_)) {
        if (is_equation) return exclude_candidates();
        members_.push_back(candidates_.front());
      }
      if (members_[place] != rarest) keep_neighbours_of(members_[place]);
    }
  }

  // One literal of an equation holds, so none that conflicts with all of them can.
  void exclude_candidates() {
    for (const Index literal : candidates_) {
      const SignedColumn signed_column = SignedColumn::from_index(literal);
      exclusions_.push_back({signed_column.opposite(), -workspace_.least(signed_column)});
    }
  }

  // The other inequalities whose cliques lie within `members_`.
  std::vector<Index> contained_rows(Index clique) {
    std::vector<Index> contained;
    ++stamp_;
    for (const Index literal : members_) {
      workspace_.charge(2 * Work{cliques_of_.length(literal)});
      for (const Entry& entry : cliques_of_[literal]) {
        const Index other = entry.index;
        if (std::exchange(clique_marks_[other], stamp_) != stamp_) overlaps_[other] = 0;
        if (++overlaps_[other] == literals_of_.length(other) && other != clique &&
            sources_[other].is_whole_row && workspace_.is_sole_side(sources_[other].side)) {
          contained.push_back(other);
        }
      }
    }
    return contained;
  }

  void merge(Index clique) {
    members_.clear();
    for (const Entry& literal : literals_of_[clique]) members_.push_back(literal.index);
    extend(clique);
    const std::vector<Index> contained = contained_rows(clique);
    Index saved = 0;
    for (const Index other : contained) saved += literals_of_.length(other);
    const Index added = size_of(members_) - literals_of_.length(clique);
    if (contained.empty() || saved < added) return;

    for (const Index other : contained) {
      workspace_.remove_row(sources_[other].side.row());
      sources_[other].is_whole_row = false;
    }
    workspace_.extend_work(clique_reward * saved);
    if (added > 0) rewrite(clique);
  }

  void rewrite(Index clique) {
    const Side side = sources_[clique].side;
    double limit = 1.0;
    for (const Index literal : members_) {
      const SignedColumn signed_column = SignedColumn::from_index(literal);
      workspace_.set_coefficient(side.row(), signed_column.column(),
                                 side.sign() * sign_of(signed_column));
      limit += workspace_.least(signed_column);
    }
    workspace_.set_limit(side, limit);
    workspace_.clear_row_error(side.row());
    sources_[clique].is_whole_row = false;
  }

  Workspace& workspace_;
  // Literals are the indices of signed columns. A clique stays true when its row is dropped or
  // extended.
  SparseMatrix literals_of_;
  SparseMatrix cliques_of_;
  std::vector<Source> sources_;

  std::vector<Index> members_;
  std::vector<Index> candidates_;
  std::vector<Bound> exclusions_;
  std::int64_t stamp_ = 0;
  std::vector<std::int64_t> literal_marks_;
  std::vector<std::int64_t> clique_marks_;
  std::vector<Index> overlaps_;
};

}  // namespace

void merge_cliques(Workspace& workspace) { CliqueMerger(workspace).run(); }

}  // namespace billhook::mip::presolving
