#include "mip/ranks/coordinator.h"

#include <algorithm>
#include <cassert>
#include <new>
#include <stdexcept>

#include "mip/model/stop_status.h"
#include "mip/ranks/dealing.h"

namespace billhook::mip::ranks {
namespace {

bool is_proof(Status status) { return status == Status::optimal || status == Status::infeasible; }

// The others go on without a rank that has ended in this way.
bool ends_one_rank(Status status) {
  return status == Status::node_limit || status == Status::numerical_trouble;
}

}  // namespace

Coordinator::Coordinator(const SearchTask& task, Link& link, std::span<const Index> threads)
    : task_(task),
      options_(task.context.options),
      link_(link),
      threads_(threads),
      ledger_(link, threads) {
  assert(!task.context.needs_every_solution() && !task.context.tracer && !threads.empty());
}

Result Coordinator::run() {
  const Checkpointing& checkpointing = task_.hints.checkpointing;
  const auto save_checkpoint = [&] { checkpointing.save([this] { return gather(); }); };
  try {
    begin();
    for (Stopwatch unsaved; !status_; listen()) {
      lead();
      if (status_ || !checkpointing.save || unsaved.seconds() < checkpointing.interval) continue;
      save_checkpoint();
      unsaved = Stopwatch();
    }
    listen_until([this] { return ledger_.have_all_answered(); });
    if (checkpointing.save) save_checkpoint();
  } catch (const std::bad_alloc&) {
    lose_track();
  }
  return result();
}

// A resumed tree goes to the first rank, and the others race from its root until they get a share.
void Coordinator::begin() {
  const SolveContext& context = task_.context;
  SavedSearch saved;
  if (const auto& resumed = task_.hints.checkpointing.resume) saved = std::move(*resumed);
  bound_ = saved.bound;
  root_bound_ = saved.root_bound;
  earlier_nodes_ = saved.nodes;
  earlier_work_ = saved.work;
  std::optional<SavedTree> tree;
  if (saved.space) tree = std::exchange(saved.space->tree, std::nullopt);
  std::vector<bool> may_win(threads_.size(), !tree);
  may_win.front() = true;
  race_.emplace(options_.tuning, std::move(may_win), 0);

  const auto take = [&](const std::vector<double>& values, std::string_view source) {
    adopt({context.problem.objective_at(values), values, source}, no_index);
  };
  if (!task_.start.empty()) take(task_.start, "start");
  for (const std::vector<double>& values : std::exchange(saved.solutions, {}))
    take(values, "checkpoint");
  if (is_finite(best_.objective)) saved.solutions.push_back(best_.values);

  const auto problem = std::make_shared<const Problem>(context.problem);
  for (Index rank = 0; rank < ledger_.size(); ++rank) {
    Begin order = Race::entry(rank, options_, threads_);
    order.problem = problem;
    order.will_be_saved = task_.hints.checkpointing.save != nullptr;
    order.cutoff = task_.cutoff;
    order.basis = task_.hints.basis;
    order.search = saved;
    if (tree) order.search.space->tree = std::exchange(tree, std::nullopt);
    ledger_.send(rank, std::move(order));
  }
}

void Coordinator::lead() {
  if (race_) {
    const Index winner = race_->winner(ledger_);
    if (winner != no_index) share_tree_of(winner);
  } else {
    restart_if_due();
  }
  if (status_) return;
  if (!race_) deal_nodes(ledger_, options_.tuning);
  if (!ledger_.is_still()) return;
  const bool is_limited = std::ranges::any_of(ledger_.peers(), [](const Peer& peer) {
    return peer.standing().status == Status::node_limit;
  });
  stop(is_limited ? Status::node_limit : Status::numerical_trouble);
}

// The winner keeps its tree, with the bases of its nodes. The others get them as idle ranks do.
void Coordinator::share_tree_of(Index winner) {
  ledger_.send(winner, Share());
  listen_until([&] { return ledger_.peers()[winner].has_answered(); });
  std::optional<SavedSearch> saved = std::exchange(ledger_.report_of(winner).search, std::nullopt);
  if (!saved || has_lost_track_) return;
  saved->solutions.clear();
  const auto search = std::make_shared<const SavedSearch>(std::move(*saved));
  for (Index rank = 0; rank < ledger_.size(); ++rank) {
    if (rank != winner) ledger_.send_to_other_tree(rank, Join{search});
  }
  race_.reset();
  forecast_.emplace(options_.tuning, 0).state = search->space->forecast;
  statistics_.add({"ranks", "races that were won", 1, race_clock_.seconds()});
  task_.observer.on_milestone(progress(), "tree of rank " + std::to_string(winner));
}

// By the rules of one search. If it is for their root bounds, only the ranks that have them may
// win, or the next tree could be given up for the same ones.
void Coordinator::restart_if_due() {
  const std::span<const Peer> peers = ledger_.peers();
  const auto is_searching = [](const Peer& peer) {
    return peer.tree() != nullptr && !peer.standing().status;
  };
  if (!std::ranges::all_of(peers, is_searching)) return;
  const TreeStanding tree = *ledger_.total().tree;
  const bool is_endless = tree.may_turn_thorough &&
                          forecast_->looks_endless(tree.work, tree.solved_nodes, tree.closed_share);
  std::vector<bool> may_win;
  for (const Peer& peer : peers)
    may_win.push_back(is_endless || tree.closed_share < peer.tree()->restart_deadline);
  if (std::ranges::count(may_win, true) == 0) return;

  listen_until([this] { return ledger_.have_all_answered(); });
  if (status_) return;
  forecast_.reset();
  race_.emplace(options_.tuning, std::move(may_win), ledger_.total().work);
  race_clock_ = Stopwatch();
  ledger_.drop_parcels();
  for (Index rank = 0; rank < ledger_.size(); ++rank)
    ledger_.send_to_other_tree(rank, Restart{is_endless});
}

void Coordinator::stop(Status status) {
  if (status_) return;
  status_ = status;
  for (Index rank = 0; rank < ledger_.size(); ++rank) ledger_.send(rank, Stop());
}

void Coordinator::lose_track() {
  has_lost_track_ = true;
  stop(Status::memory_limit);
}

void Coordinator::listen() {
  try {
    if (std::optional<std::pair<Index, Message>> received = link_.receive()) {
      std::visit([&](auto& content) { hear(received->first, content); }, received->second);
    }
    if (!has_lost_track_) judge();
    task_.observer.on_progress(progress());
  } catch (const std::bad_alloc&) {
    lose_track();
  }
}

void Coordinator::hear(Index rank, Report& report) {
  if (report.solution) adopt(*std::exchange(report.solution, std::nullopt), rank);
  const Standing standing = report.standing;
  const PseudocostNews news = std::exchange(report.news, {});
  ledger_.record(rank, std::move(report));
  // While answers are awaited, more orders would only call for more.
  if (!news.empty() && !race_ && ledger_.peers()[rank].tree() != nullptr)
    ledger_.exchange_news(rank, news, !is_waiting_);
  if (!root_bound_) root_bound_ = standing.root_bound;
  if (!standing.status || ends_one_rank(*standing.status)) return;
  is_proved_ = is_proved_ || is_proof(*standing.status);
  // A rank in this process stops for this process's reason.
  stop(stop_status(task_.context.stop).value_or(*standing.status));
}

void Coordinator::hear(Index rank, const Failure& failure) {
  if (failure.cause.empty()) return lose_track();
  throw std::runtime_error("rank " + std::to_string(rank) + ": " + failure.cause);
}

void Coordinator::hear(Index /*rank*/, const Remark& remark) {
  remarked_.iterations = std::max(remarked_.iterations, remark.progress.iterations);
  remarked_.bound = std::max(remarked_.bound, remark.progress.bound);
  if (remark.tell) remark.tell(task_.observer, progress());
}

// Without a finder, the solution goes out with the first orders.
void Coordinator::adopt(Solution solution, Index finder) {
  if (solution.objective >= best_.objective) return;
  best_ = std::move(solution);
  for (Index rank = 0; rank < ledger_.size() && finder != no_index && !status_; ++rank) {
    if (rank != finder) ledger_.send(rank, best_);
  }
  const UserHooks* const hooks = task_.context.hooks;
  if (hooks != nullptr && hooks->on_solution) hooks->on_solution(progress(), best_.values);
  task_.observer.on_incumbent(progress(), best_.source);
}

// A shared tree is done when its bound says so, which needs no knowledge of who is idle.
void Coordinator::judge() {
  const Standing all = ledger_.total();
  bound_ = std::max(bound_, all.bound);
  if (!race_) {
    bound_ = std::max(bound_, all.tree->bound);
    is_proved_ = is_proved_ || all.tree->bound > all.search_limit || all.tree->bound == infinity;
  }
  if (is_proved_) stop(Status::optimal);
  if (const std::optional<Status> status = stop_status(task_.context.stop)) stop(*status);
  if (all.work >= options_.work_limit) stop(Status::work_limit);
  if (all.iterations > options_.iteration_limit) stop(Status::iteration_limit);
}

Progress Coordinator::progress() const {
  const Standing all = ledger_.total();
  Progress now{all.nodes, all.tree->open_nodes, std::max(all.iterations, remarked_.iterations),
               best_.objective, std::min(std::max(bound_, remarked_.bound), best_.objective)};
  if (race_) {
    const TreeStanding* const tree = ledger_.peers()[race_->leader(ledger_.peers())].tree();
    now.open_nodes = tree != nullptr ? tree->open_nodes : 0;
  }
  if (is_proved_) now.open_nodes = 0;
  return now;
}

std::vector<std::int64_t> Coordinator::nodes_by_rank() const {
  std::vector<std::int64_t> nodes;
  for (const Peer& peer : ledger_.peers()) nodes.push_back(peer.standing().nodes);
  return nodes;
}

Result Coordinator::result() const {
  const Standing all = ledger_.total();
  const Status proof = is_finite(best_.objective) ? Status::optimal : Status::infeasible;
  Result result{.status = is_proved_ ? proof : *status_,
                .objective = best_.objective,
                .bound = std::min(bound_, best_.objective),
                .values = best_.values,
                .nodes = all.nodes,
                .open_nodes = progress().open_nodes,
                .work = all.work,
                .statistics = statistics_};
  result.root_bound = root_bound_.value_or(result.bound);
  for (const Peer& peer : ledger_.peers()) {
    const std::optional<Effort>& effort = peer.report.effort;
    if (!effort) continue;
    result.node_iterations += effort->node_iterations;
    result.pivots += effort->pivots;
    result.statistics.merge(effort->statistics);
    // A search that ends at the root has still solved that node.
    if (effort->has_solved_root) result.nodes = std::max<std::int64_t>(result.nodes, 1);
  }
  result.pivots.iterations = all.iterations;
  return result;
}

}  // namespace billhook::mip::ranks
