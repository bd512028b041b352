"""The programs in examples/, against enumeration, and the Python in the manual."""

import itertools
import math
import re
import subprocess
import sys

import numpy as np
from scipy import optimize

import billhook
from examples import cutting_stock, rolling_plan, travelling_salesman
from tests.apps.program import PROGRAM, ROOT, TIMEOUT_SECONDS, ProgramTest


def shortest_length(cities: list[travelling_salesman.City]) -> float:
    """By Held and Karp's recursion over the cities that are left, and the present one."""
    home, *others = cities
    paths = {(frozenset([city]), city): math.dist(home, city) for city in others}
    for _ in others[1:]:
        longer: dict[
            tuple[frozenset[travelling_salesman.City], travelling_salesman.City], float
        ] = {}
        for (visited, last), length in paths.items():
            for city in set(others) - visited:
                key = visited | {city}, city
                longer[key] = min(longer.get(key, math.inf), length + math.dist(last, city))
        paths = longer
    return min(length + math.dist(last, home) for (_, last), length in paths.items())


class Examples(ProgramTest):
    def test_travelling_salesman(self) -> None:
        for seed in range(6):
            # Far apart, each group would rather have a tour of its own.
            cities = travelling_salesman.random_cities(12, seed)
            cities = [(x + 2000 * (place % 3), y) for place, (x, y) in enumerate(cities)]
            solver = billhook.Solver(gap=0, threads=1 + seed % 2)
            tour, length = travelling_salesman.shortest_tour(cities, solver)
            self.assertEqual(sorted(tour), list(range(12)))
            legs = itertools.pairwise(cities[city] for city in [*tour, tour[0]])
            self.assertAlmostEqual(length, sum(itertools.starmap(math.dist, legs)), 5)
            self.assertAlmostEqual(length, shortest_length(cities), 5)

    def test_cutting_stock(self) -> None:
        roll, widths, demands = 100, [14, 23, 31, 36, 45], [211, 80, 395, 610, 97]
        plan = cutting_stock.plan_cuts(roll, widths, demands)
        counts = itertools.product(*(range(roll // width + 1) for width in widths))
        patterns = np.transpose([pieces for pieces in counts if np.dot(pieces, widths) <= roll])
        full = optimize.milp(np.ones(patterns.shape[1]), constraints=(patterns, demands, np.inf))
        self.assertAlmostEqual(plan.lp_bound, full.fun, 5)
        self.assertTrue(all(np.dot(pieces, widths) <= roll for pieces in plan.rolls))
        self.assertTrue(all(np.dot(list(plan.rolls.values()), list(plan.rolls)) >= demands))
        self.assertLessEqual(sum(plan.rolls.values()), math.ceil(full.fun) + 1)

    def test_the_rolling_plan_agrees_with_fresh_solves(self) -> None:
        plan, overtimes = rolling_plan.Plan(), []
        for _ in range(7):
            result, overtime = plan.solve()
            fresh = billhook.Solver(gap=0).solve(plan.model.copy())
            self.assertAlmostEqual(result.objective, fresh.objective, 4)
            overtimes.append(overtime)
            plan.roll(result)
        # The rush order comes into view.
        self.assertEqual(
            np.flatnonzero(overtimes)[0], rolling_plan.RUSH_WEEK - rolling_plan.HORIZON + 1
        )

    def python(self, *arguments: object) -> str:
        command = [sys.executable, *map(str, arguments)]
        return subprocess.check_output(command, cwd=self.folder, text=True, timeout=TIMEOUT_SECONDS)

    def test_they_run_as_programs(self) -> None:
        self.assertIn("A tour", self.python(ROOT / "examples/travelling_salesman.py", 20))
        self.assertIn("overtime", self.python(ROOT / "examples/rolling_plan.py"))
        self.assertIn("rolls", self.python(ROOT / "examples/cutting_stock.py"))

    def test_the_manual_prints_what_its_comments_say(self) -> None:
        on_path = f"import os; os.environ['PATH'] = {str(PROGRAM.parent)!r}\n"
        pages = ("python.md", "modelling-libraries.md")
        text = "".join((ROOT / "docs" / page).read_text() for page in pages)
        code = "".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL))
        expected = re.findall(r"print\(.*\) +# (.*)", code)
        self.assertTrue(expected)
        self.assertEqual(self.python("-c", on_path + code).splitlines(), expected)
