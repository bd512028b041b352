"""What a solve reports."""

import enum
import weakref
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, overload

import numpy as np

from billhook._arguments import Floats
from billhook._expressions import Array, Operand, Row, as_expression
from billhook._model import Model


class Status(str, enum.Enum):
    """How a solve ended. Each member equals its text, such as "time_limit"."""

    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    TIME_LIMIT = "time_limit"
    NODE_LIMIT = "node_limit"
    ITERATION_LIMIT = "iteration_limit"
    MEMORY_LIMIT = "memory_limit"
    INTERRUPTED = "interrupted"
    CYCLING = "cycling"
    NUMERICAL_TROUBLE = "numerical_trouble"
    WORK_LIMIT = "work_limit"
    SOLUTION_LIMIT = "solution_limit"
    CUTOFF = "cutoff"

    def __str__(self) -> str:
        return self.value


class _Origin:
    """The model that was solved, as long as its indices mean what they did. It is not pickled."""

    def __init__(self, model: Model | None = None) -> None:
        self._model = None if model is None else weakref.ref(model)
        self._deletions = 0 if model is None else model._deletions

    def model(self) -> Model | None:
        model = None if self._model is None else self._model()
        if model is not None and model._deletions != self._deletions:
            raise ValueError("rows or columns have been deleted since this solve")
        return model

    def __reduce__(self) -> tuple[Any, ...]:
        return _Origin, ()


class _Valued:
    """What holds a value for each column."""

    values: Floats
    _origin: _Origin

    @overload
    def value(self, item: Array) -> Floats: ...
    @overload
    def value(self, item: Operand) -> float: ...
    def value(self, item: Any) -> Any:
        """Of a variable or an expression, or of each in an array."""
        if isinstance(item, np.ndarray):
            return np.reshape([self.value(part) for part in item.flat], item.shape)
        expression = as_expression(item)
        columns, factors = expression._columns_in(self._origin.model())
        if max(columns, default=-1) >= len(self.values):
            raise ValueError("there is no solution, or the variable was added after this solve")
        return expression.constant + float(np.dot(self.values[columns], factors))


@dataclass(frozen=True, eq=False)
class Solution(_Valued):
    """A member of a pool."""

    objective: float
    values: Floats
    _origin: _Origin = field(default_factory=_Origin, repr=False)


@dataclass(frozen=True, eq=False)
class Result(_Valued):
    """The outcome of a solve, in the model's own sense.

    Without a solution, `objective` is the infinity that is worse than all others, and `values` and
    `activities` are empty. `duals` and `reduced_costs` are empty except for an optimal LP; they are
    the rates at which the objective changes with each row's and each column's active bound.
    `exact_objective`, `exact_bound` and `exact_values` are None or empty, except after an exact
    solve.

    With `sensitivity=True` a MIP has duals too, and `cost_ranges` and `side_ranges` have a low and
    a high end for each column and row. `objectives` has the value of each of several objectives,
    and `pool` the best solutions that the option `pool` asks for.
    """

    status: Status
    has_solution: bool
    objective: float
    bound: float
    gap: float
    nodes: int
    iterations: int
    seconds: float
    values: Floats
    activities: Floats
    duals: Floats
    reduced_costs: Floats
    exact_objective: Fraction | None
    cost_ranges: Floats = field(default_factory=lambda: np.empty((0, 2)))
    side_ranges: Floats = field(default_factory=lambda: np.empty((0, 2)))
    objectives: Floats = field(default_factory=lambda: np.empty(0))
    pool: tuple[Solution, ...] = ()
    exact_bound: Fraction | None = None
    exact_values: tuple[Fraction, ...] = ()
    _origin: _Origin = field(default_factory=_Origin, repr=False)

    @overload
    def dual(self, row: Array) -> Floats: ...
    @overload
    def dual(self, row: Row) -> float: ...
    def dual(self, row: Any) -> Any:
        """Of a row, or of each in an array."""
        if isinstance(row, np.ndarray):
            return np.reshape([self.dual(part) for part in row.flat], row.shape)
        if not isinstance(row, Row):
            raise TypeError(f"expected a row, not {type(row).__name__}")
        index = row._index_in(self._origin.model())
        if index >= len(self.duals):
            raise ValueError("this result has no dual for that row; a MIP needs sensitivity=True")
        return float(self.duals[index])


@dataclass(frozen=True)
class Progress:
    """The state of a running solve. Its fields mean what those of `Result` do."""

    seconds: float
    nodes: int
    open_nodes: int
    iterations: int
    objective: float
    bound: float
    gap: float


@dataclass(frozen=True, eq=False)
class NodeLp:
    """The optimum of a node's LP, in the model's own columns and sense."""

    depth: int
    objective: float
    values: Floats


def array_of(buffer: bytearray) -> Floats:
    return np.frombuffer(buffer, dtype=np.float64)


def _fraction_of(text: str) -> Fraction:
    """By way of Decimal, because `int` refuses text of thousands of digits."""
    numerator, _, denominator = text.partition("/")
    return Fraction(int(Decimal(numerator)), int(Decimal(denominator or 1)))


def result_of(fields: tuple[Any, ...], model: Model | None = None) -> Result:
    items: Any = (array_of(item) if isinstance(item, bytearray) else item for item in fields)
    status, *rest, exact, cost_ranges, side_ranges, objectives, pool, bound, fractions = items
    origin = _Origin(model)
    arguments: list[Any] = [
        Status(status),
        *rest,
        _fraction_of(exact) if exact else None,
        cost_ranges.reshape(-1, 2),
        side_ranges.reshape(-1, 2),
        objectives,
        tuple(Solution(objective, array_of(values), origin) for objective, values in pool),
        _fraction_of(bound) if bound else None,
        tuple(map(_fraction_of, fractions)),
        origin,
    ]
    return Result(*arguments)
