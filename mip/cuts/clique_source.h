#pragma once

#include <span>
#include <vector>

#include "mip/cuts/bit_matrix.h"
#include "mip/cuts/source.h"

namespace billhook::mip::cuts {

// At most one literal of a clique in the conflict graph is true. Searches the fractional literals,
// weighted by their values, for cliques heavier than 1 by a truncated branch and bound (Carraghan
// and Pardalos, 1990), and extends each by literals that the LP has at zero.
class CliqueSource final : public Source {
 public:
  explicit CliqueSource(const ConflictGraph& graph) : graph_(graph) {}

  void separate(const Snapshot& snapshot, Generator& generator) override;

 private:
  struct Node {
    SignedColumn literal;
    double weight = 0.0;
    bool in_cut = false;
  };

  void choose_nodes(const Snapshot& snapshot);
  void connect_nodes(Generator& generator);
  void connect_knapsack(Index knapsack, SparseLine members, Generator& generator);
  void search(Index first_candidate, double weight, Generator& generator);
  void extend(const Snapshot& snapshot, Generator& generator);
  void keep_neighbours_of(SignedColumn literal, Generator& generator);

  const ConflictGraph& graph_;
  // Heaviest first.
  std::vector<Node> nodes_;
  // By literal.
  std::vector<Index> node_of_;
  BitMatrix adjacent_;

  // A stack of lists: for each depth of the search, the nodes adjacent to all of `path_`.
  std::vector<Index> candidates_;
  std::vector<Index> path_;
  std::vector<Index> best_;
  double best_weight_ = 0.0;
  Index branches_left_ = 0;

  std::vector<SignedColumn> clique_;
  std::vector<SignedColumn> extensions_;
  // By literal: the last pass over some literal's neighbours that met it.
  std::vector<std::int64_t> met_in_;
  std::int64_t pass_ = 0;
};

}  // namespace billhook::mip::cuts
