"""The direct solver for Pyomo."""

from typing import Any

import pyomo.environ as pyo

import billhook
import billhook.pyomo
from tests.apps.program import ProgramTest


def knapsack(domain: Any) -> Any:
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(3), domain=domain, bounds=(0, 2))
    model.worth = pyo.Objective(
        expr=5 * model.x[0] + 4 * model.x[1] + 3 * model.x[2] + 1, sense=pyo.maximize
    )
    model.room = pyo.Constraint(expr=4 * model.x[0] + 3 * model.x[1] + 2 * model.x[2] + 1 <= 10)
    return model


class DirectPyomo(ProgramTest):
    def test_values_duals_and_bounds(self) -> None:
        model = knapsack(pyo.Reals)
        model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
        model.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT)
        results = pyo.SolverFactory("billhook").solve(model)
        pyo.assert_optimal_termination(results)
        self.assertAlmostEqual(model.worth(), 13 + 2 / 3)
        self.assertAlmostEqual(results.problem.upper_bound, model.worth())
        self.assertAlmostEqual(model.dual[model.room], 4 / 3)
        self.assertAlmostEqual(model.rc[model.x[2]], 1 / 3)

    def test_a_warm_start_and_both_bounds_at_a_limit(self) -> None:
        model = knapsack(pyo.Integers)
        model.x.set_values({0: 1, 1: 0, 2: 0})
        options = {"node_limit": 0, "heuristics": False, "cuts": False, "presolve": False}
        with self.assertLogs("pyomo", "WARNING"):
            results = pyo.SolverFactory("billhook").solve(model, warmstart=True, options=options)
        self.assertEqual(results.solver.termination_condition, "maxEvaluations")
        self.assertEqual((results.problem.lower_bound, results.problem.upper_bound), (6, 13))

    def test_overlapping_sets_a_late_load_and_a_trace(self) -> None:
        model = knapsack(pyo.Reals)
        model.left = pyo.SOSConstraint(var=model.x, index=[0, 1], sos=1)
        model.right = pyo.SOSConstraint(var=model.x, index=[1, 2], sos=1)
        solver = pyo.SolverFactory("billhook")
        results = solver.solve(model, load_solutions=False, trace=self.folder / "t")
        self.assertIsNone(model.x[0].value)
        model.solutions.load_from(results)
        self.assertEqual([model.x[item].value for item in range(3)], [1.25, 0, 2])
        self.assertEqual(billhook.Trace(self.folder / "t").summary["status"], "optimal")

    def test_infeasible_and_nonlinear_models(self) -> None:
        model, solver = knapsack(pyo.Integers), pyo.SolverFactory("billhook")
        model.x[0].fix(3)
        self.assertEqual(solver.solve(model).solver.termination_condition, "infeasible")
        model.curve = pyo.Constraint(expr=model.x[1] * model.x[2] <= 1)
        self.assertRaisesRegex(ValueError, "curve is not linear", solver.solve, model)
