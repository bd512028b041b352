"""SciPy's own tests of linprog, which ship in its package, run on Billhook's."""

import inspect
import itertools
import warnings
from unittest import mock

import numpy as np
import pytest
from scipy import optimize
from scipy.optimize.tests import test_linprog as theirs

import billhook
from tests.apps.program import ProgramTest

KINDS = ("ineqlin", "eqlin", "lower", "upper")
NOT_APPLICABLE = {
    "test_unknown_options": "an unknown option is an error here",
    "test_invalid_option_values": "so is a bad value",
    "test_highs_status_message": "the messages are not HiGHS's",
    "test_deprecation": "no method is deprecated",
    "test_integrality_without_highs": "every method takes integers here",
    "test_bug_20336": "it calls SciPy's own linprog, and SciPy expects it to fail",
    "test_zero_column_2": "SciPy expects it to fail with HiGHS's methods",
    "test_maxiter": "it counts HiGHS's iterations",
    "test_crossover": "it counts HiGHS's iterations",
    "test_singleton_row_eq_1": "it counts HiGHS's iterations",
    "test_singleton_row_ub_1": "it counts HiGHS's iterations",
    "test_optimize_result": "it counts HiGHS's iterations; see test_fields_and_marginals",
    "test_marginals": "it wants difference quotients of exactly 0; see test_fields_and_marginals",
}


class Linprog(ProgramTest):
    def test_what_applies_of_scipys_tests(self) -> None:
        passed = 0
        suites = (
            theirs.TestLinprogHiGHSSimplexDual,
            theirs.TestLinprogHiGHSIPM,
            theirs.TestLinprogHiGHSMIP,
        )
        with mock.patch.object(theirs, "linprog", billhook.linprog), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for suite in suites:
                for name, test in inspect.getmembers(suite(), inspect.ismethod):
                    if not name.startswith("test_") or name in NOT_APPLICABLE:
                        continue
                    with self.subTest(suite=suite.__name__, name=name):
                        try:
                            test()
                            passed += 1
                        except pytest.skip.Exception:
                            pass
                        except pytest.fail.Exception as failure:
                            self.fail(str(failure))
        self.assertGreater(passed, 120)

    def test_fields_and_marginals(self) -> None:
        for seed, method in itertools.product(range(3), ("highs-ds", "highs-ipm")):
            names = ("c", "A_ub", "b_ub", "A_eq", "b_eq", "bounds")
            arguments = dict(zip(names, theirs.very_random_gen(seed), strict=True))
            ours = billhook.linprog(**arguments, method=method)
            expected = optimize.linprog(**arguments)
            self.assertEqual(ours.status, expected.status)
            for key in ("fun", "x", "slack", "con"):
                np.testing.assert_allclose(ours[key], expected[key], atol=1e-9)
            for kind, key in itertools.product(KINDS, ("marginals", "residual")):
                np.testing.assert_allclose(ours[kind][key], expected[kind][key], atol=1e-9)

    def test_a_trace(self) -> None:
        billhook.linprog(
            [-3, -5], [[2, 3]], [7], integrality=1, options={"trace": self.folder / "t"}
        )
        self.assertEqual(billhook.Trace(self.folder / "t").summary["objective"], -11)
