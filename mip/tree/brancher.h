#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lp/support/random.h"
#include "mip/core/relaxation.h"
#include "mip/cuts/source.h"
#include "mip/model/statistics.h"
#include "mip/tree/learner.h"

namespace billhook::mip {

// Reliability branching (Achterberg, Koch and Martin, "Branching rules revisited", 2005): the best
// score by pseudocosts, where columns with too short a history are tried out by strong branching.
class Brancher {
 public:
  struct Choice {
    Fractional candidate;
    // The expected gains of the objective.
    double down_gain = 0.0;
    double up_gain = 0.0;
    double score = 0.0;
    // The gains are those of strong branching, and not of pseudocosts.
    bool was_tried = false;
    // One child has no solution under the cutoff. Then this bound holds, and nothing is chosen.
    std::optional<Bound> deduction;
    // What strong branching has proved of the objective in each child.
    double down_bound = -infinity;
    double up_bound = -infinity;
  };

  // What the node LPs have cost so far, by which strong branching is rationed.
  struct NodeEffort {
    std::int64_t nodes = 0;
    std::int64_t iterations = 0;
    Work work = 0;
  };

  // Strong branching may spend `allowance` beyond its share of the node LPs' work.
  Brancher(const SearchSpace& space, Relaxation& relaxation, Learner& learner, Work allowance);

  // The relaxation stands at its optimum `objective`, which is saved in `node`, and is left so.
  Choice choose(std::span<const Fractional> candidates, Relaxation::SavedState& node,
                double objective, double cutoff, const NodeEffort& effort);
  // Tries out one share of the root's best candidates, and gives the bounds that this proves. The
  // choice at the root then trusts a single trial.
  std::vector<Bound> try_root_candidates(std::span<const Fractional> candidates, cuts::Share share,
                                         Relaxation::SavedState& root, double cutoff);

  // All that the last `choose` weighed.
  [[nodiscard]] std::span<const Choice> choices() const { return choices_; }
  [[nodiscard]] const TechniqueRecord& record() const { return record_; }

 private:
  void rank(std::span<const Fractional> candidates);
  [[nodiscard]] double score_of(const Choice& choice) const;
  [[nodiscard]] Work released_allowance(const NodeEffort& effort) const;
  [[nodiscard]] double reliability_threshold(const NodeEffort& effort) const;
  void try_out(Choice& choice, Relaxation::SavedState& node, double objective,
               const lp::Limits& limits);
  std::optional<double> probe(Bound decision, double distance, double objective,
                              const lp::Limits& limits, double& bound);

  const SearchSpace& space_;
  Relaxation& relaxation_;
  Learner& learner_;
  Work allowance_;
  bool has_tried_root_ = false;
  // Those that closed a child or raised its objective.
  std::int64_t informative_trials_ = 0;
  std::vector<Choice> choices_;
  TechniqueRecord record_{"search", "strong branching"};
};

}  // namespace billhook::mip
