"""Reads the answers of CBC and Clp from their logs."""

import re

from tests.benchmark.runs import Answer

NUMBER = r"([-+]?\d[\d.]*(?:e[-+]?\d+)?)"
# CBC's stand-in for the objective of no solution.
COIN_INFINITY = 1e50


def number_after(pattern: str, log: str) -> float | None:
    """The number that follows the last match of a pattern."""
    found = re.findall(rf"{pattern}\s*{NUMBER}", log, re.MULTILINE)
    return float(found[-1]) if found and abs(float(found[-1])) < COIN_INFINITY else None


def status_in(log: str, patterns: dict[str, str]) -> str:
    """The first status whose pattern is in the log."""
    matches = (status for status, text in patterns.items() if re.search(text, log, re.MULTILINE))
    return next(matches, "numerical_trouble")


def parse_cbc(log: str, seconds: float) -> Answer:
    patterns = {
        "time_limit": r"^Result - Stopped on time",
        "optimal": r"^Result - Optimal|^Optimal objective",
        "infeasible_or_unbounded": r"^Pre-processing says infeasible",
        "infeasible": r"^Result - .*infeasible|^Problem is infeasible",
        "unbounded": r"^Result - .*unbounded|^Problem is unbounded",
    }
    answer = Answer(status_in(log, patterns), seconds)
    if answer.status in ("optimal", "time_limit"):
        answer.objective = number_after("^(?:Objective value:|Optimal objective)", log)
    # The bound is printed with three decimals, too few to judge it by.
    answer.maximize = "Upper bound:" in log
    answer.nodes = int(number_after("^Enumerated nodes:", log) or 0)
    answer.iterations = int(number_after("^Total iterations:", log) or 0)
    return answer


def parse_clp(log: str, seconds: float) -> Answer:
    patterns = {
        "optimal": r"^Optimal objective",
        "infeasible": r"^Primal ?[Ii]nfeasible objective",
        "unbounded": r"^Dual ?[Ii]nfeasible objective",
        "time_limit": r"^Stopped",
    }
    answer = Answer(status_in(log, patterns), seconds, number_after("^Optimal objective", log))
    answer.iterations = int(number_after(r"^\w+ objective \S+ -", log) or 0)
    return answer
