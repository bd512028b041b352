// Interchangeable parts of a model, and what ordering them saves.

#include "mip/symmetry/symmetry.h"

#include <map>

#include "apps/lab/diagnosis/suspicions.h"
#include "mip/presolve/reformulation.h"
#include "mip/symmetry/disjoint_sets.h"

namespace billhook::lab::diagnosis {
namespace {

constexpr double detection_share = 0.04;
constexpr Work most_detection_work = 1'000'000'000;
// Items that happen to have equal data move few columns each. A symmetry is taken to be of the
// model's design if one independent part of the group, or all of it, moves these shares of the
// integer columns.
constexpr double designed_part_share = 0.4;
constexpr double designed_whole_share = 0.85;
// Any other is reported if ordering saves this share.
constexpr double convincing_saving = 0.5;
constexpr int most_leaders_ordered = 50;
constexpr Index most_named_members = 3;
constexpr std::string_view symmetry_subject = "Symmetry";

using Generators = std::vector<mip::Permutation>;

// Logical constraints have to be rows for the detection to see them.
std::optional<Generators> find_generators(Laboratory& laboratory) {
  Allowance allowance(laboratory.budget, detection_share);
  const mip::Problem& given = laboratory.problem;
  const mip::Problem linear =
      given.logical.empty()
          ? given
          : mip::reformulate(given, {}, laboratory.options.feasibility_tolerance, allowance.stop())
                .problem;
  if (!linear.conditional_bounds.empty() || allowance.is_spent()) return std::nullopt;
  mip::Symmetry symmetry = mip::detect_symmetry(
      linear, std::min(allowance.work_left(), most_detection_work), allowance.stop());
  allowance.charge(symmetry.work);
  const Index count = given.column_count();
  for (mip::Permutation& generator : symmetry.generators) {
    const auto crosses = [&](mip::Move move) { return (move.from < count) != (move.to < count); };
    if (std::ranges::any_of(generator, crosses)) generator.clear();
    std::erase_if(generator, [&](mip::Move move) { return move.from >= count; });
  }
  std::erase(symmetry.generators, mip::Permutation());
  if (symmetry.generators.empty() && allowance.is_spent()) return std::nullopt;
  return std::move(symmetry.generators);
}

// The integer columns that are moved, in sets that the generators join: orbits, or with
// `joins_supports` the independent parts of the group. The largest comes first.
std::vector<std::vector<Index>> joined_columns(const mip::Problem& problem,
                                               const Generators& generators, bool joins_supports) {
  mip::DisjointSets sets(problem.column_count());
  std::vector<bool> is_moved(problem.column_count(), false);
  for (const mip::Permutation& generator : generators) {
    for (const auto& [from, to] : generator) {
      sets.join(from, joins_supports ? generator.front().from : to);
      is_moved[from] = true;
    }
  }
  std::map<Index, std::vector<Index>> members;
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (is_moved[column] && problem.is_integer(column))
      members[sets.find(column)].push_back(column);
  }
  std::vector<std::vector<Index>> joined;
  joined.reserve(members.size());
  for (auto& [least, columns] : members) joined.push_back(std::move(columns));
  std::ranges::stable_sort(joined, std::greater(), &std::vector<Index>::size);
  return joined;
}

// A leader is at least as large as the rest of its orbit, and the next leader is chosen under the
// generators that fix it (Liberti and Ostrowski, 2014; Salvagnin, 2018). Leaders come from orbits
// that have had none, so that the first job picks a machine, and then the second.
std::vector<lp::Row> ordering_rows(const mip::Problem& problem, Generators generators,
                                   const StopToken& stop) {
  std::vector<lp::Row> rows;
  std::vector<bool> is_ordered(problem.column_count(), false);
  for (int step = 0; step < most_leaders_ordered && !stop.requested(); ++step) {
    const auto orbits = joined_columns(problem, generators, false);
    if (orbits.empty()) break;
    const auto fresh = std::ranges::find_if(
        orbits, [&](const std::vector<Index>& orbit) { return !is_ordered[orbit.front()]; });
    const std::vector<Index>& orbit = fresh == orbits.end() ? orbits.front() : *fresh;
    std::vector<Index> movers(problem.column_count(), 0);
    for (const mip::Permutation& generator : generators) {
      for (const mip::Move& move : generator) ++movers[move.from];
    }
    const Index leader = std::ranges::min(orbit, {}, [&](Index column) { return movers[column]; });
    for (const Index column : orbit) {
      is_ordered[column] = true;
      if (column != leader) rows.push_back({{{column, 1.0}, {leader, -1.0}}, -infinity, 0.0});
    }
    std::erase_if(generators, [&](const mip::Permutation& generator) {
      return std::ranges::binary_search(generator, leader, {}, &mip::Move::from);
    });
  }
  return rows;
}

std::string some_members(const mip::Model& model, const std::vector<Index>& orbit) {
  std::vector<std::string> names;
  for (Index place = 0; place < std::min(size_of(orbit), most_named_members); ++place)
    names.push_back(model.column_names[orbit[place]]);
  if (size_of(orbit) > most_named_members)
    names.push_back(fmt::format("{} more", size_of(orbit) - most_named_members));
  return listed(names);
}

void measure_symmetry(Laboratory& laboratory, const Generators& generators, Finding& finding) {
  if (laboratory.budget.is_spent()) return;
  mip::Problem ordered = laboratory.problem;
  const std::vector<lp::Row> rows = ordering_rows(ordered, generators, laboratory.budget.stop());
  lp::append_rows(ordered, rows);
  laboratory.try_remedy(
      ordered, fmt::format("With {} to order them", inspect::count_of(size_of(rows), "row")),
      finding);
}

// The solver's own orbital fixing may hide what the symmetry would cost.
void measure_handling(Laboratory& laboratory, Finding& finding) {
  mip::Options unaware = laboratory.options;
  unaware.symmetry = false;
  if (const auto comparison = laboratory.trials.compare(laboratory.problem, unaware, 1))
    finding.evidence.push_back("With the solver's handling of it off, " + comparison->describe());
}

}  // namespace

