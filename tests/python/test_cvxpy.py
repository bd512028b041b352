"""CVXPY's own tests of a solver, which ship in its package."""

import cvxpy
from cvxpy.tests.solver_test_helpers import StandardTestLPs

import billhook
from billhook.cvxpy import BILLHOOK
from tests.apps.program import ProgramTest


class Cvxpy(ProgramTest):
    def test_its_standard_lps_and_milps(self) -> None:
        names = [name for name in vars(StandardTestLPs) if name.startswith("test_")]
        names.remove("test_lp_7")  # It is for SDPA's multiple precision, and imports that solver.
        self.assertGreater(len(names), 12)
        for name in names:
            with self.subTest(name):
                getattr(StandardTestLPs, name)(solver=BILLHOOK())

    def test_options_a_warm_start_and_a_trace(self) -> None:
        x, room = cvxpy.Variable(3, boolean=True), cvxpy.Parameter(value=6.0)
        problem = cvxpy.Problem(cvxpy.Maximize([5, 4, 3] @ x + 1), [[4, 3, 2] @ x <= room])
        self.assertEqual(problem.solve(solver=BILLHOOK(gap=0), trace=self.folder / "t"), 9)
        self.assertEqual(billhook.Trace(self.folder / "t").summary["status"], "optimal")
        room.value = 5.0
        self.assertEqual(problem.solve(solver=BILLHOOK(), warm_start=True), 8)
        self.assertRaisesRegex(ValueError, "no option", problem.solve, solver=BILLHOOK(), speed=1)
