"""Turns what a caller passes into the plain forms that the extension takes."""

import operator
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Protocol, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from billhook._expressions import Handle, Variable

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.intc]
FilePath: TypeAlias = str | os.PathLike[str]
OptionValue: TypeAlias = str | float | bool
# The keys are indices, or variables or rows that serve as such.
Terms: TypeAlias = Mapping[Any, float] | Iterable[tuple[SupportsIndex, float]]


class SparseMatrix(Protocol):
    """Any of SciPy's sparse arrays and matrices."""

    def tocoo(self) -> Any: ...


def index_of(item: SupportsIndex, kind: type[Handle], model: object) -> int:
    """A handle must be of this kind, and of this model unless that is None."""
    if not isinstance(item, Handle):
        return operator.index(item)
    if not isinstance(item, kind):
        raise TypeError(f"expected a {kind.__name__.lower()} or its index, not {item!r}")
    return item.index if model is None else item._index_in(model)


def pairs_of(
    terms: Terms, kind: type[Handle] = Variable, model: object = None
) -> list[tuple[int, float]]:
    try:
        items = iter(terms.items() if isinstance(terms, Mapping) else terms)
        pairs = [
            (index if isinstance(index, Handle) else operator.index(index), float(value))
            for index, value in items
        ]
    except (TypeError, ValueError) as error:
        message = f"expected {{index: value}} or (index, value) pairs: {error}"
        raise TypeError(message) from error
    return [
        (key if type(key) is int else index_of(key, kind, model), value) for key, value in pairs
    ]


def option_text(value: OptionValue) -> str:
    if isinstance(value, bool | np.bool_):
        return "on" if value else "off"
    return str(value)


def spread(values: ArrayLike, count: int, what: str) -> Floats:
    """One number for each of `count` items, from that many or from one."""
    array = np.asarray(values, dtype=np.float64)
    if array.shape not in {(), (count,)}:
        raise ValueError(f"{what} has shape {array.shape}, not ({count},)")
    return np.full(count, array)


def names_for(names: Sequence[str] | None, count: int) -> list[str]:
    if names is None:
        return []
    if isinstance(names, str) or len(names) != count:
        raise ValueError(f"names must be a sequence of {count} strings")
    return list(names)


def entries_of(
    matrix: ArrayLike | SparseMatrix, column_count: int
) -> tuple[int, Integers, Integers, Floats]:
    """The number of rows, and the row, column and value of each entry."""
    given = matrix.tocoo() if hasattr(matrix, "tocoo") else np.asarray(matrix)
    if given.ndim != 2 or given.shape[1] != column_count:
        raise ValueError(f"the matrix has shape {given.shape}, not (rows, {column_count})")
    if given.dtype.kind == "c":
        raise TypeError("the matrix must be real")
    if isinstance(given, np.ndarray):
        dense = given.astype(np.float64, copy=False)
        rows, columns = np.nonzero(dense)
        values = dense[rows, columns]
    else:
        rows, columns, values = given.row, given.col, given.data
    return given.shape[0], rows.astype(np.intc), columns.astype(np.intc), values.astype(np.float64)
