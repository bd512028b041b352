#include "apps/lab/shrink/shrinker.h"

#include <array>
#include <tuple>

#include "apps/lab/shrink/dictionary.h"
#include "apps/lab/shrink/numbers.h"
#include "lp/support/random.h"

namespace billhook::lab {
namespace {

// Entries of a dense tableau. Edits of single numbers and rational replays are for LPs up to the
// first size; the result is replayed up to the second, and its tableaux are kept up to the third.
constexpr Work small_tableau = 5000;
constexpr Work largest_replayed_tableau = 100'000;
constexpr Work largest_kept_tableau = 2000;
// Of a long episode, only so many bases are tried.
constexpr Index most_dictionaries = 32;
// An edited LP may take so many pivots more than twice those of the best so far.
constexpr std::int64_t spare_pivots = 200;
// A random walk ends after so many steps without a smaller LP, divided by the entries of its
// tableau.
constexpr Work walk_effort = 1'000'000;
constexpr Work longest_walk = 10'000;
constexpr auto rounded_sizes = std::to_array<double>(
    {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 30, 50, 100, 200, 500, 1e3, 1e4, 1e5, 1e6});

Work tableau_size(const Specimen& specimen) {
  return Work{size_of(specimen.rows) + 1} * (size_of(specimen.rows) + size_of(specimen.columns));
}

std::tuple<Index, Index, double> bulk_of(const Specimen& specimen) {
  return {size_of(specimen.rows), size_of(specimen.columns), length_of_numbers(specimen)};
}

// Every edit is only a proposal, which is taken if it lowers the bulk and keeps the symptom. So the
// search ends, and no edit has to be right.
class Shrinker {
 public:
  Shrinker(Specimen given, PivotRange range, const Symptom& symptom, const StopToken& stop)
      : symptom_(symptom), stop_(stop), random_(symptom.rules.options.seed) {
    best_ = {std::move(given), range};
    best_.episode = record_episode(best_.specimen, symptom, range);
    is_exact_ = holds_exactly(best_.specimen, best_.episode);
  }

  Shrunk run() {
    skip_approach();
    do {
      while (try_dictionaries() || try_dropping() || try_simpler_numbers()) {
      }
    } while (try_walking());
    while (try_inequalities() || try_simpler_numbers() || try_dropping()) {
    }
    best_.is_complete = !stop_.requested();
    const Work size = tableau_size(best_.specimen);
    if (size <= largest_replayed_tableau) {
      best_.replay = replay_exactly(best_.episode, symptom_, size <= largest_kept_tableau);
    }
    return std::move(best_);
  }

 private:
  [[nodiscard]] bool holds_exactly(const Specimen& specimen, const Episode& episode) const {
    return tableau_size(specimen) <= small_tableau &&
           replay_exactly(episode, symptom_, false).is_exact();
  }

  std::optional<PivotRange> examine(const Specimen& specimen) {
    if (stop_.requested() || specimen.rows.empty() || specimen.columns.empty()) return {};
    ++best_.trials;
    return find_symptom(specimen, symptom_, 2 * best_.range.last + spare_pivots, stop_);
  }

  bool propose(Specimen specimen) {
    return bulk_of(specimen) < bulk_of(best_.specimen) && adopt(std::move(specimen));
  }

  bool adopt(Specimen specimen) {
    const std::optional<PivotRange> range = examine(specimen);
    if (!range) return false;
    Episode episode = record_episode(specimen, symptom_, *range);
    const bool is_exact = holds_exactly(specimen, episode);
    if (is_exact_ && !is_exact) return false;
    is_exact_ = is_exact;
    best_.specimen = std::move(specimen);
    best_.range = *range;
    best_.episode = std::move(episode);
    return true;
  }

  template <typename Edit>
  bool propose_edit(const Edit& edit) {
    if (stop_.requested()) return false;
    Specimen edited = best_.specimen;
    edit(edited);
    return propose(std::move(edited));
  }

  // Every trial is far cheaper if it can begin where the symptom does.
  void skip_approach() {
    if (best_.range.first == 0) return;
    Specimen later = best_.specimen;
    auto status = best_.episode.statuses.front().begin();
    for (Specimen::Variable& column : later.columns) column.status = *status++;
    for (Specimen::Variable& row : later.rows) row.status = *status++;
    const mip::Model model = later.model();
    const lp::Basis basis = later.basis();
    adopt(Specimen::of(model, &basis));
  }

  bool try_dictionaries() {
    const Index steps = symptom_.is_cycle() ? size_of(best_.episode.pivots) : 1;
    for (Index step = 0; step < std::min(steps, most_dictionaries) && !stop_.requested(); ++step) {
      for (const Units units : {Units::given, Units::scaled}) {
        if (propose(dictionary_of(best_.specimen, best_.episode, step, units))) return true;
      }
    }
    return false;
  }

