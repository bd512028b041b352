#include "mip/symmetry/symmetry.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <thread>

#include "lp/support/random.h"
#include "mip/model/feasibility.h"
#include "mip/symmetry/automorphisms.h"
#include "mip/symmetry/disjoint_sets.h"
#include "mip/symmetry/orbital_fixing.h"
#include "tests/support/enumeration.h"
#include "tests/support/problem_builder.h"

namespace billhook::mip {
namespace {

using testing::ProblemBuilder;

Symmetry symmetry_of(const Problem& problem, Work limit = unlimited) {
  const StopToken stop;
  return detect_symmetry(problem, limit, stop);
}

Index count_orbits(const Problem& problem, const Symmetry& symmetry) {
  DisjointSets orbits(problem.column_count());
  for (const Permutation& generator : symmetry.generators) {
    for (const auto& [from, to] : generator) orbits.join(from, to);
  }
  Index count = 0;
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (orbits.find(column) == column) ++count;
  }
  return count;
}

// Column item·bins + bin puts the item, whose weight is item + 1, into the bin.
Problem identical_bins(Index items, Index bins) {
  ProblemBuilder builder;
  std::vector<std::vector<Entry>> loads(bins);
  for (Index item = 0; item < items; ++item) {
    std::vector<Entry> choices;
    for (Index bin = 0; bin < bins; ++bin) {
      choices.push_back({builder.binary(0.0), 1.0});
      loads[bin].push_back({choices.back().index, item + 1.0});
    }
    builder.equal(choices, 1.0);
  }
  for (const std::vector<Entry>& load : loads) builder.at_most(load, items * items);
  return builder.build();
}

// Vertex cover on separate cycles. Colour refinement cannot tell any two of its columns apart.
Problem cycle_cover(const std::vector<Index>& lengths) {
  ProblemBuilder builder;
  Index first = 0;
  for (const Index length : lengths) {
    for (Index step = 0; step < length; ++step) {
      builder.binary(1.0);
      builder.at_least({{first + step, 1.0}, {first + (step + 1) % length, 1.0}}, 1.0);
    }
    first += length;
  }
  return builder.build();
}

TEST(SymmetryDetection, FindsThatIdenticalBinsCanBeSwapped) {
  const Problem problem = identical_bins(5, 4);
  EXPECT_EQ(count_orbits(problem, symmetry_of(problem)), 5);
}

TEST(SymmetryDetection, SeparatesWhatRefinementCannot) {
  const Problem problem = cycle_cover({3, 6, 3});
  EXPECT_EQ(count_orbits(problem, symmetry_of(problem)), 2);
}

TEST(SymmetryDetection, RespectsEveryNumberOfTheProblem) {
  const Problem symmetric = identical_bins(3, 2);
  std::vector<Problem> changed(5, symmetric);
  changed[0].cost[0] = 1e-12;
  changed[1].column_upper[0] = 2.0;
  changed[2].kind[0] = ColumnKind::continuous;
  changed[3].row_upper.back() += 1e-12;
  changed[4].columns.edit(0).back().value += 1e-12;
  for (const Problem& problem : changed) EXPECT_TRUE(symmetry_of(problem).generators.empty());
}

TEST(SymmetryDetection, TellsCoefficientsApartWithinOneClass) {
  ProblemBuilder builder;
  for (Index column = 0; column < 5; ++column) {
    builder.binary(1.0);
    builder.at_least({{column, 1.0}, {(column + 1) % 5, 2.0}}, 1.0);
  }
  const Symmetry symmetry = symmetry_of(builder.build());
  ASSERT_EQ(symmetry.generators.size(), 1U);
  EXPECT_EQ(symmetry.generators[0].size(), 5U) << "a rotation, and no reflection";
}

TEST(SymmetryDetection, KeepsWhatItFoundWithinItsLimitOnAnyThread) {
  const Problem problem = identical_bins(10, 60);
  const Symmetry whole = symmetry_of(problem);
  const Work limit = whole.work / 2;
  Symmetry beside;
  std::thread thread([&] { beside = symmetry_of(problem, limit); });
  const Symmetry part = symmetry_of(problem, limit);
  thread.join();
  EXPECT_LT(part.work, limit + limit / 10);
  EXPECT_FALSE(part.generators.empty());
  EXPECT_LT(part.generators.size(), whole.generators.size());
  EXPECT_EQ(part.generators, beside.generators);
  EXPECT_EQ(symmetry_of(problem).generators, whole.generators);
}

// Under the sanitizers, this also shows that a search frees its memory wherever it is cut short.
TEST(GraphAutomorphisms, AHigherLimitFindsTheSameGeneratorsAndMore) {
  constexpr Index leaves = 12;
  ColouredGraph star;
  const Index centre = star.add_vertex(1);
  for (Index leaf = 0; leaf < leaves; ++leaf) star.edges.emplace_back(centre, star.add_vertex(2));
  StopToken stop;
  const Automorphisms all = find_automorphisms(star, unlimited, stop);
  ASSERT_EQ(size_of(all.generators), leaves - 1);
  std::size_t count = 0;
  for (Work limit = 0; limit < all.work + 100; limit += 100) {
    const Automorphisms some = find_automorphisms(star, limit, stop);
    ASSERT_GE(some.generators.size(), std::exchange(count, some.generators.size()));
    ASSERT_LE(count, all.generators.size());
    EXPECT_TRUE(std::ranges::equal(some.generators, std::span(all.generators).first(count)));
    EXPECT_LT(some.work, limit + 500);
  }
  EXPECT_EQ(count, all.generators.size());
  stop.request(StopReason::interrupted);
  EXPECT_TRUE(find_automorphisms(star, unlimited, stop).generators.empty());
}

// Colours that differ only in their high bits are still different.
TEST(GraphAutomorphisms, KeepsColoursApart) {
  const StopToken stop;
  const ColouredGraph graph{.colours = {Colour{1} << 40U, Colour{1} << 41U, Colour{1} << 40U}};
  EXPECT_EQ(find_automorphisms(graph, unlimited, stop).generators,
            (std::vector<Permutation>{{{0, 2}, {2, 0}}}));
}

TEST(SymmetryDetection, ObeysTheStopToken) {
  StopToken stop;
  stop.request(StopReason::interrupted);
  EXPECT_TRUE(detect_symmetry(identical_bins(4, 4), unlimited, stop).generators.empty());
}

TEST(OrbitalFixing, BarsAnItemFromEveryBinThatIsStillLikeTheRefusedOne) {
  constexpr Index bins = 6;
  const Problem problem = identical_bins(3, bins);
  OrbitalFixing fixing(problem, symmetry_of(problem));
  Domain domain(problem);
  const std::vector<Bound> decisions = {Bound::at_least(2, 1.0), Bound::at_most(bins + 4, 0.0)};
  for (const Bound decision : decisions) domain.tighten(decision);
  ASSERT_TRUE(domain.propagate());
  ASSERT_TRUE(fixing.propagate(domain, decisions));
  for (Index bin = 0; bin < bins; ++bin) EXPECT_EQ(domain.upper(bins + bin), bin == 2 ? 1.0 : 0.0);
}

// Random rows, and their images under a rotation or under all swaps of blocks of columns.
Problem random_symmetric_problem(Random& random) {
  const bool general = random.chance(0.3);
  const Index blocks = random.between(2, 4);
  const Index width = general ? 2 : random.between(2, 3);
  ProblemBuilder builder;
  for (Index place = 0; place < width; ++place) {
    const double cost = random.between(-4, 3);
    for (Index block = 0; block < blocks; ++block)
      builder.integer(cost, general ? -1 : 0, general ? 2 : 1);
  }
  const bool rotations_only = random.chance(0.4);
  for (Index pattern = random.between(2, 4); pattern > 0; --pattern) {
    std::vector<Entry> entries;
    for (Index column = 0; column < blocks * width; ++column) {
      if (random.chance(0.35)) entries.push_back({column, random.between(-2, 4) - 0.5});
    }
    const double upper = random.between(0, 5);
    std::vector<Index> order(blocks);
    std::iota(order.begin(), order.end(), 0);
    do {
      std::vector<Entry> image = entries;
      for (Entry& entry : image) entry.index += order[entry.index % blocks] - entry.index % blocks;
      builder.at_most(image, upper);
      if (rotations_only) std::rotate(order.begin(), order.begin() + 1, order.end());
    } while (rotations_only ? order[0] != 0 : std::next_permutation(order.begin(), order.end()));
  }
  return builder.build();
}

// A tree that branches at random and visits its nodes in random order. Its cutoff falls as it goes,
// and it probes a random bound at each node, so its deductions are valid but not symmetric.
class RandomTree {
 public:
  RandomTree(const Problem& problem, OrbitalFixing fixing, std::uint64_t seed)
      : problem_(problem), fixing_(std::move(fixing)), domain_(problem), random_(seed) {
    if (domain_.propagate()) open_.emplace_back();
    domain_.commit();
    while (!open_.empty()) {
      std::swap(open_[random_.below(size_of(open_))], open_.back());
      Node node = std::move(open_.back());
      open_.pop_back();
      process(std::move(node));
      domain_.backtrack(0);
      ++nodes;
    }
  }

