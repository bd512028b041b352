"""Four pivot rules from the literature, compared with the built-in ones on a model's node LPs.

python examples/pivot_rules.py MODEL
"""

import math
import random
import sys
from collections import Counter
from collections.abc import Sequence

import billhook
from billhook import Candidate, Pivot, PivotRule, Tableau, Tie

NOISE = 1e-9


def priced_in(tableau: Tableau, pivot: Pivot) -> int:
    """The variable that pricing chose."""
    return pivot.leaving if tableau.is_dual and pivot.leaving is not None else pivot.entering


class Dantzig(PivotRule):
    """The greatest violation; ties go to the lowest variable, which is offered first."""

    def price(self, _: Tableau, candidates: Sequence[Candidate]) -> int:
        return max(candidates, key=lambda candidate: candidate.violation).variable


class Zadeh(PivotRule):
    """The candidate that has been chosen least often (Zadeh, 1980)."""

    def __init__(self) -> None:
        self.uses: Counter[int] = Counter()

    def price(self, _: Tableau, candidates: Sequence[Candidate]) -> int:
        return min(candidates, key=lambda one: (self.uses[one.variable], -one.violation)).variable

    def on_pivot(self, tableau: Tableau, pivot: Pivot) -> None:
        self.uses[priced_in(tableau, pivot)] += 1


class Cunningham(PivotRule):
    """The first candidate after the last choice, in a fixed circular order (Cunningham, 1979)."""

    def __init__(self) -> None:
        self.last = -1

    def price(self, _: Tableau, candidates: Sequence[Candidate]) -> int:
        return next((one for one in candidates if one.variable > self.last), candidates[0]).variable

    def on_pivot(self, tableau: Tableau, pivot: Pivot) -> None:
        self.last = priced_in(tableau, pivot)


class Wolfe(PivotRule):
    """Breaks the ties of a stall by a perturbation that is only imagined (Wolfe, 1963).

    The degenerate bounds (primal) or costs (dual) move by infinitesimal amounts, until a pivot
    makes progress. Wolfe recurses when the imagined problem is degenerate too; random amounts make
    that all but impossible.
    """

    def __init__(self) -> None:
        self.random = random.Random(0)
        self.shifts: dict[int, float] = {}

    def break_tie(self, tableau: Tableau, ties: Sequence[Tie]) -> int | None:
        if ties[0].room > NOISE:
            return None
        # A fixed variable never enters again, and a free one never leaves, so they go first.
        for tie in ties:
            lower, upper = tableau.bounds(tie.variable)
            if lower == upper or -lower == upper == math.inf:
                self.shifts = {}
                return tie.variable
        self.shifts = self.shifts or self.imagine(tableau)
        return min(ties, key=lambda tie: self.room(tableau, tie) / tie.rate).variable

    def on_pivot(self, _: Tableau, pivot: Pivot) -> None:
        if not pivot.degenerate:
            self.shifts = {}

    def imagine(self, tableau: Tableau) -> dict[int, float]:
        """Moves the bounds of the basic variables outwards, or the others' costs inwards."""
        basic = set(tableau.basic_variables())
        everything = set(range(tableau.column_count + tableau.row_count))
        shifts = {}
        for variable in sorted(everything - basic if tableau.is_dual else basic):
            lower, upper = tableau.bounds(variable)
            value = tableau.value(variable)
            side = 1 if value - lower <= upper - value else -1
            shifts[variable] = (side if tableau.is_dual else -side) * self.random.uniform(1, 2)
        return shifts

    def room(self, tableau: Tableau, tie: Tie) -> float:
        rates = tableau.column(tie.variable) if tableau.is_dual else tableau.row(tie.variable)
        carried = sum(rate * self.shifts.get(other, 0.0) for other, rate in rates.items())
        own = self.shifts.get(tie.variable, 0.0)
        return tie.sign * (carried + own if tableau.is_dual else carried - own)


RULES = {rule.__name__: rule for rule in (Dantzig, Zadeh, Cunningham, Wolfe)}


def main(path: str) -> None:
    report = billhook.stress(billhook.Model.read(path), RULES, method="dual", node_limit=100)
    print(f"{'Rule':12}{'Pivots':>9}{'Degenerate':>12}{'Longest stall':>15}")
    for rule in report["rules"]:
        print(
            f"{rule.get('own_rule', 'built-in'):12}{rule['pivots']:9}"
            f"{rule['degenerate_pivots']:12}{rule['longest_stall']:15}"
        )


if __name__ == "__main__":
    main(sys.argv[1])
