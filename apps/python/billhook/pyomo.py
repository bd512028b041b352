"""A direct solver for Pyomo: `import billhook.pyomo`, then `SolverFactory("billhook")`."""

from collections.abc import Mapping
from math import inf
from pathlib import Path
from typing import Any

import pyomo.environ as pyo
from pyomo.common.collections import Bunch, ComponentMap
from pyomo.core.expr.symbol_map import SymbolMap
from pyomo.opt import SolutionStatus, SolverResults, SolverStatus, TerminationCondition
from pyomo.repn import generate_standard_repn

from billhook import _core
from billhook._arguments import FilePath, OptionValue
from billhook._model import Model
from billhook._modelling import ColumnType
from billhook._result import Result, Status
from billhook._solver import Solver

__all__ = ["Billhook"]

_OUTCOMES = {
    Status.OPTIMAL: (SolverStatus.ok, TerminationCondition.optimal),
    Status.INFEASIBLE: (SolverStatus.warning, TerminationCondition.infeasible),
    Status.CUTOFF: (SolverStatus.warning, TerminationCondition.minFunctionValue),
    Status.UNBOUNDED: (SolverStatus.warning, TerminationCondition.unbounded),
    Status.TIME_LIMIT: (SolverStatus.aborted, TerminationCondition.maxTimeLimit),
    Status.NODE_LIMIT: (SolverStatus.aborted, TerminationCondition.maxEvaluations),
    Status.ITERATION_LIMIT: (SolverStatus.aborted, TerminationCondition.maxIterations),
    Status.WORK_LIMIT: (SolverStatus.aborted, TerminationCondition.maxEvaluations),
    Status.SOLUTION_LIMIT: (SolverStatus.aborted, TerminationCondition.feasible),
    Status.MEMORY_LIMIT: (SolverStatus.aborted, TerminationCondition.resourceInterrupt),
    Status.INTERRUPTED: (SolverStatus.aborted, TerminationCondition.userInterrupt),
}
_FAILURE = (SolverStatus.error, TerminationCondition.solverFailure)
# Components of any other kind, such as a disjunction, would be left out in silence.
_KNOWN = {
    pyo.Block, pyo.BuildAction, pyo.BuildCheck, pyo.Constraint, pyo.Expression, pyo.Objective,
    pyo.Param, pyo.Piecewise, pyo.RangeSet, pyo.Set, pyo.SetOf, pyo.SOSConstraint, pyo.Suffix,
    pyo.Var, pyo.BooleanVar, pyo.ExternalFunction,
}  # fmt: skip


class Billhook:
    """Solves in this process, with `options` by Billhook's names."""

    name = "billhook"

    def __init__(self, options: Mapping[str, OptionValue] | None = None, **_: object) -> None:
        self.options = Bunch(**(options or {}))

    def __enter__(self) -> "Billhook":
        return self

    def __exit__(self, *_: object) -> None:
        """There is nothing to release."""

    def available(self, exception_flag: bool = True) -> bool:
        return True

    def license_is_valid(self) -> bool:
        return True

    def warm_start_capable(self) -> bool:
        return True

    def version(self) -> tuple[int, ...]:
        return tuple(map(int, _core.version.split(".")))

    def solve(
        self,
        model: Any,
        *,
        tee: bool = False,
        logfile: FilePath | None = None,
        timelimit: float | None = None,
        warmstart: bool = False,
        load_solutions: bool = True,
        options: Mapping[str, OptionValue] | None = None,
        trace: FilePath | None = None,
        symbolic_solver_labels: bool = True,
        keepfiles: bool = False,
    ) -> Any:
        """Names are always the model's own, and there are no files to keep."""
        solver = Solver(**{**self.options, **(options or {})})
        if timelimit is not None:
            solver.set_option("time_limit", timelimit)
        translation = _Translation(model)
        columns = translation.columns.items() if warmstart else ()
        start = {column: item.value for item, column in columns if item.value is not None}
        lines: list[str] = []

        def on_log(line: str) -> None:
            lines.append(line + "\n")
            if tee:
                print(line, flush=True)

        result = solver.solve(translation.model, start=start, trace=trace, on_log=on_log)
        if logfile is not None:
            Path(logfile).write_text("".join(lines), encoding="utf-8")
        results = _results_of(model, translation, result)
        if result.has_solution:
            _attach_solution(translation, result, results)
            if load_solutions:
                model.solutions.load_from(results)
                results.solution.clear()
        return results


pyo.SolverFactory.register("billhook", doc="Billhook, in this process")(Billhook)


