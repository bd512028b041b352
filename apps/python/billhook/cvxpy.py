"""Billhook as a solver for CVXPY: `problem.solve(solver=billhook.cvxpy.BILLHOOK())`."""

from collections.abc import Mapping
from math import inf
from typing import Any

import numpy as np
from cvxpy import settings as keys
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers import utilities
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver

from billhook._arguments import Floats
from billhook._model import Model
from billhook._result import Result, Status
from billhook._solver import Solver

__all__ = ["BILLHOOK"]

_VERDICTS = {
    Status.OPTIMAL: keys.OPTIMAL,
    Status.INFEASIBLE: keys.INFEASIBLE,
    Status.CUTOFF: keys.INFEASIBLE,
    Status.UNBOUNDED: keys.UNBOUNDED,
}
# CVXPY passes these of its own on with the user's.
_NOT_OPTIONS = {"use_quad_obj"}


class BILLHOOK(ConicSolver):  # type: ignore[misc]
    """Solves LPs and MILPs. Billhook's options, and `trace`, go here or to `problem.solve`.

    Afterwards `problem.solver_stats.extra_stats` is Billhook's own `Result`.
    """

    MIP_CAPABLE = True
    BOUNDED_VARIABLES = True
    MI_SUPPORTED_CONSTRAINTS = ConicSolver.SUPPORTED_CONSTRAINTS

    def __init__(self, **options: Any) -> None:
        super().__init__()
        self._options = options

    def name(self) -> str:
        return "BILLHOOK"

    def import_solver(self) -> None:
        """It is imported already."""

    def cite(self, data: object) -> str:
        return "@misc{billhook, title = {Billhook: a solver for mixed-integer programs}}"

    def apply(self, problem: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data, inverse = super().apply(problem)
        data[keys.BOOL_IDX] = [int(index[0]) for index in problem.x.boolean_idx]
        data[keys.INT_IDX] = [int(index[0]) for index in problem.x.integer_idx]
        return data, inverse

    def solve_via_data(
        self,
        data: Mapping[str, Any],
        warm_start: bool,
        verbose: bool,
        solver_opts: Mapping[str, Any],
        solver_cache: dict[str, Any] | None = None,
    ) -> dict[str, Any]:
        model = _model_of(data)
        options = self._options | {k: v for k, v in solver_opts.items() if k not in _NOT_OPTIONS}
        trace = options.pop("trace", None)
        solver = Solver(**options)
        cache = {} if solver_cache is None else solver_cache
        start = cache.get(self.name()) if warm_start else None
        if start is not None and len(start) != model.column_count:
            start = None
        result = solver.solve(model, start=start, trace=trace, on_log=print if verbose else None)
        is_mip = bool(data[keys.BOOL_IDX] or data[keys.INT_IDX])
        if result.has_solution and is_mip:
            cache[self.name()] = result.values
        return {"result": result}

    def invert(self, solution: Mapping[str, Any], inverse_data: Any) -> Any:
        result: Result = solution["result"]
        otherwise = keys.USER_LIMIT if result.has_solution else keys.SOLVER_ERROR
        status = _VERDICTS.get(result.status, otherwise)
        statistics = {
            keys.SOLVE_TIME: result.seconds,
            keys.NUM_ITERS: result.iterations,
            keys.EXTRA_STATS: result,
        }
        if not result.has_solution:
            return failure_solution(status, statistics)
        duals = {}
        if result.duals.size:
            constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
            duals = utilities.get_dual_values(
                -result.duals, utilities.extract_dual_value, constraints
            )
        objective = result.objective + inverse_data[keys.OFFSET]
        return Solution(
            status, objective, {inverse_data[self.VAR_ID]: result.values}, duals, statistics
        )


def _model_of(data: Mapping[str, Any]) -> Model:
    """CVXPY's rows are A x = b, and after those A x <= b."""
    cost = data[keys.C]

    def bounds(key: str, missing: float) -> Floats:
        return np.full(len(cost), missing if data.get(key) is None else data[key], dtype=np.float64)

    lower, upper = bounds(keys.LOWER_BOUNDS, -inf), bounds(keys.UPPER_BOUNDS, inf)
    binaries = data[keys.BOOL_IDX]
    lower[binaries] = np.maximum(lower[binaries], 0.0)
    upper[binaries] = np.minimum(upper[binaries], 1.0)
    types = np.zeros(len(cost))
    types[binaries + data[keys.INT_IDX]] = 1
    model = Model()
    model.add_columns(cost, lower, upper, type=types)
    sides = data[keys.B]
    is_equation = np.arange(len(sides)) < data[ConicSolver.DIMS].zero
    model.add_rows(data[keys.A], np.where(is_equation, sides, -inf), sides)
    return model