void test_symmetry(Laboratory& laboratory) {
  if (laboratory.budget.is_spent()) return laboratory.note(symmetry_subject, no_time_left);
  const mip::Problem& problem = laboratory.problem;
  const std::optional<Generators> generators = find_generators(laboratory);
  if (!generators) {
    return laboratory.note(symmetry_subject, problem.logical.empty()
                                                 ? no_time_left
                                                 : "Not tested, for its logical constraints.");
  }
  const auto orbits = joined_columns(problem, *generators, false);
  if (orbits.empty()) return laboratory.note(symmetry_subject, "None was found.");

  FamilyTally moved(laboratory.families.columns);
  for (const std::vector<Index>& orbit : orbits) {
    for (const Index column : orbit) moved.add(column);
  }
  const double integers = problem.integer_count();
  const double largest_part = size_of(joined_columns(problem, *generators, true).front());
  const bool is_designed = largest_part >= designed_part_share * integers ||
                           moved.total() >= designed_whole_share * integers;
  const std::string extent = fmt::format(
      "{} of the integer columns lie in {} of up to {}, such as {}.",
      whole_percent(moved.total() / integers), inspect::count_of(size_of(orbits), "orbit"),
      orbits.front().size(), some_members(laboratory.model, orbits.front()));
  Finding finding{.kind = "symmetry", .evidence = {extent}, .is_flaw = true};
  if (is_designed || laboratory.first.is_slow()) measure_symmetry(laboratory, *generators, finding);
  if (!is_designed && finding.effect < convincing_saving)
    return laboratory.note(symmetry_subject, "Slight, and not seen to matter: " + extent);

  measure_handling(laboratory, finding);
  moved.name_leaders(finding);
  for (const mip::Permutation& generator : *generators) {
    for (const mip::Move& move : generator) {
      const inspect::Family& family = laboratory.families.columns.of(move.from);
      if (problem.is_integer(move.from) && family.members.front() == move.from)
        finding.name(family);
    }
  }
  finding.title = fmt::format("The model is symmetric in {}", moved.patterns());
  finding.advice = fmt::format(
      "Every solution has mirror images that the search may have to rule out again. Order the "
      "identical things behind {} (by use, by load or by their first item), or count them in one "
      "integer column.",
      moved.patterns());
  laboratory.findings.push_back(std::move(finding));
}

}  // namespace billhook::lab::diagnosis
