// Big-Ms that can be smaller: first for every solution, and then for the best ones.

#include <map>

#include "apps/lab/analysis/magnitudes.h"
#include "apps/lab/diagnosis/big_m_proofs.h"
#include "apps/lab/diagnosis/flow_bounds.h"
#include "apps/lab/diagnosis/suspicions.h"

namespace billhook::lab::diagnosis {
namespace {

// The factors by which a family's Ms must be too large to be reported: if lowering them raises the
// bound, and whatever it does.
struct Looseness {
  double with_gain = 1.0;
  double without_gain = 1.0;
};
constexpr Looseness for_every_solution = {1.0, 10.0};
// A good solution makes almost any M look somewhat loose, which is no fault of the model.
constexpr Looseness for_the_best = {5.0, 15.0};
// An M counts as smaller below this share.
constexpr double smaller_share = 0.99;
constexpr double cutoff_margin = 1e-6;
constexpr double whole_objective_noise = 1e-9;
// What a switch may let through within its tolerance is worth a word from this size.
constexpr double notable_leak = 0.01;
constexpr std::string_view big_m_subject = "Big-Ms";

double largest_m(const SwitchedRow& row) {
  double largest = 0.0;
  for (const Entry& lever : row.switches) largest = std::max(largest, std::abs(lever.value));
  return largest;
}

// The side moves with the M of a switch that enforces at 1, so that the limit stays.
void lower_m(const SwitchedRow& row, double proved, mip::Problem& problem) {
  double side = row.limit;
  for (const auto& [column, value] : row.switches) {
    const double lowered = std::copysign(std::min(std::abs(value), proved), value);
    std::ranges::find(problem.columns.edit(column), row.row, &Entry::index)->value =
        row.sign * lowered;
    side += std::max(lowered, 0.0);
  }
  (row.sign > 0.0 ? problem.row_upper : problem.row_lower)[row.row] = row.sign * side;
}

// A solution may owe a little of its objective to the tolerances, but hardly a whole number.
double cutoff_for(double objective) {
  if (distance_to_integer(objective) < whole_objective_noise && std::abs(objective) > 0.5)
    return round_nearest(objective);
  return objective + cutoff_margin * std::abs(objective);
}

std::string describe_range(const Range& range) {
  const std::string least = inspect::number(range.least.size);
  const std::string greatest = inspect::number(range.greatest.size);
  return least == greatest ? least : fmt::format("{} to {}", least, greatest);
}

class BigMTest {
 public:
  explicit BigMTest(Laboratory& laboratory)
      : laboratory_(laboratory), rows_(find_switched_rows(laboratory.problem, laboratory.rows)) {
    for (Index place = 0; place < size_of(rows_); ++place)
      by_family_[laboratory.families.rows.places[rows_[place].row]].push_back(place);
  }

  void run() {
    if (rows_.empty()) return laboratory_.note(big_m_subject, "No row is switched by an integer.");
    tighten(true, infinity);
    const mip::Result& result = laboratory_.first.result;
    if (result.has_solution() && laboratory_.model.objectives.empty())
      tighten(false, cutoff_for(result.objective));
    if (!smaller_.empty()) return report();
    laboratory_.note(big_m_subject,
                     fmt::format("Of {} with a switch, none was proved to have an M far too large, "
                                 "or one that costs much of the bound.",
                                 inspect::count_of(size_of(rows_), "row")));
  }

 private:
  void tighten(bool keeps_every_solution, double cutoff) {
    if (laboratory_.budget.is_spent()) return;
    mip::Problem premises = laboratory_.tightened;
    if (!keeps_every_solution) bound_flows(laboratory_.model, laboratory_.rows, premises);
    has_bounded_flows_ = premises.column_upper != laboratory_.tightened.column_upper;
    ms_ = prove_sufficient_ms(laboratory_, std::move(premises), cutoff, rows_);

    const Looseness least = keeps_every_solution ? for_every_solution : for_the_best;
    std::vector<Index> certain;
    std::vector<Index> possible;
    for (const auto& [family, places] : by_family_) {
      const double factor = looseness(places, keeps_every_solution ? 0.0 : largest_use(places));
      if (factor < least.with_gain) continue;
      if (factor >= least.without_gain) fill_needless_ms(places);
      for (const Index place : places) {
        if (is_smaller(place)) (factor >= least.without_gain ? certain : possible).push_back(place);
      }
    }
    if (!keeps_every_solution && those_that_gain(certain).empty()) level_ms(certain);
    adopt(certain, keeps_every_solution);
    adopt(those_that_gain(possible), keeps_every_solution);
  }

