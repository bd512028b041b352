#include "mip/exact/subtree.h"

#include <algorithm>
#include <cassert>

namespace billhook::mip::exact {

std::int64_t Subtree::open_nodes() const {
  return (is_busy() ? 1 : 0) + std::ranges::count_if(frames_, &Frame::has_open_child);
}

double Subtree::bound() const {
  if (!is_busy()) return infinity;
  // Bounds only rise with the depth.
  const auto first = std::ranges::find_if(frames_, &Frame::has_open_child);
  return (first == frames_.end() ? bound_of_node() : first->bound)->value;
}

std::optional<Index> Subtree::depth_to_spare() const {
  const auto first = std::ranges::find_if(frames_, &Frame::has_open_child);
  if (first == frames_.end()) return std::nullopt;
  return prover_.domain().depth() - static_cast<Index>(frames_.end() - first);
}

StepId Subtree::take_root() { return promise_ = log_.reserve(); }

void Subtree::take_child_of(Subtree& other) {
  assert(!is_busy() && frames_.empty());
  const Index depth = *other.depth_to_spare();
  const auto frame = std::ranges::find_if(other.frames_, &Frame::has_open_child);
  // The other worker cannot know later what this one has cited.
  other.prover_.domain().cite_through(depth);
  prover_.imitate(other.prover_);
  ProvedDomain& domain = prover_.domain();
  while (domain.depth() > depth) domain.retract();
  lp::Solver::SavedState saved = other.saved_[frame - other.frames_.begin()];
  prover_.restore(saved, frame->trail_size);

  const Index position = domain.trail_size();
  prover_.descend(*frame->other_child, frame->objective, frame->bound);
  inherited_bound_ = frame->bound;
  frame->other_assumption = domain.cite(position);
  frame->other_proof = promise_ = log_.reserve();
}

std::optional<Status> Subtree::run(Work work, std::int64_t nodes) {
  const Work end = prover_.work() + work;
  for (; is_busy() && nodes > 0 && prover_.work() < end; --nodes) {
    // A fixing may come before the branching.
    saved_.resize(std::max(saved_.size(), frames_.size() + 2));
    NodeProver::Outcome outcome = prover_.solve(saved_[frames_.size()]);
    if (outcome.halt) return outcome.halt;
    ++nodes_;
    if (outcome.branch) {
      branch(std::move(outcome));
    } else {
      close(outcome.proof, false);
    }
  }
  return std::nullopt;
}

void Subtree::branch(NodeProver::Outcome outcome) {
  const Index trail_size = prover_.domain().trail_size();
  const auto own = std::make_shared<const Argument>(std::move(outcome.bound));
  const auto best = own->value >= bound_of_node()->value ? own : bound_of_node();
  if (!outcome.fixing.entries.empty()) {
    std::swap(saved_[frames_.size()], saved_[frames_.size() + 1]);
    frames_.push_back({.bound = own, .fixing_weight = outcome.fixing_weight});
    prover_.domain().assume(std::move(outcome.fixing));
  }
  frames_.push_back({.bound = best,
                     .other_child = outcome.branch->opposite(),
                     .objective = outcome.objective,
                     .trail_size = trail_size});
  prover_.descend(*outcome.branch, outcome.objective, best);
}

StepId Subtree::prove_by_bound(const Argument& bound, std::optional<Step::Premise> premise) {
  assert(is_finite(bound.value));
  Step step = bound.cite(model_, prover_.domain());
  step.claim = Step::Claim::goal;
  if (premise) step.premises.push_back(*premise);
  return log_.add(step);
}

void Subtree::close(StepId proof, bool is_giving_up) {
  assert(proof != no_step);
  for (; !frames_.empty(); frames_.pop_back()) {
    Frame& frame = frames_.back();
    const ProvedDomain::Assumption assumption = prover_.domain().retract();
    if (assumption.step == no_step) continue;
    if (frame.has_open_child() && is_giving_up) {
      proof = prove_by_bound(*frame.bound);
      continue;
    }
    if (frame.has_open_child()) {
      frame.other_proof = proof;
      frame.other_assumption = assumption.step;
      prover_.restore(saved_[frames_.size() - 1], frame.trail_size);
      return prover_.descend(*frame.other_child, frame.objective, frame.bound);
    }
    if (!frame.other_child) {
      frame.other_assumption =
          log_.add({.rule = Step::Rule::assumption, .stated = assumption.split.opposite()});
      frame.other_proof =
          prove_by_bound(*frame.bound, {{frame.other_assumption, frame.fixing_weight}});
    }
    proof = log_.add(
        {.rule = Step::Rule::unsplit,
         .claim = Step::Claim::goal,
         .premises = {{proof}, {assumption.step}, {frame.other_proof}, {frame.other_assumption}}});
  }
  log_.write(std::exchange(promise_, no_step),
             {.rule = Step::Rule::restatement, .claim = Step::Claim::goal, .premises = {{proof}}});
}

void Subtree::give_up() {
  if (is_busy()) close(prove_by_bound(*bound_of_node()), true);
}

}  // namespace billhook::mip::exact
