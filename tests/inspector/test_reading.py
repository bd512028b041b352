"""What inspect reads from a search: findings, families, open nodes, waste, chains and look-ups."""

import re
from typing import Any

from tests.apps.program import INSTANCES, market_split
from tests.inspector.traces import PLAIN, TraceTest, job_shop, knapsacks

UNCUT = ("--cuts=off", "--symmetry=off")


class Findings(TraceTest):
    def kinds(self) -> dict[str, Any]:
        return {finding["kind"]: finding for finding in self.outline()["findings"]}

    def test_a_big_m_is_named_and_its_mended_twin_has_no_finding(self) -> None:
        self.record(INSTANCES / "roads_weak.lp")
        first = self.outline()["findings"][0]
        self.assertEqual((first["kind"], first["families"]), ("big_m", ["needs", "build"]))
        self.assertIn(first["advice"], self.inspect())
        self.record(INSTANCES / "roads_tight.lp")
        self.assertEqual(list(self.kinds()), ["none"])

    def test_an_m_that_follows_from_the_data_is_not_blamed(self) -> None:
        self.record(job_shop(10, 6), *UNCUT, "--solution=best.sol", threads=1)
        self.record(job_shop(10, 6), *UNCUT, "--start=best.sol", "--node-limit=300", threads=1)
        self.assertIn("Loose big-M rows", self.inspect())
        findings = self.kinds()
        self.assertNotIn("big_m", findings)
        families = set(findings["weak_bound"]["families"])
        self.assertTrue({"before"} < families <= {"before", "wait", "lead"}, families)

    def test_waste_is_work_that_a_start_would_have_spared(self) -> None:
        self.record(job_shop(7, 4), *PLAIN, "--solution=best.sol", threads=1)
        self.assertGreater(self.outline()["wasted"]["nodes"], 50)
        self.record(job_shop(7, 4), *PLAIN, "--start=best.sol", threads=1)
        self.assertEqual(self.outline()["wasted"], {"nodes": 0, "share": 0})
        self.assertNotIn("late_solution", self.kinds())

    def test_a_search_without_a_solution(self) -> None:
        model = re.sub(r" \+ short\d =", " =", market_split())
        self.record(model, *PLAIN, "--node-limit=500")
        self.assertEqual(self.kinds()["late_solution"]["families"][-1], "x")


class OpenNodes(TraceTest):
    def test_they_hold_the_bound_of_the_solve(self) -> None:
        for threads in (1, 2):
            result = self.record(market_split(3, 22), *PLAIN, "--node-limit=400", threads=threads)
            self.assertAlmostEqual(self.ask("--open")["open"][0]["bound"], result["bound"])
        # Here strong branching proves more of a child than its parent's objective.
        result = self.record(job_shop(8, 5), *PLAIN, "--node-limit=6", threads=1)
        children = self.ask("--open")["open"]
        self.assertAlmostEqual(children[0]["bound"], result["bound"], places=4)
        nodes = self.outline()["nodes"]
        self.assertTrue(any(c["bound"] > nodes[c["parent"]]["objective"] + 1 for c in children))
        self.assertEqual(len(children), 7)

    def test_every_later_child_was_open_and_none_is_at_the_end(self) -> None:
        self.use_sample()
        waiting = {(c["parent"], c["side"]) for c in self.ask("--open", "--node=10")["open"]}
        later = {
            (node["parent"], "down" if node["decision"]["relation"] == "<=" else "up")
            for node in self.outline()["nodes"][11:]
            if node["parent"] <= 10
        }
        self.assertTrue(later)
        self.assertLessEqual(later, waiting)
        self.assertEqual(self.ask("--open")["open"], [])


