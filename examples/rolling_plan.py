"""A production plan that rolls forward week by week in one model: edit, solve, price and repair.

Usage: python rolling_plan.py
"""

from dataclasses import dataclass
from math import inf

import numpy as np

import billhook
from billhook import Array, ColumnType, Row

HORIZON = 6
HOURS = 100.0
# For each of three products.
HOURS_PER_UNIT = np.array([1.0, 1.5, 2.0])
SETUP_COST = np.array([120.0, 150.0, 200.0])
HOLDING_COST = np.array([1.0, 1.5, 2.5])
RUSH_WEEK = 9


def demand(week: int) -> list[float]:
    """A rush order arrives that no stock built within the horizon can meet."""
    return [20.0 + 5 * (week % 3), 14.0 + 4 * (week % 2), 400.0 if week == RUSH_WEEK else 10.0]


@dataclass
class Week:
    number: int
    make: Array
    setup: Array
    stock: Array
    balances: Array
    links: Array
    capacity: Row


class Plan:
    def __init__(self) -> None:
        self.model = billhook.Model()
        # One solver for all weeks: each solve starts from the one before.
        self.solver = billhook.Solver(gap=0, sensitivity=True)
        self.weeks: list[Week] = []
        for number in range(HORIZON):
            self.add_week(number)

    def add_week(self, number: int) -> None:
        model = self.model
        make = model.add_variables(3, name=f"make_{number}")
        setup = model.add_variables(3, 0, 1, type=ColumnType.INTEGER, name=f"setup_{number}")
        stock = model.add_variables(3, name=f"stock_{number}")
        opening = self.weeks[-1].stock if self.weeks else 0.0
        balances = model.add_constraints(
            opening + make - stock == demand(number), name=f"balance_{number}"
        )
        links = model.add_constraints(make <= 1000 * setup, name=f"link_{number}")
        capacity = model.add_constraint(HOURS_PER_UNIT @ make <= HOURS, name=f"hours_{number}")
        self.weeks.append(Week(number, make, setup, stock, balances, links, capacity))
        model.set_objective(
            sum(SETUP_COST @ week.setup + HOLDING_COST @ week.stock for week in self.weeks)
        )

    def solve(self) -> tuple[billhook.Result, float]:
        """Gives the result, and the overtime that had to be added for it."""
        result = self.solver.solve(self.model)
        if result.status != billhook.Status.INFEASIBLE:
            return result, 0.0
        repair = self.solver.repair(self.model, rows=[week.capacity for week in self.weeks])
        for name, hours in repair.row_moves.items():
            row = self.model.row(name)
            self.model.set_row_bounds(row, -inf, self.model.row_bounds(row)[1] + hours)
        return self.solver.solve(self.model), repair.total

    def roll(self, result: billhook.Result) -> None:
        """The first week has happened. Its closing stock goes into the next week's balances."""
        done, first = self.weeks.pop(0), self.weeks[0]
        needed = demand(first.number) - result.value(done.stock)
        self.model.delete_rows([*done.balances, *done.links, done.capacity])
        self.model.delete_columns([*done.make, *done.setup, *done.stock])
        for balance, amount in zip(first.balances, needed, strict=True):
            self.model.set_row_bounds(balance, amount, amount)
        self.add_week(self.weeks[-1].number + 1)


def main() -> None:
    plan = Plan()
    for _ in range(8):
        result, overtime = plan.solve()
        week = plan.weeks[0]
        dearest_hour = max(abs(result.dual(other.capacity)) for other in plan.weeks)
        made = ", ".join(f"{amount:.0f}" for amount in abs(result.value(week.make)))
        print(
            f"Week {week.number}: make {made}; the plan costs {result.objective:.0f}, "
            f"and one more hour could save {dearest_hour:.2f}"
        )
        if overtime:
            print(f"  The plan needed {overtime:.0f} hours of overtime.")
        plan.roll(result)


if __name__ == "__main__":
    main()
