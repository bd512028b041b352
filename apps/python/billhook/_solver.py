"""Solving a model."""

import functools
import os
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from math import inf
from typing import Any, NamedTuple, SupportsIndex, TypeAlias

from numpy.typing import ArrayLike

from billhook import _core
from billhook._arguments import FilePath, Floats, OptionValue, Terms, option_text, pairs_of, spread
from billhook._diagnosis import Explanation, Repair
from billhook._expressions import Constraint, Variable
from billhook._model import Model, core_of, flattened, model_of
from billhook._result import NodeLp, Progress, Result, Status, array_of, result_of

Callback: TypeAlias = Callable[..., Any]


class LazyRow(NamedTuple):
    """`lower <= terms <= upper`, with terms as {column: value}."""

    terms: Terms
    lower: float = -inf
    upper: float = inf


class Controlled:
    """The options and the cancellation that a solver and a warm LP share."""

    def __init__(
        self, core: _core.Solver | _core.WarmLp, options: Mapping[str, OptionValue]
    ) -> None:
        self._controlled = core
        self._running = threading.Lock()
        for name, value in options.items():
            self.set_option(name, value)

    def set_option(self, name: str, value: OptionValue) -> None:
        """Takes the options of the command line, such as "time_limit" or "time-limit"."""
        with self._alone():
            self._controlled.set_option(name, option_text(value))

    def cancel(self) -> None:
        """From any thread or callback: the running solve, or else the next, ends `interrupted`."""
        self._controlled.cancel()

    @contextmanager
    def _alone(self) -> Iterator[None]:
        if not self._running.acquire(blocking=False):
            raise RuntimeError("this object is in the middle of a solve")
        try:
            yield
        finally:
            self._running.release()


class Solver(Controlled):
    """The options with which models are solved, as in `Solver(time_limit=60, gap=0.01)`.

    One solver runs one solve at a time. Solving releases the GIL, so several solvers can work at
    once. Ctrl-C stops the solve and raises KeyboardInterrupt.
    """

    def __init__(self, **options: OptionValue) -> None:
        self._core = _core.Solver()
        super().__init__(self._core, options)

    def option(self, name: str) -> str:
        return self._core.option(name)

    def read_options(self, path: FilePath) -> None:
        """Sets those that a TOML file names."""
        with self._alone():
            self._core.read_options(os.fsencode(path))

    def solve(
        self,
        model: Model,
        *,
        start: Mapping[Any, float] | ArrayLike | None = None,
        trace: FilePath | None = None,
        checkpoint: FilePath | None = None,
        resume: FilePath | None = None,
        certificate: FilePath | None = None,
        on_log: Callable[[str], object] | None = None,
        on_progress: Callable[[Progress], object] | None = None,
        on_incumbent: Callable[[Progress, Floats], object] | None = None,
        on_node_lp: Callable[[NodeLp], object] | None = None,
        lazy_constraints: Callable[[Floats], Iterable[LazyRow | Constraint] | None] | None = None,
        user_cuts: Callable[[Floats], Iterable[LazyRow | Constraint] | None] | None = None,
    ) -> Result:
        """Solves the model as it is now.

        Callbacks run on the calling thread. An exception from one ends the solve, and is raised
        again here. Without a start, a model that was edited since this solver last solved it starts
        from that solution.

        Args:
            start: a value for each column, or {column: value} for some.
            trace: a file in which to record the search, for `Trace` and `billhook inspect`.
            checkpoint: a file in which to save the search, at intervals and at every stop.
            resume: a checkpoint of this model to go on from.
            certificate: a file for a VIPR proof of the result; it makes the solve exact.
            on_log: gets each line of the log; `print` will do.
            on_progress: called up to thousands of times a second.
            on_incumbent: gets the values of each better solution.
            on_node_lp: gets the optimum of each node's LP.
            lazy_constraints: gets each point that is about to become the incumbent, and gives rows
                that it violates, or none. The model must be bounded without them.
            user_cuts: gets fractional optima of node LPs, and gives rows that every solution
                satisfies, or none.
        """
        core = core_of(model)
        if start is None or isinstance(start, Mapping):
            start_values = pairs_of(start or {}, Variable, model)
        else:
            start_values = pairs_of(enumerate(spread(start, model.column_count, "start")))
        callbacks = (
            on_log,
            _adapted(on_progress, _report_progress),
            _adapted(on_incumbent, _report_incumbent),
            _adapted(on_node_lp, _report_node_lp),
            _adapted(lazy_constraints, functools.partial(_ask_for_rows, "lazy_constraints", model)),
            _adapted(user_cuts, functools.partial(_ask_for_rows, "user_cuts", model)),
        )
        trace_path, certificate_path = os.fsencode(trace or ""), os.fsencode(certificate or "")
        with self._alone():
            self._core.set_checkpoints(os.fsencode(checkpoint or ""), os.fsencode(resume or ""))
            fields = self._core.solve(core, start_values, trace_path, certificate_path, callbacks)
        return result_of(fields, model)

    def explain(self, model: Model) -> Explanation:
        """Says why a model has no optimum. Of the limits, only those on time and memory apply."""
        with self._alone():
            status, conflict, rows, columns, is_irreducible, multipliers, ray = self._core.explain(
                core_of(model)
            )
        by_row = dict(zip(rows, multipliers, strict=False))
        return Explanation(
            Status(status), model_of(conflict), rows, columns, is_irreducible, by_row, dict(ray)
        )

    def repair(
        self,
        model: Model,
        *,
        rows: Iterable[SupportsIndex] | None = None,
        columns: Iterable[SupportsIndex] | None = None,
    ) -> Repair:
        """Moves the sides of `rows` and the bounds of `columns`; without either, all sides."""
        core = core_of(model)
        if rows is None:
            rows = range(model.row_count) if columns is None else ()
        row_indices = [model._row(row) for row in flattened(rows)]
        column_indices = [
            model._column(item) for item in flattened(() if columns is None else columns)
        ]
        with self._alone():
            status, total, row_moves, column_moves, repaired, values = self._core.repair(
                core, row_indices, column_indices
            )
        return Repair(
            Status(status),
            total,
            {model.row_name(row): amount for row, amount in row_moves},
            {model.column_name(column): amount for column, amount in column_moves},
            model_of(repaired),
            array_of(values),
        )


def _adapted(callback: Callback | None, adapter: Callback) -> Callback | None:
    """The extension calls back with plain tuples and buffers."""
    return None if callback is None else functools.partial(adapter, callback)


def _report_progress(callback: Callback, progress: tuple[Any, ...]) -> None:
    callback(Progress(*progress))


def _report_incumbent(callback: Callback, progress: tuple[Any, ...], values: bytearray) -> None:
    callback(Progress(*progress), array_of(values))


def _report_node_lp(callback: Callback, depth: int, objective: float, values: bytearray) -> None:
    callback(NodeLp(depth, objective, array_of(values)))


def _ask_for_rows(name: str, model: Model, callback: Callback, values: bytearray) -> list[Any]:
    rows = callback(array_of(values))
    plain = []
    for row in () if rows is None else rows:
        if isinstance(row, Constraint):
            columns, factors, lower, upper = row._row_in(model)
            plain.append((list(zip(columns, factors, strict=True)), lower, upper))
        elif isinstance(row, LazyRow):
            plain.append((model._pairs(row.terms), float(row.lower), float(row.upper)))
        else:
            raise TypeError(
                f"{name} must give LazyRow items or constraints, not {type(row).__name__}"
            )
    return plain
