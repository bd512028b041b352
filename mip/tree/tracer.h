#pragma once

#include <span>
#include <string_view>

#include "mip/model/observer.h"
#include "mip/tree/brancher.h"
#include "mip/tree/frontier.h"

namespace billhook::mip {

class CutLoop;
class Incumbent;
struct Reformulation;

// Follows one worker through its nodes, on that worker's thread.
class NodeTracer {
 public:
  virtual ~NodeTracer() = default;

  // Before the child's decision is made. `is_queued` is false along a plunge.
  virtual void on_enter(const Child& child, bool is_queued) = 0;
  // A node may solve any number of LPs. The probes of strong branching are not among them.
  virtual void on_lp(lp::Status status) = 0;
  // The next bound on the trail follows from reduced costs, or from strong branching.
  virtual void on_deduction() = 0;
  virtual void on_whole_point() = 0;
  virtual void on_choice(std::span<const Brancher::Choice> all, const Brancher::Choice& best) = 0;
  virtual void on_branch(const Fractional& chosen, Index fractional_count) = 0;
  virtual void on_leave(double bound, const Incumbent& incumbent) = 0;
};

// Is told all that it takes to rebuild every node of a search, and can change none of it. Calls
// come one at a time. The searches inside heuristics are not traced.
class Tracer {
 public:
  virtual ~Tracer() = default;

  // Before all else, if the problem has logical constraints.
  virtual void on_reformulation(const Reformulation& reformulation) = 0;
  // At the start, and at each restart. `reduction` led here from the last problem; it is null
  // without presolve. The space lasts until the next such call, or the end of the solve.
  virtual void on_search_space(const SearchSpace& space, const Postsolve* reduction) = 0;
  // `cuts` is null until the cut loop begins.
  virtual void on_root_lp(const Relaxation& root, lp::Status status, const CutLoop* cuts) = 0;
  // For each worker of a new tree, in order. The result lasts as long as the search space.
  virtual NodeTracer* follow_worker(const Relaxation& relaxation, const Frontier& frontier) = 0;
  // After each round of the tree, while no worker runs.
  virtual void on_merge() = 0;
  virtual void on_progress(const Progress& progress) = 0;
  virtual void on_incumbent(const Progress& progress, std::string_view source) = 0;
  // After `on_incumbent`: its values, of which the first are those of the model's columns.
  virtual void on_solution(std::span<const double> /*values*/) {}
};

}  // namespace billhook::mip
