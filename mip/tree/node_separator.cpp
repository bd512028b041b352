#include "mip/tree/node_separator.h"

#include <algorithm>
#include <cmath>

namespace billhook::mip {

namespace {

const Tunable<double> node_cut_share(
    "node-cut-share", 0.3,
    "Of a worker's work, what cuts get if they gain as much at a node as a branching does");
const Tunable<double> greatest_node_cut_share("node-cut-greatest-share", 0.6,
                                              "The most that they get, however much they gain");
constexpr double least_node_cut_share = 0.01;
const Tunable<Index> most_node_rounds("node-cut-rounds", 5, "The most rounds of cuts at a node");
const Tunable<double> least_round_worth(
    "node-cut-least-gain", 0.3,
    "A round that gains less than this share of what a branching does is the node's last");
const Tunable<Index> cuts_per_node_round("node-cuts-per-round", 50,
                                         "Each cut makes every LP of the plunge dearer", 1);
const Tunable<Index> enough_pooled_cuts(
    "node-cuts-from-pool", 10, "With this many violated cuts in the pool, no new ones are sought");
const Tunable<Index> oldest_pooled_cut(
    "node-cut-age", 100,
    "A cut leaves the pool after so many searches of it in which it was not chosen");
// Of the problem's nonzeros, a round may add this part.
constexpr Work node_nonzeros_divisor = 4;
constexpr double worth_memory = 0.95;
// A cut lasts as long as the tree, since open nodes may need it. This is about 64 MiB.
constexpr Work most_stored_nonzeros = 4'000'000;
constexpr double least_pooled_efficacy = 1e-4;

}  // namespace

NodeSeparator::NodeSeparator(const SearchSpace& space, const CutLoop& root, WorkerState& state,
                             Index worker)
    : space_(space),
      root_(root),
      state_(state),
      separator_(root.separator(), worker + 1),
      candidates_(space.problem.cost) {}

void NodeSeparator::begin_node(bool begins_plunge, Work total_work) {
  is_active_ = begins_plunge && static_cast<double>(record_.work) <=
                                    deserved_share() * static_cast<double>(total_work);
  rounds_ = 0;
}

double NodeSeparator::deserved_share() const {
  const Tuning& tuning = space_.options.tuning;
  return std::min(std::max(node_cut_share(tuning) * worth_, least_node_cut_share),
                  greatest_node_cut_share(tuning));
}

void NodeSeparator::note_branching_gain(double gain) { branching_gain_.add(gain); }

bool NodeSeparator::separate() {
  if (!is_active_) return false;
  const Tuning& tuning = space_.options.tuning;
  const double objective = state_.relaxation.lp.objective();
  const double gain = objective - std::exchange(last_objective_, objective);
  if (rounds_ == 0) {
    first_objective_ = objective;
    first_work_ = state_.relaxation.work() + work();
  }
  const bool goes_on = rounds_ == 0 || (rounds_ < most_node_rounds(tuning) &&
                                        gain > least_round_worth(tuning) * branching_gain_.mean);
  if (goes_on && add_cuts()) {
    ++rounds_;
    return true;
  }
  finish_node(objective);
  return state_.frontier.edit_rows().drop_basic_rows();
}

void NodeSeparator::end_node() {
  // The cuts have closed it.
  if (is_active_ && rounds_ > 0) finish_node(state_.incumbent.cutoff());
}

void NodeSeparator::finish_node(double objective) {
  constexpr double greatest_worth = 4.0;
  const double gain = objective - first_objective_;
  const double worth = gain > 0.0 ? std::min(gain / branching_gain_.mean, greatest_worth) : 0.0;
  worth_ = worth_memory * worth_ + (1.0 - worth_memory) * worth;
  ++record_.calls;
  record_.work += state_.relaxation.work() + work() - first_work_;
  is_active_ = false;
}

bool NodeSeparator::add_cuts() {
  const Tuning& tuning = space_.options.tuning;
  const bool seeks_new =
      search_pool() < enough_pooled_cuts(tuning) && stored_nonzeros_ < most_stored_nonzeros;
  if (seeks_new) find_new_cuts();
  const cuts::CutPool::Quota quota{.cuts = cuts_per_node_round(tuning),
                                   .nonzeros = space_.pass_work() / node_nonzeros_divisor};
  std::vector<cuts::Cut> chosen =
      candidates_.select(state_.relaxation.lp.values(), state_.relaxation.domain, quota);
  candidates_.clear();
  if (seeks_new) separator_.note_chosen(chosen);
  if (chosen.empty()) return false;

  AddedRows& added_rows = state_.frontier.edit_rows();
  std::vector<const AddedRow*> rows;
  for (cuts::Cut& cut : chosen) {
    if (cut.stored != no_index) {
      pool_[cut.stored].age = 0;
      rows.push_back(pool_[cut.stored].added);
      continue;
    }
    stored_nonzeros_ += size_of(cut.entries);
    rows.push_back(
        added_rows.store({{std::move(cut.entries), -infinity, cut.upper}, name_of(cut.family)}));
    remember(rows.back());
    unpublished_.push_back(rows.back());
  }
  added_rows.drop_basic_rows();
  added_rows.append(rows);
  record_.yield += size_of(rows);
  return true;
}

// Gives the number of violated cuts, which become candidates.
Index NodeSeparator::search_pool() {
  const Index oldest = oldest_pooled_cut(space_.options.tuning);
  std::erase_if(pool_, [&](const PooledCut& pooled) { return pooled.age > oldest; });
  const std::span<const double> values = state_.relaxation.lp.values();
  const double least_violation = space_.options.feasibility_tolerance;
  Index violated = 0;
  for (Index place = 0; place < size_of(pool_); ++place) {
    PooledCut& pooled = pool_[place];
    const lp::Row& row = pooled.added->row;
    ++pooled.age;
    work_ += 5 + size_of(row.entries);
    const double violation = dot(row.entries, values) - row.upper;
    if (violation < std::max(least_violation, least_pooled_efficacy * pooled.norm)) continue;
    candidates_.add(
        {.entries = row.entries, .upper = row.upper, .norm = pooled.norm, .stored = place});
    ++violated;
  }
  return violated;
}

void NodeSeparator::find_new_cuts() {
  std::vector<const lp::Row*> in_lp;
  for (const AddedRow* added : state_.frontier.added_rows().in_lp()) in_lp.push_back(&added->row);
  Relaxation& relaxation = state_.relaxation;
  const bool is_watched = space_.debug_solution.guards_under(state_.incumbent.cutoff());
  for (cuts::Cut& cut :
       separator_.separate(relaxation.lp, root_.cuts(), relaxation.domain, in_lp)) {
    if (is_watched)
      space_.debug_solution.check_row(cut.entries, -infinity, cut.upper, name_of(cut.family));
    candidates_.add(std::move(cut));
  }
}

void NodeSeparator::remember(const AddedRow* added) {
  pool_.push_back({added, cuts::norm_of(added->row.entries)});
  work_ += size_of(added->row.entries);
}

void NodeSeparator::publish(SharedUpdates& updates) {
  updates.cuts = std::exchange(unpublished_, {});
}

void NodeSeparator::absorb(const SharedUpdates& updates) {
  for (const AddedRow* added : updates.cuts) remember(added);
}

Statistics NodeSeparator::statistics() const {
  Statistics all = separator_.statistics();
  all.add(record_);
  return all;
}

}  // namespace billhook::mip
