"""Models and traces for the inspector's tests."""

import itertools
import random
from pathlib import Path
from typing import Any

from tests.apps.program import ProgramTest

SAMPLE = Path(__file__).with_name("sample_v1.trace")
# Of job_shop(4, 3) with a semi-continuous column.
SECOND_SAMPLE = Path(__file__).with_name("sample_v2.trace")
PLAIN = ("--presolve=off", "--cuts=off", "--heuristics=off")
# The root's optimum is x = 3, y = 1.5, worth 21; the whole one is x = 4, y = 0, worth 20.
TEXTBOOK = """Maximize
 5 x + 4 y
Subject To
 wood: 6 x + 4 y <= 24
 time: x + 2 y <= 6
Generals
 x y
End
"""
HOSTILE_NAMES = (
    "</script><script>window.broken=1</script>",
    '<img/src=x/onerror="window.broken=1">',
    "<!--<script>",
    "\x1b[2J\x07",
    "é\u2028\\'&amp;",
    "__proto__",
    "{}%s",
)


def knapsacks(seed: int, columns: int = 24, rows: int = 4) -> str:
    """A maximisation with a constant, general integers, and a pair that presolve merges."""
    generator = random.Random(seed)
    weights = [[generator.randrange(10, 100) for _ in range(columns)] for _ in range(rows)]
    profits = [
        sum(column) // rows + generator.randrange(30) for column in zip(*weights, strict=True)
    ]

    def terms(values: list[int]) -> str:
        return " + ".join(f"{value} x{column}" for column, value in enumerate(values))

    lines = ["Maximize", f"{terms(profits)} + 100", "Subject To", "tie: twin - 2 x0 = 1"]
    lines += [f"limit{row}: {terms(line)} <= {sum(line)}" for row, line in enumerate(weights)]
    names = [f"x{column}" for column in range(columns)]
    return "\n".join(
        [*lines, "Bounds", *(f"{name} <= 3" for name in names), "Generals", *names, "End"]
    )


def job_shop(jobs: int = 6, machines: int = 4) -> str:
    """Its bound is weak although no M is far too large, and propagation closes many nodes."""
    generator = random.Random(3)
    times = [[generator.randrange(5, 60) for _ in range(machines)] for _ in range(jobs)]
    big = sum(map(sum, times))
    lines = ["Minimize", "span", "Subject To"]
    for job in range(jobs):
        route = generator.sample(range(machines), machines)
        ends = [*(f"start_{job}_{machine}" for machine in route[1:]), "span"]
        for machine, end in zip(route, ends, strict=True):
            name = f"{job}_{machine}"
            lines.append(f"route_{name}: {end} - start_{name} >= {times[job][machine]}")
    orders = []
    for machine in range(machines):
        for one, other in itertools.combinations(range(jobs), 2):
            name = f"{one}_{other}_{machine}"
            gap = f"start_{other}_{machine} - start_{one}_{machine} - {big} before_{name}"
            lines.append(f"wait_{name}: {gap} >= {times[one][machine] - big}")
            lines.append(f"lead_{name}: {gap} <= {-times[other][machine]}")
            orders.append(f"before_{name}")
    return "\n".join([*lines, "Binaries", *orders, "End", ""])


def hostile_model() -> str:
    """Equal weights that do not fit, so that the search branches on every name."""
    title, row = HOSTILE_NAMES[:2]
    lines = [f"NAME {title}", "ROWS", " N cost", f" L {row}", "COLUMNS"]
    for place, name in enumerate(HOSTILE_NAMES):
        lines.append(f" {name} cost {-100 - place} {row} 2")
    lines += ["RHS", f" rhs {row} 7", "BOUNDS", *(f" BV set {name}" for name in HOSTILE_NAMES)]
    return "\n".join([*lines, "ENDATA", ""])


class TraceTest(ProgramTest):
    """`record` leaves its trace at search.trace, which the other helpers read."""

    def record(self, model: Path | str, *options: object, threads: int = 2) -> Any:
        path = model if isinstance(model, Path) else "-"
        text = "" if isinstance(model, Path) else model
        return self.json_of(
            path, "--threads", threads, "--trace", "search.trace", *options, stdin=text
        )

    def use_sample(self, sample: Path = SAMPLE) -> None:
        (self.folder / "search.trace").write_bytes(sample.read_bytes())

    def inspect(self, *arguments: object, stdin: str = "", code: int = 0) -> str:
        done = self.billhook("inspect", "search.trace", *arguments, stdin=stdin, code=code)
        return done.stdout if code == 0 else done.stderr

    def outline(self) -> Any:
        return self.json_of("inspect", "search.trace")

    def ask(self, *arguments: object) -> Any:
        return self.json_of("inspect", "search.trace", *arguments)

    def node(self, number: int, *arguments: object) -> Any:
        return self.ask("--node", number, *arguments)["nodes"][0]
