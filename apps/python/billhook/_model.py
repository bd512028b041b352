"""A model in memory."""

import bisect
import os
import warnings
from collections.abc import Iterable, Sequence
from math import inf
from typing import Any, Generic, SupportsIndex, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from billhook import _core
from billhook._arguments import (
    FilePath,
    SparseMatrix,
    Terms,
    entries_of,
    index_of,
    names_for,
    pairs_of,
    spread,
)
from billhook._expressions import Row, Variable
from billhook._modelling import AnyHandle, ColumnType, Modelling
from billhook._pickling import restore_core, state_of

Core = TypeVar("Core", _core.Model, _core.WarmLp)


class Editable(Generic[Core]):
    """The edits that a model and a warm LP share."""

    _core: Core

    def _owner(self) -> object:
        """The model whose variables and rows are taken; None for any."""
        return None

    def _column(self, column: SupportsIndex) -> int:
        return index_of(column, Variable, self._owner())

    def _row(self, row: SupportsIndex) -> int:
        return index_of(row, Row, self._owner())

    def _pairs(self, terms: Terms) -> list[tuple[int, float]]:
        return pairs_of(terms, Variable, self._owner())

    def add_row(
        self, terms: Terms, lower: float = -inf, upper: float = inf, *, name: str = ""
    ) -> int:
        """Adds `lower <= terms <= upper`, with terms as {column: value}, and gives its index."""
        return self._core.add_row(self._pairs(terms), lower, upper, name)

    def set_cost(self, column: SupportsIndex, cost: float) -> None:
        self._core.set_cost(self._column(column), cost)

    def set_column_bounds(self, column: SupportsIndex, lower: float, upper: float) -> None:
        self._core.set_column_bounds(self._column(column), lower, upper)

    def set_row_bounds(self, row: SupportsIndex, lower: float, upper: float) -> None:
        self._core.set_row_bounds(self._row(row), lower, upper)


