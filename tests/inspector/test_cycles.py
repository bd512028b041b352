"""A traced solve that ends in a cycle, and its replay."""

from tests.apps.program import INSTANCES
from tests.inspector.traces import PLAIN, TraceTest

TEXTBOOK = ("--pricing=dantzig", "--ratio-test=textbook", "--scaling=none", "--anti-cycling=none")


class Cycles(TraceTest):
    def test_the_replay_has_the_recorded_rules_unless_told_otherwise(self) -> None:
        self.record(INSTANCES / "beale.mps", *PLAIN, *TEXTBOOK)
        root = self.node(0, "--pivots")
        self.assertEqual((root["outcome"], root["replay"]["status"]), ("cycling", "cycling"))
        self.assertEqual(len(root["replay"]["pivots"]), 6)
        self.assertIn("cycling after 6 pivots", self.inspect("-i", stdin="pivots\n"))

        cured = self.node(0, "--pivots", "--anti-cycling=perturbation")["replay"]
        self.assertEqual(cured["status"], "optimal")
        self.assertTrue(any(one["degenerate"] and not one["zero_step"] for one in cured["pivots"]))

    def test_the_replay_has_the_recorded_start(self) -> None:
        model = INSTANCES / "klee_minty.lp"
        self.billhook(model, "--write-basis", "optimum.bas")
        self.record(model, *PLAIN, *TEXTBOOK, "--read-basis", "optimum.bas")
        self.assertEqual(self.node(0, "--pivots")["replay"]["pivots"], [])
        self.assertEqual(len(self.node(0, "--pivots", "--warm-start=off")["replay"]["pivots"]), 255)

    def test_a_cycle_below_the_root(self) -> None:
        self.billhook("generate", "cycling-nodes", "-o", "m.mps")
        result = self.record(self.folder / "m.mps", *PLAIN, *TEXTBOOK, threads=1)
        self.assertEqual(result["status"], "cycling")
        nodes = [one for one in self.outline()["nodes"] if one["outcome"] == "cycling"]
        self.assertGreater(nodes[0]["depth"], 0)
        for node in nodes:
            self.assertEqual(self.node(node["id"], "--pivots")["replay"]["status"], "cycling")
