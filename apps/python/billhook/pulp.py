"""Billhook as a solver for PuLP: `problem.solve(billhook.pulp.BILLHOOK())`."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from math import inf
from pathlib import Path
from typing import Any

import pulp

from billhook._arguments import OptionValue
from billhook._model import Model
from billhook._modelling import ColumnType
from billhook._result import Result, Status
from billhook._solver import Solver

__all__ = ["BILLHOOK"]

_OPTION_NAMES = {
    "gapRel": "gap",
    "gapAbs": "absolute_gap",
    "maxNodes": "node_limit",
    "maxMemory": "memory_limit",
}
_VERDICTS = {
    Status.OPTIMAL: (pulp.LpStatusOptimal, pulp.LpSolutionOptimal),
    Status.INFEASIBLE: (pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible),
    Status.CUTOFF: (pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible),
    Status.UNBOUNDED: (pulp.LpStatusUnbounded, pulp.LpSolutionUnbounded),
}
# PuLP's solvers all call a solve that was cut short optimal, if it has a solution.
_CUT_SHORT = (pulp.LpStatusOptimal, pulp.LpSolutionIntegerFeasible)
_UNSOLVED = (pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound)


class BILLHOOK(pulp.LpSolver):  # type: ignore[misc]
    """Solves in this process. Afterwards `problem.solverModel` is Billhook's own `Result`.

    Args:
        mip: False solves the LP relaxation.
        msg: prints the log.
        timeLimit: in seconds.
        options: Billhook's options, each as "name=value" or "name value".
        warmStart: starts from the variables' present values.
        logPath: writes the log to this file.
        keepFiles: has no effect, as the solve uses no files.
        timeMode: "elapsed" or "cpu". The limit is by the wall clock either way, so "cpu" warns.
        settings: `gapRel`, `gapAbs`, `threads`, `maxNodes`, `maxMemory`, `trace`, or any
            of Billhook's own.
    """

    name = "BILLHOOK"

    def __init__(
        self,
        mip: bool = True,
        msg: bool = True,
        timeLimit: float | None = None,
        options: Sequence[str] | None = None,
        warmStart: bool = False,
        logPath: str | None = None,
        keepFiles: bool = False,
        timeMode: str | None = None,
        **settings: OptionValue | None,
    ) -> None:
        if timeMode not in {None, "elapsed", "cpu"}:
            raise pulp.PulpSolverError(
                f"Billhook: timeMode is 'elapsed' or 'cpu', not {timeMode!r}"
            )
        if timeMode == "cpu":
            warnings.warn("Billhook's timeLimit is by the wall clock", stacklevel=2)
        super().__init__(
            mip=mip,
            msg=msg,
            options=list(options or []),
            timeLimit=timeLimit,
            warmStart=warmStart,
            logPath=logPath,
            keepFiles=keepFiles or None,
            timeMode=timeMode,
            **settings,
        )

    def available(self) -> bool:
        return True

    def copy(self) -> "BILLHOOK":
        return type(self)(self.mip, self.msg, self.timeLimit, self.options, **self.optionsDict)

    def actualSolve(self, lp: Any) -> int:
        variables = _variables_of(lp)
        constraints = _constraints_of(lp)
        start = {}
        if self.optionsDict.get("warmStart"):
            values = enumerate(variable.varValue for variable in variables)
            start = {column: value for column, value in values if value is not None}
        try:
            model = _model_of(lp, variables, constraints)
            with self._log() as on_log:
                result = self._solver().solve(
                    model, start=start, trace=self.optionsDict.get("trace"), on_log=on_log
                )
        except ValueError as error:
            raise pulp.PulpSolverError(f"Billhook: {error}") from error

        _assign(result, variables, constraints)
        lp.solverModel = result
        status, solution_status = _VERDICTS.get(
            result.status, _CUT_SHORT if result.has_solution else _UNSOLVED
        )
        lp.assignStatus(status, solution_status)
        return int(status)

    def actualResolve(self, lp: Any) -> int:
        return self.actualSolve(lp)

    def _solver(self) -> Solver:
        solver = Solver(relax=not self.mip)
        if self.timeLimit is not None:
            solver.set_option("time_limit", self.timeLimit)
        for name, value in self.optionsDict.items():
            if name not in {"warmStart", "logPath", "keepFiles", "timeMode", "trace"}:
                solver.set_option(_OPTION_NAMES.get(name, name), value)
        for option in self.options:
            name, _, value = option.replace("=", " ").strip().partition(" ")
            solver.set_option(name.lstrip("-"), value.strip())
        return solver

    @contextmanager
    def _log(self) -> Iterator[Callable[[str], None] | None]:
        with ExitStack() as stack:
            path = self.optionsDict.get("logPath")
            file = stack.enter_context(Path(path).open("w", encoding="utf-8")) if path else None

            def write(line: str) -> None:
                if self.msg:
                    print(line, flush=True)
                if file:
                    print(line, file=file, flush=True)

            yield write if self.msg or file else None


# PuLP has no public way to make a solver known to getSolver and getSolverFromJson.
getattr(pulp.apis, "_all_solvers", []).append(BILLHOOK)


def _variables_of(lp: Any) -> list[Any]:
    """PuLP's own list lacks a variable that is in nothing but a set."""
    members = [member for sets in (lp.sos1, lp.sos2) for one in sets.values() for member in one]
    return list({id(variable): variable for variable in [*lp.variables(), *members]}.values())


def _constraints_of(lp: Any) -> list[Any]:
    """Newer versions of PuLP give a list from a call, and older ones have a dictionary."""
    return list(lp.constraints() if callable(lp.constraints) else lp.constraints.values())


def _model_of(lp: Any, variables: list[Any], constraints: list[Any]) -> Model:
    model = Model(maximize=lp.sense == pulp.LpMaximize)
    # PuLP's == builds a constraint, so variables are told apart by identity.
    columns = {}
    for variable in variables:
        columns[id(variable)] = model.add_column(
            lower=-inf if variable.lowBound is None else variable.lowBound,
            upper=inf if variable.upBound is None else variable.upBound,
            type=ColumnType.INTEGER if variable.cat == pulp.LpInteger else ColumnType.CONTINUOUS,
            name=variable.name,
        )

    def terms_of(expression: Any) -> list[tuple[int, float]]:
        return [(columns[id(variable)], value) for variable, value in expression.items()]

    if lp.objective is not None:
        model.objective_offset = lp.objective.constant
        for column, cost in terms_of(lp.objective):
            model.set_cost(column, cost)
    for constraint in constraints:
        lower = -inf if constraint.sense == pulp.LpConstraintLE else -constraint.constant
        upper = inf if constraint.sense == pulp.LpConstraintGE else -constraint.constant
        model.add_row(terms_of(constraint), lower, upper)
    for set_type, sets in ((1, lp.sos1), (2, lp.sos2)):
        for members in sets.values():
            model.add_sos(set_type, terms_of(members))
    return model


def _assign(result: Result, variables: list[Any], constraints: list[Any]) -> None:
    """What the result lacks becomes None, so that nothing of an earlier solve is left."""
    values, reduced_costs, activities, duals = (
        array.tolist()
        for array in (result.values, result.reduced_costs, result.activities, result.duals)
    )
    for column, variable in enumerate(variables):
        variable.varValue = values[column] if values else None
        variable.dj = reduced_costs[column] if reduced_costs else None
    for row, constraint in enumerate(constraints):
        constraint.slack = -constraint.constant - activities[row] if activities else None
        constraint.pi = duals[row] if duals else None
