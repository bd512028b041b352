"""Variables, linear expressions and constraints, with operators."""

from math import inf
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

if TYPE_CHECKING:
    from billhook._model import Model

Operand: TypeAlias = "Linear | float"
_NUMBERS = (float, int, Real)


class Handle:
    """A column or a row, which it follows when others are deleted. It serves as an index."""

    __slots__ = ("_index", "_model")

    def __init__(self, model: "Model", index: int) -> None:
        self._model = model
        self._index = index

    def __index__(self) -> int:
        if self._index < 0:
            raise IndexError(f"this {type(self).__name__.lower()} has been deleted")
        return self._index

    @property
    def index(self) -> int:
        return self.__index__()

    def _index_in(self, model: object) -> int:
        if self._model is not model:
            raise ValueError(f"{self!r} belongs to another model")
        return self.__index__()


class Row(Handle):
    """What `Model.add_constraint` gives."""

    __slots__ = ()

    @property
    def name(self) -> str:
        return self._model.row_name(self)

    def __repr__(self) -> str:
        return "<deleted row>" if self._index < 0 else f"<row {self.name}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self._model).row, (self._model, self.index)


class Linear:
    """What variables and expressions share. Beside an array, an operator works item by item."""

    __slots__ = ()
    # NumPy then leaves its operators to these.
    __array_ufunc__ = None

    def _expression(self) -> "Expression":
        raise NotImplementedError

    def __add__(self, other: Operand) -> "Expression":
        if isinstance(other, Linear):
            return self._expression()._joined(other._expression())
        if isinstance(other, _NUMBERS):
            own = self._expression()
            return Expression(own._variables, own._factors, own._length, own.constant + other)
        return _item_by_item("__add__", self, other)

    __radd__ = __add__

    def __mul__(self, other: float) -> "Expression":
        if isinstance(other, _NUMBERS):
            variables, factors = self._expression()._terms()
            scaled = [other * factor for factor in factors]
            return Expression(variables, scaled, len(scaled), other * self._expression().constant)
        if isinstance(other, Linear):
            raise TypeError("a product of variables is not linear")
        return _item_by_item("__mul__", self, other)

    __rmul__ = __mul__

    def __truediv__(self, other: float) -> "Expression":
        if isinstance(other, Linear):
            raise TypeError("a quotient of variables is not linear")
        return self * (1.0 / other)

    def __neg__(self) -> "Expression":
        return self * -1.0

    def __pos__(self) -> "Expression":
        return self._expression()

    def __sub__(self, other: Operand) -> "Expression":
        return self + -1.0 * other

    def __rsub__(self, other: Operand) -> "Expression":
        return -self + other

    def __le__(self, other: Operand) -> "Constraint":
        return self._compared("__le__", other, -inf, 0.0)

    def __ge__(self, other: Operand) -> "Constraint":
        return self._compared("__ge__", other, 0.0, inf)

    def __eq__(self, other: object) -> "Constraint":  # type: ignore[override]
        return self._compared("__eq__", other, 0.0, 0.0)

    def __ne__(self, other: object) -> bool:
        if isinstance(other, _NUMBERS):
            raise TypeError("!= is not a linear constraint")
        return self is not other

    __hash__ = object.__hash__

    def between(self, lower: float, upper: float) -> "Constraint":
        """`lower <= self <= upper`, which Python cannot say with operators."""
        return Constraint(self._expression(), lower, upper)

    def _compared(self, operator: str, other: object, lower: float, upper: float) -> "Constraint":
        if isinstance(other, _NUMBERS):
            side = float(other)
            return self.between(lower or side, upper or side)
        if not isinstance(other, Linear):
            return _item_by_item(operator, self, other)  # type: ignore[no-any-return]
        constraint = (self - other).between(lower, upper)
        if lower == upper and isinstance(self, Variable) and isinstance(other, Variable):
            constraint._truth = self is other
        return constraint


class Variable(Handle, Linear):
    """What `Model.add_variable` gives."""

    __slots__ = ()

    @property
    def name(self) -> str:
        return self._model.column_name(self)

    def _expression(self) -> "Expression":
        return Expression([self], [1.0], 1, 0.0)

    def __mul__(self, other: float) -> "Expression":
        if type(other) is float or type(other) is int:
            return Expression([self], [other], 1, 0.0)
        return Linear.__mul__(self, other)

    __rmul__ = __mul__

    def __repr__(self) -> str:
        return "<deleted variable>" if self._index < 0 else self.name

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self._model).variable, (self._model, self.index)


