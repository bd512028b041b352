#pragma once

#include <functional>
#include <string>
#include <vector>

#include "apps/lab/stress/node_lps.h"
#include "apps/lab/stress/trial.h"

namespace billhook::lab {

// An LP whose trial was not verified.
struct Finding {
  Index model = no_index;
  Index rule_set = no_index;
  Trial::Outcome outcome = Trial::Outcome::wrong;
  NodeLp lp;
  // For whoever saves the LP to fill in.
  std::string command;
};

struct StressReport {
  struct ModelTallies {
    std::string name;
    std::vector<Tally> by_rule_set;
  };

  std::vector<mip::Options> rule_sets;
  std::vector<Tally> totals;
  std::vector<ModelTallies> models;
  // For each model, rule set and outcome, the first below the root, and the first at a root.
  std::vector<Finding> findings;
  // False if a limit on time or a signal ended the test.
  bool is_complete = true;

  // A wrong answer fails, and so does a cycle, unless the rules have no protection against it.
  [[nodiscard]] bool has_failed(Index rule_set) const;
  [[nodiscard]] bool passed() const;
};

// Solves LPs under each of several rule sets. They wait in a batch, whose trials run in parallel
// and are counted in order; so all but the seconds is the same for any number of threads.
class StressRun {
 public:
  // `threads` is 0 for all. `on_progress` is called after each batch.
  StressRun(std::vector<mip::Options> rule_sets, std::int64_t threads, const StopToken& stop,
            std::function<void(const StressReport&)> on_progress);

  // The LPs that follow belong to this model.
  void begin_model(std::string name);
  void add(NodeLp lp);
  void flush();

  [[nodiscard]] const StressReport& report() const { return report_; }

 private:
  void count(const NodeLp& lp, std::span<const Trial> trials);

  int threads_;
  const StopToken& stop_;
  std::function<void(const StressReport&)> on_progress_;
  std::vector<NodeLp> batch_;
  Work batch_size_ = 0;
  StressReport report_;
};

}  // namespace billhook::lab
