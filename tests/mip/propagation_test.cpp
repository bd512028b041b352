// Propagation and learning are compared with the list of all solutions of small problems.

#include <gtest/gtest.h>

#include <algorithm>

#include "lp/support/random.h"
#include "mip/model/feasibility.h"
#include "mip/propagation/conflict_analyzer.h"
#include "tests/support/problem_builder.h"

namespace billhook::mip {
namespace {

using Point = std::vector<double>;

// Binary, general integer and continuous columns, with rows that a planted point satisfies.
Problem propagation_problem(Random& random) {
  testing::ProblemBuilder builder;
  Point planted;
  for (Index column = 0; column < 9; ++column) {
    const Index lower = column < 6 ? 0 : random.between(-2, 0);
    const Index upper = column < 6 ? 1 : lower + 2;
    const double cost = random.between(-4, 4);
    column < 8 ? builder.integer(cost, lower, upper) : builder.continuous(cost, lower, upper);
    planted.push_back(random.between(lower, upper));
  }
  for (Index row = random.between(3, 7); row > 0; --row) {
    const double unit = random.chance(0.5) ? 1.0 : 0.1;
    std::vector<Entry> entries;
    for (Index column = 0; column < size_of(planted); ++column) {
      const double value = unit * random.between(-4, 4);
      if (value != 0.0 && random.chance(0.6)) entries.push_back({column, value});
    }
    const double activity = dot(entries, planted);
    builder.row(random.chance(0.3) ? activity - unit : -infinity, entries,
                activity + unit * random.below(4));
  }
  Problem problem = builder.build();
  problem.offset = random.between(-5, 5);
  return problem;
}

// A continuous column is sampled at every half.
std::vector<Point> list_solutions(const Problem& problem) {
  std::vector<Point> solutions;
  Point point = problem.column_lower;
  for (Index column = 0; column < problem.column_count();) {
    if (is_feasible(problem, point)) solutions.push_back(point);
    for (column = 0; column < problem.column_count(); ++column) {
      point[column] += problem.is_integer(column) ? 1.0 : 0.5;
      if (point[column] <= problem.column_upper[column]) break;
      point[column] = problem.column_lower[column];
    }
  }
  return solutions;
}

bool satisfies(const Point& point, Bound bound) {
  return bound.signed_column.value_in(point) >= bound.value - 1e-12;
}

std::vector<double> bounds_of(const Domain& domain) {
  std::vector<double> bounds;
  bounds.reserve(2 * domain.column_count());
  for (Index signed_column = 0; signed_column < 2 * domain.column_count(); ++signed_column) {
    bounds.push_back(domain.bound(SignedColumn::from_index(signed_column)));
  }
  return bounds;
}

// A complete search that learns from each failure, and checks every step.
class AuditedSearch {
 public:
  AuditedSearch(const Problem& problem, Random& random) : random_(random), domain_(problem) {}

  Domain& domain() { return domain_; }
  [[nodiscard]] Index conflicts() const { return conflicts_; }

  void run(const std::vector<Point>& solutions) {
    solutions_ = solutions;
    ASSERT_TRUE(domain_.propagate());
    domain_.commit();
    visit(solutions, 0);
  }

 private:
  // `inside` are the solutions that agree with all decisions.
  void visit(const std::vector<Point>& inside, Index decision_position) {
    if (!domain_.propagate()) {
      ASSERT_TRUE(inside.empty());
      learn(decision_position);
      return;
    }
    for (Index index = 0; index < 2 * domain_.column_count(); ++index) {
      const Bound bound{SignedColumn::from_index(index),
                        domain_.bound(SignedColumn::from_index(index))};
      for (const Point& point : inside) ASSERT_TRUE(satisfies(point, bound));
    }
    std::vector<Index> open;
    for (Index column = 0; column < domain_.column_count(); ++column) {
      if (domain_.is_integer(column) && !domain_.is_fixed(column)) open.push_back(column);
    }
    if (open.empty()) return;

    const Index column = open[random_.below(size_of(open))];
    const Bound up = Bound::at_least(column, domain_.lower(column) + 1.0);
    const Index mark = domain_.mark();
    const std::vector<double> before = bounds_of(domain_);
    for (const Bound decision : {up, up.negated()}) {
      std::vector<Point> below = inside;
      std::erase_if(below, [&](const Point& point) { return !satisfies(point, decision); });
      domain_.tighten(decision);
      visit(below, mark);
      domain_.backtrack(mark);
      ASSERT_FALSE(domain_.infeasible());
      ASSERT_EQ(bounds_of(domain_), before);
    }
  }

