// Solves after changes. Each answer is certified on a plain copy that had the same changes.

#include "tests/lp/solver_fixture.h"

namespace billhook::lp {
namespace {

class WarmSolve : public SolverFixture {
 protected:
  Status expect_same_as_cold(Solver& warm, const Problem& problem) {
    Solver cold = solver_for(problem);
    const Status status = solve_certified(warm, problem);
    EXPECT_EQ(status, cold.solve());
    if (status == Status::optimal) {
      EXPECT_NEAR(warm.objective(), cold.objective(), allowance_at(cold.objective()));
    }
    return status;
  }

  static void expect_optimal_already(Solver& solver, const Problem& problem, double objective) {
    const std::int64_t before = solver.pivots().iterations;
    expect_optimum(solver, problem, objective);
    EXPECT_EQ(solver.pivots().iterations, before);
  }

  static void set_bounds(Solver& solver, Problem& problem, Index column, double lower,
                         double upper) {
    solver.set_column_bounds(column, lower, upper);
    problem.column_lower[column] = lower;
    problem.column_upper[column] = upper;
  }

  // Gives a column bounds of any kind, which usually hold its planted value.
  static void change_bounds(Random& random, Solver& solver, PlantedProgram& planted) {
    const Index column = random.below(solver.column_count());
    std::vector<double> bounds;
    plant_bounds(random, planted.optimum[column] + (random.chance(0.1) ? 1.0 : 0.0), bounds,
                 bounds);
    set_bounds(solver, planted.problem, column, bounds[0], bounds[1]);
  }

  // Moves one bound of a basic column past its optimal value, if its other bound allows.
  static void branch(Random& random, Solver& solver, Problem& problem,
                     std::span<const double> values) {
    const Index column = solver.basic_variable(random.below(solver.row_count()));
    if (column >= solver.column_count()) return;
    const double lower = problem.column_lower[column];
    const double upper = problem.column_upper[column];
    const double split = round_nearest(values[column]);
    if (random.chance(0.5)) {
      set_bounds(solver, problem, column, lower, std::clamp(split - 1.0, lower, upper));
    } else {
      set_bounds(solver, problem, column, std::clamp(split + 1.0, lower, upper), upper);
    }
  }