class Model(Editable[_core.Model], Modelling):
    """A linear or mixed-integer program. Columns and rows are numbered from 0 as they arrive.

    A call that raises leaves the model as it was.
    """

    def __init__(self, *, maximize: bool = False) -> None:
        self._core = _core.Model()
        self._variables = {}
        self._rows = {}
        # A result from before a deletion has other indices.
        self._deletions = 0
        self.maximize = maximize

    def _owner(self) -> object:
        return self

    def __getstate__(self) -> dict[str, Any]:
        return state_of(self._core)

    def __setstate__(self, state: dict[str, Any]) -> None:
        Model.__init__(self)
        restore_core(self._core, state)

    @staticmethod
    def read(path: FilePath) -> "Model":
        """Reads an MPS or LP file, which may be compressed."""
        core, remarks = _core.Model.read(os.fsencode(path))
        _warn(remarks)
        return model_of(core)

    def write(self, path: FilePath) -> None:
        """The extension, .mps or .lp, chooses the format."""
        _warn(self._core.write(os.fsencode(path)))

    def copy(self) -> "Model":
        return model_of(self._core.copy())

    def __copy__(self) -> "Model":
        return self.copy()

    def __deepcopy__(self, memo: object) -> "Model":
        return self.copy()

    def __repr__(self) -> str:
        return f"<billhook.Model with {self.row_count} rows and {self.column_count} columns>"

    def add_column(
        self,
        cost: float = 0.0,
        lower: float = 0.0,
        upper: float = inf,
        *,
        type: ColumnType = ColumnType.CONTINUOUS,
        terms: Terms = (),
        name: str = "",
    ) -> int:
        """Adds a column, with terms as {row: value}, and gives its index."""
        return self._core.add_column(
            cost, lower, upper, ColumnType(type).value, pairs_of(terms, Row, self), name
        )

    def add_columns(
        self,
        cost: ArrayLike,
        lower: ArrayLike = 0.0,
        upper: ArrayLike = inf,
        *,
        type: ArrayLike = ColumnType.CONTINUOUS,
        names: Sequence[str] | None = None,
    ) -> range:
        """Adds a column for each cost, and gives their indices. A single value applies to all."""
        if np.ndim(cost) != 1:
            raise ValueError(f"cost must have one dimension, not shape {np.shape(cost)}")
        first, count = self.column_count, np.size(cost)
        types = spread(type, count, "type")
        if not np.isin(types, list(ColumnType)).all():
            raise ValueError("a column type must be 0, 1, 2 or 3")
        self._core.add_columns(
            spread(cost, count, "cost"),
            spread(lower, count, "lower"),
            spread(upper, count, "upper"),
            types.astype(np.intc),
            names_for(names, count),
        )
        return range(first, first + count)

    def add_rows(
        self,
        matrix: ArrayLike | SparseMatrix,
        lower: ArrayLike = -inf,
        upper: ArrayLike = inf,
        *,
        names: Sequence[str] | None = None,
    ) -> range:
        """Adds `lower <= matrix @ x <= upper`, dense or sparse, and gives the rows' indices."""
        first = self.row_count
        count, rows, columns, values = entries_of(matrix, self.column_count)
        sides = spread(lower, count, "lower"), spread(upper, count, "upper")
        self._core.add_rows(rows, columns, values, *sides, names_for(names, count))
        return range(first, first + count)

    def add_indicator(
        self,
        column: SupportsIndex,
        trigger: bool,
        terms: Terms,
        lower: float = -inf,
        upper: float = inf,
        *,
        name: str = "",
    ) -> int:
        """Adds a row that holds only while the binary `column` has the value `trigger`."""
        return self._core.add_indicator(
            self._column(column), bool(trigger), self._pairs(terms), lower, upper, name
        )

    def add_sos(self, type: int, members: Terms) -> None:
        """Of {column: weight}, at most one (type 1) or two neighbours (type 2) are not zero."""
        self._core.add_sos(type, self._pairs(members))

    def set_coefficient(self, row: SupportsIndex, column: SupportsIndex, value: float) -> None:
        """Zero removes the entry."""
        self._core.set_coefficient(self._row(row), self._column(column), value)

    def set_column_type(self, column: SupportsIndex, type: ColumnType) -> None:
        self._core.set_column_type(self._column(column), ColumnType(type).value)

    def set_column_name(self, column: SupportsIndex, name: str) -> None:
        self._core.set_column_name(self._column(column), name)

    def set_row_name(self, row: SupportsIndex, name: str) -> None:
        self._core.set_row_name(self._row(row), name)

    def set_all_costs(self, costs: ArrayLike) -> None:
        """One for each column, or one for all. The same goes for the next two."""
        self._core.set_all_costs(spread(costs, self.column_count, "costs"))

    def set_all_column_bounds(self, lower: ArrayLike, upper: ArrayLike) -> None:
        count = self.column_count
        self._core.set_all_column_bounds(
            spread(lower, count, "lower"), spread(upper, count, "upper")
        )

    def set_all_row_bounds(self, lower: ArrayLike, upper: ArrayLike) -> None:
        count = self.row_count
        self._core.set_all_row_bounds(spread(lower, count, "lower"), spread(upper, count, "upper"))

    def delete_columns(self, columns: Iterable[SupportsIndex]) -> None:
        """The others are numbered anew. Their variables follow them, and plain indices do not."""
        indices = sorted({self._column(column) for column in flattened(columns)})
        self._core.delete_columns(indices)
        self._variables = _renumbered(self._variables, indices)
        self._deletions += bool(indices)

    def delete_rows(self, rows: Iterable[SupportsIndex]) -> None:
        indices = sorted({self._row(row) for row in flattened(rows)})
        self._core.delete_rows(indices)
        self._rows = _renumbered(self._rows, indices)
        self._deletions += bool(indices)

    def set_branching_priority(self, column: SupportsIndex, priority: int) -> None:
        """Of a node's fractional columns, one with the highest is branched on. The default is 0."""
        self._core.set_branching_priority(self._column(column), priority)

    @property
    def maximize(self) -> bool:
        return self._core.maximize

    @maximize.setter
    def maximize(self, maximize: bool) -> None:
        self._core.maximize = bool(maximize)

    @property
    def objective_offset(self) -> float:
        return self._core.objective_offset

    @objective_offset.setter
    def objective_offset(self, offset: float) -> None:
        self._core.objective_offset = offset

    @property
    def column_count(self) -> int:
        return self._core.column_count

    @property
    def row_count(self) -> int:
        return self._core.row_count

    def cost(self, column: SupportsIndex) -> float:
        return self._core.cost(self._column(column))

    def column_bounds(self, column: SupportsIndex) -> tuple[float, float]:
        return self._core.column_bounds(self._column(column))

    def column_type(self, column: SupportsIndex) -> ColumnType:
        return ColumnType(self._core.column_type(self._column(column)))

    def column_terms(self, column: SupportsIndex) -> dict[int, float]:
        return dict(self._core.column_terms(self._column(column)))

    def column_name(self, column: SupportsIndex) -> str:
        return self._core.column_name(self._column(column))

    def row_bounds(self, row: SupportsIndex) -> tuple[float, float]:
        return self._core.row_bounds(self._row(row))

    def row_name(self, row: SupportsIndex) -> str:
        return self._core.row_name(self._row(row))

    def row_terms(self, row: SupportsIndex) -> dict[int, float]:
        return dict(self._core.row_terms(self._row(row)))

    def coefficient(self, row: SupportsIndex, column: SupportsIndex) -> float:
        return self._core.coefficient(self._row(row), self._column(column))


def flattened(items: Iterable[SupportsIndex]) -> Iterable[SupportsIndex]:
    return items.flat if isinstance(items, np.ndarray) else items


def _renumbered(handles: dict[int, AnyHandle], deleted: list[int]) -> dict[int, AnyHandle]:
    """`deleted` ascends."""
    kept = {}
    for index, handle in handles.items():
        before = bisect.bisect_left(deleted, index)
        handle._index = -1 if deleted[before : before + 1] == [index] else index - before
        if handle._index >= 0:
            kept[handle._index] = handle
    return kept


def model_of(core: _core.Model) -> Model:
    model = Model()
    model._core = core
    return model


def core_of(model: Model) -> _core.Model:
    if not isinstance(model, Model):
        raise TypeError(f"expected a billhook.Model, not {type(model).__name__}")
    return model._core


def _warn(remarks: list[str]) -> None:
    for remark in remarks:
        warnings.warn(remark, stacklevel=3)
