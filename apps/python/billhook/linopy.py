"""Billhook as a solver for linopy, and so for PyPSA: `billhook.linopy.solve(model)`."""

from math import inf
from typing import Any

import numpy as np
from linopy import constants

from billhook._arguments import FilePath, Floats, OptionValue
from billhook._model import Model
from billhook._modelling import ColumnType
from billhook._result import Result, Status
from billhook._solver import Solver

__all__ = ["optimize", "solve"]

_TYPES = {
    "C": ColumnType.CONTINUOUS,
    "B": ColumnType.INTEGER,
    "I": ColumnType.INTEGER,
    "S": ColumnType.SEMI_CONTINUOUS,
}
_CONDITIONS = {
    Status.OPTIMAL: "optimal",
    Status.INFEASIBLE: "infeasible",
    Status.CUTOFF: "infeasible",
    Status.UNBOUNDED: "unbounded",
    Status.TIME_LIMIT: "time_limit",
    Status.ITERATION_LIMIT: "iteration_limit",
    Status.CYCLING: "internal_solver_error",
    Status.NUMERICAL_TROUBLE: "internal_solver_error",
}


def solve(
    model: Any, *, log: bool = False, trace: FilePath | None = None, **options: OptionValue
) -> tuple[str, str]:
    """In place of `model.solve()`: fills in the solution, and gives the status and the condition.

    With `sensitivity=True` a MIP gets duals too.
    """
    if model.is_quadratic:
        raise ValueError("Billhook solves linear models, and this one is quadratic")
    model.reset_solution()
    model.constraints.sanitize_zeros()
    model.constraints.sanitize_infinities()
    matrices = model.matrices
    result = Solver(**options).solve(
        _model_of(model, matrices), trace=trace, on_log=print if log else None
    )
    solution = constants.Solution(
        _by_label(result.values, matrices.vlabels, model.variables),
        _by_label(result.duals[: len(matrices.clabels)], matrices.clabels, model.constraints),
        result.objective if result.has_solution else np.nan,
    )
    status, condition = model.assign_result(
        constants.Result(_status_of(result), solution, result, solver_name="billhook")
    )
    return status, condition


def optimize(network: Any, snapshots: Any = None, **arguments: Any) -> tuple[str, str]:
    """In place of PyPSA's `network.optimize()`. The other arguments are those of `solve`."""
    status, condition = solve(network.optimize.create_model(snapshots), **arguments)
    if status == "ok":
        network.optimize.assign_solution()
        network.optimize.assign_duals()
        network.optimize.post_processing()
    return status, condition


def _model_of(given: Any, matrices: Any) -> Model:
    model = Model(maximize=given.objective.sense == "max")
    types = [_TYPES[letter] for letter in matrices.vtypes]
    names = _names(given.variables, matrices.vlabels)
    model.add_columns(matrices.c, matrices.lb, matrices.ub, type=types, names=names)
    if matrices.A is not None:
        names = _names(given.constraints, matrices.clabels)
        model.add_rows(matrices.A, *_sides(matrices.sense, matrices.b), names=names)
    if matrices.indicator_A is not None:
        rows = matrices.indicator_A.tolil()
        lower, upper = _sides(matrices.indicator_sense, matrices.indicator_b)
        for row, binary in enumerate(matrices.indicator_binvar):
            terms = zip(rows.rows[row], rows.data[row], strict=True)
            model.add_indicator(
                binary, matrices.indicator_binval[row], terms, lower[row], upper[row]
            )
    _add_sets(given, model, {label: column for column, label in enumerate(matrices.vlabels)})
    return model


def _add_sets(given: Any, model: Model, columns: dict[int, int]) -> None:
    """A set runs along one dimension of a variable, in the order of that dimension."""
    for _, variable in given.variables.items():
        if (kind := variable.attrs.get(constants.SOS_TYPE_ATTR)) is None:
            continue
        labels = variable.labels.transpose(..., variable.attrs[constants.SOS_DIM_ATTR]).values
        for line in labels.reshape(-1, labels.shape[-1]):
            members = [(columns[label], place) for place, label in enumerate(line) if label >= 0]
            model.add_sos(int(kind), members)


def _sides(senses: Any, sides: Floats) -> tuple[Floats, Floats]:
    return np.where(senses == "<", -inf, sides), np.where(senses == ">", inf, sides)


def _names(container: Any, labels: Any) -> list[str]:
    """As `name[3]`, with the place in the flattened variable or constraint."""
    blocks = sorted((*item.range, name) for name, item in container.items())
    owners = np.searchsorted([end for _, end, _ in blocks], labels, side="right")
    return [
        f"{blocks[owner][2]}[{label - blocks[owner][0]}]"
        for owner, label in zip(owners.tolist(), labels.tolist(), strict=True)
    ]


def _by_label(values: Floats, labels: Any, container: Any) -> Floats:
    if values.size == 0:
        return values
    dense = np.full(max(item.range[1] for _, item in container.items()), np.nan)
    dense[labels] = values
    return dense


def _status_of(result: Result) -> Any:
    condition = _CONDITIONS.get(result.status, "terminated_by_limit")
    status = constants.Status.from_termination_condition(condition)
    # linopy takes every limit for "ok", and its users then read a solution.
    if status.is_ok and not result.has_solution:
        status.status = constants.SolverStatus.aborted
    return status
