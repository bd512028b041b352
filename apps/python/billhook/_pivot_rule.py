"""Pivot rules of your own, and the stress test that compares them with the built-in ones."""

import enum
import functools
import json
import operator
import weakref
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from billhook import _core
from billhook._arguments import OptionValue, option_text
from billhook._model import Model, core_of

LARGEST_VARIABLE = 2**31 - 1


class Tableau:
    """The LP as the simplex sees it now: minimised, scaled, and perhaps perturbed or in a phase 1.

    A variable is a column, or the column count plus a row, whose value is the row's activity. A
    tableau is valid only during the call that it is passed to.
    """

    def __init__(self, core: _core.Tableau) -> None:
        self._core = core
        self.is_dual, self.in_phase_one, self.column_count, self.row_count = core.shape()

    def basic_variables(self) -> list[int]:
        return self._core.basic_variables()

    def bounds(self, variable: int) -> tuple[float, float]:
        return self._core.bounds(variable)

    def value(self, variable: int) -> float:
        return self._core.value(variable)

    def reduced_cost(self, variable: int) -> float:
        return self._core.reduced_cost(variable)

    def row(self, basic: int) -> dict[int, float]:
        """The change in a basic variable for a unit of each nonbasic one."""
        return dict(self._core.row(basic))

    def column(self, nonbasic: int) -> dict[int, float]:
        """The change in each basic variable for a unit of a nonbasic one."""
        return dict(self._core.column(nonbasic))


class Candidate(NamedTuple):
    """May enter, for its wrong reduced cost (primal), or leave, for missing its bounds (dual)."""

    variable: int
    violation: float


class Tie(NamedTuple):
    """A variable of least ratio, `room / rate`, which may leave (primal) or enter (dual).

    `sign` is 1 if the room grows with its value (primal) or reduced cost (dual), and otherwise -1.
    """

    variable: int
    room: float
    rate: float
    sign: int


class Pivot(NamedTuple):
    """`leaving` is None if the entering variable only moved to its other bound."""

    entering: int
    leaving: int | None
    degenerate: bool


class Remedy(enum.IntEnum):
    NONE = 0
    PERTURB = 1
    BLAND = 2


class PivotRule:
    """Override any of these. Offers come by ascending variable.

    None leaves a choice to the options `pricing` and `ratio_test`, and a variable that was not
    offered raises ValueError. The simplex may turn a choice down for its accuracy and ask again, so
    keep a rule's history in `on_pivot`.
    """

    def price(self, tableau: Tableau, candidates: Sequence[Candidate], /) -> int | None:
        """The variable of one of the candidates."""

    def break_tie(self, tableau: Tableau, ties: Sequence[Tie], /) -> int | None:
        """The variable of one of two or more ties."""

    def on_pivot(self, tableau: Tableau, pivot: Pivot, /) -> None:
        """With the tableau after the pivot."""

    def on_stall(self, tableau: Tableau, length: int, /) -> Remedy | None:
        """After each pivot whose step is zero, with the number of those in a row."""


def _variable_of(question: str, answer: int | None) -> int | None:
    if answer is None:
        return None
    if isinstance(answer, bool) or not hasattr(answer, "__index__"):
        raise TypeError(f"the rule's {question} must give a variable or None, not {answer!r}")
    if abs(answer) > LARGEST_VARIABLE:
        raise ValueError(f"the rule's {question} chose variable {answer}, which was not offered")
    return operator.index(answer)


def hooks_of(rule: PivotRule, *, is_weak: bool = False) -> tuple[object, ...]:
    """What the engine calls. The collector cannot see its references, so they may be weak."""
    if not isinstance(rule, PivotRule):
        raise TypeError(f"expected an instance of PivotRule, not {rule!r}")
    own: PivotRule = weakref.proxy(rule) if is_weak else rule

    def price(core: _core.Tableau, offers: list[Any]) -> int | None:
        return _variable_of("price", own.price(Tableau(core), [*map(Candidate._make, offers)]))

    def break_tie(core: _core.Tableau, offers: list[Any]) -> int | None:
        return _variable_of("break_tie", own.break_tie(Tableau(core), [*map(Tie._make, offers)]))

    def on_pivot(core: _core.Tableau, fields: tuple[Any, ...]) -> None:
        own.on_pivot(Tableau(core), Pivot._make(fields))

    def on_stall(core: _core.Tableau, length: int) -> int:
        return Remedy(own.on_stall(Tableau(core), length) or Remedy.NONE).value

    def is_overridden(name: str) -> bool:
        return getattr(getattr(rule, name), "__func__", None) is not getattr(PivotRule, name)

    hooks = (price, break_tie, on_pivot, on_stall)
    return tuple(hook if is_overridden(hook.__name__) else None for hook in hooks)


def _new_hooks(make_rule: Callable[[], PivotRule]) -> tuple[object, ...]:
    return hooks_of(make_rule())


def stress(
    model: Model, rules: Mapping[str, Callable[[], PivotRule]] | None = None, **options: OptionValue
) -> dict[str, Any]:
    """Runs `billhook stress` on a model, and gives what its `--json` holds. It saves no file.

    `rules` names classes, or functions that make a rule; each LP gets a new one. The options for
    the built-in rules take lists, as in `pricing="dantzig,devex"`.
    """
    makers = [(name, functools.partial(_new_hooks, make)) for name, make in (rules or {}).items()]
    settings = [(name.replace("_", "-"), option_text(value)) for name, value in options.items()]
    report: dict[str, Any] = json.loads(_core.stress(core_of(model), makers, settings))
    return report
