"""An LP that stays warm between solves."""

import enum
from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from billhook import _core
from billhook._arguments import OptionValue, Terms, pairs_of
from billhook._model import Editable, Model, core_of, model_of
from billhook._pivot_rule import PivotRule, hooks_of
from billhook._result import Result, result_of
from billhook._solver import Controlled


class BasisStatus(enum.IntEnum):
    """A row is AT_LOWER when its activity is at its lower bound. AT_ZERO is free and nonbasic."""

    BASIC = 0
    AT_LOWER = 1
    AT_UPPER = 2
    AT_ZERO = 3


class Basis(NamedTuple):
    columns: Sequence[BasisStatus]
    rows: Sequence[BasisStatus]


class WarmLp(Editable[_core.WarmLp], Controlled):
    """The LP relaxation of a model, solved again after each change from where it stands.

    Options are those of `Solver`; limits hold for each solve anew.
    """

    def __init__(self, model: Model | None = None, **options: OptionValue) -> None:
        self._core = _core.WarmLp(core_of(Model() if model is None else model))
        Controlled.__init__(self, self._core, options)
        self._rule: PivotRule | None = None

    def set_rule(self, rule: PivotRule | None) -> None:
        """For all later solves. An exception from it leaves the LP at the last basis."""
        with self._alone():
            _core.set_rule(self._core, () if rule is None else hooks_of(rule, is_weak=True))
            self._rule = rule

    def add_column(
        self,
        cost: float = 0.0,
        lower: float = 0.0,
        upper: float = inf,
        *,
        terms: Terms = (),
        name: str = "",
    ) -> int:
        """Adds a column, with terms as {row: value}, and gives its index."""
        return self._core.add_column(cost, lower, upper, pairs_of(terms), name)

    def model(self) -> Model:
        """A copy of the LP, with all changes so far."""
        return model_of(self._core.model())

    def basis(self) -> Basis:
        """Where the next solve starts."""
        return Basis(*(tuple(map(BasisStatus, part)) for part in self._core.basis()))

    def set_basis(self, basis: Basis) -> None:
        """A basis from before columns or rows were added is extended; a singular one, repaired."""
        columns, rows = ([BasisStatus(status).value for status in part] for part in basis)
        self._core.set_basis(columns, rows)

    def solve(self) -> Result:
        with self._alone():
            return result_of(self._core.solve())
