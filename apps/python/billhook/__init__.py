"""Billhook solves linear and mixed-integer programs.

Build a `Model` or read one, and give it to a `Solver`. `milp` and `linprog` stand in for SciPy's
functions, and `billhook.cvxpy`, `billhook.linopy`, `billhook.pulp` and `billhook.pyomo` serve those
libraries.
"""

import importlib
from types import ModuleType
from typing import TYPE_CHECKING

from billhook import _core
from billhook._core import FileError
from billhook._diagnosis import Explanation, Repair
from billhook._expressions import Array, Constraint, Expression, Row, Variable
from billhook._linprog import linprog
from billhook._milp import milp
from billhook._model import Model
from billhook._modelling import ColumnType, Objective
from billhook._pivot_rule import Candidate, Pivot, PivotRule, Remedy, Tableau, Tie, stress
from billhook._result import NodeLp, Progress, Result, Solution, Status
from billhook._solver import LazyRow, Solver
from billhook._trace import Trace
from billhook._warm_lp import Basis, BasisStatus, WarmLp

__version__: str = _core.version

__all__ = [
    "Array",
    "Basis",
    "BasisStatus",
    "Candidate",
    "ColumnType",
    "Constraint",
    "Explanation",
    "Expression",
    "FileError",
    "LazyRow",
    "Model",
    "NodeLp",
    "Objective",
    "Pivot",
    "PivotRule",
    "Progress",
    "Remedy",
    "Repair",
    "Result",
    "Row",
    "Solution",
    "Solver",
    "Status",
    "Tableau",
    "Tie",
    "Trace",
    "Variable",
    "WarmLp",
    "linprog",
    "milp",
    "stress",
]

# Seen by a type checker, this would make every misspelt name pass.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> ModuleType:
        """The modelling libraries are optional, so each one's module is imported on first use."""
        if name in {"cvxpy", "linopy", "pulp", "pyomo"}:
            return importlib.import_module(f"billhook.{name}")
        raise AttributeError(f"module 'billhook' has no attribute {name!r}")
