#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "apps/lab/diagnosis/budget.h"
#include "mip/solve.h"

namespace billhook::lab::diagnosis {

// Less work than this takes a few hundredths of a second, and saving it is of no use.
inline constexpr Work noticeable_work = 20'000'000;
// A second or two.
inline constexpr Work slow_work = 1'000'000'000;

struct Run {
  struct Step {
    double seconds = 0.0;
    std::int64_t iterations = 0;
    double objective = infinity;
    double bound = -infinity;
  };

  mip::Result result;
  double seconds = 0.0;
  // Every better solution, and samples in between.
  std::vector<Step> course;

  [[nodiscard]] bool is_finished() const;
  [[nodiscard]] bool is_slow() const { return !is_finished() || result.work >= slow_work; }
  // The work of the techniques of a family of `mip::Statistics`, or of one of them.
  [[nodiscard]] Work work_of(std::string_view family, std::string_view name = {}) const;
  [[nodiscard]] Work first_lp_work() const;
  [[nodiscard]] double share_of(Work work) const {
    return static_cast<double>(work) / static_cast<double>(std::max<Work>(result.work, 1));
  }
};

Run run_search(const mip::Problem& problem, mip::Options options, Allowance& allowance,
               const mip::Hints& hints = {});

// A changed model or setting against the given one, seed by seed.
struct Comparison {
  // The geometric mean over the seeds: of the work where both finish, and otherwise of the gap
  // that equal work leaves.
  double ratio = 1.0;
  int seeds = 0;
  int wins = 0;
  int finished = 0;
  int given_finished = 0;
  // The given model's work is noticeable.
  bool matters = false;

  [[nodiscard]] bool is_better() const;
  // Nothing unless it is better.
  [[nodiscard]] double saving() const { return is_better() ? 1.0 - ratio : 0.0; }
  // Completes a sentence such as "With these rows, ".
  [[nodiscard]] std::string describe() const;
};

// Short searches of equal work. Those of the given model are made once for each seed.
class Trials {
 public:
  // `first` is a search of the problem with these options, and tells how long a trial can be.
  Trials(const mip::Problem& problem, const mip::Options& options, const Run& first,
         Budget& budget);

  // Over as many of the seeds as the budget allows; nothing if that is none. Seeds count from the
  // options' own.
  std::optional<Comparison> compare(const mip::Problem& problem, const mip::Options& options,
                                    int seeds, int first_seed = 0);
  // With other options against the first search, at its full length. Gives the ratio, if the budget
  // allows it.
  std::optional<double> compare_at_length(const mip::Options& options);
  [[nodiscard]] bool are_shorter_than_first() const { return work_ < first_.result.work; }

 private:
  // Nothing if the clock cut it short, since it could not then be compared.
  std::optional<Run> run(const mip::Problem& problem, mip::Options options, int seed, Work work,
                         double share);
  const Run* given_run(int seed);

  const mip::Problem& problem_;
  const mip::Options& options_;
  const Run& first_;
  Budget& budget_;
  Work work_;
  std::map<int, std::optional<Run>> given_runs_;
};

}  // namespace billhook::lab::diagnosis
