#include "mip/ranks/searcher.h"

#include <algorithm>
#include <cassert>
#include <new>

#include "lp/system/processors.h"

namespace billhook::mip::ranks {
namespace {

const Tunable<Work> report_work("rank-report-work", 10'000'000,
                                "The work of one thread after which a rank reports, news or not");
// Pseudocosts change most while a tree is young, so they are passed on ever less often.
constexpr Work exchanges_per_doubling = 16;

}  // namespace

Searcher::Searcher(const StopToken& interrupt, std::function<void(Message)> send, bool narrates)
    : send_(std::move(send)),
      narrates_(narrates),
      narrator_(send_),
      stop_(&interrupt),
      abandon_(&stop_) {}

void Searcher::post(Order order) {
  const std::lock_guard lock(inbox_mutex_);
  if (std::holds_alternative<Stop>(order)) stop_.request(StopReason::interrupted);
  if (std::holds_alternative<Join>(order)) abandon_.request(StopReason::interrupted);
  inbox_.push_back(std::move(order));
  inbox_changed_.notify_one();
}

void Searcher::dismiss() {
  const std::lock_guard lock(inbox_mutex_);
  stop_.request(StopReason::interrupted);
  is_dismissed_ = true;
  inbox_changed_.notify_one();
}

void Searcher::run() {
  for (;; step()) {
    std::unique_lock lock(inbox_mutex_);
    if (is_resting_ && inbox_.empty()) {
      const Stopwatch stopwatch;
      inbox_changed_.wait(lock, [this] { return is_dismissed_ || !inbox_.empty(); });
      if (search_) past_.statistics.add({"ranks", "idle", 1, stopwatch.seconds()});
    }
    if (is_dismissed_) return;
  }
}

// The orders come after the step, so that a search that was abandoned is never reported.
void Searcher::step() {
  const auto fail = [this](std::string cause) {
    search_.reset();
    has_failed_ = is_resting_ = true;
    send_(Failure{std::move(cause)});
  };
  try {
    if (!is_resting_) advance();
    take_orders();
    if (search_) report_if_due();
  } catch (const std::bad_alloc&) {
    fail("");
  } catch (const std::exception& error) {
    fail(error.what());
  }
}

std::string_view Searcher::activity() const {
  if (!search_->is_shared()) return "racing";
  return reported_.tree ? "sharing a tree" : "joining a tree";
}

void Searcher::advance() {
  const Stopwatch stopwatch;
  const Work before = search_->work();
  arena_.execute([this] { search_->advance(); });
  past_.statistics.add({"ranks", activity(), 1, stopwatch.seconds(), search_->work() - before});
  note_solution();
}

void Searcher::note_solution() {
  const CheckedSolution* const found = search_->best_solution();
  if (found == nullptr || found->objective >= best_.objective) return;
  report_.solution = best_ = {found->objective, found->original_values, found->source};
}

void Searcher::take_orders() {
  std::unique_lock lock(inbox_mutex_);
  std::deque<Order> orders = std::exchange(inbox_, {});
  abandon_.reset();
  lock.unlock();
  if (has_failed_) return;
  for (Order& order : orders) {
    std::visit([this](auto& content) { obey(content); }, order);
    ++orders_taken_;
  }
}

void Searcher::add_news_if_due(const TreeStanding& tree) {
  if (tree.work < work_at_last_news_) work_at_last_news_ = 0;
  if (tree.work - work_at_last_news_ <= work_at_last_news_ / exchanges_per_doubling) return;
  work_at_last_news_ = tree.work;
  report_.news = search_->give_news();
}

void Searcher::report_if_due() {
  Standing now = search_->standing();
  now.nodes += past_.nodes;
  now.iterations += past_.pivots.iterations;
  now.work += past_.work;
  const bool has_run_dry = search_->is_shared() && now.tree && now.tree->open_nodes == 0;
  const bool was_resting = std::exchange(is_resting_, now.status || has_run_dry);
  const bool has_news = orders_taken_ > reported_orders_ || report_.solution ||
                        is_resting_ != was_resting ||
                        now.tree.has_value() != reported_.tree.has_value();
  const Work interval = report_work(job_.options.tuning) * job_.options.threads;
  if (!has_news && (is_resting_ || now.work - reported_.work < interval)) return;
  if (search_->is_shared() && now.tree) add_news_if_due(*now.tree);
  report_.orders_taken = reported_orders_ = orders_taken_;
  report_.standing = reported_ = now;
  report_.is_resting = is_resting_;
  send_(std::exchange(report_, {}));
}

void Searcher::begin_search(Hints hints) {
  const SolveContext context{*job_.problem, job_.options, abandon_};
  // The search is saved by orders, but leaves memory for that only if this is set.
  if (job_.will_be_saved) hints.checkpointing.save = [](const auto& /*gather*/) {};
  search_.emplace(context, narrator_, std::move(hints), job_.cutoff);
  if (is_finite(best_.objective)) search_->take_solution(best_.values, best_.source);
}

// The rank's node limit is for all its searches together.
void Searcher::end_search() {
  const Result spent = search_->result();
  const std::int64_t nodes = search_->standing().nodes;
  if (job_.options.node_limit < unlimited) job_.options.node_limit -= nodes;
  past_.nodes += nodes;
  past_.node_iterations += spent.node_iterations;
  past_.pivots += spent.pivots;
  past_.work += spent.work;
  past_.statistics.merge(spent.statistics);
  search_.reset();
}

void Searcher::obey(Begin& order) {
  assert(!search_);
  job_ = std::move(order);
  usual_emphasis_ = std::exchange(job_.options.emphasis, job_.racing_emphasis);
  memory_monitor_.emplace(stop_, infinity, job_.options.memory_limit);
  arena_.initialize(std::min(static_cast<int>(job_.options.threads), system::processor_count()));
  narrator_.is_silent = !narrates_;
  begin_search({.basis = job_.basis});
  search_->resume(job_.search);
  note_solution();
  report_.solution.reset();
}

void Searcher::obey(Solution& order) {
  if (order.objective >= best_.objective) return;
  best_ = std::move(order);
  report_.solution.reset();
  search_->take_solution(best_.values, best_.source);
}

void Searcher::obey(const Share& /*order*/) {
  report_.search = search_->share_tree();
  if (!report_.search) return;
  narrator_.is_silent = true;
  job_.options.emphasis = usual_emphasis_;
}

void Searcher::obey(const Join& order) {
  const Stopwatch stopwatch;
  narrator_.is_silent = true;
  end_search();
  job_.options.emphasis = usual_emphasis_;
  begin_search({});
  search_->join_tree(*order.search);
  past_.statistics.add({"ranks", "joining a tree", 0, stopwatch.seconds()});
}

void Searcher::obey(const Give& order) {
  assert(!report_.gift);
  report_.gift = search_->give_nodes(order.count);
  past_.statistics.add({"ranks", "giving nodes", 1, 0.0, 0, std::ssize(report_.gift->nodes)});
}

void Searcher::obey(Take& order) { search_->take_nodes(std::move(order.nodes)); }

void Searcher::obey(const Learn& order) { search_->take_news(order.news); }

void Searcher::obey(const Restart& order) {
  const Stopwatch stopwatch;
  narrator_.is_silent = !narrates_;
  arena_.execute([&] { search_->leave_tree(order.turns_thorough); });
  past_.statistics.add({"ranks", "racing", 0, stopwatch.seconds()});
}

void Searcher::obey(const Save& order) {
  SavedSearch saved = search_->save();
  if (search_->is_shared() && saved.space)
    report_.part = std::exchange(saved.space->tree, std::nullopt);
  if (order.wants_search) report_.search = std::move(saved);
}

// Its token is raised, so this step only ends the search.
void Searcher::obey(const Stop& /*order*/) {
  search_->advance();
  const Result spent = search_->result();
  Effort& effort = report_.effort.emplace(
      Effort{past_.node_iterations + spent.node_iterations, past_.pivots, past_.statistics});
  effort.has_solved_root = spent.nodes > 0;
  effort.pivots += spent.pivots;
  effort.statistics.merge(spent.statistics);
}

}  // namespace billhook::mip::ranks
