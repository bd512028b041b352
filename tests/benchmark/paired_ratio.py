"""The ratio of two shifted geometric means over fixed models, and the noise that seeds put in it.

The models are strata and only the seeds are random. The logarithm of the ratio is linearised in
each pair of runs (the delta method), and the variances of the models are combined into a Student's
t interval, with the degrees of freedom of Welch and Satterthwaite.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import variance

from tests.benchmark.measures import shifted_geometric_mean

CONFIDENCE = 0.95
BISECTIONS = 60
# The two sides' values on one model with one seed.
Pair = tuple[float, float]


@dataclass(frozen=True)
class Ratio:
    """The first side's mean over the second's. One seed gives no interval."""

    value: float
    interval: tuple[float, float] | None


def central_probability(angle: float, degrees: int) -> float:
    """P(|T| < sqrt(degrees) tan(angle)) for Student's T, by the finite series in cos(angle)."""
    is_odd = degrees % 2 == 1
    cosine = math.cos(angle)
    total, term = 0.0, cosine if is_odd else 1.0
    for power in range(degrees % 2, degrees - 1, 2):
        total += term
        term *= cosine**2 * (power + 1) / (power + 2)
    series = math.sin(angle) * total
    return (angle + series) * 2 / math.pi if is_odd else series


def critical_value(degrees: int) -> float:
    """The number that Student's |T| stays below with the probability CONFIDENCE."""
    low, high = 0.0, math.pi / 2
    for _ in range(BISECTIONS):
        middle = (low + high) / 2
        if central_probability(middle, degrees) < CONFIDENCE:
            low = middle
        else:
            high = middle
    return math.sqrt(degrees) * math.tan(high)


def side_means(pairs: Sequence[Pair], shift: float) -> Pair:
    first, second = zip(*pairs, strict=True)
    return shifted_geometric_mean(first, shift), shifted_geometric_mean(second, shift)


def paired_ratio(pairs_by_model: Sequence[Sequence[Pair]], shift: float) -> Ratio | None:
    """Every model has the same number of seeds. None if either mean is zero."""
    first_mean, second_mean = side_means([p for pairs in pairs_by_model for p in pairs], shift)
    if min(first_mean, second_mean) <= 0.0:
        return None
    ratio = first_mean / second_mean
    seeds = len(pairs_by_model[0])
    if seeds == 1:
        return Ratio(ratio, None)

    def influence(value: float, mean: float) -> float:
        return (1.0 + shift / mean) * math.log1p(value / shift)

    variances = [
        variance(influence(one, first_mean) - influence(other, second_mean) for one, other in pairs)
        for pairs in pairs_by_model
    ]
    total = math.fsum(variances)
    if total == 0.0:
        return Ratio(ratio, (ratio, ratio))
    degrees = (seeds - 1) / math.fsum((part / total) ** 2 for part in variances)
    standard_error = math.sqrt(total / seeds) / len(pairs_by_model)
    margin = math.exp(critical_value(max(seeds - 1, int(degrees))) * standard_error)
    return Ratio(ratio, (ratio / margin, ratio * margin))
