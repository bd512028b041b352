"""Billhook through PuLP: against PuLP's HiGHS, and under PuLP's own tests for solvers."""

import os
import tempfile
import warnings
from math import inf
from pathlib import Path
from typing import Any

import numpy as np
import pulp
from pulp.tests import test_pulp as pulps_tests

from billhook.pulp import BILLHOOK
from tests.apps.program import ProgramTest
from tests.python.models import Arrays, infeasible, market_split, mixed_rows, unbounded


def problem_of(arrays: Arrays) -> Any:
    problem = pulp.LpProblem("test", pulp.LpMaximize if arrays.maximize else pulp.LpMinimize)
    x = [
        problem.add_variable(
            f"x{column:02}",
            0,
            None if limit == inf else limit,
            "Integer" if whole else "Continuous",
        )
        for column, (limit, whole) in enumerate(zip(arrays.limit, arrays.integer, strict=True))
    ]
    problem += pulp.lpDot(arrays.cost.tolist(), x) + 7
    for row, lower, upper in zip(arrays.matrix.tolist(), arrays.lower, arrays.upper, strict=True):
        total = pulp.lpDot(row, x)
        problem += (
            total == upper if lower == upper else total <= upper if upper < inf else total >= lower
        )
    return problem


def solved(arrays: Arrays, solver: Any) -> Any:
    problem = problem_of(arrays)
    problem.solve(solver)
    return problem


def rates(problem: Any) -> list[float]:
    return [row.pi for row in problem.constraints()] + [x.dj for x in problem.variables()]


class Pulp(ProgramTest):
    def compare(self, arrays: Arrays, status: str, **options: Any) -> tuple[Any, Any]:
        ours = solved(arrays, BILLHOOK(msg=False, **options))
        theirs = solved(arrays, pulp.HiGHS(msg=False, **options))
        self.assertEqual(pulp.LpStatus[ours.status], status)
        self.assertEqual((ours.status, ours.sol_status), (theirs.status, theirs.sol_status))
        if status == "Optimal":
            self.assertAlmostEqual(ours.objective.value(), theirs.objective.value(), 5)
        return ours, theirs

    def test_each_status(self) -> None:
        for maximize in (False, True):
            self.compare(mixed_rows(1, maximize=maximize, integers=6), "Optimal", gapRel=0)
        self.compare(mixed_rows(1, integers=6), "Optimal", mip=False)
        self.compare(infeasible(0), "Infeasible")
        self.compare(infeasible(6), "Infeasible")
        self.compare(unbounded(0), "Unbounded")
        self.compare(market_split(), "Not Solved", timeLimit=0)

    def test_duals(self) -> None:
        for maximize in (False, True):
            ours, theirs = self.compare(mixed_rows(1, maximize=maximize), "Optimal")
            # PuLP gives HiGHS a maximisation negated, and does not turn its duals back.
            expected = np.multiply(rates(theirs), -1 if maximize else 1)
            self.assertTrue(min(expected) < -0.01 and max(expected) > 0.01)
            np.testing.assert_allclose(rates(ours), expected, atol=1e-6)
            for row in ours.constraints():
                self.assertAlmostEqual(row.slack, -row.value())

    def test_a_limit_keeps_the_solution(self) -> None:
        log = self.folder / "solve.log"
        solver = BILLHOOK(msg=False, maxNodes=20, options=["cuts off"], logPath=str(log))
        problem = solved(market_split(), solver)
        self.assertEqual(problem.sol_status, pulp.LpSolutionIntegerFeasible)
        self.assertTrue(problem.valid(1e-6))
        self.assertIn("node", log.read_text().split("Status")[1].splitlines()[0])

    def test_warm_start(self) -> None:
        # Without heuristics or nodes, only the start can give a solution.
        problem = solved(market_split(), BILLHOOK(msg=False, maxNodes=20))
        start = problem.objective.value()
        bare: dict[str, Any] = {"msg": False, "heuristics": False, "maxNodes": 0}
        problem.solve(BILLHOOK(warmStart=True, **bare))
        self.assertAlmostEqual(problem.objective.value(), start)
        self.assertEqual(problem.solve(BILLHOOK(**bare)), pulp.LpStatusNotSolved)
        self.assertIsNone(problem.objective.value())

    def test_special_ordered_sets(self) -> None:
        problem = pulp.LpProblem("sets", pulp.LpMaximize)
        x, y, z = (problem.add_variable(name, 0, 1) for name in "xyz")
        problem += 3 * x + y + 2 * z
        problem.sos2["order"] = {x: 1, y: 2, z: 3}
        problem.solve(BILLHOOK(msg=False))
        self.assertAlmostEqual(problem.objective.value(), 4)

    def test_a_member_of_a_set_that_is_in_nothing_else(self) -> None:
        problem = pulp.LpProblem("sets", pulp.LpMaximize)
        x, gap, z = (problem.add_variable(name, 0, 1) for name in ("x", "gap", "z"))
        problem += 3 * x + 2 * z
        problem.sos2["order"] = {x: 1, gap: 2, z: 3}
        problem.solve(BILLHOOK(msg=False))
        self.assertAlmostEqual(problem.objective.value(), 3)
        self.assertIsNotNone(gap.varValue)

    def test_the_arguments_of_pulps_command_line_solvers(self) -> None:
        solver = BILLHOOK(msg=False, keepFiles=True, timeMode="elapsed")
        for same in (solver, solver.copy(), pulp.getSolverFromDict(solver.toDict())):
            self.assertEqual(solved(mixed_rows(1), same).status, pulp.LpStatusOptimal)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            BILLHOOK(timeMode="cpu")
        self.assertIn("wall clock", str(caught[0].message))
        with self.assertRaisesRegex(pulp.PulpSolverError, "timeMode"):
            BILLHOOK(timeMode="lunar")

    def test_an_unknown_option(self) -> None:
        with self.assertRaisesRegex(pulp.PulpSolverError, "no option 'colour'"):
            solved(mixed_rows(1), BILLHOOK(colour="red"))


class PulpsOwnTests(pulps_tests.BaseSolverTest.PuLPTest):  # type: ignore[misc]
    solveInst = BILLHOOK  # noqa: N815

    def setUp(self) -> None:
        """They write files where they run."""
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(folder.name)
        super().setUp()
