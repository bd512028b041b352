#include "mip/cuts/cut_rows.h"

#include <algorithm>
#include <cassert>
#include <ratio>
#include <utility>

namespace billhook::mip::cuts {
namespace {

// The cost of a node, counted in matrix entries.
constexpr Work entries_per_node = 500;
constexpr Work entries_per_row = 5;
constexpr Work entries_per_column = 2;
// Cuts this short are always kept.
constexpr Index short_cut_length = 6;
constexpr double least_saving = 0.1;
// Each trial costs an LP. So the length that is kept grows by this part, and a trial must drop
// clearly less than the one before.
constexpr Index length_growth_divisor = 4;
using ShareOfLastTrial = std::ratio<2, 3>;

}  // namespace

std::vector<Cut> CutRows::copy() const {
  std::vector<Cut> cuts;
  cuts.reserve(rows_.size());
  for (Index place = 0; place < size_of(rows_); ++place) {
    cuts.push_back(
        {rows_[place].entries, rows_[place].upper, records_[place].family, records_[place].norm});
  }
  return cuts;
}

void CutRows::add(std::vector<Cut> cuts, lp::Solver& lp) {
  if (cuts.empty()) return;
  for (Cut& cut : cuts) {
    rows_.push_back({std::move(cut.entries), -infinity, cut.upper});
    records_.push_back({cut.family, cut.norm});
  }
  lp.add_rows(std::span(rows_).last(cuts.size()));
}

bool CutRows::age(Index oldest_age, lp::Solver& lp, CutPool& pool) {
  assert(rows_.size() == records_.size() && first_row(lp) >= 0);
  const Index first = first_row(lp);
  std::vector<Index> leaving;
  for (Index place = 0; place < size_of(rows_); ++place) {
    Record& record = records_[place];
    record.age = lp.row_status(first + place) == lp::BasisStatus::basic ? record.age + 1 : 0;
    if (record.age <= oldest_age) continue;
    leaving.push_back(first + place);
    pool.add({std::move(rows_[place].entries), rows_[place].upper, record.family, record.norm});
  }
  lp.delete_rows(leaving);
  forget(leaving, first);
  return !leaving.empty();
}

// Tries ever greater lengths to cut off at, each sparing about half of what the last would drop.
Work CutRows::thin_out(const Problem& problem, double worth, Work limit, lp::Solver& lp) {
  const Index first = first_row(lp);
  const Work whole_size = entries_per_node + problem.columns.nonzeros() +
                          entries_per_row * problem.row_count() +
                          entries_per_column * problem.column_count() + size_above(0);
  Work wasted = 0;
  Work last_size = unlimited;
  for (Index length = short_cut_length; wasted < limit;
       length += 1 + length / length_growth_divisor) {
    const Work size = size_above(length);
    const double saving = static_cast<double>(size) / static_cast<double>(whole_size);
    if (saving < least_saving) break;
    if (ShareOfLastTrial::den * size > ShareOfLastTrial::num * last_size) continue;
    last_size = size;

    std::vector<Index> leaving;
    for (Index place = 0; place < size_of(rows_); ++place) {
      if (size_of(rows_[place].entries) > length) leaving.push_back(first + place);
    }
    lp::Solver trial = lp;
    trial.delete_rows(leaving);
    const bool solved = trial.solve({.work = limit - wasted}) == lp::Status::optimal;
    if (solved && lp.objective() - trial.objective() <= saving * worth) {
      lp = std::move(trial);
      forget(leaving, first);
      break;
    }
    wasted += whole_size + trial.work() - lp.work();
  }
  return wasted;
}

Work CutRows::size_above(Index length) const {
  Work size = 0;
  for (const lp::Row& row : rows_) {
    if (size_of(row.entries) > length) size += entries_per_row + size_of(row.entries);
  }
  return size;
}

void CutRows::forget(std::span<const Index> rows, Index first) {
  assert(std::ranges::is_sorted(rows));
  Index kept = 0;
  for (Index place = 0; place < size_of(rows_); ++place) {
    if (std::binary_search(rows.begin(), rows.end(), first + place)) continue;
    records_[kept] = records_[place];
    std::swap(rows_[kept++], rows_[place]);
  }
  rows_.resize(kept);
  records_.resize(kept);
}

}  // namespace billhook::mip::cuts
