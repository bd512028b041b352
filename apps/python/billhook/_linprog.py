"""A stand-in for scipy.optimize.linprog."""

from collections.abc import Mapping
from math import inf
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from billhook._arguments import Floats
from billhook._milp import scipy_fields, solve_with_options
from billhook._model import Model
from billhook._result import Result

_METHODS = {
    "highs": "auto",
    "highs-ds": "dual",
    "highs-ipm": "interior",
    "interior-point": "interior",
    "revised simplex": "primal",
    "simplex": "primal",
}
_PRICING = {"steepest": "steepest-edge", "steepest-devex": "steepest-edge"}


def linprog(
    c: ArrayLike,
    A_ub: Any = None,
    b_ub: ArrayLike | None = None,
    A_eq: Any = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = (0, None),
    method: str = "highs",
    callback: None = None,
    options: Mapping[str, Any] | None = None,
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
) -> Any:
    """Minimises `c @ x`. Arguments and result are those of `scipy.optimize.linprog`.

    `method` may also be one of Billhook's, and `options` takes `trace` and any of Billhook's own.
    As with SciPy's default method, `x0` is not used and there is no callback. This needs SciPy.
    """
    from scipy import optimize  # noqa: PLC0415 - nothing else in the package needs it

    if callback is not None:
        raise NotImplementedError("linprog takes no callback; billhook.Solver does")
    cost = _vector(c, "c")
    if cost.size == 0 or not np.isfinite(cost).all():
        raise ValueError("c must have at least one element, and only finite ones")
    lower, upper = _bounds(bounds, cost.size)
    types = np.broadcast_to(0 if integrality is None else integrality, cost.shape)
    model = Model()
    # A bound at the wrong infinity makes a model infeasible, as one that crosses the other does.
    is_empty = (lower == inf) | (upper == -inf)
    model.add_columns(cost, np.where(is_empty, 1, lower), np.where(is_empty, 0, upper), type=types)
    sides = [_add_rows(model, A_ub, b_ub, "ub"), _add_rows(model, A_eq, b_eq, "eq")]

    settings = dict(options or {})
    settings.pop("ipm_optimality_tolerance", None)
    if (pricing := settings.pop("simplex_dual_edge_weight_strategy", None)) is not None:
        settings["pricing"] = _PRICING.get(pricing, pricing)
    result = solve_with_options(model, settings, method=_METHODS.get(method.lower(), method))

    fields = scipy_fields(result, is_mip=bool(types.any()))
    if result.has_solution and not types.any():
        fields.update(mip_node_count=0, mip_dual_bound=0.0, mip_gap=0.0)
    for name, (residual, marginals) in _sensitivities(result, sides, lower, upper).items():
        fields[name] = optimize.OptimizeResult(residual=residual, marginals=marginals)
    return optimize.OptimizeResult(
        fields,
        slack=fields["ineqlin"].residual,
        con=fields["eqlin"].residual,
        nit=result.iterations,
        crossover_nit=0,
    )


def _vector(values: Any, name: str) -> Floats:
    try:
        array = np.atleast_1d(np.squeeze(np.asarray(values, dtype=np.float64)))
    except ValueError as error:
        raise TypeError(f"{name} must be an array of numbers") from error
    if array.ndim != 1:
        raise ValueError(f"{name} must have one dimension, not shape {np.shape(values)}")
    return array


def _bounds(bounds: Any, count: int) -> tuple[Floats, Floats]:
    """None becomes NaN, which stands for no bound."""
    pairs = np.atleast_2d(np.array((0, None) if bounds is None else bounds, dtype=np.float64))
    if pairs.size == 0:
        pairs = np.array([[0.0, inf]])
    if pairs.shape == (2, 1):
        pairs = pairs.T
    if pairs.shape not in {(1, 2), (count, 2)}:
        raise ValueError(f"bounds has shape {pairs.shape}, not (2,) or ({count}, 2)")
    lower, upper = np.broadcast_to(pairs, (count, 2)).T
    return np.where(np.isnan(lower), -inf, lower), np.where(np.isnan(upper), inf, upper)


def _add_rows(model: Model, matrix: Any, given: ArrayLike | None, kind: str) -> Floats:
    sides = _vector(() if given is None else given, f"b_{kind}")
    if matrix is None:
        matrix = np.empty((0, model.column_count))
    if np.shape(matrix)[:1] != sides.shape or not np.isfinite(sides).all():
        raise ValueError(f"b_{kind} must have a finite value for each row of A_{kind}")
    model.add_rows(matrix, sides if kind == "eq" else -inf, sides)
    return sides


def _sensitivities(
    result: Result, sides: list[Floats], lower: Floats, upper: Floats
) -> dict[str, tuple[Floats | None, Floats | None]]:
    """The residuals and the marginals of each kind of constraint. A MIP's marginals are zero."""
    if not result.has_solution:
        return dict.fromkeys(("ineqlin", "eqlin", "lower", "upper"), (None, None))
    residuals = np.concatenate(sides) - result.activities
    duals = result.duals if result.duals.size else np.zeros_like(residuals)
    rates = result.reduced_costs if result.reduced_costs.size else np.zeros_like(lower)
    count = sides[0].size
    return {
        "ineqlin": (residuals[:count], duals[:count]),
        "eqlin": (residuals[count:], duals[count:]),
        "lower": (result.values - lower, np.maximum(rates, 0.0)),
        "upper": (upper - result.values, np.minimum(rates, 0.0)),
    }
