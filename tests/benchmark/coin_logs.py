"""Reads the answers of CBC and Clp from their logs."""

import re

from tests.benchmark.runs import Answer, Incumbent

NUMBER = r"([-+]?\d[\d.]*(?:e[-+]?\d+)?)"
# CBC's stand-in for the objective of no solution.
COIN_INFINITY = 1e50
# The feasibility pump hands over only its last solution, but tells of the earlier ones.
CBC_SOLUTION_LINE = re.compile(
    rf"^Cbc\d+I (?:Integer solution of|Mini branch and bound improved solution from \S+ to) "
    rf"{NUMBER} .*\({NUMBER} seconds\)",
    re.MULTILINE,
)


def number_after(pattern: str, log: str) -> float | None:
    """The number that follows the last match of a pattern."""
    found = re.findall(rf"{pattern}\s*{NUMBER}", log, re.MULTILINE)
    return float(found[-1]) if found and abs(float(found[-1])) < COIN_INFINITY else None


def status_in(log: str, patterns: dict[str, str]) -> str:
    """The first status whose pattern is in the log."""
    matches = (status for status, text in patterns.items() if re.search(text, log, re.MULTILINE))
    return next(matches, "numerical_trouble")


def cbc_incumbents(log: str, final: float, maximize: bool) -> list[Incumbent]:
    found = [(float(seconds), float(value)) for value, seconds in CBC_SOLUTION_LINE.findall(log)]
    # The clock of the search starts after reading.
    search = number_after(r"^Time \(Wallclock seconds\):", log)
    total = number_after(r"^Total time .*\(Wallclock seconds\):", log)
    delay = 0.0 if search is None or total is None else max(0.0, total - search)
    # The search logs a maximum negated, unless its last solution shows otherwise.
    is_negated = maximize and not (found and found[-1][1] * final > 0.0)
    return [(seconds + delay, -value if is_negated else value) for seconds, value in found]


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
    answer.maximize = "Upper bound:" in log or "Switching back to maximization" in log
    # The bound is printed with three decimals, too few to judge it by.
    answer.unjudged_bound = number_after("^(?:Lower|Upper) bound:", log)
    if answer.objective is not None:
        answer.incumbents = cbc_incumbents(log, answer.objective, answer.maximize)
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
