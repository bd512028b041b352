"""SciPy's own tests of linprog, which ship in its package, run on Billhook's."""

import inspect
import warnings
from unittest import mock

import pytest
from scipy.optimize.tests import test_linprog as theirs

import billhook
from tests.apps.program import ProgramTest

NOT_APPLICABLE = {
    "test_unknown_options": "an unknown option is an error here",
    "test_invalid_option_values": "so is a bad value",
    "test_highs_status_message": "the messages are not HiGHS's",
    "test_deprecation": "no method is deprecated",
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

    def test_a_trace(self) -> None:
        billhook.linprog(
            [-3, -5], [[2, 3]], [7], integrality=1, options={"trace": self.folder / "t"}
        )
        self.assertEqual(billhook.Trace(self.folder / "t").summary["objective"], -11)
