"""The measures of a run, and their mean over a list."""

import math
from collections.abc import Sequence

from tests.benchmark.models import Model
from tests.benchmark.runs import PROOFS, Answer

# Relative, and absolute for objectives below one.
OBJECTIVE_TOLERANCE = 1e-6
PRIMAL_INTEGRAL_SHIFT = 0.001
OPEN_GAP_SHIFT = 0.01


def relative_gap(one: float, other: float) -> float:
    return 0.0 if one == other else min(1.0, abs(one - other) / max(abs(one), abs(other)))


def gap_to_best(model: Model, objective: float, maximize: bool) -> float:
    if model.objective is None:
        return 0.0
    excess = (objective - model.objective) * (-1.0 if maximize else 1.0)
    if excess <= max(OBJECTIVE_TOLERANCE, model.rounding):
        return 0.0
    return relative_gap(objective, model.objective)


def primal_gap(model: Model, answer: Answer) -> float:
    """|found - best| / max(|found|, |best|), at most 1, and 1 without a solution."""
    if model.status in ("infeasible", "unbounded"):
        return 0.0 if answer.status in PROOFS else 1.0
    if answer.objective is None:
        return 1.0
    return gap_to_best(model, answer.objective, answer.maximize)


def primal_integral(model: Model, answer: Answer, limit: float) -> float | None:
    """The mean, over the limit, of the primal gap so far. None if the times were not recorded."""
    if answer.objective is None or model.status in ("infeasible", "unbounded"):
        return 1.0
    if answer.incumbents is None and model.kind == "mip":
        return None
    final_gap = primal_gap(model, answer)
    area, gap, since = 0.0, 1.0, 0.0
    for seconds, objective in sorted(
        [*(answer.incumbents or []), (answer.seconds, answer.objective)]
    ):
        if seconds >= limit:
            break
        area += gap * (seconds - since)
        since = seconds
        # Only the last solution is judged, so no earlier one may count as better.
        gap = min(gap, max(final_gap, gap_to_best(model, objective, answer.maximize)))
    return (area + gap * (limit - since)) / limit


def open_gap(answer: Answer) -> float | None:
    """The solver's own gap at the end. None if its bound may not have been recorded."""
    if answer.status in PROOFS:
        return 0.0
    if answer.objective is None:
        return 1.0
    bound = answer.unjudged_bound if answer.bound is None else answer.bound
    if bound is None:
        return None if answer.incumbents is None else 1.0
    return relative_gap(answer.objective, bound)


def shifted_geometric_mean(values: Sequence[float], shift: float) -> float:
    # In this form the mean of zeros is exactly zero.
    logarithms = [math.log1p(value / shift) for value in values]
    return shift * math.expm1(math.fsum(logarithms) / len(values))