class Expression(Linear):
    """A constant plus multiples of variables. It never changes; operators make new ones."""

    # It is the first `_length` terms of two lists, which a sum extends in place if no other has
    # done so. That makes Python's `sum` linear in time.
    __slots__ = ("_factors", "_length", "_variables", "constant")

    def __init__(
        self, variables: list[Variable], factors: list[float], length: int, constant: float
    ) -> None:
        self._variables = variables
        self._factors = factors
        self._length = length
        self.constant = constant

    def terms(self) -> dict[Variable, float]:
        sums: dict[Variable, float] = {}
        for variable, factor in zip(*self._terms(), strict=True):
            sums[variable] = sums.get(variable, 0.0) + factor
        return sums

    def _expression(self) -> "Expression":
        return self

    def _terms(self) -> tuple[list[Variable], list[float]]:
        return self._variables[: self._length], self._factors[: self._length]

    def _joined(self, other: "Expression") -> "Expression":
        if other._length > self._length:
            return other._joined(self)
        variables, factors = self._variables, self._factors
        if len(variables) != self._length:
            variables, factors = self._terms()
        variables += other._variables[: other._length]
        factors += other._factors[: other._length]
        length = self._length + other._length
        return Expression(variables, factors, length, self.constant + other.constant)

    def _columns_in(self, model: object) -> tuple[list[int], list[float]]:
        variables, factors = self._terms()
        columns = [item._index if item._model is model else -1 for item in variables]
        if -1 in columns:
            variables[columns.index(-1)]._index_in(model)
        return columns, factors

    def __repr__(self) -> str:
        parts = [f"{factor:g} {variable!r}" for variable, factor in self.terms().items()]
        if self.constant or not parts:
            parts.append(f"{self.constant:g}")
        return " + ".join(parts).replace("+ -", "- ")


class Constraint:
    """`lower <= expression <= upper`, for `Model.add_constraint`."""

    __slots__ = ("_truth", "expression", "lower", "upper")

    def __init__(self, expression: Expression, lower: float, upper: float) -> None:
        self.expression = expression
        self.lower = lower
        self.upper = upper
        # Of `x == y` for two variables, so that lists and dictionaries can find them.
        self._truth: bool | None = None

    def __bool__(self) -> bool:
        if self._truth is None:
            raise TypeError(
                "a constraint is neither true nor false; for a <= x <= b, write x.between(a, b)"
            )
        return self._truth

    def __repr__(self) -> str:
        return f"<constraint {self.lower:g} <= {self.expression!r} <= {self.upper:g}>"

    def _row_in(self, model: object) -> tuple[list[int], list[float], float, float]:
        constant = self.expression.constant
        return *self.expression._columns_in(model), self.lower - constant, self.upper - constant


class Array(np.ndarray[Any, np.dtype[np.object_]]):
    """A NumPy array of variables, expressions or constraints. Comparisons make constraints."""

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        return array[()] if array.ndim == 0 else array.view(Array)

    def __le__(self, other: Any) -> Any:
        return np.less_equal(self, _as_objects(other), dtype=object)

    def __ge__(self, other: Any) -> Any:
        return np.greater_equal(self, _as_objects(other), dtype=object)

    def __eq__(self, other: Any) -> Any:
        return np.equal(self, _as_objects(other), dtype=object)

    __hash__ = None

    def __matmul__(self, matrix: Any) -> Any:
        """SciPy refuses `sparse @ array` for arrays of objects, so write `array @ sparse.T`."""
        if self.ndim == 1 and np.ndim(matrix) == 2 and not isinstance(matrix, Array):
            return self.__rmatmul__(matrix.T if hasattr(matrix, "T") else np.transpose(matrix))
        return np.matmul(self, matrix.toarray() if hasattr(matrix, "tocoo") else matrix)

    def __rmatmul__(self, matrix: Any) -> Any:
        """Only a matrix's nonzeros cost time, if this array has one dimension."""
        if self.ndim != 1 or (not hasattr(matrix, "tocoo") and np.ndim(matrix) != 2):
            return np.matmul(matrix.toarray() if hasattr(matrix, "tocoo") else matrix, self)
        if np.shape(matrix)[1:] != self.shape:
            raise ValueError(f"cannot multiply shapes {np.shape(matrix)} and {self.shape}")
        if hasattr(matrix, "tocoo"):
            entries = matrix.tocoo()
            rows, columns, values = entries.row, entries.col, entries.data
        else:
            rows, columns = np.nonzero(matrix)
            values = np.asarray(matrix)[rows, columns]
        sums = [as_expression(0.0) for _ in range(np.shape(matrix)[0])]
        for row, item, value in zip(rows.tolist(), self[columns], values.tolist(), strict=True):
            sums[row] += item * value
        return array_of_objects(sums, (len(sums),))


def array_of_objects(items: list[Any], shape: tuple[int, ...]) -> Array:
    return np.fromiter(items, dtype=object, count=len(items)).reshape(shape).view(Array)


def as_expression(operand: Operand) -> Expression:
    if isinstance(operand, Linear):
        return operand._expression()
    if isinstance(operand, _NUMBERS):
        return Expression([], [], 0, float(operand))
    raise TypeError(f"expected a variable, an expression or a number, not {type(operand).__name__}")


def _as_objects(operand: Any) -> Any:
    return array_of_objects([operand], ()) if isinstance(operand, Linear) else operand


def _item_by_item(operator: str, linear: Linear, other: object) -> Any:
    if not isinstance(other, np.ndarray):
        return NotImplemented
    return getattr(array_of_objects([linear], ()), operator)(other)
