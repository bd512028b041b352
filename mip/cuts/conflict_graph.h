#pragma once

#include <span>
#include <vector>

#include "lp/sparse/sparse_matrix.h"
#include "mip/model/bound.h"

namespace billhook::mip::cuts {

// Pairs of literals that cannot both be true. A row's conflicts are not listed pair by pair: it is
// kept as a knapsack sorted by falling weight, in which the neighbours of a literal are a prefix.
// A clique is the knapsack whose items all conflict.
class ConflictGraph {
 public:
  explicit ConflictGraph(Index column_count) : edges_(2 * static_cast<std::size_t>(column_count)) {}

  // Takes (literal, weight) entries, and reorders them. `index_knapsacks` follows the last one.
  void add_knapsack(std::span<Entry> items, double capacity);
  void index_knapsacks() { memberships_ = knapsacks_.transposed(size_of(edges_)); }
  void add_edge(SignedColumn first, SignedColumn second);

  [[nodiscard]] bool empty() const { return knapsacks_.size() == 0 && edge_count_ == 0; }
  [[nodiscard]] const SparseMatrix& knapsacks() const { return knapsacks_; }
  [[nodiscard]] double capacity(Index knapsack) const { return capacities_[knapsack]; }
  // Entries are (knapsack, weight).
  [[nodiscard]] SparseLine memberships(SignedColumn literal) const {
    return memberships_[literal.index()];
  }
  // The conflicts that were added singly.
  [[nodiscard]] std::span<const SignedColumn> edges(SignedColumn literal) const {
    return edges_[literal.index()];
  }

  // May visit a neighbour more than once. Gives the work done.
  template <typename Visitor>
  Work for_each_neighbour(SignedColumn literal, const Visitor& visit) const {
    Work work = size_of(edges(literal));
    for (const SignedColumn neighbour : edges(literal)) visit(neighbour);
    for (const auto& [knapsack, weight] : memberships(literal)) {
      const double room = capacities_[knapsack] - weight;
      for (const Entry& item : knapsacks_[knapsack]) {
        ++work;
        if (item.value <= room) break;
        if (item.index != literal.index()) visit(SignedColumn::from_index(item.index));
      }
    }
    return work;
  }

 private:
  SparseMatrix knapsacks_;
  std::vector<double> capacities_;
  SparseMatrix memberships_;
  std::vector<std::vector<SignedColumn>> edges_;
  Index edge_count_ = 0;
};

}  // namespace billhook::mip::cuts