  [[nodiscard]] double greatest_smaller_m(const std::vector<Index>& places) const {
    double greatest = 0.0;
    for (const Index place : places)
      greatest = std::max(greatest, is_smaller(place) ? ms_[place] : 0.0);
    return greatest;
  }

  // Where any M would do, a row gets that of its family.
  void fill_needless_ms(const std::vector<Index>& places) {
    const double greatest = greatest_smaller_m(places);
    for (const Index place : places) {
      if (ms_[place] <= laboratory_.options.feasibility_tolerance) ms_[place] = greatest;
    }
  }

  // One M for all is easier to write, and leaves the two rows of a disjunction parallel, which
  // presolve makes use of.
  void level_ms(const std::vector<Index>& places) {
    const double greatest = greatest_smaller_m(places);
    for (const Index place : places) {
      if (for_the_best.with_gain * greatest <= largest_m(rows_[place])) ms_[place] = greatest;
    }
  }

  // A row that needs no M at all is redundant, which is another matter.
  [[nodiscard]] bool is_smaller(Index place) const {
    return ms_[place] > laboratory_.options.feasibility_tolerance &&
           ms_[place] < smaller_share * largest_m(rows_[place]);
  }

  // The factor by which a quarter of the Ms exceed both what is proved and the floor.
  [[nodiscard]] double looseness(const std::vector<Index>& places, double floor) const {
    std::vector<double> factors;
    for (const Index place : places) {
      const double factor = largest_m(rows_[place]) / std::max(ms_[place], floor);
      factors.push_back(is_smaller(place) ? factor : 1.0);
    }
    std::ranges::sort(factors);
    return factors[3 * factors.size() / 4];
  }

  // The most M that the best solution needs in any of these rows. If it needs none, the cutoff has
  // merely ruled them out, and nothing follows about their Ms.
  [[nodiscard]] double largest_use(const std::vector<Index>& places) const {
    double use = 0.0;
    for (const Index place : places) {
      const SwitchedRow& row = rows_[place];
      use = std::max(use, dot(row.rest, laboratory_.first.result.values) - row.limit);
    }
    return use > laboratory_.options.feasibility_tolerance ? use : infinity;
  }

  LpRun relax(const mip::Problem& problem) {
    const LpRun& last = laboratory_.tightened_relaxation;
    return last.is_optimal ? laboratory_.solve_lp(problem, &last.solution.basis) : LpRun();
  }

  // If all together raise the bound enough: those of the families whose rows then hold it.
  std::vector<Index> those_that_gain(std::vector<Index> places) {
    if (places.empty()) return {};
    mip::Problem changed = laboratory_.tightened;
    for (const Index place : places) lower_m(rows_[place], ms_[place], changed);
    const LpRun run = relax(changed);
    if (!run.is_optimal ||
        !laboratory_.is_material({laboratory_.tightened_relaxation.objective, run.objective})) {
      return {};
    }
    const inspect::Families& families = laboratory_.families.rows;
    std::vector<bool> holds_bound(families.all.size(), false);
    for (const Index place : places) {
      const Index row = rows_[place].row;
      if (run.solution.duals[row] != 0.0) holds_bound[families.places[row]] = true;
    }
    std::erase_if(places,
                  [&](Index place) { return !holds_bound[families.places[rows_[place].row]]; });
    return places;
  }

