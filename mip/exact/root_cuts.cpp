#include "mip/exact/root_cuts.h"

#include <algorithm>
#include <array>

#include "mip/exact/split_cut.h"

namespace billhook::mip::exact {
namespace {

const Tunable<Index> exact_cut_rounds("exact-cut-rounds", 40,
                                      "The most rounds of cuts at the root of an exact search");
const Tunable<double> exact_cut_progress(
    "exact-cut-progress", 0.01,
    "An exact search stops cutting when three rounds close less than this share of the gap");
const Tunable<Index> exact_cut_length(
    "exact-cut-length", 100,
    "A cut of an exact search may have so many entries, and a twentieth of the columns");

constexpr Index longest_path = 6;
constexpr Index most_divisors = 8;
constexpr Index most_tableau_rows = 200;
constexpr Index most_cuts_in_round = 200;
constexpr double greatest_cosine = 0.6;
constexpr double least_depth = 1e-5;
constexpr double least_distance = 1e-6;
constexpr Work work_of_source = 30'000'000;

class CutRound {
 public:
  CutRound(ExactModel& model, SplitCutter& cutter, Index longest_cut)
      : model_(model), cutter_(cutter), longest_cut_(longest_cut) {}

  void search_tableau(lp::Solver& solver) {
    std::vector<std::pair<double, Index>> ranked;
    for (Index position = 0; position < solver.row_count(); ++position) {
      const Index column = solver.basic_variable(position);
      if (column >= model_.column_count() || !model_.is_integer[column]) continue;
      const double distance = distance_to_integer(cutter_.value(column));
      if (distance > least_distance) ranked.emplace_back(-distance, position);
    }
    std::ranges::sort(ranked);
    ranked.resize(std::min(size_of(ranked), most_tableau_rows));
    const Work end = cutter_.work() + work_of_source;
    std::vector<Entry> multipliers;
    for (const auto& [_, position] : ranked) {
      if (cutter_.work() > end) return;
      solver.tableau_multipliers(position, multipliers);
      cutter_.load_sum(multipliers);
      keep(cutter_.round(1.0));
    }
  }

  void search_paths() {
    find_variable_bounds();
    const Work end = cutter_.work() + work_of_source;
    for (Index row = 0; row < model_.rational.row_count && cutter_.work() < end; ++row) {
      if (!is_finite(row_distance(row))) continue;
      std::vector<Entry> path = {{row, 1.0}};
      do {
        round_path(path);
      } while (size_of(path) < longest_path && extend(path));
    }
  }

  // In x <= M·y, a bound on x that propagation has found takes the place of M.
  void tighten_variable_bounds() {
    for (Index row = 0; row < model_.rational.row_count; ++row) {
      const auto pair = continuous_and_integer(row);
      if (!pair || cutter_.distance(pair->second.index) <= least_distance) continue;
      cutter_.load_sum(std::array{Entry{row, 1.0}});
      for (const bool is_upper : {false, true}) {
        keep(
            cutter_.round_from(side_of(pair->first.index, is_upper), std::abs(pair->second.value)));
      }
    }
  }

  // The deepest cuts that are not nearly parallel, as far as they can be proved.
  std::vector<lp::Row> select() {
    const auto score = [](const SplitCut& cut) {
      return cut.depth / std::sqrt(std::sqrt(size_of(cut.entries)));
    };
    std::ranges::stable_sort(found_, std::greater(), score);
    std::vector<lp::Row> rows;
    std::vector<const SplitCut*> chosen;
    std::vector<double> dense(model_.column_count());
    for (const SplitCut& cut : found_) {
      if (size_of(rows) == most_cuts_in_round) break;
      for (const auto& [column, value] : cut.entries) dense[column] = value;
      const bool is_new = std::ranges::none_of(chosen, [&](const SplitCut* other) {
        return dot(other->entries, dense) > greatest_cosine;
      });
      for (const Entry& entry : cut.entries) dense[entry.index] = 0.0;
      const auto proved = is_new ? cutter_.prove(cut) : std::nullopt;
      if (!proved || size_of(proved->first.entries) > longest_cut_) continue;
      chosen.push_back(&cut);
      model_.add_cut(proved->first, proved->second);
      rows.push_back({proved->first.entries, proved->first.side, infinity});
    }
    return rows;
  }

 private:
  // A row, a column's entry in it, and how far the row lets the column move.
  struct Link {
    Index row = no_index;
    double value = 0.0;
    double distance = infinity;
  };

  [[nodiscard]] double row_distance(Index row) const {
    return cutter_.distance(model_.column_count() + row);
  }

  void keep(std::optional<SplitCut> cut) {
    if (!cut || cut->depth < least_depth || size_of(cut->entries) > longest_cut_) return;
    found_.push_back(std::move(*cut));
  }

  // The entries of a row that is a variable bound.
  [[nodiscard]] std::optional<std::pair<Entry, Entry>> continuous_and_integer(Index row) const {
    const SparseLine entries = model_.rows[row];
    if (entries.size() != 2) return std::nullopt;
    const int integer = model_.is_integer[entries[1].index] ? 1 : 0;
    if (!model_.is_integer[entries[integer].index] ||
        model_.is_integer[entries[1 - integer].index]) {
      return std::nullopt;
    }
    return std::pair(entries[1 - integer], entries[integer]);
  }

