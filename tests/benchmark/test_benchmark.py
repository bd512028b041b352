"""The benchmark must catch every kind of wrong answer, and only those."""

import importlib.util
import json
import re
import shutil
import subprocess
import sys
import unittest
from dataclasses import replace
from pathlib import Path

from tests.apps.program import INSTANCES, PROGRAM, ROOT, ProgramTest
from tests.benchmark.judge import Score, judge
from tests.benchmark.measures import shifted_geometric_mean
from tests.benchmark.models import Model, rounding_of
from tests.benchmark.performance_profile import time_ratios
from tests.benchmark.runs import Answer
from tests.benchmark.verify import solution_fault

MIP = Model("m", Path("m"), "mip", "optimal", 100.0)
LP = replace(MIP, kind="lp")
OPEN = replace(MIP, status="open")
INFEASIBLE = replace(MIP, status="infeasible", objective=None)


class Judging(unittest.TestCase):
    def test_right_answers(self) -> None:
        for model, answer in (
            (MIP, Answer("optimal", 1, 100.009, 100)),
            (MIP, Answer("time_limit", 1, 120, 90)),
            (MIP, Answer("time_limit", 1, 90, 120, maximize=True)),
            (OPEN, Answer("time_limit", 1, 95, 90)),
            (INFEASIBLE, Answer("infeasible_or_unbounded", 1)),
            (
                replace(LP, objective=12.3456, rounding=rounding_of("12.3456")),
                Answer("optimal", 1, 12.34569),
            ),
        ):
            self.assertEqual(judge(model, answer, 10).fault, "")

    def test_wrong_answers_cost_the_limit(self) -> None:
        for model, answer in (
            (MIP, Answer("optimal", 1, 100.02)),
            (LP, Answer("optimal", 1, 100.001)),
            (MIP, Answer("infeasible", 1)),
            (MIP, Answer("time_limit", 1, 120, 100.001)),
            (MIP, Answer("time_limit", 1, 99, 90)),
            (MIP, Answer("time_limit", 1, 90, 99, maximize=True)),
            (OPEN, Answer("time_limit", 1, 120, 101)),
            (INFEASIBLE, Answer("time_limit", 1, 5)),
            (MIP, Answer("crashed", 1, fault="exit code -11")),
        ):
            score = judge(model, answer, 10)
            self.assertEqual((bool(score.fault), score.seconds), (True, 10), answer)

    def test_scores(self) -> None:
        self.assertAlmostEqual(judge(MIP, Answer("time_limit", 1, 125), 10).primal_gap, 0.2)
        self.assertFalse(judge(MIP, Answer("optimal", 11, 100), 10).proved)
        self.assertAlmostEqual(shifted_geometric_mean([0, 3], shift=1), 1)

    def test_a_profile_compares_only_proofs(self) -> None:
        def row(**answers: Answer) -> dict[str, Score]:
            return {solver: judge(MIP, answer, 10) for solver, answer in answers.items()}

        rows = [
            row(one=Answer("optimal", 5, 100), other=Answer("optimal", 1, 100)),
            row(one=Answer("optimal", 3, 100), other=Answer("infeasible", 1)),
            row(one=Answer("time_limit", 10), other=Answer("time_limit", 10)),
        ]
        self.assertEqual(time_ratios(rows, "one", shift=1), [1, 3])
        self.assertEqual(time_ratios(rows, "other", shift=1), [1])

    @unittest.skipUnless(importlib.util.find_spec("highspy"), "needs highspy")
    def test_solutions_are_checked_independently(self) -> None:
        model = replace(LP, path=INSTANCES / "production.lp")
        for chairs, objective, fault in ((2, 36, "^$"), (3, 39, "assembly"), (2, 37, "objective")):
            found = solution_fault(model, {"chairs": chairs, "tables": 6}, objective)
            self.assertRegex(str(found), fault)


class Racing(ProgramTest):
    def race(self, objective: int, *arguments: object) -> subprocess.CompletedProcess[str]:
        row = f"{INSTANCES / 'knapsack.lp'}\tmip\toptimal\t{objective}"
        listing = self.write("list.tsv", f"file\tkind\tstatus\tobjective\n{row}\n")
        command = [sys.executable, "-m", "tests.benchmark", listing, "--program", PROGRAM]
        words = [str(word) for word in (*command, "--solvers", "billhook", *arguments)]
        return subprocess.run(words, cwd=ROOT, capture_output=True, text=True, check=False)

    def test_exit_code_tells_a_wrong_answer(self) -> None:
        self.assertEqual(self.race(51).returncode, 0)
        wrong = self.race(52)
        self.assertEqual(wrong.returncode, 1)
        self.assertIn("WRONG: billhook on knapsack", wrong.stdout)

    @unittest.skipUnless(shutil.which("time"), "needs GNU time")
    def test_memory_is_measured_on_request(self) -> None:
        self.assertRegex(self.race(51).stdout, r"(?m)^billhook .* -$")
        self.assertRegex(self.race(51, "--memory").stdout, r"(?m)^billhook .* \d+\.\d$")

    def test_another_build_is_a_rival(self) -> None:
        done = self.race(51, "--rival", f"release={PROGRAM}")
        self.assertRegex(done.stdout, r"(?m)^billhook +1/1 .* 0\.\d{5} +0\.00% ")
        self.assertRegex(done.stdout, r"(?m)^release +1/1 +0 +0 +\S+ +1\.00 ")

    def test_a_rival_that_prints_no_json_is_wrong_but_does_not_fail_the_race(self) -> None:
        done = self.race(51, "--rival", f"mute={shutil.which('true')}")
        self.assertEqual(done.returncode, 0)
        self.assertIn("WRONG: mute on knapsack: unreadable JSON", done.stdout)

    def test_a_file_saved_without_incumbents_loads(self) -> None:
        record = {
            "solver": "before",
            "file": str(INSTANCES / "knapsack.lp"),
            "kind": "mip",
            "settings": {"limit": 60.0, "threads": 2, "seed": 0},
            "answer": {"status": "optimal", "seconds": 1.0, "objective": 51.0, "maximize": True},
        }
        done = self.race(51, "--compare", self.write("saved", json.dumps(record)))
        self.assertRegex(done.stdout, r"(?m)^before +1/1 +0 +1 .* 0\.00% +- +0\.00% ")

    @unittest.skipUnless(shutil.which("cbc"), "needs CBC")
    def test_a_peer_is_saved_until_it_is_asked_for_afresh(self) -> None:
        for more, saved in (([], 0), ([], 1), (["--fresh"], 0)):
            done = self.race(51, "--solvers", "cbc", "--cache", self.folder / "cache", *more)
            self.assertRegex(done.stdout, rf"(?m)^cbc +1/1 +0 +{saved} ")
            self.assertEqual(len(re.findall(r"\d\*", done.stdout)), saved)

    def test_saved_results_are_compared(self) -> None:
        self.race(51, "--save", self.folder / "saved", "--name", "before")
        self.assertRegex(self.race(51, "--compare", self.folder / "saved").stdout, r"before +1/1")
        saved_alone = self.race(51, "--compare", self.folder / "saved", "--solvers=").stdout
        self.assertRegex(saved_alone, r"before +1/1")
        self.assertNotIn("billhook", saved_alone)
