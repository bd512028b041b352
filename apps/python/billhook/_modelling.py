"""Building a model from variables and expressions."""

import enum
import itertools
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from math import inf
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike

from billhook import _core
from billhook._arguments import index_of
from billhook._expressions import (
    Array,
    Constraint,
    Expression,
    Handle,
    Operand,
    Row,
    Variable,
    array_of_objects,
    as_expression,
)

if TYPE_CHECKING:
    from billhook._model import Model

AnyHandle = TypeVar("AnyHandle", bound=Handle)


class ColumnType(enum.IntEnum):
    """Numbered as SciPy's `integrality`. A semi column is zero, or lies within its bounds."""

    CONTINUOUS = 0
    INTEGER = 1
    SEMI_CONTINUOUS = 2
    SEMI_INTEGER = 3


@dataclass(frozen=True, eq=False)
class Objective:
    """One of several objectives, all in the model's sense.

    Those of one priority are added up with their weights, and a higher priority is optimised first.
    Those after it may worsen it by the larger of its tolerances.
    """

    expression: Operand
    _: KW_ONLY
    priority: int = 0
    weight: float = 1.0
    absolute_tolerance: float = 0.0
    relative_tolerance: float = 0.0
    name: str = ""


class Modelling:
    """The part of `Model` that speaks of variables and constraints, not of columns and rows."""

    _core: _core.Model
    # Those that have been handed out, by index.
    _variables: dict[int, Variable]
    _rows: dict[int, Row]

    def variable(self, key: SupportsIndex | str) -> Variable:
        """The variable of a column, by index or by name."""
        column = (
            self._find(key, "column") if isinstance(key, str) else index_of(key, Variable, self)
        )
        self._core.cost(column)
        return self._handle(self._variables, Variable, column)

    def row(self, key: SupportsIndex | str) -> Row:
        """A row, by index or by name."""
        row = self._find(key, "row") if isinstance(key, str) else index_of(key, Row, self)
        self._core.row_name(row)
        return self._handle(self._rows, Row, row)

    def add_variable(
        self,
        lower: float = 0.0,
        upper: float = inf,
        *,
        type: ColumnType = ColumnType.CONTINUOUS,
        name: str = "",
    ) -> Variable:
        column = self._core.add_column(0.0, lower, upper, ColumnType(type).value, [], name)
        return self._handle(self._variables, Variable, column)

    def add_variables(
        self,
        shape: int | Sequence[int],
        lower: ArrayLike = 0.0,
        upper: ArrayLike = inf,
        *,
        type: ArrayLike = ColumnType.CONTINUOUS,
        name: str = "",
    ) -> Array:
        """An array, named as `name[2,5]`. The bounds and the type are broadcast to its shape."""
        costs = np.zeros(shape)
        lowers, uppers, types = (
            np.broadcast_to(values, costs.shape).ravel() for values in (lower, upper, type)
        )
        names = _indexed_names(name, costs.shape) if name else None
        model = cast("Model", self)
        columns = model.add_columns(costs.ravel(), lowers, uppers, type=types, names=names)
        variables = [Variable(model, column) for column in columns]
        self._variables.update(zip(columns, variables, strict=True))
        return array_of_objects(variables, costs.shape)

    def add_constraint(self, constraint: Constraint, *, name: str = "") -> Row:
        row = self._core.add_linear(*_checked(constraint)._row_in(self), name)
        return self._handle(self._rows, Row, row)

    def add_constraints(self, constraints: Iterable[Constraint], *, name: str = "") -> Array:
        """Adds all or none, and gives their rows, in the shape of an array that is given."""
        is_array = isinstance(constraints, np.ndarray)
        items = np.ravel(cast(Array, constraints)).tolist() if is_array else list(constraints)
        shape = np.shape(cast(Array, constraints)) if is_array else (len(items),)
        plain = [_checked(item)._row_in(self) for item in items]
        names = _indexed_names(name, shape) if name else [""] * len(items)
        first = self._core.row_count
        try:
            for row, label in zip(plain, names, strict=True):
                self._core.add_linear(*row, label)
        except BaseException:
            self._core.delete_rows(list(range(first, self._core.row_count)))
            raise
        rows = [self._handle(self._rows, Row, row) for row in range(first, first + len(items))]
        return array_of_objects(rows, shape)

    def add_implication(
        self, binary: Variable, trigger: bool, constraint: Constraint, *, name: str = ""
    ) -> Row:
        """The constraint holds only while the binary has the value `trigger`."""
        columns, factors, lower, upper = _checked(constraint)._row_in(self)
        terms = list(zip(columns, factors, strict=True))
        column = index_of(binary, Variable, self)
        return self.row(self._core.add_indicator(column, bool(trigger), terms, lower, upper, name))

    def set_objective(self, expression: Operand) -> None:
        """Replaces all costs, the offset and any other objectives. The sense stays as it is."""
        self.set_objectives([Objective(expression)])
        self._core.set_objectives([])

    def set_objectives(self, objectives: Iterable[Objective]) -> None:
        """The first becomes the costs and the offset, and is the result's `objective`."""
        plain = []
        for item in objectives:
            expression = as_expression(item.expression)
            terms = list(zip(*expression._columns_in(self), strict=True))
            tolerances = item.absolute_tolerance, item.relative_tolerance
            plain.append(
                (terms, expression.constant, item.priority, item.weight, *tolerances, item.name)
            )
        self._core.set_objectives(plain)

    def objectives(self) -> list[Objective]:
        """Empty unless several were set or read."""
        objectives = []
        for terms, offset, priority, weight, absolute, relative, name in self._core.objectives():
            variables = [self.variable(column) for column, _ in terms]
            expression = Expression(variables, [value for _, value in terms], len(terms), offset)
            objectives.append(
                Objective(
                    expression,
                    priority=priority,
                    weight=weight,
                    absolute_tolerance=absolute,
                    relative_tolerance=relative,
                    name=name,
                )
            )
        return objectives

    def add_maximum(self, operands: Iterable[Operand], *, name: str = "") -> Variable:
        """A variable that equals the greatest of these, whichever way the objective pulls it."""
        return self._add_extreme(operands, 1.0, name)

    def add_minimum(self, operands: Iterable[Operand], *, name: str = "") -> Variable:
        return self._add_extreme(operands, -1.0, name)

    def add_absolute(self, operand: Operand, *, name: str = "") -> Variable:
        return self.add_maximum([operand, -as_expression(operand)], name=name)

    def add_piecewise(
        self, operand: Operand, points: ArrayLike, values: ArrayLike, *, name: str = ""
    ) -> Variable:
        """A variable that is a piecewise-linear function of `operand`, which stays within `points`.

        The points must not fall. One that is given twice makes a jump.
        """
        (argument,) = self._checked_operands([operand])
        xs, ys = (np.asarray(array, dtype=np.float64) for array in (points, values))
        if xs.ndim != 1 or xs.shape != ys.shape or xs.size < 2:
            raise ValueError("points and values must be equally long, with at least two items")
        if not (np.all(np.abs([xs, ys]) < _LARGEST) and np.all(np.diff(xs) >= 0)):
            raise ValueError("points and values must be finite, and the points must not fall")
        result = self.add_variable(ys.min(), ys.max(), name=name)
        weights = self.add_variables(xs.size, 0.0, 1.0, name=f"{result.name}.weight")
        self.add_constraints(
            [weights.sum() == 1.0, xs @ weights == argument, ys @ weights == result],
            name=f"{result.name}.link",
        )
        self._core.add_sos(2, [(weight.index, place) for place, weight in enumerate(weights)])
        return result

    def _add_extreme(self, operands: Iterable[Operand], sign: float, name: str) -> Variable:
        expressions = self._checked_operands(operands)
        if not expressions:
            raise ValueError("there must be at least one operand")
        result = self.add_variable(-inf, inf, name=name)
        stem, count = result.name, len(expressions)
        chosen = self.add_variables(count, 0.0, 1.0, type=ColumnType.INTEGER, name=f"{stem}.is")
        self.add_constraint(chosen.sum() == 1.0, name=f"{stem}.one")
        for place, expression in enumerate(expressions):
            excess = sign * (result - expression)
            self.add_constraint(excess >= 0.0, name=f"{stem}.beyond[{place}]")
            self.add_implication(chosen[place], True, excess <= 0.0, name=f"{stem}.at[{place}]")
        return result

    def _checked_operands(self, operands: Iterable[Operand]) -> list[Expression]:
        """A helper adds several things, so whatever could fail has to do so first."""
        expressions = [as_expression(operand) for operand in operands]
        for expression in expressions:
            expression._columns_in(self)
            numbers = [expression.constant, *expression.terms().values()]
            if not all(abs(number) < _LARGEST for number in numbers):
                raise ValueError(f"the numbers of {expression!r} must be finite")
        return expressions

    def _find(self, name: str, what: str) -> int:
        index = self._core.find_row(name) if what == "row" else self._core.find_column(name)
        if index < 0:
            raise KeyError(f"there is no {what} named {name!r}")
        return index

    def _handle(self, known: dict[int, AnyHandle], kind: type[AnyHandle], index: int) -> AnyHandle:
        if index not in known:
            known[index] = kind(cast("Model", self), index)
        return known[index]


_LARGEST = 1e20


def _checked(constraint: Any) -> Constraint:
    if isinstance(constraint, Constraint):
        return constraint
    hint = "; add_column gives a plain integer, and add_variable a variable"
    is_truth = isinstance(constraint, bool | np.bool_)
    raise TypeError(f"expected a constraint, not {type(constraint).__name__}" + hint * is_truth)


def _indexed_names(name: str, shape: Sequence[int]) -> list[str]:
    indices = itertools.product(*(map(str, range(length)) for length in shape))
    return [f"{name}[{','.join(index)}]" for index in indices]
