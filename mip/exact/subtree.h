#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "mip/exact/node_prover.h"

namespace billhook::mip::exact {

// One worker's depth-first search. It joins the proofs of two children into their parent's, and
// skips the second child if the proof of the first did not need its branching.
class Subtree {
 public:
  Subtree(const SolveContext& context, const ExactModel& model, StepLog& log, BestSolution best)
      : model_(model), log_(log), prover_(context, model, log, std::move(best)) {}

  NodeProver& prover() { return prover_; }
  [[nodiscard]] bool is_busy() const { return promise_ != no_step; }
  [[nodiscard]] std::int64_t nodes() const { return nodes_; }
  [[nodiscard]] std::int64_t open_nodes() const;
  // Of its open nodes; infinite if it has none.
  [[nodiscard]] double bound() const;
  // The depth of the first child that another worker could take.
  [[nodiscard]] std::optional<Index> depth_to_spare() const;

  // Gives the step that will prove the goal for the whole model.
  StepId take_root();
  void take_child_of(Subtree& other);
  // Goes on until it has spent either allowance. Gives a status if the search cannot go on.
  std::optional<Status> run(Work work, std::int64_t nodes);
  // Closes every open node by its parent's bound, which must be finite.
  void give_up();

 private:
  // There is one for each assumption of the subtree.
  struct Frame {
    // The best bound known for both cases.
    std::shared_ptr<const Argument> bound;
    // A branching has the other child and the objective; a fixing has the weight of its opposite.
    std::optional<Branch> other_child;
    double objective = 0.0;
    double fixing_weight = 0.0;
    Index trail_size = 0;
    // Of the other case, once it is done or given away.
    StepId other_proof = no_step;
    StepId other_assumption = no_step;

    [[nodiscard]] bool has_open_child() const { return other_child && other_proof == no_step; }
  };

  [[nodiscard]] const std::shared_ptr<const Argument>& bound_of_node() const {
    return frames_.empty() ? inherited_bound_ : frames_.back().bound;
  }
  void branch(NodeProver::Outcome outcome);
  void close(StepId proof, bool is_giving_up);
  StepId prove_by_bound(const Argument& bound, std::optional<Step::Premise> premise = {});

  const ExactModel& model_;
  StepLog& log_;
  NodeProver prover_;
  std::vector<Frame> frames_;
  // The LP of each branching, at the index of its frame.
  std::deque<lp::Solver::SavedState> saved_;
  std::shared_ptr<const Argument> inherited_bound_ = std::make_shared<Argument>();
  // The step that this subtree owes.
  StepId promise_ = no_step;
  std::int64_t nodes_ = 0;
};

}  // namespace billhook::mip::exact
