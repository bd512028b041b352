#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "lp/exact/decimal_table.h"
#include "lp/model/basis.h"
#include "lp/sparse/sparse_matrix.h"
#include "mip/search/checkpointing.h"

namespace billhook::mip {

class Observer;
class Tracer;
struct Result;
struct SearchTask;
struct SolveContext;
struct UserHooks;
namespace exact {
struct Proof;
}

// What the caller knows beforehand.
struct Hints {
  // Where the LP, or the root LP, starts. Presolve is skipped so that it applies.
  std::optional<lp::Basis> basis;
  // For tests and debugging: an optimal solution, over which a `DebugSolution` then stands guard.
  std::optional<std::vector<double>> known_optimum;
  // Records the search of a MIP, if set.
  Tracer* tracer = nullptr;
  Checkpointing checkpointing;
  // Values for all or some columns, each at most once. They are completed or repaired to a first
  // solution of a MIP, and the observer hears how that went.
  std::vector<Entry> start;
  // The start is only a guess: it is completed if its integers fit, and otherwise dropped.
  bool start_is_guess = false;
  const UserHooks* hooks = nullptr;
  // For exact precision: what the problem's doubles stand for, if not their shortest decimals.
  const lp::DecimalTable* decimals = nullptr;
  // For exact precision: receives the proof of the result, if set.
  exact::Proof* proof = nullptr;
  // Takes the place of `BranchAndCut`, if set. It is called at most once.
  std::function<Result(const SearchTask&)> search;
};

// The search of a MIP that has no logical constraints left.
struct SearchTask {
  const SolveContext& context;
  Observer& observer;
  const Hints& hints;
  double cutoff = infinity;
  // A checked solution, or empty.
  const std::vector<double>& start;
};

}  // namespace billhook::mip
