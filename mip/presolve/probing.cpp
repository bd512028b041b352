#include "mip/presolve/probing.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <tuple>

#include "mip/presolve/probing_task.h"

namespace billhook::mip::presolving {
namespace {

const Tunable<Work> first_credit("probing-work", 3'000'000,
                                 "The work that probing starts with, and must then earn");
const Tunable<Work> first_credit_per_nonzero("probing-work-per-nonzero", 50,
                                             "What is added to that for each nonzero");
constexpr Work credit_per_lost_nonzero = 500;
// With less than this, a pass would do little but set itself up.
constexpr Work least_credit_per_nonzero = 30;
// The work that a success earns: for each entry of a column that goes, and for a smaller gain.
constexpr Work reward_per_entry = 3000;
constexpr Work reward_per_tightening = 5000;
constexpr std::uint8_t most_probes_per_column = 8;
// A fixing implies more in a short row. One of this length counts twice in ranking a column.
constexpr double short_row_length = 4.0;
// Below this share of the old one, a new coefficient is the noise of a cancellation.
constexpr double least_coefficient_ratio = 1e-6;

// A pass that has lasted this long is worth sharing out. The number of tasks is fixed, so that
// the result does not depend on the number of threads.
constexpr Work solo_work = 5'000'000;
constexpr Work solo_work_per_nonzero = 100;
constexpr Index team_size = 4;
constexpr Work batch_work = 500'000;

// One order in which to probe, and how well it has paid.
struct Lane {
  std::vector<Index> columns;
  Index next = 0;
  Work profit = 0;
  Work work = 0;
  Work probes = 0;
};

// Rounds in which each task takes a batch of binaries, and then all findings are merged in order.
class ProbingPass {
 public:
  ProbingPass(Workspace& workspace, ProbingHistory& history)
      : workspace_(workspace),
        history_(history),
        snapshot_(workspace.snapshot()),
        local_(workspace.column_count(), no_index),
        is_spent_(snapshot_.columns.size()),
        is_decided_(snapshot_.columns.size()),
        last_edits_(workspace.row_count()) {
    for (Index column = 0; column < size_of(snapshot_.columns); ++column) {
      local_[snapshot_.columns[column]] = column;
      for (const SignedColumn signed_column : signed_columns_of(snapshot_.columns[column]))
        bounds_.push_back(workspace.least(signed_column));
    }
    // A binary in many rows implies the most, but one in few rows is the first to run out of
    // support. Which is the better bet depends on the model, so the two orders compete for work.
    lanes_[0].columns = candidates(-1.0);
    lanes_[1].columns = candidates(1.0);
    tasks_.reserve(team_size);
    tasks_.emplace_back(workspace, snapshot_, local_);
  }

  void run() {
    merge(tasks_[0].take_findings());
    const Work solo_end =
        workspace_.work() + solo_work + solo_work_per_nonzero * workspace_.nonzeros();
    while (!workspace_.halted()) {
      Lane& lane = lanes_[lanes_[0].profit >= lanes_[1].profit ? 0 : 1];
      if (lane.next == size_of(lane.columns)) break;
      while (workspace_.work() > solo_end && size_of(tasks_) < team_size) {
        tasks_.push_back(tasks_[0]);
      }
      run_round(lane);
    }
    if (workspace_.infeasible()) return;
    tasks_[0].adopt(news_);
    if (tasks_[0].domain().infeasible()) return workspace_.declare_infeasible();
    apply_bounds(tasks_[0].domain());
    apply_relations();
  }

 private:
  // The round in which a row was last strengthened, and for which binary.
  struct RowEdit {
    std::int64_t round = 0;
    Index binary = no_index;
  };

  // Those least probed come first. Among them direction·score ascends; the score counts a column's
  // rows, and short ones more.
  [[nodiscard]] std::vector<Index> candidates(double direction) const {
    std::vector<std::tuple<Index, double, Index>> ranked;
    for (const Index given : snapshot_.columns) {
      if (!workspace_.is_binary(given) || history_.probes[given] >= most_probes_per_column)
        continue;
      double score = 0.0;
      for (const Cell& cell : workspace_.column(given)) {
        score += 1.0 + short_row_length / size_of(workspace_.row(cell.index));
      }
      ranked.emplace_back(history_.probes[given], direction * score, local_[given]);
    }
    std::ranges::sort(ranked);
    std::vector<Index> columns;
    columns.reserve(ranked.size());
    for (const auto& item : ranked) columns.push_back(std::get<2>(item));
    return columns;
  }

  void deal(Lane& lane) {
    const Work batch_size =
        tasks_.size() == 1 ? 1 : 1 + batch_work * lane.probes / std::max(lane.work, batch_work);
    dealt_.clear();
    while (size_of(dealt_) < batch_size * size_of(tasks_) && lane.next < size_of(lane.columns)) {
      const Index column = lane.columns[lane.next++];
      if (std::exchange(is_spent_[column], 1) != 0) continue;
      ++history_.probes[snapshot_.columns[column]];
      dealt_.push_back(column);
    }
    lane.probes += size_of(dealt_);
  }

  void run_round(Lane& lane) {
    ++round_;
    deal(lane);
    const auto run_batch = [&](Index member) {
      ProbingTask& task = tasks_[member];
      task.adopt(news_);
      for (Index place = member; place < size_of(dealt_); place += size_of(tasks_)) {
        if (!workspace_.halted()) task.probe(dealt_[place]);
      }
    };
    tasks_.size() == 1 ? run_batch(0) : tbb::parallel_for(0, size_of(tasks_), run_batch);

    news_.clear();
    const Work work_left = workspace_.work_left();
    for (ProbingTask& task : tasks_) {
      const Findings findings = task.take_findings();
      lane.work += findings.work;
      merge(findings);
    }
    lane.profit += workspace_.work_left() - work_left;
  }

