"""Reads the incumbents from the log of a build whose JSON does not list them."""

import re

from tests.benchmark.runs import Incumbent

# Time, nodes, open nodes, iterations, incumbent, bound, gap, and a star before the source.
INCUMBENT_LINE = re.compile(
    r"^ *(\d+\.\d+)s +\d+ +\d+ +\d+ +(-?\d[\d.]*(?:e[-+]?\d+)?) +\S+ +\S+ +\* ", re.MULTILINE
)


def logged_incumbents(log: str) -> list[Incumbent]:
    return [(float(seconds), float(value)) for seconds, value in INCUMBENT_LINE.findall(log)]
