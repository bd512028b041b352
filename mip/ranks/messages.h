// What the coordinator and the searchers say to each other. Searchers never talk among themselves.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "mip/model/observer.h"
#include "mip/model/options.h"
#include "mip/search/saved_search.h"
#include "mip/search/standing.h"
#include "mip/tree/pseudocost_news.h"

namespace billhook::mip::ranks {

// It has passed the check on the problem.
struct Solution {
  double objective = infinity;
  std::vector<double> values;
  // The text must last for ever.
  std::string_view source;
};

// The first order: search the whole problem alone.
struct Begin {
  std::shared_ptr<const Problem> problem;
  Options options;
  // Stands in for that of the options until a tree is shared.
  Emphasis racing_emphasis = Emphasis::balanced;
  bool will_be_saved = false;
  double cutoff = infinity;
  std::optional<lp::Basis> basis;
  SavedSearch search;
};
// You have won the race: answer with your search space, if you still have a tree.
struct Share {};
// Drop your search for the winner's space, and wait for nodes.
struct Join {
  std::shared_ptr<const SavedSearch> search;
};
// Answer with up to so many nodes.
struct Give {
  std::int64_t count = 0;
};
struct Take {
  std::deque<SavedNode> nodes;
};
// What the others have observed in the shared tree.
struct Learn {
  PseudocostNews news;
};
// The shared tree is given up: presolve your root, and race again.
struct Restart {
  bool turns_thorough = false;
};
// Answer with a copy of your nodes, and of all the rest too if it is wanted.
struct Save {
  bool wants_search = false;
};
// Answer with your effort, and take no other step.
struct Stop {};

using Order = std::variant<Begin, Solution, Share, Join, Give, Take, Learn, Restart, Save, Stop>;

struct Effort {
  std::int64_t node_iterations = 0;
  lp::PivotCounts pivots;
  Statistics statistics;
  bool has_solved_root = false;
};

// All of it is true of one moment. So the nodes that have left `standing` are in `gift`, and the
// solution that its bounds rest on is here or has been reported.
struct Report {
  std::int64_t orders_taken = 0;
  // Its counts are of all the searcher's searches.
  Standing standing;
  // It does nothing until its next order.
  bool is_resting = false;
  std::optional<Solution> solution;
  PseudocostNews news;

  // The answers to orders. A part of a shared tree is in `part`, and never in `search`.
  std::optional<Gift> gift;
  std::optional<SavedSearch> search;
  std::optional<SavedTree> part;
  std::optional<Effort> effort;
};

// The searcher has lost its state, and will say no more.
struct Failure {
  // Empty for a lack of memory.
  std::string cause;
};

// A line for the log, from the midst of a step. Only the coordinator's own process makes these.
struct Remark {
  Progress progress;
  // Is given the progress of all searchers. It may be empty.
  std::function<void(Observer&, const Progress&)> tell;
};

using Message = std::variant<Report, Failure, Remark>;

}  // namespace billhook::mip::ranks
