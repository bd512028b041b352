#include "mip/tree/tree.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cassert>

namespace billhook::mip {
namespace {

// Short rounds spread news and nodes quickly, and long ones waste less at the merge. So rounds grow
// with the search. A worker overruns by up to a node, so a round holds several even if they are
// slow.
constexpr Work shortest_round = 50'000;
constexpr Work longest_round = 12'000'000;
constexpr Work rounds_per_doubling = 16;
constexpr Work fewest_nodes_per_round = 6;
// Each worker puts up to this many of its best nodes into the pool at a merge.
constexpr Index nodes_exchanged = 16;
// A worker with fewer may run dry within a round, so the others spare some from their plunges.
constexpr Index fewest_nodes_in_hand = 4;
// Evening out moves at most so many nodes from one worker, to keep the merge short.
constexpr std::int64_t most_nodes_moved = 256;
// The heuristic scheduler spends much of its time setting up, which counts as less work than it
// takes.
constexpr double heuristic_pace = 0.65;

// A worker that runs out of nodes idles until the merge. So the richest give to the poorest.
void even_out(std::span<Frontier*> frontiers) {
  std::ranges::stable_sort(frontiers, {}, &Frontier::size);
  for (std::size_t place = 0; 2 * place + 1 < frontiers.size(); ++place) {
    Frontier& poor = *frontiers[place];
    Frontier& rich = *frontiers[frontiers.size() - 1 - place];
    if (rich.size() <= 2 * poor.size()) return;
    const std::int64_t count = std::min(
        {(rich.size() - poor.size()) / 2, std::int64_t{rich.queue.size() / 2}, most_nodes_moved});
    // Of the best nodes, each gets every other.
    std::vector<OpenNode> kept;
    for (std::int64_t moved = 0; moved < count; ++moved) {
      kept.push_back(rich.queue.pop(NodeQueue::by_estimate));
      poor.queue.push(rich.queue.pop(NodeQueue::by_estimate));
    }
    for (OpenNode& node : kept) rich.queue.push(std::move(node));
  }
}

}  // namespace

Tree::Tree(const TreeStart& start, double root_bound, HeuristicScheduler* heuristic_scheduler)
    : heuristic_scheduler_(heuristic_scheduler),
      root_work_(start.root.lp.work()),
      timer_(static_cast<Index>(start.space.options.threads)) {
  for (Index number = 0; number < start.space.options.threads; ++number) {
    workers_.push_back(std::make_unique<Worker>(start, number));
  }
  updates_.resize(workers_.size());
  next_updates_.resize(workers_.size());
  for (const TrailEntry& entry : start.root.domain.trail()) announce_root_bound(entry.bound);
  workers_.front()->frontier().queue.push({.child = {.bound = root_bound}});
}

void Tree::resume(SavedTree saved) {
  assert(!has_begun_ && open_nodes() == 1);
  workers_.front()->frontier().queue.pop(NodeQueue::by_bound);
  take(std::move(saved.nodes));
  earlier_tally_ = {.closed_share = saved.closed_share, .gap_bound = saved.gap_bound};
  earlier_nodes_ = saved.solved_nodes;
  earlier_work_ = saved.work;
  has_begun_ = earlier_nodes_ > 0;
}

SavedTree Tree::save() const {
  const Tally all = tally();
  SavedTree saved{{}, all.closed_share, all.gap_bound, lifetime_nodes(), lifetime_work()};
  for (const auto& worker : workers_) worker->frontier().save(saved.nodes);
  return saved;
}

void Tree::set_depth_first(bool is_on) {
  for (const auto& worker : workers_) worker->set_depth_first(is_on);
}

void Tree::run_round(Incumbent& incumbent, const Allowance& remaining) {
  assert(remaining.nodes >= 0 && pool_.empty());
  const bool branches_strongly = worker_count() > 1 && !std::exchange(has_begun_, true);
  const Index absent = branches_strongly ? no_index : choose_heuristic_worker(incumbent);
  deal_nodes(absent);
  const std::vector<Allowance> allowances = share_out(remaining, absent);
  const double least_bound = least_open_bound();
  Incumbent heuristic_incumbent = incumbent;

  const auto run_worker = [&](Index number) {
    const Stopwatch stopwatch;
    Worker& worker = *workers_[number];
    worker.learn(incumbent);
    worker.learn(announcements_);
    for (Index other = 0; other < worker_count(); ++other) {
      if (other != number) worker.learn(updates_[other]);
    }
    if (branches_strongly) {
      worker.strong_branch_at_root({number, worker_count()}, remaining.iterations / worker_count());
    } else if (number == absent) {
      heuristic_scheduler_->run(allowances[number].work, worker.recent_point(),
                                worker.pseudocosts(), heuristic_incumbent);
    } else {
      worker.run(allowances[number], least_bound);
    }
    worker.publish(next_updates_[number]);
    timer_.set_worker_seconds(number, stopwatch.seconds());
  };
  timer_.begin_round();
  if (worker_count() == 1) {
    run_worker(0);
  } else {
    // A static partition keeps each worker on one thread, and so in one cache, where it can.
    tbb::this_task_arena::isolate(
        [&] { tbb::parallel_for(0, worker_count(), run_worker, tbb::static_partitioner()); });
  }
  timer_.end_round();

  std::swap(updates_, next_updates_);
  announcements_.clear();
  for (const auto& worker : workers_) incumbent.merge(worker->incumbent());
  incumbent.merge(heuristic_incumbent);
}

// The last worker gives way when the heuristics are due, or when there are no nodes for it anyway.
Index Tree::choose_heuristic_worker(const Incumbent& incumbent) const {
  if (heuristic_scheduler_ == nullptr) return no_index;
  const bool is_spare = open_nodes() < worker_count();
  const bool is_due =
      tally().effort.nodes > 0 && heuristic_scheduler_->is_due(root_work_ + work(), incumbent);
  return is_spare || is_due ? worker_count() - 1 : no_index;
}

void Tree::deal_nodes(Index absent) {
  assert(absent < worker_count());
  if (worker_count() == 1) return;
  std::vector<Frontier*> takers;
  bool someone_is_short = false;
  for (Index number = 0; number < worker_count(); ++number) {
    Frontier& frontier = workers_[number]->frontier();
    if (number == absent) {
      frontier.end_plunge();
    } else {
      takers.push_back(&frontier);
      someone_is_short = someone_is_short || frontier.size() < fewest_nodes_in_hand;
    }
  }
  for (const auto& worker : workers_) {
    Frontier& frontier = worker->frontier();
    if (someone_is_short && frontier.size() > 1) {
      frontier.spare_shallow_children(static_cast<Index>(frontier.size() / 2) -
                                      frontier.queue.size());
    }
    for (Index taken = 0; taken < nodes_exchanged && !frontier.queue.empty(); ++taken) {
      pool_.push_back(
          frontier.queue.pop(taken % 2 == 0 ? NodeQueue::by_estimate : NodeQueue::by_bound));
    }
  }
  std::stable_sort(pool_.begin(), pool_.end(), [](const OpenNode& left, const OpenNode& right) {
    return left.child.estimate() < right.child.estimate();
  });
  std::stable_sort(takers.begin(), takers.end(), [](const Frontier* left, const Frontier* right) {
    return left->size() < right->size();
  });
  for (std::size_t place = 0; place < pool_.size(); ++place) {
    takers[place % takers.size()]->queue.push(std::move(pool_[place]));
  }
  pool_.clear();
  even_out(takers);
}

Work Tree::round_work() const {
  const std::int64_t nodes = tally().effort.nodes;
  const Work node_work = nodes == 0 ? root_work_ : work() / nodes;
  // While nodes are scarce a round is one node long, so that its children are dealt out at once.
  if (open_nodes() < worker_count()) return std::max(shortest_round, node_work);
  const Work grown = work() / (rounds_per_doubling * worker_count());
  return std::max(std::clamp(grown, shortest_round, longest_round),
                  std::min(nodes, fewest_nodes_per_round) * node_work / 2);
}

// The limits are divided among the workers that have nodes, so that none is ever exceeded.
std::vector<Allowance> Tree::share_out(const Allowance& remaining, Index absent) const {
  const auto is_busy = [&](Index number) {
    return number != absent && workers_[number]->frontier().size() > 0;
  };
  std::int64_t sharers = 0;
  for (Index number = 0; number < worker_count(); ++number) sharers += is_busy(number) ? 1 : 0;

  std::vector<Allowance> allowances(workers_.size(), {round_work(), 0, 0});
  if (absent != no_index && sharers > 0) {
    allowances[absent].work =
        static_cast<Work>(heuristic_pace * static_cast<double>(allowances[absent].work));
  }
  Allowance left = remaining;
  if (open_nodes() < worker_count()) left.nodes = std::min(left.nodes, sharers);
  for (Index number = 0; number < worker_count(); ++number) {
    if (!is_busy(number)) continue;
    Allowance& share = allowances[number];
    share.nodes = (left.nodes + sharers - 1) / sharers;
    share.iterations = (left.iterations + sharers - 1) / sharers;
    left.nodes -= share.nodes;
    left.iterations -= share.iterations;
    --sharers;
  }
  return allowances;
}

std::int64_t Tree::open_nodes() const {
  std::int64_t count = 0;
  for (const auto& worker : workers_) count += worker->frontier().size();
  return count;
}

double Tree::least_open_bound() const {
  double least = infinity;
  for (const auto& worker : workers_) least = std::min(least, worker->frontier().least_bound());
  return least;
}

double Tree::bound() const {
  const Tally all = tally();
  return std::min({least_open_bound(), all.gap_bound, all.interrupted_bound, all.trouble_bound});
}

Tally Tree::tally() const {
  Tally all = earlier_tally_;
  for (const auto& worker : workers_) all.add(worker->tally());
  return all;
}

lp::PivotCounts Tree::pivots() const {
  lp::PivotCounts all;
  for (const auto& worker : workers_) all += worker->pivots();
  return all;
}

const lp::Cycle* Tree::cycle() const {
  for (const auto& worker : workers_) {
    if (worker->cycle() != nullptr) return worker->cycle();
  }
  return nullptr;
}

Work Tree::work() const {
  Work all = 0;
  for (const auto& worker : workers_) all += worker->work();
  return all;
}

Statistics Tree::statistics() const {
  Statistics all;
  for (const auto& worker : workers_) all.merge(worker->statistics());
  if (worker_count() > 1) timer_.add_records(all);
  return all;
}

void Tree::tighten_root(Domain& domain) const {
  for (const SharedUpdates& updates : updates_) {
    for (const Bound& bound : updates.root_bounds) domain.tighten(bound);
  }
}

}  // namespace billhook::mip
