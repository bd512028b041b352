"""A stand-in for scipy.optimize.milp."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from billhook._model import Model
from billhook._result import Result, Status
from billhook._solver import Solver

_LIMIT_CODE = 1
_OTHER_CODE = 4
_SCIPY_NAMES = {
    "mip_rel_gap": "gap",
    "mip_max_nodes": "node_limit",
    "maxiter": "iteration_limit",
    "primal_feasibility_tolerance": "feasibility_tolerance",
    "dual_feasibility_tolerance": "optimality_tolerance",
}
_OUTCOMES = {
    Status.OPTIMAL: (0, "Optimization terminated successfully."),
    Status.TIME_LIMIT: (_LIMIT_CODE, "Time limit reached."),
    Status.NODE_LIMIT: (_LIMIT_CODE, "Node limit reached."),
    Status.ITERATION_LIMIT: (_LIMIT_CODE, "Iteration limit reached."),
    Status.MEMORY_LIMIT: (_LIMIT_CODE, "Memory limit reached."),
    Status.WORK_LIMIT: (_LIMIT_CODE, "Work limit reached."),
    Status.SOLUTION_LIMIT: (_LIMIT_CODE, "Solution limit reached."),
    Status.CUTOFF: (2, "No solution is as good as the cutoff."),
    Status.INFEASIBLE: (2, "The problem is infeasible."),
    Status.UNBOUNDED: (3, "The problem is unbounded."),
}


def milp(
    c: ArrayLike,
    *,
    integrality: ArrayLike | None = None,
    bounds: Any = None,
    constraints: Any = None,
    options: Mapping[str, Any] | None = None,
) -> Any:
    """Minimises `c @ x`. Arguments and result are those of `scipy.optimize.milp`.

    Besides SciPy's `disp`, `presolve`, `time_limit`, `node_limit` and `mip_rel_gap`, `options`
    takes `trace`, and any of Billhook's own. This function needs SciPy.
    """
    from scipy import optimize  # noqa: PLC0415 - nothing else in the package needs it

    cost = np.atleast_1d(c)
    if cost.size == 0:
        raise ValueError("c must have at least one element")
    if not isinstance(bounds, optimize.Bounds):
        try:
            bounds = optimize.Bounds(*((0.0, np.inf) if bounds is None else bounds))
        except TypeError as error:
            raise ValueError("bounds must be a scipy.optimize.Bounds, or (lb, ub)") from error
    types = 0 if integrality is None else integrality
    model = Model()
    model.add_columns(cost, _single(bounds.lb), _single(bounds.ub), type=_single(types))
    for rows in _linear_constraints(constraints, optimize.LinearConstraint):
        model.add_rows(rows.A, _single(rows.lb), _single(rows.ub))

    result = solve_with_options(model, options)
    return optimize.OptimizeResult(scipy_fields(result, is_mip=bool(np.any(types))))


def solve_with_options(model: Model, options: Mapping[str, Any] | None, **more: Any) -> Result:
    settings = {name: value for name, value in (options or {}).items() if value is not None}
    on_log = print if settings.pop("disp", False) else None
    trace = settings.pop("trace", None)
    renamed = {_SCIPY_NAMES.get(name, name): value for name, value in settings.items()}
    return Solver(**(more | renamed)).solve(model, trace=trace, on_log=on_log)


def _single(values: ArrayLike) -> ArrayLike:
    """SciPy keeps a single value as an array of one."""
    return np.reshape(values, ()) if np.shape(values) == (1,) else values


def _linear_constraints(given: Any, linear_constraint: type) -> list[Any]:
    """From one LinearConstraint or (A, lb, ub), or from a sequence of either."""
    if isinstance(given, linear_constraint):
        return [given]
    try:
        items = [] if given is None else list(given)
        if len(items) == 3 and not any(isinstance(item, linear_constraint) for item in items):
            try:
                return [linear_constraint(*items)]
            except (TypeError, ValueError):
                pass  # Then it is three constraints, and not the three parts of one.
        return [
            item if isinstance(item, linear_constraint) else linear_constraint(*item)
            for item in items
        ]
    except TypeError as error:
        message = "constraints must be a LinearConstraint, (A, lb, ub), or a sequence of these"
        raise ValueError(message) from error


def scipy_fields(result: Result, *, is_mip: bool) -> dict[str, Any]:
    code, message = _OUTCOMES.get(result.status, (_OTHER_CODE, "The solve failed."))
    has_search = is_mip and result.has_solution
    return {
        "status": code,
        "message": f"{message} (Billhook status: {result.status})",
        "success": result.status == Status.OPTIMAL,
        "x": result.values if result.has_solution else None,
        "fun": result.objective if result.has_solution else None,
        "mip_node_count": result.nodes if has_search else None,
        "mip_dual_bound": result.bound if has_search else None,
        "mip_gap": result.gap if has_search else None,
    }
