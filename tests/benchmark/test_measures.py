"""The primal integral and the open gap, and the times of solutions that they rest on."""

import unittest
from dataclasses import replace
from pathlib import Path

from tests.apps.program import INSTANCES, ProgramTest
from tests.benchmark.billhook_log import logged_incumbents
from tests.benchmark.coin_logs import parse_cbc
from tests.benchmark.judge import judge, with_best_found
from tests.benchmark.measures import open_gap, primal_integral
from tests.benchmark.models import Model
from tests.benchmark.peers import PEERS, PythonPeer
from tests.benchmark.processes import Process
from tests.benchmark.report import format_open_gap, format_primal_integral
from tests.benchmark.runs import Answer, Settings
from tests.benchmark.solvers import read_result

MIP = Model("m", Path("m"), "mip", "optimal", 100.0)
BILLHOOK_LOG = """\
    Time      Nodes      Open  Iterations        Incumbent            Bound      Gap
   0.01s          0         0           0          2.5e+10                -        -  * rounding
   0.02s          0         0          85          2.5e+10            -7155  100.00%  root LP
  12.06s         10         3        2063          -7015.5            -7150    1.88%  * branching
"""
CBC_LOG = """\
Coin0009I Switching back to maximization to get correct duals etc
Cbc0038I Solution found of -60
Cbc0038I Mini branch and bound improved solution from -40 to -45 (0.25 seconds)
Cbc0012I Integer solution of -47 found by RINS after 0 iterations and 0 nodes (0.50 seconds)
Cbc0004I Integer solution of -51 found after 20 iterations and 9 nodes (1.00 seconds)
Result - Stopped on time limit
Objective value:                51.00000000
Upper bound:                    68.000
Time (Wallclock seconds):       2.00
Total time (CPU seconds):       2.10   (Wallclock seconds):       2.50
"""


class Measures(unittest.TestCase):
    def test_primal_integral(self) -> None:
        for answer, area in (
            (Answer("optimal", 8, 100, incumbents=[(1, 200), (3, 125), (6, 100)]), 1 + 1 + 0.6),
            (Answer("time_limit", 10, 80, maximize=True, incumbents=[(2, 50), (4, 80)]), 3 + 1.2),
            (Answer("optimal", 4, 100), 4),
            (Answer("time_limit", 10), 10),
            (Answer("time_limit", 12, 100, incumbents=[(5, 200), (11, 100)]), 5 + 2.5),
            (Answer("time_limit", 10, 125, incumbents=[(5, 100)]), 5 + 1),
            (Answer("time_limit", 10, -1, maximize=True, incumbents=[(5, -1)]), 10),
        ):
            self.assertAlmostEqual(primal_integral(MIP, answer, 10) or 0, area / 10, msg=answer)

    def test_open_gap(self) -> None:
        for answer, gap in (
            (Answer("optimal", 1, 100, 99.995), 0),
            (Answer("infeasible", 1), 0),
            (Answer("time_limit", 1, -75, -100), 0.25),
            (Answer("time_limit", 1, 100, unjudged_bound=50), 0.5),
            (Answer("time_limit", 1, 0, 0), 0),
            (Answer("time_limit", 1, 1, -5), 1),
            (Answer("time_limit", 1, 100), 1),
            (Answer("time_limit", 1, None, 90), 1),
        ):
            self.assertEqual(open_gap(answer), gap, answer)

    def test_a_wrong_answer_scores_one(self) -> None:
        score = judge(MIP, Answer("optimal", 1, 99, incumbents=[(0, 99)]), 10)
        self.assertEqual((score.primal_integral, score.open_gap), (1, 1))

    def test_means_over_a_list(self) -> None:
        scores = [judge(MIP, Answer("optimal", 0, 100), 10), judge(MIP, Answer("killed", 20), 10)]
        self.assertEqual(format_primal_integral(scores), f"{(0.001 * 1.001) ** 0.5 - 0.001:.5f}")
        self.assertEqual(format_open_gap(scores), f"{(0.01 * 1.01) ** 0.5 - 0.01:.2%}")
        scores.append(judge(MIP, Answer("time_limit", 10, 125, incumbents=None), 10))
        self.assertEqual((format_primal_integral(scores), format_open_gap(scores)), ("-", "-"))

    def test_an_open_model_is_measured_against_the_best_right_answer(self) -> None:
        answers = [Answer("time_limit", 5, value) for value in (100, 80, 90)]
        answers.append(Answer("time_limit", 5, 10, fault="breaks a row"))
        for listed in (None, 95.0):
            model = replace(MIP, status="open", objective=listed)
            best = with_best_found(model, answers)
            self.assertAlmostEqual(judge(model, answers[0], 10, best).primal_integral or 0, 0.6)
        self.assertEqual(with_best_found(MIP, answers), MIP)


class TimesOfSolutions(ProgramTest):
    def test_the_json_is_preferred_to_the_log(self) -> None:
        result = self.json_of(INSTANCES / "knapsack.lp")
        process = Process("", BILLHOOK_LOG, 1.0, None)
        result["incumbents"] = [{"seconds": 0.5, "objective": 51.0, "source": "dive"}]
        self.assertEqual(read_result(result, process).incumbents, [(0.5, 51)])
        del result["incumbents"]
        self.assertEqual(
            read_result(result, process).incumbents, [(0.01, 2.5e10), (12.06, -7015.5)]
        )

    def test_the_programs_log_is_understood(self) -> None:
        log = self.billhook(INSTANCES / "knapsack.lp").stdout
        self.assertEqual(logged_incumbents(log)[-1][1], 51)

    def test_cbc_is_read_in_the_models_sense_with_reading_charged(self) -> None:
        for log in (CBC_LOG, CBC_LOG.replace("of -", "of ").replace("to -", "to ")):
            answer = parse_cbc(log, 2.5)
            self.assertEqual(answer.incumbents, [(0.75, 45), (1.0, 47), (1.5, 51)])
            self.assertEqual((answer.bound, open_gap(answer)), (None, 0.25))

    def test_callbacks_give_objectives_in_the_models_sense(self) -> None:
        peers = [peer for peer in PEERS if isinstance(peer, PythonPeer) and "mip" in peer.kinds]
        installed = [peer for peer in peers if peer.is_installed()]
        if not installed:
            self.skipTest("needs highspy or pyscipopt")
        model = replace(MIP, path=INSTANCES / "knapsack.lp")
        for peer in installed:
            incumbents = peer.solve(model, Settings(60, 1, 0)).incumbents or []
            self.assertAlmostEqual(incumbents[-1][1], 51, msg=peer.name)