  // Delta debugging (Zeller and Hildebrandt, 2002): ever shorter runs of rows, and of columns.
  bool try_dropping() {
    bool has_gained = false;
    const Specimen& best = best_.specimen;
    for (Index run = std::max(size_of(best.rows), size_of(best.columns)); run > 0; run /= 2) {
      for (Index last = size_of(best.rows); last > 0; last -= run) {
        has_gained |= propose_edit([&](Specimen& one) { one.drop_rows(last - run, last); });
      }
      for (Index last = size_of(best.columns); last > 0; last -= run) {
        has_gained |=
            propose_edit([&](Specimen& one) { one.drop_columns(std::max(last - run, 0), last); });
      }
    }
    return has_gained;
  }

  bool try_simpler_numbers() {
    if (tableau_size(best_.specimen) > small_tableau) return false;
    bool has_gained = try_simpler_bounds();
    for (Index row = no_index; row < size_of(best_.specimen.rows); ++row) {
      for (const double largest : rounded_sizes) {
        has_gained |= propose_edit([&](Specimen& one) { round_row(one, row, largest); });
      }
    }
    const Index count = size_of(coefficients_of(best_.specimen));
    for (Index place = 0; place < count; ++place) {
      for (const double number : simpler_numbers(*coefficients_of(best_.specimen)[place])) {
        has_gained |= propose_edit([&](Specimen& one) { *coefficients_of(one)[place] = number; });
      }
    }
    return has_gained;
  }

  bool try_simpler_bounds() {
    bool has_gained = false;
    for (Index place = 0; place < size_of(best_.specimen.columns); ++place) {
      const Specimen::Variable column = best_.specimen.columns[place];
      if (!is_finite(column.upper) || !is_finite(column.lower)) continue;
      std::vector<double> bounds = simpler_numbers(column.upper);
      if (column.status != lp::BasisStatus::at_upper) bounds.insert(bounds.begin(), infinity);
      for (const double bound : bounds) {
        if (bound <= column.lower) continue;
        has_gained |= propose_edit([&](Specimen& one) { one.columns[place].upper = bound; });
      }
    }
    for (Index place = 0; place < size_of(best_.specimen.rows); ++place) {
      const Specimen::Variable row = best_.specimen.rows[place];
      if (row.lower != row.upper) continue;
      for (const double side : simpler_numbers(row.lower)) {
        has_gained |= propose_edit(
            [&](Specimen& one) { one.rows[place].lower = one.rows[place].upper = side; });
      }
    }
    return has_gained;
  }

  bool try_inequalities() {
    const Index rows = size_of(best_.specimen.rows);
    if (tableau_size(best_.specimen) > small_tableau) return false;
    bool has_gained = propose_edit([&](Specimen& one) {
      for (Index row = 0; row < rows; ++row) absorb_singleton(one, row);
    });
    for (Index row = 0; row < rows; ++row) {
      has_gained |= propose_edit([&](Specimen& one) { absorb_singleton(one, row); });
    }
    return has_gained;
  }

  // Where no single edit helps: changes numbers at random for as long as the symptom stays, until
  // it takes fewer variables.
  bool try_walking() {
    const Work size = tableau_size(best_.specimen);
    if (size > small_tableau) return false;
    const auto shape = [](const Specimen& one) {
      return std::pair(one.rows.size(), one.columns.size());
    };
    Specimen walker = best_.specimen;
    for (Work left = std::min(walk_effort / size, longest_walk); left > 0; --left) {
      Specimen next = walker;
      change_at_random(next);
      const std::optional<PivotRange> range = examine(next);
      if (!range) continue;
      walker = std::move(next);
      const Episode episode = record_episode(walker, symptom_, *range);
      const Index step = symptom_.is_cycle() ? random_.below(size_of(episode.pivots)) : 0;
      Specimen dictionary =
          dictionary_of(walker, episode, step, random_.chance(0.5) ? Units::given : Units::scaled);
      if (shape(dictionary) < shape(best_.specimen) && propose(dictionary)) return true;
      if (random_.chance(0.1) && examine(dictionary)) walker = std::move(dictionary);
    }
    return false;
  }

  void change_at_random(Specimen& specimen) {
    const Index row = random_.below(size_of(specimen.rows));
    if (random_.chance(0.2)) return specimen.drop_rows(row, row + 1);
    Specimen::Variable& column = specimen.columns[random_.below(size_of(specimen.columns))];
    auto entry = std::ranges::find(column.entries, row, &Entry::index);
    if (entry == column.entries.end()) {
      if (column.is_basic()) return;
      entry = column.entries.insert(entry, {row, 0.0});
    }
    const double step = std::max(1.0, std::round(random_.uniform() * std::abs(entry->value) / 2.0));
    const double value = entry->value + (random_.chance(0.5) ? step : -step);
    // The basis stays regular, if it is diagonal.
    if (value != 0.0 || !column.is_basic()) entry->value = value;
  }

  const Symptom& symptom_;
  const StopToken& stop_;
  Random random_;
  Shrunk best_;
  bool is_exact_ = false;
};

}  // namespace

std::optional<Shrunk> shrink(Specimen given, const Symptom& symptom, std::int64_t pivot_limit,
                             const StopToken& stop) {
  const std::optional<PivotRange> range = find_symptom(given, symptom, pivot_limit, stop);
  if (!range) return std::nullopt;
  return Shrinker(std::move(given), *range, symptom, stop).run();
}

}  // namespace billhook::lab
