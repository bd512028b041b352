"""A comparison by work finds real differences, and claims no others."""

import io
import math
import random
import subprocess
import sys
import unittest
from contextlib import redirect_stdout
from pathlib import Path

from tests.apps.program import INSTANCES, PROGRAM, ROOT, ProgramTest
from tests.benchmark.comparison_report import ComparisonReport, charged_work
from tests.benchmark.judge import Score, judge
from tests.benchmark.models import Model
from tests.benchmark.paired_ratio import Pair, critical_value, paired_ratio
from tests.benchmark.runs import Answer

MIP = Model("m", Path("m"), "mip", "optimal", 100.0)


def interval_of(pairs_by_model: list[list[Pair]], shift: float) -> tuple[float, float]:
    ratio = paired_ratio(pairs_by_model, shift)
    assert ratio and ratio.interval
    return ratio.interval


def proved(work: int) -> Score:
    return judge(MIP, Answer("optimal", 1, 100, work=work), 10)


def stopped(work: int) -> Score:
    return judge(MIP, Answer("time_limit", 10, 125, 100, work=work), 10)


def printed(*pairs: tuple[Score, Score]) -> str:
    report = ComparisonReport([MIP], ("new", "old"), shift=1.0)
    with redirect_stdout(io.StringIO()) as output:
        report.add(MIP, dict(enumerate(pairs)))
        report.print_summary()
    return output.getvalue()


class Intervals(unittest.TestCase):
    def test_critical_values_are_students(self) -> None:
        for degrees, value in {1: 12.706, 2: 4.303, 5: 2.571, 10: 2.228, 1000: 1.962}.items():
            self.assertAlmostEqual(critical_value(degrees), value, places=3)

    def test_one_model_gives_the_paired_t_interval(self) -> None:
        pairs = [(base * math.exp(step), base) for step, base in ((1, 5.0), (2, 70.0), (3, 9.0))]
        low, high = interval_of([pairs], shift=1e-9)
        self.assertAlmostEqual(math.log(low), 2 - 4.303 / math.sqrt(3), places=3)
        self.assertAlmostEqual(math.log(high), 2 + 4.303 / math.sqrt(3), places=3)

    def test_differences_between_models_are_not_noise(self) -> None:
        low, high = interval_of([[(1, 0)] * 3, [(7, 3)] * 3], shift=1)
        self.assertAlmostEqual(low, 3)
        self.assertEqual(low, high)

    def test_the_interval_covers_the_truth_as_often_as_it_claims(self) -> None:
        generator = random.Random(1)
        shift, trials = 100.0, 400

        def draw(mean: float, spread: float) -> float:
            return (mean + shift) * generator.lognormvariate(0, spread) - shift

        covered = 0
        for _ in range(trials):
            spreads = (0.01, 0.05, 0.1, 0.2)
            sample = [[(draw(200, s), draw(100, s)) for _ in range(5)] for s in spreads]
            low, high = interval_of(sample, shift)
            covered += low <= 2 <= high
        self.assertAlmostEqual(covered / trials, 0.95, delta=0.025)


