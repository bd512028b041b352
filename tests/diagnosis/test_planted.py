"""Each planted flaw comes first and is named, and its mended twin has no finding."""

import re
from random import Random

from examples.freight_network import freight_network
from tests.diagnosis import planted
from tests.diagnosis.diagnoses import DiagnosisTest, kinds


class PlantedFlaws(DiagnosisTest):
    def test_the_first_finding_names_the_flaw(self) -> None:
        for make, kind, families in planted.PLANTED:
            with self.subTest(make.__name__):
                first = self.diagnose(make(Random(1), True))["findings"][0]
                self.assertEqual(first["kind"], kind)
                self.assertLessEqual(families, set(first["families"]))
                self.assertTrue(first["advice"] and first["evidence"])

    def test_twins_have_no_finding(self) -> None:
        for make, _, _ in planted.PLANTED:
            with self.subTest(make.__name__):
                self.assertEqual(kinds(self.diagnose(make(Random(1), False))), ["none"])

    def test_meaningless_names_are_grouped_by_structure(self) -> None:
        numbers: dict[str, int] = {}
        model = re.sub(
            r"[a-z]+(_\d+)+(:?)",
            lambda name: (
                f"{'R' if name[2] else 'C'}{numbers.setdefault(name[0], len(numbers))}" + name[2]
            ),
            str(planted.lot_sizing(Random(1), True)),
        )
        first = self.diagnose(model)["findings"][0]
        self.assertEqual((first["kind"], first["families"][0]), ("big_m", "variable bound rows"))

    def test_a_loose_m_comes_before_splitting_its_row(self) -> None:
        model = str(planted.warehouses(Random(1), True)).replace("-20 open", "-100000 open")
        loose, aggregated = self.diagnose(model)["findings"]
        self.assertEqual((loose["kind"], aggregated["kind"]), ("big_m", "weak_bound"))
        self.assertEqual({smaller["proved_m"] for smaller in loose["big_ms"]}, {20})
        self.assertEqual(loose["bound_after"], aggregated["bound_before"])

    def test_rows_that_give_the_bound_nothing_are_located(self) -> None:
        diagnosis = self.diagnose(planted.job_shop(Random(1), False, jobs=12, machines=8))
        self.assertNotIn("big_m", kinds(diagnosis))
        weak = diagnosis["findings"][kinds(diagnosis).index("weak_bound")]
        self.assertLessEqual({"before", "after", "order"}, set(weak["families"]))
        self.assertRegex(" ".join(weak["evidence"]), r"duals of route_\*.*add next to nothing")

    def test_the_example_of_the_manual(self) -> None:
        first = self.diagnose(freight_network(10, 8, False))["findings"][0]
        self.assertEqual((first["kind"], first["families"]), ("weak_bound", ["link", "open"]))
        mended = freight_network(10, 8, True)
        self.assertAlmostEqual(first["bound_after"], self.solve(mended, "--relax")["objective"])
        self.assertEqual(kinds(self.diagnose(mended)), ["none"])
