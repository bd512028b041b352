#include "mip/cuts/zero_half_source.h"

#include <algorithm>
#include <utility>

namespace billhook::mip::cuts {
namespace {

// The search grows faster than the rows do, so only the tightest and shortest take part.
constexpr Index most_parity_rows = 2000;
constexpr Index most_half_sums = 50;
// A sum whose odd columns weigh more is violated too little.
constexpr double heaviest_half_sum = 0.9;

bool is_odd(double whole) { return 2.0 * round_down(0.5 * whole) != whole; }

}  // namespace

void ZeroHalfSource::separate(const Snapshot& snapshot, Generator& generator) {
  generator.charge(choose_rows(snapshot));
  if (std::ranges::none_of(rows_, &Candidate::odd_side)) return;
  generator.charge(build_system(snapshot));
  for (Index column = 0; column < size_of(distances_); ++column) {
    if (generator.exhausted()) return;
    generator.charge(eliminate(column));
  }
  offer_sums(generator);
}

// The nearly tight integer rows that hold a fractional column, the tightest first.
Work ZeroHalfSource::choose_rows(const Snapshot& snapshot) {
  rows_.clear();
  Work work = snapshot.row_count();
  for (Index row = 0; row < snapshot.row_count(); ++row) {
    const Variable& activity = snapshot.activity(row);
    const double slack = activity.bound_distance();
    if (!activity.integer || slack >= heaviest_half_sum) continue;
    bool odd_side =
        is_odd(snapshot.bound(snapshot.from_nearer_bound(snapshot.column_count() + row)));
    bool fractional = false;
    for (const auto& [column, value] : snapshot.row(row)) {
      const double bound = snapshot.bound(snapshot.from_nearer_bound(column));
      if (bound != 0.0 && is_odd(bound) && is_odd(value)) odd_side = !odd_side;
      fractional =
          fractional || distance_to_integer(snapshot.variable(column).value) > value_tolerance;
    }
    work += 3 * Work{size_of(snapshot.row(row))};
    if (fractional) rows_.push_back({row, slack > value_tolerance ? slack : 0.0, odd_side});
  }
  random_.shuffle(rows_);
  std::ranges::stable_sort(rows_, {}, [&](const Candidate& candidate) {
    return std::pair(candidate.slack, snapshot.row(candidate.row).size());
  });
  rows_.resize(std::min(size_of(rows_), most_parity_rows));
  return work + 40 * Work{size_of(rows_)};
}

Work ZeroHalfSource::build_system(const Snapshot& snapshot) {
  struct Bit {
    double distance;
    Index column;
    Index row;
  };
  std::vector<Bit> bits;
  Work work = 0;
  for (Index place = 0; place < size_of(rows_); ++place) {
    for (const auto& [column, value] : snapshot.row(rows_[place].row)) {
      const double distance = snapshot.variable(column).bound_distance();
      if (distance > value_tolerance && is_odd(value)) bits.push_back({distance, column, place});
    }
    work += 2 * Work{size_of(snapshot.row(rows_[place].row))};
  }
  std::ranges::sort(bits, {}, [](const Bit& bit) { return std::pair(-bit.distance, bit.column); });

  distances_.clear();
  Index previous = no_index;
  for (Bit& bit : bits) {
    if (std::exchange(previous, bit.column) != bit.column) distances_.push_back(bit.distance);
    bit.column = size_of(distances_) - 1;
  }
  system_.reset(size_of(rows_), size_of(distances_) + size_of(rows_));
  for (const Bit& bit : bits) system_.set(bit.row, bit.column);
  for (Index row = 0; row < size_of(rows_); ++row) system_.set(row, size_of(distances_) + row);
  return work + 30 * Work{size_of(bits)} + Work{system_.width()} * size_of(rows_);
}

// Leaves the column odd in one row only, if some row has less slack than the column weighs.
Work ZeroHalfSource::eliminate(Index column) {
  odd_rows_.clear();
  Index pivot = no_index;
  for (Index row = 0; row < size_of(rows_); ++row) {
    if (!system_.test(row, column)) continue;
    if (pivot == no_index && !rows_[row].was_pivot && rows_[row].slack < distances_[column]) {
      pivot = row;
    } else {
      odd_rows_.push_back(row);
    }
  }
  if (pivot == no_index) return size_of(rows_);
  rows_[pivot].was_pivot = true;
  for (const Index row : odd_rows_) {
    system_.add_row(pivot, row);
    rows_[row].odd_side = rows_[row].odd_side != rows_[pivot].odd_side;
  }
  return size_of(rows_) + Work{size_of(odd_rows_)} * (2 + system_.width() / 2);
}

void ZeroHalfSource::offer_sums(Generator& generator) {
  const Index columns = size_of(distances_);
  std::vector<std::pair<double, Index>> ranking;
  for (Index row = 0; row < size_of(rows_); ++row) {
    if (!rows_[row].odd_side) continue;
    double weight = 0.0;
    Index bits = 0;
    system_.for_each_in_row(row, [&](Index bit) {
      weight += bit < columns ? distances_[bit] : rows_[bit - columns].slack;
      ++bits;
    });
    generator.charge(system_.width() + 2 * bits);
    // Fewer rows make a sparser cut.
    if (weight < heaviest_half_sum) ranking.emplace_back((weight - 1.0) / std::sqrt(bits), row);
  }
  std::sort(ranking.begin(), ranking.end());
  ranking.resize(std::min<Index>(size_of(ranking), most_half_sums));
  for (const auto& [order, row] : ranking) {
    if (generator.exhausted()) return;
    generator.clear_rows();
    system_.for_each_in_row(row, [&](Index bit) {
      if (bit >= columns) generator.add_row(rows_[bit - columns].row, 0.5);
    });
    generator.cut_from_half_sum();
  }
}

}  // namespace billhook::mip::cuts
