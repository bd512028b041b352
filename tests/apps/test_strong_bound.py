"""Models that branching alone does not prove. Limits are in nodes, never in time."""

import itertools
import json
import random
import re

from tests.apps.program import ROOT, ProgramTest
from tests.inspector.traces import job_shop

CASES = ROOT / "tests" / "cases"
# HiGHS agrees.
LOT_SIZING_OPTIMUM = 12417
JOB_SHOP_OPTIMUM = 383
THOROUGH = ("--tune", "trial-tree-work=0")
EARLY_RESTART = (
    "--tune",
    "trial-tree-work=1,trial-tree-roots=0,trial-tree-nodes=0,trial-tree-multiple=0",
)


def lot_sizing(products: int = 6, periods: int = 12) -> str:
    """Products that share one machine, which also loses time for each setup."""
    generator = random.Random(3)
    cells = list(itertools.product(range(products), range(periods)))
    costs = [f"{generator.randrange(150, 400)} y{p}_{t} + {1 + p % 2} s{p}_{t}" for p, t in cells]
    lines = ["Minimize", " + ".join(costs), "Subject To"]
    for p, t in cells:
        stock = f"s{p}_{t - 1} + " if t else ""
        lines.append(f"{stock}x{p}_{t} - s{p}_{t} = {generator.randrange(20, 80)}")
        lines.append(f"x{p}_{t} - 1000 y{p}_{t} <= 0")
    for t in range(periods):
        load = " + ".join(f"x{p}_{t} + 10 y{p}_{t}" for p in range(products))
        lines.append(f"{load} <= {75 * products}")
    return "\n".join([*lines, "Binaries", *(f"y{p}_{t}" for p, t in cells), "End"])


def yield_of(log: str, technique: str) -> int:
    row = re.search(rf"^\w+ +{technique}  .* (\d+)$", log, re.MULTILINE)
    return int(row[1]) if row else 0


class StrongBoundTest(ProgramTest):
    def test_equations_over_wide_integers(self) -> None:
        optima = {
            "common-divisor.lp": 15,
            "congruences.lp": 262656222,
            "few-integers-a.mps": 39166.18,
            "few-integers-b.mps": -796.4,
        }
        for name, optimum in optima.items():
            with self.subTest(name=name):
                result = self.json_of(CASES / name, "--gap", 0, "--node-limit", 5000)
                self.assertEqual(result["status"], "optimal")
                self.assertAlmostEqual(result["objective"], optimum, places=4)
        result = self.json_of(CASES / "large-values-endless.lp", "--node-limit", 5000)
        self.assertEqual(result["status"], "infeasible")

    def test_the_conflict_search_proves_a_job_shop(self) -> None:
        model = self.write("shop.lp", job_shop(9, 6))
        limits = ("--threads", 1, "--work-limit", 1_000_000_000)
        result = self.json_of(model, *limits, "--solution", "found.sol")
        self.assertEqual(result["status"], "optimal")
        self.assertAlmostEqual(result["objective"], JOB_SHOP_OPTIMUM, places=4)
        self.billhook("check", model, "found.sol")
        self.assertEqual(
            self.json_of(model, *limits, "--heuristics", "off")["status"], "work_limit"
        )

    def test_overlapping_exclusive_pairs_make_a_clique(self) -> None:
        count = 30
        lines = ["Maximize", " + ".join(f"{100 + i} x{i}" for i in range(count)), "Subject To"]
        lines += ["x0 + x1 <= 20", "Bounds", *(f"x{i} <= 10" for i in range(count)), "SOS"]
        for i, j in itertools.combinations(range(count), 2):
            lines.append(f"pair{i}_{j}: S1:: x{i}:1 x{j}:2")
        result = self.json_of(self.write("pairs.lp", "\n".join([*lines, "End"])))
        self.assertEqual(result["objective"], 1290)
        self.assertAlmostEqual(result["root_bound"], 1290, places=4)

    def test_every_effort_proves_the_same_optimum(self) -> None:
        model = self.write("lots.lp", lot_sizing())
        for effort, threads in itertools.product(((), THOROUGH, EARLY_RESTART), (1, 2)):
            with self.subTest(effort=effort, threads=threads):
                limits = ("--gap", 0, "--node-limit", 5000, "--threads", threads)
                log = self.billhook(model, *limits, *effort, "--verbose", "--json", "r.json").stdout
                result = json.loads(self.read("r.json"))
                self.assertEqual(result["status"], "optimal")
                self.assertAlmostEqual(result["objective"], LOT_SIZING_OPTIMUM, places=4)
                self.assertGreater(result["root_bound"], 0.98 * LOT_SIZING_OPTIMUM)
                self.assertLess(result["root_bound"], LOT_SIZING_OPTIMUM)
                self.assertGreater(yield_of(log, "flow path"), 0)
                self.assertEqual(yield_of(log, "node cuts") > 0, bool(effort))

    def test_the_report_lists_each_better_solution(self) -> None:
        result = self.json_of(self.write("lots.lp", lot_sizing()), "--threads", 1)
        objectives = [item["objective"] for item in result["incumbents"]]
        times = [item["seconds"] for item in result["incumbents"]]
        self.assertGreater(len(objectives), 1)
        self.assertEqual(objectives, sorted(set(objectives), reverse=True))
        self.assertAlmostEqual(objectives[-1], result["objective"])
        self.assertEqual(times, sorted(times))
        self.assertLessEqual(times[-1], result["seconds"])