class _Translation:
    """A Pyomo model as Billhook's, with each variable's column and each row's constraint."""

    def __init__(self, given: Any) -> None:
        for component in given.component_objects(active=True):
            if component.ctype not in _KNOWN and len(component) > 0:
                raise ValueError(
                    f"Billhook cannot solve {component.name}; transform the model first"
                )
        self.model = Model()
        self.columns = ComponentMap()
        self.constraints = list(given.component_data_objects(pyo.Constraint, active=True))
        objectives = list(given.component_data_objects(pyo.Objective, active=True))
        if len(objectives) > 1:
            raise ValueError("the model has more than one active objective")
        for objective in objectives:
            self.model.maximize = objective.sense == pyo.maximize
            terms, self.model.objective_offset = self._linear(objective.expr, objective)
            for column, cost in terms:
                self.model.set_cost(column, cost)
        for constraint in self.constraints:
            terms, constant = self._linear(constraint.body, constraint)
            lower, upper = _limits(constraint)
            self.model.add_row(terms, lower - constant, upper - constant, name=constraint.name)
        for members in given.component_data_objects(pyo.SOSConstraint, active=True):
            weights = [(self._column(item), weight) for item, weight in members.get_items()]
            self.model.add_sos(members.level, weights)
        if (
            priorities := given.component("priority")
        ) is not None and priorities.ctype is pyo.Suffix:
            for variable, column in self.columns.items():
                priority = priorities.get(variable, priorities.get(variable.parent_component(), 0))
                self.model.set_branching_priority(column, int(priority))

    def _linear(self, expression: Any, owner: Any) -> tuple[list[tuple[int, float]], float]:
        parts = generate_standard_repn(expression, quadratic=False)
        if not parts.is_linear():
            raise ValueError(f"{owner.name} is not linear")
        columns = map(self._column, parts.linear_vars)
        return list(zip(columns, parts.linear_coefs, strict=True)), parts.constant

    def _column(self, variable: Any) -> int:
        if variable not in self.columns:
            if not (variable.is_continuous() or variable.is_integer()):
                raise ValueError(f"{variable.name} is neither continuous nor an integer")
            lower, upper = (variable.value,) * 2 if variable.fixed else _limits(variable)
            kind = ColumnType.INTEGER if variable.is_integer() else ColumnType.CONTINUOUS
            self.columns[variable] = self.model.add_column(
                0.0, lower, upper, type=kind, name=variable.name
            )
        column: int = self.columns[variable]
        return column


def _limits(item: Any) -> tuple[float, float]:
    return -inf if item.lb is None else item.lb, inf if item.ub is None else item.ub


def _results_of(given: Any, translation: _Translation, result: Result) -> Any:
    model = translation.model
    results = SolverResults()
    results.problem.name = given.name
    results.problem.sense = pyo.maximize if model.maximize else pyo.minimize
    results.problem.number_of_variables = model.column_count
    results.problem.number_of_constraints = model.row_count
    ends = (result.objective, result.bound) if model.maximize else (result.bound, result.objective)
    results.problem.lower_bound, results.problem.upper_bound = ends
    results.solver.name = "Billhook"
    results.solver.status, results.solver.termination_condition = _OUTCOMES.get(
        result.status, _FAILURE
    )
    results.solver.termination_message = str(result.status)
    results.solver.wallclock_time = result.seconds
    return results


def _attach_solution(translation: _Translation, result: Result, results: Any) -> None:
    """As `model.solutions.load_from` reads it, with the suffixes `dual`, `rc` and `slack`."""
    symbols = SymbolMap()
    solution = results.solution.add()
    is_optimal = result.status == Status.OPTIMAL
    solution.status = SolutionStatus.optimal if is_optimal else SolutionStatus.feasible
    solution.gap = result.gap
    for variable, column in translation.columns.items():
        symbols.addSymbol(variable, f"x{column}")
        entry = solution.variable[f"x{column}"] = {"Value": float(result.values[column])}
        if result.reduced_costs.size:
            entry["Rc"] = float(result.reduced_costs[column])
    for row, constraint in enumerate(translation.constraints):
        symbols.addSymbol(constraint, f"r{row}")
        sides = translation.model.row_bounds(row)
        slack = min((side - float(result.activities[row]) for side in sides), key=abs)
        entry = solution.constraint[f"r{row}"] = {"Slack": slack}
        if result.duals.size:
            entry["Dual"] = float(result.duals[row])
    if results.solver.status == SolverStatus.error:
        results.solver.status = SolverStatus.warning
    results._smap = symbols
