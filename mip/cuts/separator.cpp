#include "mip/cuts/separator.h"

#include <tbb/parallel_for_each.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cassert>
#include <utility>

#include "mip/cuts/clique_source.h"
#include "mip/cuts/flow_path_source.h"
#include "mip/cuts/implied_bound_source.h"
#include "mip/cuts/path_source.h"
#include "mip/cuts/tableau_source.h"
#include "mip/cuts/zero_half_source.h"

namespace billhook::mip::cuts {
namespace {

// A source's work in one round follows the size of the problem, as that of the LP does.
constexpr Work base_allowance = 300'000;
constexpr Work allowance_per_nonzero = 40;
constexpr Work allowance_per_further_nonzero = 8;
constexpr Work full_entries_per_row = 50;
constexpr Work quick_divisor = 4;
const Tunable<Work> thorough_multiple(
    "cut-thorough-work", 4,
    "A source's work in a round of a thorough root, as a multiple of the usual", 1);
const Tunable<Work> node_divisor(
    "cut-node-divisor", 4, "A source's work in a round at a node is the usual divided by this", 1);
const Tunable<Index> most_tableau_rows(
    "cut-tableau-rows", 100,
    "The rows of the tableau in a round; a thorough root reads as many as its work allows");
const Tunable<Index> most_node_tableau_rows("cut-node-tableau-rows", 30,
                                            "The rows of the tableau in a round at a node");
// The tableau and the paths are each split over this many tasks.
constexpr Index shares = 2;
// A shorter round is over before another thread has woken.
constexpr Work least_parallel_work = 200'000;
constexpr Index longest_rest = 8;
// A source that uses less than this part of its allowance never rests.
constexpr Work cheap_divisor = 20;
constexpr Index base_cut_length = 100;
constexpr Index columns_per_cut_entry = 7;
constexpr std::string_view tableau_name = "tableau rows";

// Very long rows are dear to sum and seldom give short cuts, so their entries earn less.
Work allowance_for(const Problem& problem) {
  const Work nonzeros = problem.columns.nonzeros();
  const Work in_full = std::min(nonzeros, full_entries_per_row * problem.row_count());
  return base_allowance + allowance_per_nonzero * in_full +
         allowance_per_further_nonzero * (nonzeros - in_full);
}

}  // namespace

Separator::Separator(const Problem& problem, const CutSettings& settings, const StopToken& stop)
    : settings_(settings),
      stop_(stop),
      random_(settings.seed),
      snapshot_(problem),
      allowance_(allowance_for(problem) *
                 (settings.thorough ? thorough_multiple(settings.tuning) : 1) /
                 (settings.quick ? quick_divisor : 1)),
      longest_cut_(base_cut_length + problem.column_count() / columns_per_cut_entry) {}

Separator::Separator(const Separator& root, std::uint64_t stream)
    : settings_(root.settings_),
      stop_(root.stop_),
      is_in_tree_(true),
      random_(settings_.seed, stream),
      snapshot_(root.snapshot_.problem()),
      implications_(root.implications_),
      allowance_(allowance_for(snapshot_.problem()) / node_divisor(settings_.tuning)),
      longest_cut_(root.longest_cut_) {
  assert(implications_ != nullptr);
  add_tasks();
}

void Separator::set_up(const Domain& root) {
  if (implications_) return;
  const Stopwatch stopwatch;
  implications_ =
      std::make_shared<Implications>(snapshot_.problem(), snapshot_.problem_rows(), root);
  add_tasks();
  last_round_work_ = implications_->work();
  record({"cuts", "set-up", 1, stopwatch.seconds(), implications_->work(), 0});
}

void Separator::add_tasks() {
  const Index count = is_in_tree_ ? 1 : shares;
  for (Index first = 0; first < count; ++first) {
    const Share share{first, count};
    add_task(tableau_name, std::make_unique<TableauSource>(tableau_, share));
    add_task("paths", std::make_unique<PathSource>(share, Random(random_.next()), settings_));
  }
  add_task("clique search", std::make_unique<CliqueSource>(implications_->conflicts()));
  add_task("parity search", std::make_unique<ZeroHalfSource>(Random(random_.next())));
  add_task("bound search", std::make_unique<ImpliedBoundSource>());
  if (!implications_->variable_bounds().empty()) {
    add_task("flow paths", std::make_unique<FlowPathSource>(Random(random_.next())));
  }
}

void Separator::add_task(std::string_view name, std::unique_ptr<Source> source) {
  Task& task = tasks_.emplace_back();
  task.name = name;
  task.source = std::move(source);
  task.generator = std::make_unique<Generator>(snapshot_, stop_);
}

void Separator::probe(std::span<const double> values, Domain& root) {
  set_up(root);
  const Stopwatch stopwatch;
  const Work before = implications_->work();
  const Index mark = root.mark();
  // Most of what probing can tell, it tells in the first rounds.
  implications_->probe(values, root, allowance_ / (1 + round_), stop_);
  record({"cuts", "probing", 1, stopwatch.seconds(), implications_->work() - before,
          root.mark() - mark});
}

std::vector<Cut> Separator::separate(lp::Solver& lp, std::span<const lp::Row> cuts,
                                     const Domain& domain,
                                     std::span<const lp::Row* const> node_cuts) {
  set_up(domain);
  cuts_.clear();
  for (const lp::Row& cut : cuts) cuts_.push_back(&cut);
  cuts_.insert(cuts_.end(), node_cuts.begin(), node_cuts.end());
  schedule_tasks();
  const Stopwatch stopwatch;
  Work work = snapshot_.take(lp, cuts_, domain, is_in_tree_, implications_->variable_bounds());
  const bool wants_tableau = std::ranges::any_of(tasks_, [&](const Task& task) {
    return task.name == tableau_name && task.next_round <= round_;
  });
  if (wants_tableau) {
    const Index most_rows = is_in_tree_          ? most_node_tableau_rows(settings_.tuning)
                            : settings_.thorough ? lp.row_count()
                                                 : most_tableau_rows(settings_.tuning);
    work += read_tableau(lp, snapshot_, most_rows, allowance_, random_, tableau_);
  }
  record({"cuts", "reading the LP", 1, stopwatch.seconds(), work, 0});

  run_tasks();
  std::vector<Cut> found;
  last_round_work_ = 0;
  for (Index place = 0; place < size_of(tasks_); ++place) {
    Task& task = tasks_[place];
    record(task.last_run);
    last_round_work_ += task.last_run.work;
    task.fruitful = task.last_run.yield > 0;
    for (Cut& cut : std::exchange(task.generator->cuts(), {})) {
      cut.finder = place;
      found.push_back(std::move(cut));
    }
  }
  ++round_;
  return found;
}

void Separator::note_chosen(std::span<const Cut> chosen) {
  for (Task& task : tasks_) task.fruitful = false;
  for (const Cut& cut : chosen) {
    if (cut.finder != no_index) tasks_[cut.finder].fruitful = true;
  }
}

// A costly task that keeps giving nothing rests for ever more rounds.
void Separator::schedule_tasks() {
  for (Task& task : tasks_) {
    if (task.last_run.calls == 0) continue;
    task.fruitless_runs = task.fruitful ? 0 : task.fruitless_runs + 1;
    const bool costly = task.last_run.work > allowance_ / cheap_divisor;
    task.next_round = round_ + (costly ? std::min(task.fruitless_runs, longest_rest) : 0);
  }
}

void Separator::run_tasks() {
  if (is_in_tree_ || last_round_work_ < least_parallel_work) {
    for (Task& task : tasks_) run(task);
    return;
  }
  tbb::this_task_arena::isolate(
      [&] { tbb::parallel_for_each(tasks_, [&](Task& task) { run(task); }); });
}

void Separator::run(Task& task) const {
  task.last_run = {"cuts", task.name};
  if (round_ < task.next_round) return;
  const Stopwatch stopwatch;
  Generator& generator = *task.generator;
  const Work before = generator.work();
  generator.begin_round(allowance_, longest_cut_);
  task.source->separate(snapshot_, generator);
  const Index found = size_of(generator.cuts());
  task.last_run = {"cuts", task.name, 1, stopwatch.seconds(), generator.work() - before, found};
}

void Separator::record(const TechniqueRecord& record) {
  statistics_.add(record);
  work_ += record.work;
}

}  // namespace billhook::mip::cuts