class Verdicts(unittest.TestCase):
    def test_an_unproved_run_never_wins_its_pair(self) -> None:
        self.assertEqual(charged_work((stopped(5), proved(9))), (9, 9))
        self.assertEqual(charged_work((proved(5), stopped(9))), (5, 9))
        self.assertEqual(charged_work((stopped(5), stopped(9))), (9, 9))

    def test_verdicts_on_proved_runs(self) -> None:
        for works, verdict in (
            ((49, 50, 51), "Beyond the seeds' noise: new needs 50.0% less work than old"),
            ((199, 200, 201), "Beyond the seeds' noise: new needs 100.0% more work than old"),
            ((20, 50, 300), "Within the seeds' noise"),
            ((50, 50), "The seeds made no noise"),
            ((100, 100), "No difference"),
            ((50,), "one seed cannot show the noise"),
            ((0, 0), "one side counted no work"),
        ):
            self.assertIn(verdict, printed(*((proved(work), proved(100)) for work in works)))

    def test_no_verdict_favours_the_side_with_fewer_proofs(self) -> None:
        wins = [(proved(work), proved(100)) for work in range(46, 55)]
        output = printed(*wins, (stopped(100), proved(100)))
        self.assertIn("No verdict", output)
        self.assertIn("1 by new alone, 0 by old alone, 0 by both", output)
        self.assertRegex(output, r"(?m)^all .* 9/10 +0\.36% .* 10/10 +0\.00% ")
        self.assertIn("Beyond", printed(*wins, (proved(50), stopped(100))))

    def test_no_verdict_on_part_of_a_list(self) -> None:
        report = ComparisonReport([MIP, MIP], ("new", "old"), shift=1.0)
        with redirect_stdout(io.StringIO()):
            report.add(MIP, {seed: (proved(50 + seed), proved(100)) for seed in range(3)})
        self.assertEqual(report.verdict(), "No verdict: only 1 of 2 models were run.")

    def test_no_ratio_without_a_proof(self) -> None:
        output = printed(*[(stopped(5), stopped(9))] * 2)
        self.assertRegex(output, r"(?m)^all .* unproved$")
        self.assertIn("No verdict: no run was proved", output)


class Comparing(ProgramTest):
    def bench(self, *arguments: str) -> subprocess.CompletedProcess[str]:
        row = f"{INSTANCES / 'knapsack.lp'}\tmip\toptimal\t51"
        listing = self.write("list.tsv", f"file\tkind\tstatus\tobjective\n{row}\n")
        command = [sys.executable, "-m", "tests.benchmark", str(listing), f"--program={PROGRAM}"]
        return subprocess.run(
            [*command, *arguments], cwd=ROOT, capture_output=True, text=True, check=False
        )

    def test_a_build_equals_itself(self) -> None:
        done = self.bench(f"--against-program={PROGRAM}", "--seeds=3")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("Seeds 0 to 2, threads 1,", done.stdout)
        self.assertRegex(done.stdout, r"(?m)^knapsack .* 3/3 .* 3/3 .* 1\.000 \(1\.000 to 1\.000\)")

    def test_the_ratio_does_not_depend_on_the_jobs(self) -> None:
        ratios = set()
        for jobs in (1, 2):
            done = self.bench("--against-args=--heuristics off", "--seeds=2", f"--jobs={jobs}")
            row = next(line for line in done.stdout.splitlines() if line.startswith("all"))
            ratios.add(row.split("|")[-1].strip())
        self.assertEqual(len(ratios), 1)
        self.assertNotEqual(ratios, {"1.000 (1.000 to 1.000)"})

    def test_a_wrong_answer_on_either_side_fails(self) -> None:
        for side, options in (
            ("against", ["--against-args=--minimize"]),
            ("billhook", ["--against-args=", "--args=--minimize"]),
        ):
            done = self.bench(*options, "--seeds=1", "--seed=4")
            self.assertEqual((done.returncode, done.stdout.count("WRONG: ")), (1, 1))
            self.assertIn(f"WRONG: {side} on knapsack with seed 4", done.stdout)
            self.assertIn("No verdict: there are wrong answers", done.stdout)

    def test_wrong_usage_is_explained(self) -> None:
        for options, message in (
            (["--seeds=3"], "--seeds needs --against-args"),
            (["--against-args=", "--fresh"], "--fresh cannot be used with"),
            (["--against-args=", "--jobs=0"], "--jobs: invalid"),
            (["--against-args=--seed 3"], "its own --seed"),
            (["--against-args=", "--name=against"], "must differ"),
            (["--against-program=missing"], "there is no program 'missing'"),
            ([f"--rival={PROGRAM}"], "expected NAME=FILE"),
            ([f"--rival=highs={PROGRAM}"], "the name 'highs' is taken"),
        ):
            done = self.bench(*options)
            self.assertEqual(done.returncode, 2, options)
            self.assertIn(message, done.stderr)
