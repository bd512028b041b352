"""Pivot rules in Python."""

import itertools
import re
import subprocess
import sys
from collections.abc import Sequence
from typing import Any

import billhook
from billhook import Candidate, Pivot, PivotRule, Remedy, Status, Tableau
from examples import pivot_rules
from tests.apps.program import INSTANCES, ROOT, ProgramTest

TEXTBOOK = {
    "pricing": "dantzig",
    "ratio_test": "textbook",
    "scaling": "none",
    "anti_cycling": "none",
}


class Recorder(PivotRule):
    def __init__(self) -> None:
        self.pivots: list[Pivot] = []

    def on_pivot(self, tableau: Tableau, pivot: Pivot) -> None:
        self.pivots.append(pivot)
        self.tableau = tableau


class RecordedDantzig(Recorder, pivot_rules.Dantzig):
    pass


class Stubborn(PivotRule):
    def __init__(self, answer: Any) -> None:
        self.answer = answer

    def price(self, _: Tableau, __: Sequence[Candidate]) -> Any:
        return self.answer


class Doctor(PivotRule):
    def __init__(self, remedy: Remedy) -> None:
        self.remedy = remedy

    def on_stall(self, _: Tableau, length: int) -> Remedy | None:
        return self.remedy if length == 3 else None


def solve(model: billhook.Model, rule: PivotRule | None, **options: str) -> billhook.Result:
    lp = billhook.WarmLp(model, **options)
    lp.set_rule(rule)
    return lp.solve()


class PivotRuleTest(ProgramTest):
    def generated(self, family: str, size: int) -> billhook.Model:
        self.billhook("generate", family, "--size", size, "-o", "m.mps")
        return billhook.Model.read(self.folder / "m.mps")

    def test_dantzigs_rule_repeats_the_built_in_one_pivot_for_pivot(self) -> None:
        for family, method in itertools.product(("set-cover", "network-flow"), ("dual", "primal")):
            model = self.generated(family, 40)
            own, built_in = RecordedDantzig(), Recorder()
            solve(model, own, method=method)
            solve(model, built_in, method=method, pricing="dantzig")
            self.assertEqual(own.pivots, built_in.pivots)
            alone = solve(model, None, method=method, pricing="dantzig")
            self.assertEqual(len(own.pivots), alone.iterations)
            self.assertGreater(alone.iterations, 20)

    def test_wolfes_method_and_each_remedy_end_a_cycle(self) -> None:
        for family in ("beale", "kuhn"):
            model = self.generated(family, 2)
            optimum = solve(model, None).objective
            self.assertEqual(solve(model, Doctor(Remedy.NONE), **TEXTBOOK).status, Status.CYCLING)
            for rule in (pivot_rules.Wolfe(), Doctor(Remedy.PERTURB), Doctor(Remedy.BLAND)):
                self.assertAlmostEqual(solve(model, rule, **TEXTBOOK).objective, optimum)

    def test_wolfes_method_ends_a_dual_cycle_in_a_stress_test(self) -> None:
        options: dict[str, Any] = {**TEXTBOOK, "presolve": False, "cuts": False}
        model = self.generated("cycling-nodes", 3)
        built_in, wolfe = billhook.stress(model, {"w": pivot_rules.Wolfe}, **options)["rules"]
        self.assertGreater(built_in["cycles"], 0)
        self.assertEqual((wolfe["own_rule"], wolfe["cycles"], wolfe["wrong"]), ("w", 0, 0))

    def test_the_examples_give_verified_answers(self) -> None:
        model = self.generated("set-cover", 25)
        report = billhook.stress(model, pivot_rules.RULES, method="dual,primal", node_limit=10)
        self.assertEqual((len(report["rules"]), report["findings"]), (10, []))
        self.assertGreater(len({rule["pivots"] for rule in report["rules"]}), 6)

    def test_the_manual_prints_what_its_comments_say(self) -> None:
        (code,) = re.findall(
            r"```python\n(.*?)```", (ROOT / "docs/own-rules.md").read_text(), re.DOTALL
        )
        printed = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True)
        self.assertEqual(printed.splitlines(), re.findall(r"print\(.*\) +# (.*)", code))

    def test_mistakes_are_clear_errors_and_leave_the_lp_usable(self) -> None:
        model = billhook.Model.read(INSTANCES / "production.lp")
        lp = billhook.WarmLp(model)
        lp.set_rule(Stubborn(-1))
        with self.assertRaisesRegex(ValueError, "pivot 1: .* variable -1, .* offered only 0, 1"):
            lp.solve()
        lp.set_rule(Stubborn(Candidate(0, 1.0)))
        with self.assertRaisesRegex(TypeError, "must give a variable"):
            lp.solve()
        with self.assertRaisesRegex(ValueError, "mine: pivot 1"):
            billhook.stress(model, {"mine": lambda: Stubborn(99)}, method="primal")
        recorder = Recorder()
        lp.set_rule(recorder)
        self.assertAlmostEqual(lp.solve().objective, 36)
        with self.assertRaisesRegex(RuntimeError, "only during the call"):
            recorder.tableau.value(0)
