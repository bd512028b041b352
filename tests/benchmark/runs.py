"""The settings of a race and the record of one run, which is stored as a line of JSON."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from tests.benchmark.models import ListError, read_text

RELATIVE_GAP = 1e-4
PROOFS = ("optimal", "infeasible", "unbounded", "infeasible_or_unbounded")
# The seconds at which a solution was found, and its objective.
Incumbent = tuple[float, float]


@dataclass(frozen=True)
class Settings:
    limit: float
    threads: int
    seed: int
    measures_memory: bool = False


@dataclass
class Answer:
    """What a solver says, in the model's own sense."""

    # A status of Billhook's JSON, "infeasible_or_unbounded", "killed" or "crashed".
    status: str
    seconds: float
    objective: float | None = None
    bound: float | None = None
    maximize: bool = False
    nodes: int = 0
    iterations: int = 0
    # Resident, and 0 if it was not measured.
    peak_mebibytes: float = 0.0
    # What went wrong in a crash, or with the solution itself.
    fault: str = ""
    # Only Billhook counts it.
    work: int = 0
    # None in a file that was saved without them.
    incumbents: list[Incumbent] | None = field(default_factory=list)
    # Gives the open gap where there is no bound exact enough to be judged.
    unjudged_bound: float | None = None


def parse_answer(record: dict[str, Any]) -> Answer:
    answer = Answer(**record)
    found = record.get("incumbents")
    answer.incumbents = None if found is None else [(seconds, value) for seconds, value in found]
    return answer


@dataclass
class Run:
    solver: str
    file: str
    kind: str
    settings: Settings
    answer: Answer


def append_run(path: Path, run: Run) -> None:
    with path.open("a", encoding="utf-8") as file:
        print(json.dumps(asdict(run)), file=file)


def read_runs(path: Path) -> list[Run]:
    runs = []
    for number, line in enumerate(read_text(path).splitlines(), 1):
        if not line.strip():
            continue
        try:
            record = json.loads(line)
            record["settings"] = Settings(**record["settings"])
            record["answer"] = parse_answer(record["answer"])
            runs.append(Run(**record))
        except (ValueError, KeyError, TypeError) as error:
            raise ListError(f"{path}:{number}: not a line that --save wrote") from error
    return runs
