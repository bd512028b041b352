"""--precision exact, and what double precision makes of hopeless scaling."""

import random
from decimal import Decimal
from fractions import Fraction
from typing import Any

from tests.apps.program import INSTANCES, ProgramTest


def ill_scaled_lp(seed: int, rows: int = 12, columns: int = 16) -> tuple[str, Fraction]:
    """An LP with entries from 1e-12 to 1e12 that no scaling evens out, and its optimum."""
    generator = random.Random(seed)

    def number(spread: int) -> Fraction:
        return generator.randint(1, 9) * Fraction(10) ** generator.randint(-spread, spread)

    def text(value: Fraction) -> str:
        places = 40
        return f"{Decimal(f'{value * 10**places}e-{places}'):+f}"

    point = [number(2) * generator.randint(0, 1) for _ in range(columns)]
    costs = [Fraction(0) if value else number(2) for value in point]
    lines = []
    for _ in range(rows):
        entries = {
            column: number(12) * generator.choice((-1, 1))
            for column in generator.sample(range(columns), 4)
        }
        dual = number(2) * generator.randint(0, 1)
        side = sum((value * point[column] for column, value in entries.items()), Fraction(0))
        for column, value in entries.items():
            costs[column] += dual * value
        terms = " ".join(f"{text(value)} x{column}" for column, value in entries.items())
        lines.append(f"{terms} >= {text(side if dual else side - number(2))}")
    objective = " ".join(f"{text(cost)} x{column}" for column, cost in enumerate(costs))
    optimum = sum((cost * value for cost, value in zip(costs, point, strict=True)), Fraction(0))
    return "\n".join(["Minimize", objective, "Subject To", *lines, "End"]), optimum


class ExactTest(ProgramTest):
    def exactly(self, model: str, *options: object) -> Any:
        return self.json_of("-", "--precision", "exact", *options, stdin=model)

    def test_reports_a_fraction_in_the_models_sense(self) -> None:
        beale = (INSTANCES / "beale.mps").read_text()
        self.assertEqual(self.exactly(beale)["exact_objective"], "-1/20")
        model = "Maximize\n x + 0.1\nSubject To\n 3 x <= 1\nEnd"
        self.assertEqual(self.exactly(model)["exact_objective"], "13/30")
        self.assertIn("13/30", self.billhook("-", "--precision", "exact", stdin=model).stdout)
        self.assertNotIn("exact_objective", self.json_of("-", stdin=model))

    def test_keeps_every_digit_through_ranges_and_sums(self) -> None:
        long = "0.1000000000000000000000000000007"
        mps = f"""NAME
ROWS
 N cost
 G range
 E twice
COLUMNS
 x cost -0.1 range 1
 x cost -0.2
 y twice 0.1 cost 1
 y twice {long}
RHS
 rhs range 0.1 twice 0.7
 rhs cost -1e-400
RANGES
 set range 0.2
ENDATA
"""
        tenth = Fraction(1, 10)
        expected = -9 * tenth**2 + 7 * tenth / (tenth + Fraction(long)) + tenth**400
        self.assertEqual(Fraction(self.exactly(mps)["exact_objective"]), expected)
        lp = (
            f"Minimize\n 0.1 x + 0.2 x + 0.1 + {long}\nSubject To\n 0.7 x + 0.1 x + 0.1 >= 0.3\nEnd"
        )
        expected = Fraction(3, 40) + tenth + Fraction(long)
        self.assertEqual(Fraction(self.exactly(lp)["exact_objective"]), expected)

    def test_sees_what_no_double_can(self) -> None:
        hair = "1.00000000000000000000000001"
        for status, model in [
            ("infeasible", f"Minimize\n x\nSubject To\n x + y >= {hair}\n x + y <= 1\nEnd"),
            ("infeasible", f"Minimize\n x\nBounds\n {hair} <= x <= 1\nEnd"),
            ("unbounded", f"Minimize\n x - {hair} y\nSubject To\n x - y >= 0\nEnd"),
            ("optimal", f"Maximize\n x\nSubject To\n {hair} x - y <= 1\n y - x <= 0\nEnd"),
        ]:
            with self.subTest(model):
                self.assertEqual(self.exactly(model)["status"], status)

    def test_ill_scaled_lps_get_their_optimum(self) -> None:
        for seed in range(20):
            with self.subTest(seed):
                model, optimum = ill_scaled_lp(seed)
                self.assertEqual(Fraction(self.exactly(model)["exact_objective"]), optimum)
                self.assertEqual(self.json_of("-", stdin=model)["status"], "optimal")

    def test_generated_lps_in_wild_units_keep_their_optimum(self) -> None:
        for seed in range(3):
            stated = self.json_of("generate", "ill-scaled", "--seed", seed, "-o", "a.mps")
            solved = self.exactly(self.read("a.mps"))
            self.assertEqual(Fraction(solved["exact_objective"]), stated["optimum"])

    def test_double_precision_forgives_rounded_data(self) -> None:
        # As written, the two rows leave only y = 0; their author means one row twice.
        model = """Minimize
 x + 1e-12 y
Subject To
 3 x + y = 3
 x + 0.3333333333333333 y = 1
End"""
        self.assertEqual(self.exactly(model)["exact_objective"], "1")
        self.assertAlmostEqual(self.json_of("-", stdin=model)["objective"], 0)

    def test_solves_integer_models_and_their_relaxations(self) -> None:
        knapsack = INSTANCES / "knapsack.lp"
        whole = self.exactly(knapsack.read_text())
        self.assertEqual(Fraction(whole["exact_objective"]), self.json_of(knapsack)["objective"])
        relaxed = self.exactly(knapsack.read_text(), "--relax")
        self.assertEqual(float(Fraction(relaxed["exact_objective"])), relaxed["objective"])

    def test_refuses_an_exponent_too_long_to_expand(self) -> None:
        model = "Minimize\n x\nSubject To\n x >= 1e-999999999\nEnd"
        error = self.billhook("-", "--precision", "exact", stdin=model, code=1).stderr
        self.assertIn("<stdin>:4: exact precision", error)