  void adopt(const std::vector<Index>& places, bool keeps_every_solution) {
    if (places.empty()) return;
    for (const Index place : places) {
      SwitchedRow& row = rows_[place];
      const double proved = ms_[place];
      lower_m(row, proved, laboratory_.tightened);
      for (auto& [column, value] : row.switches) {
        if (std::abs(value) <= proved) continue;
        SmallerM& smaller =
            smaller_.try_emplace({row.row, column}, SmallerM{row.row, column, std::abs(value)})
                .first->second;
        smaller.proved = proved;
        smaller.keeps_every_solution = keeps_every_solution;
        value = std::copysign(proved, value);
      }
    }
    laboratory_.tightened_relaxation = relax(laboratory_.tightened);
  }

  void report() {
    const mip::Model& model = laboratory_.model;
    Finding finding{.kind = "big_m", .is_flaw = true};
    FamilyTally rows(laboratory_.families.rows);
    FamilyTally switches(laboratory_.families.columns);
    Range given;
    Range proved;
    for (const auto& [key, smaller] : smaller_) {
      finding.smaller_ms.push_back(smaller);
      rows.add(smaller.row, std::log(smaller.given / smaller.proved));
      switches.add(smaller.column);
      given.include(smaller.given, smaller.row, smaller.column);
      proved.include(smaller.proved, smaller.row, smaller.column);
    }
    rows.name_leaders(finding);
    for (const SmallerM& smaller : finding.smaller_ms)
      finding.name(laboratory_.families.rows.of(smaller.row));
    switches.name_leaders(finding);
    finding.title = fmt::format("The big-Ms of {} can be smaller", rows.patterns());
    finding.evidence = {
        fmt::format("In {} on {}, M is {} where {} is proved to suffice.",
                    inspect::count_of(size_of(smaller_), "coefficient"), switches.patterns(),
                    describe_range(given), describe_range(proved)),
        std::ranges::all_of(finding.smaller_ms, &SmallerM::keeps_every_solution)
            ? "The proof is from the rows and bounds alone, so no solution is lost."
            : fmt::format("The proof keeps an optimum, and may lose other solutions: it uses that "
                          "one of {} is known{}.",
                          laboratory_.objective_text(laboratory_.first.result.objective),
                          has_bounded_flows_ ? ", and that no flow need exceed its demands" : "")};
    const double leak = given.greatest.size * laboratory_.options.integrality_tolerance;
    if (leak >= notable_leak) {
      finding.evidence.push_back(fmt::format(
          "As it is, a switch within the integrality tolerance lets {:.3g} through.", leak));
    }
    measure(finding);
    finding.advice = fmt::format(
        "Compute each M of {} from the data, as the most that the rest of its row can need: {} "
        "here.",
        rows.patterns(), describe_range(proved));
    finding.details = {.headings = {"Row", "Switch", "M", "Proved"}, .alignment = "llrr"};
    finding.details.list(finding.smaller_ms, inspect::no_row_limit, [&](const SmallerM& smaller) {
      return inspect::Cells{model.row_names[smaller.row], model.column_names[smaller.column],
                            fmt::format("{:.12g}", smaller.given),
                            fmt::format("{:.12g}", smaller.proved)};
    });
    laboratory_.findings.push_back(std::move(finding));
  }

  void measure(Finding& finding) {
    if (laboratory_.tightened_relaxation.is_optimal) {
      const BoundGain gain{laboratory_.relaxation.objective,
                           laboratory_.tightened_relaxation.objective};
      finding.bound = gain;
      finding.effect = laboratory_.closed_share(gain);
      finding.evidence.push_back(laboratory_.describe(gain));
    }
    laboratory_.try_remedy(laboratory_.tightened, "With these Ms", finding);
  }

  Laboratory& laboratory_;
  // They have the Ms adopted so far.
  std::vector<SwitchedRow> rows_;
  std::map<Index, std::vector<Index>> by_family_;
  // What the last proofs gave.
  std::vector<double> ms_;
  bool has_bounded_flows_ = false;
  std::map<std::pair<Index, Index>, SmallerM> smaller_;
};

}  // namespace

void test_big_ms(Laboratory& laboratory) {
  if (laboratory.budget.is_spent()) return laboratory.note(big_m_subject, no_time_left);
  BigMTest(laboratory).run();
}

}  // namespace billhook::lab::diagnosis