  // Walks a tree below an optimal LP, and returns to its saved state after each child.
  void explore(Random& random, Solver& solver, const Problem& problem, Index depth) {
    const double objective = solver.objective();
    const std::vector<double> values = solver.solution().values;
    Solver::SavedState saved;
    solver.save(saved);
    for (Index visit = 0; visit < 3; ++visit) {
      Problem child = problem;
      branch(random, solver, child, values);
      if (visit == 0) {
        solver.probe({.cutoff = objective + 1.0, .iterations = 3});
      } else if (expect_same_as_cold(solver, child) == Status::optimal && depth > 0) {
        explore(random, solver, child, depth - 1);
      }
      solver.restore(saved);
      if (random.chance(0.5)) expect_optimal_already(solver, problem, objective);
    }
  }
};
INSTANTIATE_TEST_SUITE_P(, WarmSolve, ::testing::ValuesIn(simplex_variants()),
                         ::testing::PrintToStringParamName());

// Rows that the planted point satisfies. A long batch is not bordered onto the factors.
std::vector<Row> random_new_rows(Random& random, std::span<const double> point) {
  std::vector<Row> rows(random.chance(0.1) ? 20 : random.between(1, 3));
  for (Row& row : rows) {
    row.entries = random_line(random, size_of(point), random.between(1, 6));
    row.upper = dot(row.entries, point) + random.below(3);
    if (random.chance(0.3)) row.lower = dot(row.entries, point);
  }
  return rows;
}

void delete_from_both(Solver& solver, Problem& problem, const std::vector<Index>& doomed) {
  solver.delete_rows(doomed);
  const SparseMatrix rows = problem.make_rows();
  std::vector<Row> kept;
  for (Index row = 0; row < rows.size(); ++row) {
    if (std::binary_search(doomed.begin(), doomed.end(), row)) continue;
    kept.push_back(
        {{rows[row].begin(), rows[row].end()}, problem.row_lower[row], problem.row_upper[row]});
  }
  problem.row_lower.clear();
  problem.row_upper.clear();
  problem.columns = SparseMatrix().transposed(problem.column_count());
  append_rows(problem, kept);
}

TEST_P(WarmSolve, AgreesWithAColdSolveAfterAnySeriesOfChanges) {
  Index optimal = 0;
  for_seeds(40, [&](Random& random) {
    PlantedProgram planted = planted_program(random);
    Problem& problem = planted.problem;
    Solver solver = solver_for(problem);
    for (Index step = 0; step < 25; ++step) {
      const Index kind = random.below(6);
      if (kind == 0) {
        problem.cost[random.below(problem.column_count())] += nonzero_number(random);
        problem.offset += 1.0;
        solver.set_costs(problem.cost, problem.offset);
      } else if (kind == 1) {
        const std::vector<Row> rows = random_new_rows(random, planted.optimum);
        solver.add_rows(rows);
        append_rows(problem, rows);
      } else if (kind == 2 && problem.row_count() > 0) {
        delete_from_both(solver, problem, {random.below(problem.row_count())});
      } else {
        change_bounds(random, solver, planted);
      }
      if (random.chance(0.2)) solver.solve({.iterations = 1});
      if (random.chance(0.6) && expect_same_as_cold(solver, problem) == Status::optimal) ++optimal;
    }
  });
  EXPECT_GT(optimal, 100);
}

TEST_P(WarmSolve, DeletingBasicRowsKeepsTheOptimum) {
  for_seeds(40, [&](Random& random) {
    PlantedProgram planted = planted_program(random);
    Solver solver = solver_for(planted.problem);
    ASSERT_EQ(solver.solve(), Status::optimal);
    std::vector<Index> basic_rows;
    for (Index row = 0; row < solver.row_count(); ++row) {
      if (solver.row_status(row) == BasisStatus::basic) basic_rows.push_back(row);
    }
    delete_from_both(solver, planted.problem, basic_rows);
    expect_optimal_already(solver, planted.problem, planted.objective());
  });
}

TEST_P(WarmSolve, NestedSavedStatesBringBackBoundsAndOptimum) {
  for_seeds(15, [&](Random& random) {
    const Problem problem = planted_program(random, 20, 45).problem;
    Solver solver = solver_for(problem);
    ASSERT_EQ(solver.solve(), Status::optimal);
    explore(random, solver, problem, 3);
  });
}

TEST_P(WarmSolve, AnOptimalBasisNeedsNoPivotInAnotherSolver) {
  for_seeds(40, [&](Random& random) {
    const PlantedProgram planted = planted_program(random);
    Solver first = solver_for(planted.problem);
    ASSERT_EQ(first.solve(), Status::optimal);
    Solver plain = solver_for(planted.problem);
    plain.set_basis(first.basis());
    expect_optimal_already(plain, planted.problem, planted.objective());

    Solver::SavedState saved;
    first.save(saved);
    std::vector<std::uint8_t> packed(first.packed_basis_size(), 0xff);
    Solver::pack_basis(saved, packed);
    Solver unpacked = solver_for(planted.problem);
    unpacked.set_packed_basis(packed);
    EXPECT_TRUE(unpacked.basis() == first.basis());
    expect_optimal_already(unpacked, planted.problem, planted.objective());
  });
}

TEST_P(WarmSolve, RepairsSingularAndMiscountedBases) {
  for_seeds(80, [&](Random& random) {
    const PlantedProgram planted = planted_program(random);
    Solver solver = solver_for(planted.problem);
    Basis basis = solver.basis();
    const double basic_share = random.uniform();
    for (std::vector<BasisStatus>* statuses : {&basis.columns, &basis.rows}) {
      for (BasisStatus& status : *statuses) {
        status = static_cast<BasisStatus>(random.chance(basic_share) ? 0 : random.between(1, 3));
      }
    }
    solver.set_basis(basis);
    expect_optimum(solver, planted.problem, planted.objective());
  });
}

TEST_P(WarmSolve, ACopyRepeatsTheOriginalExactly) {
  Random random(3);
  Solver original = solver_for(planted_program(random, 60, 80).problem);
  ASSERT_EQ(original.solve({.iterations = 10}), Status::limit_reached);
  Solver copy = original;
  ASSERT_EQ(original.solve(), Status::optimal);
  ASSERT_EQ(copy.solve(), Status::optimal);
  EXPECT_EQ(copy.work(), original.work());
  EXPECT_EQ(copy.solution().values, original.solution().values);
}

TEST_P(WarmSolve, AFailureIsExplainedByAValidRowThatTheBoundsContradict) {
  Index explained = 0;
  for_seeds(80, [&](Random& random) {
    const PlantedProgram planted = planted_program(random, 20, 30);
    Problem child = planted.problem;
    Solver solver = solver_for(child);
    ASSERT_EQ(solver.solve(), Status::optimal);
    for (Index count = 0; count < 3; ++count) branch(random, solver, child, solver.values());
    const Status status = solver.solve({.cutoff = planted.objective() + 0.5});
    if (status == Status::optimal) return;
    ASSERT_TRUE(status == Status::infeasible || status == Status::cutoff);
    Row proof;
    solver.explain_failure(proof);
    EXPECT_LE(dot(proof.entries, planted.optimum), proof.upper + tolerance);
    double least = 0.0;
    for (const auto& [column, value] : proof.entries) {
      if (std::abs(value) < 1e-9) continue;
      least += value * (value > 0.0 ? child.column_lower : child.column_upper)[column];
    }
    EXPECT_GT(least, proof.upper);
    ++explained;
  });
  EXPECT_GT(explained, 20);
}

TEST_P(WarmSolve, TableauRowsAreUnitVectorsOnTheBasicColumns) {
  for_seeds(10, [&](Random& random) {
    const Problem problem = planted_program(random, 20, 30).problem;
    Solver solver = solver_for(problem);
    ASSERT_EQ(solver.solve(), Status::optimal);
    std::vector<Entry> multipliers;
    for (Index position = 0; position < solver.row_count(); ++position) {
      solver.tableau_multipliers(position, multipliers);
      std::vector<double> dense(solver.row_count(), 0.0);
      for (const auto& [row, value] : multipliers) dense[row] = value;
      for (Index column = 0; column < solver.column_count(); ++column) {
        if (solver.column_status(column) != BasisStatus::basic) continue;
        EXPECT_NEAR(dot(problem.columns[column], dense),
                    column == solver.basic_variable(position) ? 1.0 : 0.0, 1e-9);
      }
    }
  });
}

}  // namespace
}  // namespace billhook::lp