  void merge(const Findings& findings) {
    workspace_.charge(findings.work);
    if (findings.infeasible) return workspace_.declare_infeasible();
    for (const Findings::SureSlack& item : findings.slacks) strengthen(item);
    for (const Bound bound : findings.bounds) {
      double& known = bounds_[bound.signed_column.index()];
      if (bound.value <= known) continue;
      known = bound.value;
      news_.push_back(bound);
      const Index column = bound.signed_column.column();
      const bool is_fixed = known >= -bounds_[bound.signed_column.opposite().index()];
      is_fixed ? note_removal(column) : workspace_.extend_work(reward_per_tightening);
    }
    for (const Findings::Relation& relation : findings.relations) {
      if (is_decided_[relation.column] != 0 || is_decided_[relation.binary] != 0) continue;
      relations_.push_back(relation);
      note_removal(relation.column);
    }
  }

  void note_removal(Index column) {
    is_spent_[column] = 1;
    if (std::exchange(is_decided_[column], 1) != 0) return;
    workspace_.extend_work(reward_per_entry * (1 + snapshot_.problem.columns.length(column)));
  }

  // The side gains a term that takes up its sure slack when the literal holds, and is else zero.
  void strengthen(const Findings::SureSlack& item) {
    const Index row = item.side.row();
    const Index column = snapshot_.columns[item.literal.column()];
    // Another binary may have taken up the same slack.
    if (last_edits_[row].round == round_ && last_edits_[row].binary != column) return;
    const double old_value = workspace_.coefficient(row, column);
    const double scale = item.side.sign() * item.slack;
    // Rounded to zero, the new coefficient would take up more than the slack that is sure.
    const double value = old_value + scale * sign_of(item.literal);
    if (value != 0.0 && std::abs(value) < least_coefficient_ratio * std::abs(old_value)) return;
    last_edits_[row] = {round_, column};
    // The side follows the coefficient, so the row stays as it is while the literal is false.
    const SignedColumn literal = SignedColumn::of_term(column, sign_of(item.literal));
    const double resting_value = sign_of(literal) * workspace_.least(literal);
    workspace_.shift_row(row, -old_value, resting_value);
    workspace_.shift_row(row, value, resting_value);
    workspace_.set_coefficient(row, column, value);
    workspace_.extend_work(reward_per_tightening);
  }

  void apply_bounds(const Domain& domain) {
    for (Index column = 0; column < domain.column_count(); ++column) {
      const double range = domain.upper(column) - domain.lower(column);
      if (range > 0.0 && range < least_probed_range) continue;
      workspace_.cap(SignedColumn::positive(snapshot_.columns[column]), domain.upper(column));
      workspace_.cap(SignedColumn::negative(snapshot_.columns[column]), -domain.lower(column));
    }
  }

  // No relation rests on a binary that an earlier one decides, so in this order it is still there.
  void apply_relations() {
    for (const Findings::Relation& relation : relations_) {
      const Index column = snapshot_.columns[relation.column];
      const Index binary = snapshot_.columns[relation.binary];
      const auto is_allowed = [&](double value) {
        return value >= workspace_.lower(column) && value <= workspace_.upper(column);
      };
      if (workspace_.is_binary(binary) && is_allowed(relation.at_lower) &&
          is_allowed(relation.at_upper)) {
        workspace_.tie(column, SignedColumn::positive(binary), relation.at_lower,
                       relation.at_upper);
      }
    }
  }

  Workspace& workspace_;
  ProbingHistory& history_;
  Snapshot snapshot_;
  std::vector<Index> local_;
  std::vector<ProbingTask> tasks_;
  std::array<Lane, 2> lanes_;
  std::int64_t round_ = 0;
  std::vector<Index> dealt_;

  // By column of the snapshot: not to be probed in this pass; fixed or tied to a binary.
  std::vector<std::uint8_t> is_spent_;
  std::vector<std::uint8_t> is_decided_;
  // The best bounds found, by signed column, and those of them that the last round found.
  std::vector<double> bounds_;
  std::vector<Bound> news_;
  std::vector<Findings::Relation> relations_;
  std::vector<RowEdit> last_edits_;
};

}  // namespace

void probe(Workspace& workspace, ProbingHistory& history) {
  const std::vector<Index> columns = workspace.columns();
  if (std::ranges::none_of(columns, [&](Index column) { return workspace.is_binary(column); })) {
    return;
  }
  if (history.probes.empty()) {
    history.probes.resize(workspace.column_count());
    history.credit = first_credit(workspace.settings().tuning) +
                     first_credit_per_nonzero(workspace.settings().tuning) * workspace.nonzeros();
  }
  const Index lost = std::exchange(history.nonzeros, workspace.nonzeros()) - workspace.nonzeros();
  workspace.allow_work(0);
  workspace.extend_work(history.credit + credit_per_lost_nonzero * std::max(lost, 0));
  if (workspace.work_left() >= least_credit_per_nonzero * workspace.nonzeros()) {
    ProbingPass(workspace, history).run();
  }
  history.credit = std::max(workspace.work_left(), Work{0});
}

}  // namespace billhook::mip::presolving