  double objective = infinity;
  std::int64_t nodes = 0;

 private:
  struct Node {
    std::vector<Bound> decisions;
    std::vector<Bound> bounds;
  };

  [[nodiscard]] std::vector<Index> open_columns() const {
    std::vector<Index> columns;
    for (Index column = 0; column < problem_.column_count(); ++column) {
      if (!domain_.is_fixed(column)) columns.push_back(column);
    }
    return columns;
  }

  Bound random_split() {
    const std::vector<Index> columns = open_columns();
    const Index column = columns[random_.below(size_of(columns))];
    const auto range = static_cast<Index>(domain_.upper(column) - domain_.lower(column));
    const Bound up = Bound::at_least(column, domain_.upper(column) - random_.below(range));
    return random_.chance(0.5) ? up : up.negated();
  }

  bool probe() {
    if (open_columns().empty()) return true;
    const Bound trial = random_split();
    const Index mark = domain_.mark();
    domain_.tighten(trial);
    const bool possible = domain_.propagate();
    domain_.backtrack(mark);
    if (!possible) domain_.tighten(trial.negated());
    return domain_.propagate();
  }

  void process(Node node) {
    for (const Bound bound : node.bounds) domain_.tighten(bound);
    if (!domain_.propagate() || !probe() || !fixing_.propagate(domain_, node.decisions)) return;
    if (open_columns().empty()) {
      std::vector<double> values(problem_.column_count());
      for (Index column = 0; column < size_of(values); ++column)
        values[column] = domain_.lower(column);
      if (is_feasible(problem_, values))
        objective = std::min(objective, problem_.objective_at(values));
      domain_.set_cutoff(objective - 0.5);
      return;
    }
    node.bounds.clear();
    for (const TrailEntry& entry : domain_.trail()) node.bounds.push_back(entry.bound);
    const Bound split = random_split();
    for (const Bound decision : {split, split.negated()}) {
      Node& child = open_.emplace_back(node);
      child.decisions.push_back(decision);
      child.bounds.push_back(decision);
    }
  }

  const Problem& problem_;
  OrbitalFixing fixing_;
  Domain domain_;
  Random random_;
  std::vector<Node> open_;
};

TEST(OrbitalFixing, ShrinksRandomTreesAndKeepsTheirOptima) {
  std::int64_t nodes_with = 0;
  std::int64_t nodes_without = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const Problem problem = random_symmetric_problem(random);
    const Symmetry symmetry = symmetry_of(problem);
    ASSERT_FALSE(symmetry.generators.empty()) << "seed " << seed;
    const RandomTree tree(problem, OrbitalFixing(problem, symmetry), seed);
    ASSERT_EQ(tree.objective, testing::enumerate(problem).objective) << "seed " << seed;
    nodes_with += tree.nodes;
    nodes_without += RandomTree(problem, {}, seed).nodes;
  }
  EXPECT_LT(nodes_with, nodes_without * 3 / 4);
}

}  // namespace
}  // namespace billhook::mip
