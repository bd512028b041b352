"""What inspect does with a trace: exporting incumbents, comparing, and solving on from a node."""

import re
import shutil

from tests.apps.program import INSTANCES, market_split
from tests.inspector.traces import PLAIN, TEXTBOOK, TraceTest, job_shop, knapsacks


class Incumbents(TraceTest):
    def objective_of(self, model: str, *options: object) -> float:
        self.inspect("--write-solution=one.sol", *options)
        self.billhook("check", model, "one.sol")
        return float(self.read("one.sol").split()[1])

    def test_each_is_a_solution_of_the_model(self) -> None:
        result = self.record(self.write("model.lp", knapsacks(2)), "--heuristics=off")
        found = [one["objective"] for one in result["incumbents"]]
        self.assertGreater(len(found), 2)
        for number, objective in enumerate(found, 1):
            self.assertAlmostEqual(self.objective_of("model.lp", "--incumbent", number), objective)
        self.assertAlmostEqual(self.objective_of("model.lp"), result["objective"])
        numbers = [one["incumbent"] for one in self.outline()["progress"] if "incumbent" in one]
        self.assertEqual(numbers, list(range(1, len(found) + 1)))
        self.assertIn("no incumbent 0", self.inspect("--write-solution=a", "--incumbent=0", code=1))

    def test_an_lp_has_one_and_an_infeasible_model_none(self) -> None:
        self.record(TEXTBOOK, "--relax")
        self.inspect("--write-solution=one.sol")
        self.assertAlmostEqual(float(self.read("one.sol").split()[1]), 21)
        self.record(INSTANCES / "pigeonhole.lp")
        self.assertIn("found no solution", self.inspect("--write-solution=one.sol", code=1))
        self.assertIn("=obj=", self.read("one.sol"))

    def test_a_killed_run_keeps_what_its_log_has_shown(self) -> None:
        self.write("model.lp", market_split())
        process = self.start("model.lp", "--threads=1", "--trace=search.trace")
        assert process.stdout
        line = next(line for line in process.stdout if "  * " in line)
        process.kill()
        process.wait()
        self.assertIsNone(self.outline()["status"])
        self.assertLessEqual(self.objective_of("model.lp"), float(line.split()[4]) + 1e-6)


class Comparison(TraceTest):
    def test_the_same_search_and_another(self) -> None:
        self.record(job_shop(), *PLAIN, "--node-limit=40", threads=1)
        shutil.copy(self.folder / "search.trace", self.folder / "old.trace")
        self.assertIsNone(self.ask("--compare=old.trace")["first_difference"])
        count = len(self.outline()["nodes"])
        result = self.record(job_shop(), *PLAIN, threads=1)
        both = self.ask("--compare=old.trace")
        self.assertEqual(both["first_difference"], count)
        self.assertEqual([one["status"] for one in both["traces"]], ["optimal", "node_limit"])
        text = self.inspect("--compare=old.trace")
        self.assertIn("The models are the same.", text)
        self.assertRegex(text, rf"Objective +{result['objective']:.10g} ")
        self.assertRegex(text, r"before_\* +100.0% +100.0%")
        self.inspect("--compare=old.trace", "--html=old.trace", code=2)


class SolvingOn(TraceTest):
    def optimum(self, node: int, *changes: str) -> float:
        objective = self.ask("--node", node, "--solve", *changes)["objective"]
        return float("-inf") if objective is None else round(objective, 6)

    def test_the_children_share_their_parents_solutions(self) -> None:
        self.use_sample()
        nodes = self.outline()["nodes"]
        for parent in (0, 1):
            optima = [self.optimum(node["id"]) for node in nodes if node["parent"] == parent]
            self.assertEqual((len(optima), max(optima)), (2, self.optimum(parent)))
        decision = nodes[1]["decision"]
        self.inspect("--node=1", "--solve", "--write-model=below.lp", "--trace=below.trace")
        value = self.json_of("below.lp")["values"][decision["column"]]
        self.assertGreaterEqual(
            (value - decision["value"]) * (-1) ** ("<" in decision["relation"]), 0
        )
        self.assertAlmostEqual(self.json_of("inspect", "below.trace")["objective"], self.optimum(1))

    def test_a_decision_on_merged_columns_binds_their_sum(self) -> None:
        model = re.sub(
            r"(\d+) (x\d+)", r"\1 \2 + \1 \2_twin", knapsacks(0).replace("2 x0 = 1", "z = 1")
        )
        twins = [f"x{column}_twin" for column in range(24)]
        model = model.replace("End", "\n".join(["Binaries", *twins, "End"]))
        self.record(model, "--cuts=off", "--heuristics=off", "--restarts=off", threads=1)
        self.assertIn("stands for", self.inspect("--node=1"))
        for node in self.outline()["nodes"][1:8]:
            relaxed = self.optimum(node["id"], "--option=relax=on")
            if node["lp_status"] == "optimal":
                self.assertAlmostEqual(relaxed, node["objective"], places=5)

    def test_changes(self) -> None:
        self.record(TEXTBOOK, *PLAIN, "--node-limit=1")
        for changes, optimum in (
            ((), 20),
            (("--bound=x <= 2",), 18),
            (("--bound=* <= 1",), 9),
            (("--row=wood<=30",), 25),
            (("--row=wood free",), 30),
            (("--row=x - 2 y <= 0", "--bound=y = 1"), 14),
            (("--option=relax=on",), 21),
            (("--bound=x >= 3", "--bound=x <= 2"), float("-inf")),
        ):
            self.assertEqual(self.optimum(0, *changes), optimum, changes)
        script = "bound x <= 2\nsolve\nreset\nrow wood <= 30\nsolve\n"
        found = re.findall(r"^Objective +(\d+)", self.inspect("-i", stdin=script), re.MULTILINE)
        self.assertEqual(found, ["18", "25"])

    def test_mistakes_get_a_reason(self) -> None:
        self.record(TEXTBOOK)
        for change, reason in (
            ("--bound=z <= 1", "no column 'z'"),
            ("--bound=x < 1", "must end in"),
            ("--bound=x >= inf", "no value can meet"),
            ("--row=x y <= 1", "must come before 'y'"),
            ("--row=x + <= 1", "does not end in a column"),
            ("--row=steel <= 1", "no row or column 'steel'"),
            ("--option=cuts", "NAME=VALUE"),
            ("--option=cuts=maybe", "on"),
        ):
            self.assertIn(reason, self.inspect("--node=0", "--solve", change, code=2))
        self.assertIn("need --solve", self.inspect("--node=0", "--bound=x <= 1", code=2))
        self.inspect("--node=0", "--solve", "--trace=search.trace", code=2)


class Log(TraceTest):
    def test_a_stopped_search_says_what_is_left_and_a_finished_one_does_not(self) -> None:
        model = self.write("model.lp", market_split())
        options = ("--threads=1", "--node-limit=20000", "--trace=search.trace", "--verbose")
        log = self.billhook(model, *options).stdout
        self.assertRegex(log, r"\nTime left +about \d.* \(\d.* to .*\)\n")
        self.assertIn("Time left", self.inspect())
        self.assertGreater(float(re.findall(r"node LPs +\d+ +(\S+)", log)[0]), 0)
        self.assertNotIn("Time left", self.billhook("-", stdin=job_shop()).stdout)

    def test_a_long_search_shows_it_in_the_table(self) -> None:
        process = self.start(
            self.write("model.lp", market_split()), "--threads=1", "--time-limit=50"
        )
        assert process.stdout
        self.assertTrue(any(re.search(r"%  left: .*\)$", line) for line in process.stdout))