  // The nearest of each continuous column, cuts included.
  void find_variable_bounds() {
    variable_bounds_.assign(model_.column_count(), {});
    for (Index row = 0; row < model_.rows.size(); ++row) {
      const auto pair = continuous_and_integer(row);
      if (!pair) continue;
      const auto [column, value] = pair->first;
      const double distance = row_distance(row) / std::abs(value);
      if (distance <= variable_bounds_[column].distance) {
        variable_bounds_[column] = {row, value, distance};
      }
    }
  }

  // Where both are equally near, a column of one sign takes the variable bound, as in a flow cover.
  void round_path(const std::vector<Entry>& path) {
    cutter_.load_sum(path);
    const std::vector<Entry> terms(cutter_.sum().begin(), cutter_.sum().end());
    std::optional<SplitCut> best;
    std::vector<Entry> previous;
    for (const double favoured_sign : {1.0, -1.0}) {
      std::vector<Entry> multipliers = path;
      for (const auto& [column, value] : terms) {
        const Link& link = variable_bounds_[column];
        const double lead = cutter_.distance(column) - link.distance;
        const bool is_nearer = lead > (favoured_sign * value > 0.0 ? -1.0 : 1.0) * least_distance;
        if (is_nearer && !holds(path, link.row)) {
          multipliers.push_back({link.row, -value / link.value});
        }
      }
      if (multipliers == previous) break;
      cutter_.load_sum(multipliers);
      try_divisors(best);
      previous = std::move(multipliers);
    }
    keep(std::move(best));
  }

  void try_divisors(std::optional<SplitCut>& best) {
    std::vector<double> divisors;
    for (const auto& [column, value] : cutter_.sum()) {
      if (model_.is_integer[column] && cutter_.distance(column) > least_distance &&
          size_of(divisors) < most_divisors && std::ranges::count(divisors, std::abs(value)) == 0) {
        divisors.push_back(std::abs(value));
      }
    }
    double best_divisor = 0.0;
    const auto attempt = [&](double divisor) {
      std::optional<SplitCut> cut = cutter_.round(divisor);
      if (!cut || (best && cut->depth <= best->depth)) return;
      best = std::move(cut);
      best_divisor = divisor;
    };
    for (const double divisor : divisors) attempt(divisor);
    if (const double first = best_divisor; first > 0.0) {
      for (const double share : {0.5, 0.25, 0.125}) attempt(share * first);
    }
  }

  // Cancels the continuous column that is farthest from its bounds, with its tightest row.
  bool extend(std::vector<Entry>& path) {
    cutter_.load_sum(path);
    double farthest = least_distance;
    Entry next = {no_index};
    for (const auto& [column, value] : cutter_.sum()) {
      const Link& bound = variable_bounds_[column];
      const double distance = std::min(cutter_.distance(column), bound.distance);
      if (model_.is_integer[column] || distance <= farthest) continue;
      Link link = {.distance = distance};
      for (const auto& [row, entry] : model_.rounded.columns[column]) {
        const double room = row_distance(row) / std::abs(entry);
        if (room < link.distance && row != bound.row && !holds(path, row))
          link = {row, entry, room};
      }
      if (link.row == no_index) continue;
      farthest = distance;
      next = {link.row, -value / link.value};
    }
    if (next.index != no_index) path.push_back(next);
    return next.index != no_index;
  }

  static bool holds(const std::vector<Entry>& path, Index row) {
    return std::ranges::find(path, row, &Entry::index) != path.end();
  }

  ExactModel& model_;
  SplitCutter& cutter_;
  Index longest_cut_;
  std::vector<Link> variable_bounds_;
  std::vector<SplitCut> found_;
};

void delete_slack_cuts(ExactModel& model, lp::Solver& solver) {
  std::vector<Index> doomed;
  for (Index row = model.rational.row_count; row < solver.row_count(); ++row) {
    if (solver.row_status(row) == lp::BasisStatus::basic) doomed.push_back(row);
  }
  solver.delete_rows(doomed);
  model.delete_cuts(doomed);
}

}  // namespace

Work add_root_cuts(const SolveContext& context, double cutoff, ExactModel& model,
                   lp::Solver& solver, ProvedDomain& domain, StepLog& log) {
  constexpr Index rounds_compared = 3;
  const Tuning& tuning = context.options.tuning;
  SplitCutter cutter(model, domain, log);
  std::vector<double> bounds = {solver.objective()};
  for (Index count = 1; count <= exact_cut_rounds(tuning) && bounds.back() < cutoff; ++count) {
    cutter.aim_at(solver.values());
    CutRound round(model, cutter, exact_cut_length(tuning) + model.column_count() / 20);
    round.search_tableau(solver);
    round.tighten_variable_bounds();
    round.search_paths();
    const std::vector<lp::Row> rows = round.select();
    if (rows.empty()) break;
    solver.add_rows(rows);
    if (solver.solve() != lp::Status::optimal) return cutter.work();
    bounds.push_back(solver.objective());
    if (count % rounds_compared != 0) continue;
    const double earlier = bounds[count - rounds_compared];
    const double gap = is_finite(cutoff) ? cutoff - earlier : bounds.back() - bounds.front();
    if (bounds.back() - earlier <= exact_cut_progress(tuning) * gap) break;
    delete_slack_cuts(model, solver);
    if (solver.solve() != lp::Status::optimal) return cutter.work();
  }
  delete_slack_cuts(model, solver);
  return cutter.work();
}

}  // namespace billhook::mip::exact
