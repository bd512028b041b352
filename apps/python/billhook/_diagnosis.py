"""What a solver can say of a model that has no optimum."""

from dataclasses import dataclass

from billhook._arguments import Floats
from billhook._model import Model
from billhook._result import Status


@dataclass(frozen=True, eq=False)
class Explanation:
    """Why a model is infeasible or unbounded. The status `optimal` says that it is neither.

    Attributes:
        conflict: a part of an infeasible model that is infeasible too, with only the sides and
            bounds that this takes.
        rows: those of the model that it has.
        columns: likewise.
        is_irreducible: it is feasible without any one of its sides, bounds and other constraints.
        multipliers: if the conflict is an LP, Farkas's proof by row. They are positive for lower
            sides, and their sum of the rows cannot hold within the conflict's bounds.
        ray: of an unbounded model, a direction by column in which solutions get better without end.
    """

    status: Status
    conflict: Model
    rows: list[int]
    columns: list[int]
    is_irreducible: bool
    multipliers: dict[int, float]
    ray: dict[int, float]


@dataclass(frozen=True, eq=False)
class Repair:
    """The least total move of sides and bounds that makes a model feasible.

    Attributes:
        status: `infeasible` if no move of what may move is enough.
        total: the sum of the moves' sizes; infinite if none were found.
        row_moves: by name. A lower side moves down, an upper one up, and an equation's both.
        column_moves: likewise, of bounds.
        model: a copy with these moves.
        values: a solution of that.
    """

    status: Status
    total: float
    row_moves: dict[str, float]
    column_moves: dict[str, float]
    model: Model
    values: Floats