  void learn(Index decision_position) {
    const std::span<const Bound> conflict =
        analyzer_.explain_failure(domain_, decision_position, 20);
    if (conflict.empty()) return;
    for (const Bound bound : conflict) ASSERT_TRUE(domain_.holds(bound));
    for (const Point& point : solutions_) {
      ASSERT_FALSE(std::all_of(conflict.begin(), conflict.end(),
                               [&](Bound bound) { return satisfies(point, bound); }));
    }
    domain_.learn_conflict(conflict);
    ++conflicts_;
  }

  Random& random_;
  Domain domain_;
  ConflictAnalyzer analyzer_;
  std::vector<Point> solutions_;
  Index conflicts_ = 0;
};

TEST(Propagation, NeitherItNorItsConflictsExcludeASolution) {
  Index conflicts = 0;
  for (Index seed = 0; seed < 150 && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    const Problem problem = propagation_problem(random);
    std::vector<Point> solutions = list_solutions(problem);
    AuditedSearch search(problem, random);
    for (Index round = 0; round < 4; ++round) {
      search.run(solutions);
      // A solution that meets the cutoff exactly must survive it.
      const double cutoff = problem.objective_at(solutions[random.below(size_of(solutions))]);
      std::erase_if(solutions,
                    [&](const Point& point) { return problem.objective_at(point) > cutoff; });
      search.domain().set_cutoff(cutoff);
      search.domain().forget_conflicts(1);
    }
    conflicts += search.conflicts();
  }
  EXPECT_GT(conflicts, 300);
}

TEST(Propagation, RoundsIntegerBoundsAndBoundsAFreeColumn) {
  testing::ProblemBuilder builder;
  const Index whole = builder.integer(0.0, 0.5, 9.5);
  const Index free = builder.continuous(0.0, -infinity, infinity);
  builder.at_most({{whole, 2.0}}, 7.0);
  builder.equal({{whole, 1.0}, {free, -2.0}}, 0.0);
  Domain domain(builder.build());
  ASSERT_TRUE(domain.propagate());
  EXPECT_EQ(domain.lower(whole), 1.0);
  EXPECT_EQ(domain.upper(whole), 3.0);
  EXPECT_NEAR(domain.lower(free), 0.5, 1e-9);
  EXPECT_NEAR(domain.upper(free), 1.5, 1e-9);
}

TEST(Propagation, EndsWhenTwoRowsRaiseEachOtherForEver) {
  testing::ProblemBuilder builder;
  const Index x = builder.integer(0.0);
  const Index y = builder.integer(0.0);
  builder.at_least({{x, 1.0}, {y, -1.0}}, 1.0);
  builder.at_least({{x, -1.0}, {y, 1.0}}, 1.0);
  Domain domain(builder.build());
  domain.propagate();
  EXPECT_LT(domain.mark(), 1000);
}

TEST(Propagation, LearnedConstraintsActUntilTheyAreForgotten) {
  testing::ProblemBuilder builder;
  for (Index column = 0; column < 3; ++column) builder.binary(0.0);
  Domain domain(builder.build());
  domain.learn_inequality(std::vector<Entry>{{0, 1.0}, {1, 1.0}}, 1.0);
  domain.learn_conflict(std::vector{Bound::at_least(0, 1.0), Bound::at_most(2, 0.0)});
  const auto deductions = [&] {
    domain.fix(0, 1.0);
    EXPECT_TRUE(domain.propagate());
    std::vector<bool> made = {domain.upper(1) == 0.0, domain.lower(2) == 1.0};
    domain.backtrack(0);
    return made;
  };
  for (Index round = 0; round < 3; ++round) {
    EXPECT_EQ(deductions(), (std::vector{true, true}));
    domain.forget_inequalities(1);
    domain.forget_conflicts(1);
  }
  domain.forget_inequalities(1);
  EXPECT_EQ(deductions(), (std::vector{false, true}));
  domain.forget_conflicts(0);
  EXPECT_EQ(deductions(), (std::vector{false, false}));
}

}  // namespace
}  // namespace billhook::mip
