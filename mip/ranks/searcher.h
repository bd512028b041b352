#pragma once

#include <tbb/task_arena.h>

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <optional>

#include "mip/model/limit_monitor.h"
#include "mip/ranks/narrator.h"
#include "mip/search/branch_and_cut.h"

namespace billhook::mip::ranks {

// One rank's threaded search. Between its steps it takes the coordinator's orders, and reports.
class Searcher {
 public:
  // `send` is called from the thread that takes the steps.
  Searcher(const StopToken& interrupt, std::function<void(Message)> send, bool narrates);

  // These two may be called from any thread. They cut short a step that has become useless.
  void post(Order order);
  void dismiss();

  // One step of the search, if there is one, and then the orders that wait.
  void step();
  // Takes steps, and sleeps when there are none, until it is dismissed.
  void run();

 private:
  void advance();
  void take_orders();
  void obey(Begin& order);
  void obey(Solution& order);
  void obey(const Share& order);
  void obey(const Join& order);
  void obey(const Give& order);
  void obey(Take& order);
  void obey(const Learn& order);
  void obey(const Restart& order);
  void obey(const Save& order);
  void obey(const Stop& order);
  void begin_search(Hints hints);
  void end_search();
  void note_solution();
  void add_news_if_due(const TreeStanding& tree);
  void report_if_due();
  [[nodiscard]] std::string_view activity() const;

  std::function<void(Message)> send_;
  bool narrates_;
  Narrator narrator_;
  // The first ends all searching, and the second only the present search.
  StopToken stop_;
  StopToken abandon_;

  std::mutex inbox_mutex_;
  std::condition_variable inbox_changed_;
  std::deque<Order> inbox_;
  bool is_dismissed_ = false;

  Begin job_;
  Emphasis usual_emphasis_ = Emphasis::balanced;
  std::optional<LimitMonitor> memory_monitor_;
  tbb::task_arena arena_;
  std::optional<BranchAndCut> search_;
  // Of the searches that it has dropped, and its own records.
  Result past_;
  Solution best_;
  bool has_failed_ = false;
  bool is_resting_ = true;

  // The next report, so far, and what the last one said.
  Report report_;
  std::int64_t orders_taken_ = 0;
  std::int64_t reported_orders_ = 0;
  Standing reported_;
  // Of its part of the tree, when it last passed on its pseudocosts.
  Work work_at_last_news_ = 0;
};

}  // namespace billhook::mip::ranks
