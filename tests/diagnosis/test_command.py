"""The command's files, limits and unusual models."""

import json
import signal
from random import Random

from tests.apps.program import INSTANCES, ROOT, TIMEOUT_SECONDS, market_split
from tests.diagnosis import planted
from tests.diagnosis.diagnoses import REPEATABLE, DiagnosisTest, kinds


class Command(DiagnosisTest):
    def test_the_text_gives_evidence_and_remedy_in_the_users_names(self) -> None:
        model = str(planted.product_mix(Random(1), True))
        text = self.billhook("diagnose", "-", *REPEATABLE, stdin=model).stdout
        self.assertIn("1. The big-Ms of tooling_* can be smaller", text)
        self.assertRegex(text, r"The LP bound moves from \d.*\n(.*\n)*  Remedy: .*tooling_\*")
        self.assertIn("and 9 more", text)
        whole = self.billhook("diagnose", "-", *REPEATABLE, "--all", stdin=model).stdout
        self.assertIn("tooling_13", whole)

    def test_models_without_an_optimum_or_without_integers(self) -> None:
        for name, kind in (("infeasible",) * 2, ("unbounded",) * 2, ("production", "none")):
            self.assertEqual(kinds(self.json_of("diagnose", INSTANCES / f"{name}.lp")), [kind])
        self.assertEqual(kinds(self.diagnose("Minimize\nx\nSubject To\nEnd\n")), ["none"])

    def test_logical_constraints(self) -> None:
        for name in ("xpress-sos", "xpress-semi", "indicator-slack", "two-objectives"):
            diagnosis = self.json_of("diagnose", ROOT / "tests" / "cases" / f"{name}.lp")
            self.assertEqual(diagnosis["search"]["status"], "optimal")

    def test_an_indicator_that_tells_machines_apart_ends_their_symmetry(self) -> None:
        model = str(planted.machines(Random(1), True, count=2))
        rule = "rule_{0}: assign_0_{0} = 1 -> assign_1_{0} + assign_2_{0} <= 1\n"
        for machines, expected in (((0, 1), "symmetry"), ((0,), "none")):
            rules = "".join(map(rule.format, machines))
            self.assertEqual(
                kinds(self.diagnose(model.replace("Bounds", rules + "Bounds"))), [expected]
            )

    def test_a_work_limit_gives_the_same_findings_and_an_estimate(self) -> None:
        first, second = (self.diagnose(market_split()) for _ in range(2))
        self.assertEqual(first["findings"], second["findings"])
        self.assertEqual(first["search"]["status"], "work_limit")
        self.assertAlmostEqual(sum(first["search"]["work_shares"].values()), 1, 1)
        left = first["search"]["remaining_seconds"]
        self.assertTrue(0 < left["low"] <= left["likely"] <= left["high"])

    def test_a_time_limit_ends_an_endless_search(self) -> None:
        for seconds in (0, 0.3):
            diagnosis = self.json_of(
                "diagnose", "-", f"--time-limit={seconds}", stdin=market_split()
            )
            self.assertEqual(diagnosis["search"]["status"], "time_limit")
            self.assertTrue(diagnosis["findings"])

    def test_an_interrupt_still_gives_a_report(self) -> None:
        model = self.write("model.lp", market_split())
        process = self.start(
            "diagnose", model, "--time-limit=inf", "--threads=1", "--json=out.json"
        )
        assert process.stdout
        self.assertIn("Model:", process.stdout.readline())
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(TIMEOUT_SECONDS), 0)
        self.assertIn("was interrupted", process.stdout.read())
        self.assertTrue(json.loads(self.read("out.json"))["interrupted"])

    def test_solve_reads_the_settings_and_does_better_with_them(self) -> None:
        model = planted.reservoirs(Random(1), True, hours=650)
        diagnosis = self.diagnose(model, "--work-limit=20000000000", "--write-options=better.toml")
        self.assertTrue(diagnosis["settings"])
        tuned = self.solve(model, "--options=better.toml", "--seed=9")
        self.assertLess(tuned["work"], self.solve(model, "--seed=9")["work"])

    def test_without_better_settings_the_file_sets_nothing(self) -> None:
        model = planted.bookings(Random(1), False)
        self.assertEqual(self.diagnose(model, "--write-options=none.toml")["settings"], {})
        self.assertEqual(
            self.solve(model, "--options=none.toml")["options"], self.solve(model)["options"]
        )

    def test_bad_files(self) -> None:
        self.assertIn("missing.lp", self.billhook("diagnose", "missing.lp", code=1).stderr)
        model = INSTANCES / "knapsack.lp"
        self.assertEqual(self.billhook("diagnose", model, "--html=no/page.html", code=1).stdout, "")
