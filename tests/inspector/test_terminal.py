"""inspect in the terminal: the summary, one node, its pivots, and the interactive mode."""

import re

from tests.apps.program import INSTANCES
from tests.inspector.traces import HOSTILE_NAMES, PLAIN, TEXTBOOK, TraceTest, hostile_model


class Reports(TraceTest):
    def test_a_root_that_can_be_checked_on_paper(self) -> None:
        self.record(TEXTBOOK, *PLAIN, "--relax")
        root = self.node(0)
        self.assertAlmostEqual(root["objective"], 21)
        self.assertEqual(root["column_status"], {"x": "basic", "y": "basic"})
        for key, name, value in (("values", "y", 1.5), ("duals", "wood", 0.75)):
            self.assertAlmostEqual(root[key][name], value)
        self.assertRegex(self.inspect("--node=0"), r"time +0.5 +x \+ 2 y <= 6\n")

    def test_pivots_and_tableaux_follow_the_textbook(self) -> None:
        self.record(TEXTBOOK, *PLAIN, "--relax")
        rules = ("--method=primal", "--pricing=dantzig", "--ratio-test=textbook", "--scaling=none")
        pivots = self.node(0, "--pivots", *rules)["replay"]["pivots"]
        self.assertEqual(
            [(one["entering"], one["leaving"], round(one["objective"], 9)) for one in pivots],
            [("x", "wood", 20), ("y", "time", 21)],
        )
        last = self.inspect("--node=0", "--tableau", *rules).split("after pivot 2")[1]
        self.assertRegex(last, r"x +3 +0.25 +-0.5\n +y +1.5 +-0.125 +0.75\n +objective +21 +0.75")

    def test_a_child_starts_from_its_parents_basis(self) -> None:
        self.record(INSTANCES / "knapsack.lp", *PLAIN, threads=1)
        child = self.node(1, "--pivots")
        self.assertEqual(self.node(0)["fractional"], [child["decision"]["column"]])
        self.assertEqual(child["replay"]["pivots"][0]["leaving"], child["decision"]["column"])
        self.assertAlmostEqual(child["replay"]["objective"], child["objective"])
        self.assertIn("slack basis", self.inspect("--node=1", "--pivots", "--warm-start=off"))

    def test_propagation_names_its_row(self) -> None:
        self.record(hostile_model(), *PLAIN)
        nodes = [self.node(node["id"]) for node in self.outline()["nodes"][:12]]
        causes = {bound["cause"] for node in nodes for bound in node["tightened"]}
        self.assertIn(f"row {HOSTILE_NAMES[1]}", causes)

    def test_the_summary_and_a_node_have_their_parts(self) -> None:
        self.use_sample()
        summary = self.inspect()
        for part in ("over time", "closed the gap", "Most-branched", "Costliest", "nodes ended"):
            self.assertIn(part, summary)
        root = self.inspect("--node=0")
        self.assertIn(f"{self.node(1)['decision']['column']} won among", root)
        self.assertRegex(root, r"cut\d+ +(Gomory|MIR|knapsack cover), root round \d")
        self.assertIn("twin was replaced by 1 + 2 x0", self.inspect("-i", stdin="find twin"))

    def test_a_loose_big_m_is_pointed_out(self) -> None:
        self.record(INSTANCES / "roads_weak.lp", "--node-limit=1")
        self.assertRegex(self.inspect(), r"corn_needs_(\w+) +build_\1 +8e-05 +100000 +8\n")
        self.record(INSTANCES / "roads_tight.lp")
        self.assertNotIn("big-M", self.inspect())

    def test_names_stay_text(self) -> None:
        self.record(hostile_model(), *PLAIN)
        self.assertEqual(tuple(self.node(0)["values"]), HOSTILE_NAMES)
        text = self.inspect("-i", "--all", stdin="summary\nshow\ntableau\ncompare 1")
        self.assertIn(HOSTILE_NAMES[0], text)
        self.assertNotRegex(text, "[\x1b\x07]")

    def test_mistakes_get_a_reason(self) -> None:
        self.use_sample()
        self.assertIn("no node 99; the trace has nodes 0 to 44", self.inspect("--node=99", code=1))
        self.assertIn("not the number of a node", self.inspect("--node=root", code=2))
        self.assertIn("need --node", self.inspect("--pivots", code=2))
        self.inspect("--html=search.trace", code=2)
        self.assertEqual(self.outline()["status"], "optimal")


class Interactive(TraceTest):
    def setUp(self) -> None:
        super().setUp()
        self.use_sample()
        self.nodes = self.outline()["nodes"]

    def test_moves(self) -> None:
        children = [node for node in self.nodes if node["parent"] == 0]
        down, up = (node["id"] for node in sorted(children, key=lambda n: n["decision"]["value"]))
        script = "child down\nsibling\n# a comment\n\nparent\nc up\n7\nroot\nquit\nnode 3\n"
        visited = re.findall(r"^Node (\d+)$", self.inspect("-i", stdin=script), re.MULTILINE)
        self.assertEqual(list(map(int, visited)), [0, down, up, 0, up, 7, 0])

    def test_find(self) -> None:
        def found(what: str) -> set[int]:
            text = self.inspect("-i", "--all", stdin=f"find {what}")
            return set(map(int, re.findall(r"^ +(\d+) +\d+ ", text, re.MULTILINE)))

        cut_off = {node["id"] for node in self.nodes if node["outcome"] == "cutoff"}
        self.assertTrue(cut_off)
        self.assertEqual(found("outcome cutoff"), cut_off)
        name = self.nodes[-1]["decision"]["column"]
        parents = {node["parent"] for node in self.nodes[1:] if node["decision"]["column"] == name}
        self.assertEqual(found(name), parents)

    def test_compare(self) -> None:
        first, second = (node for node in self.nodes if node["parent"] == 0)
        text = self.inspect("-i", stdin=f"compare {first['id']} {second['id']}")
        self.assertIn("At node 0.", text)
        self.assertRegex(text, rf"{first['decision']['column']} +\[\d, \d\] +\[\d, \d\]")

    def test_a_script_goes_on_after_a_mistake_and_then_fails(self) -> None:
        script = "parent\njump\nfind absent\n99\nwrite-model search.trace\nwrite-model root.lp\n"
        lines = self.inspect("-i", stdin=script, code=1).splitlines()
        self.assertEqual(
            [line.split()[0] for line in lines], [f"<stdin>:{n}:" for n in range(1, 6)]
        )
        self.assertAlmostEqual(self.json_of("root.lp")["objective"], self.nodes[0]["objective"])