class Chains(TraceTest):
    def setUp(self) -> None:
        super().setUp()
        self.record(job_shop(8, 6), "--presolve=off", *UNCUT, "--node-limit=1500")
        self.nodes = self.outline()["nodes"]
        self.closed = [node["id"] for node in self.nodes if node["outcome"] == "propagation"]

    def test_a_chain_leads_from_decisions_by_rows_to_a_contradiction(self) -> None:
        rows = dict(re.findall(r"^(\w+): (.*)$", job_shop(8, 6), re.MULTILINE))
        learned = []
        for number in self.closed[-50:]:
            node = self.node(number)
            chain = node["chain"]
            self.assertNotIn("column", chain[-1])
            self.assertTrue(chain[-1]["premises"])
            for link in chain:
                columns = {chain[place]["column"] for place in link["premises"]}
                if link["cause"].startswith("row "):
                    self.assertLessEqual(columns, set(rows[link["cause"][4:]].split()))
                elif link["cause"].startswith("the decision"):
                    step = int(link["cause"].split()[-1])
                    self.assertIn(step, node["path"])
                    self.assertLessEqual(self.nodes[step]["decision"].items(), link.items())
            if "learned_at" in chain[-1]:
                learned.append((number, chain[-1]["learned_at"]))
        self.assertTrue(learned)
        for number, origin in learned[:5]:
            self.assertNotEqual(self.nodes[origin]["outcome"], "branched")
            text = self.inspect("--node", number, "--all")
            self.assertRegex(text.split(f"How node {origin} learned that")[1], r"(wait|lead)_\d")

    def test_the_assumptions_of_a_chain_alone_leave_no_better_solution(self) -> None:
        for number in self.closed[:12]:
            bounds = [
                f"--bound={link['column']} {link['relation']} {link['value']}"
                for link in self.node(number)["chain"]
                if re.search("decision|deduction|reduced cost|strong", link["cause"])
            ]
            self.assertTrue(bounds)
            result = self.ask("--node=0", "--solve", *bounds)
            if result["status"] != "infeasible":
                cutoff = re.findall(r"Cutoff +(\S+)", self.inspect("--node", number))[0]
                self.assertGreater(result["objective"], float(cutoff) - 1e-3)


class Lookups(TraceTest):
    def test_they_agree_with_each_node(self) -> None:
        self.use_sample()
        nodes = [self.node(node["id"]) for node in self.outline()["nodes"]]
        solved = [node for node in nodes if node["lp_status"] == "optimal"]
        ids = {node["id"] for node in solved}
        cut = next(iter(nodes[0]["cuts"]))
        for name in ("limit1", cut):
            tight = {n["id"] for n in solved if n["row_status"].get(name, "basic") != "basic"}
            self.assertTrue(tight)
            self.assertEqual(set(self.ask("--find", name)["tight"]) & ids, tight)
        column = nodes[1]["decision"]["column"]
        found = self.ask("--find", column)
        basic = {node["id"] for node in solved if node["column_status"][column] == "basic"}
        self.assertEqual(set(found["basic"]) & ids, basic)
        tightened = [n["id"] for n in nodes if any(b["column"] == column for b in n["tightened"])]
        self.assertEqual(found["tightened"], tightened)

    def test_families_and_patterns(self) -> None:
        self.use_sample()
        limits = [f"limit{row}" for row in range(3)]
        for name in ("limit", "limit*", "l?mit?"):
            self.assertEqual(self.ask("--find", name)["rows"], limits)
        cuts = self.node(0)["cuts"]
        cut, family = next(iter(cuts.items()))
        self.assertIn(cut, self.ask(f"--find={family} cuts")["cuts"])
        self.assertIn("no column, row, cut or family 'z'", self.inspect("--find=z", code=2))

    def test_no_table_is_longer_than_is_said(self) -> None:
        self.record(knapsacks(1, 60), *PLAIN, "--node-limit=2000", threads=1)
        deepest = max(self.outline()["nodes"], key=lambda node: node["depth"])
        self.assertGreater(deepest["depth"], 20)
        text = self.inspect("--node", deepest["id"])
        self.assertIn(f"The last 15 of {deepest['depth'] + 1} nodes.", text)
        for section in (text + "\n" + self.inspect()).split("\n\n"):
            rows = re.findall(r"^ +\S.*\S {2,}\S", section, re.MULTILINE)
            self.assertLessEqual(len(rows), 1 + 15, section)
        path = self.inspect("--node", deepest["id"], "--all").split("\nPath\n")[1].split("\n\n")[0]
        self.assertEqual(len(path.splitlines()), deepest["depth"] + 2)
