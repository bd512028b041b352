"""Solves each MIP of a list whole, and again in five parts, of which some end by SIGKILL."""

import argparse
import json
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from itertools import pairwise
from pathlib import Path

from tests.benchmark.arguments import BUILD, comma_separated
from tests.benchmark.judge import fault_of
from tests.benchmark.models import Model, read_list
from tests.benchmark.runs import PROOFS, Answer, Settings
from tests.benchmark.solvers import Billhook

PARTS = 5
# A killed part loses what it has done since its last checkpoint.
CHECKPOINTS_PER_PART = 10


@dataclass
class Parts:
    # The work includes an estimate of what the kills have lost.
    work: float = 0.0
    kills: int = 0
    # Of each saved search, as a minimisation.
    bounds: list[float] = field(default_factory=list)


def add_list_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("list", type=Path)
    parser.add_argument("--models", type=comma_separated, default=["*"], help="names or patterns")
    parser.add_argument("--program", type=Path, default=BUILD / "billhook")
    parser.add_argument("--limit", type=float, default=60, help="seconds for each run [60]")
    parser.add_argument("--seed", type=int, default=0)


def chosen_mips(path: Path, patterns: Sequence[str]) -> list[Model]:
    return [
        model
        for model in read_list(path)
        if model.kind == "mip" and any(fnmatchcase(model.name, pattern) for pattern in patterns)
    ]


def resuming(saved: Path) -> list[str]:
    return ["--checkpoint", str(saved), *(["--resume", str(saved)] if saved.exists() else [])]


def look_into(program: Path, model: Model, saved: Path) -> tuple[float, float]:
    """A checkpoint's bound, and its work to three digits, from a run that does no work."""
    if not saved.exists():
        return -float("inf"), 0.0
    command = [str(program), str(model.path), "--resume", str(saved), "--work-limit", "0"]
    done = subprocess.run([*command, "--json", "-"], capture_output=True, text=True, check=True)
    result, work = json.loads(done.stdout), re.search(r"nodes and (\S+) work", done.stderr)
    assert work, done.stderr
    if result["bound"] is None:
        return float("inf") if result["status"] == "infeasible" else -float("inf"), float(work[1])
    return result["bound"] * (-1 if result["sense"] == "maximize" else 1), float(work[1])


def run_until_killed(command: Sequence[object], saved: Path, seconds: float) -> float | None:
    """The seconds that were lost since the last checkpoint; None if the run ended by itself."""
    start = time.time()
    with subprocess.Popen([*map(str, command), "--quiet"]) as process:
        try:
            process.wait(seconds)
        except subprocess.TimeoutExpired:
            process.kill()
            return time.time() - max(start, saved.stat().st_mtime if saved.exists() else start)
    if process.returncode != 0:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return None


def solve_in_parts(
    program: Path, model: Model, whole: Answer, settings: Settings
) -> tuple[Answer, Parts]:
    generator = random.Random(f"{model.name} {settings.seed}")
    killed = generator.sample(range(PARTS - 1), PARTS // 2)
    parts = Parts()
    with tempfile.TemporaryDirectory() as folder:
        saved = Path(folder) / "saved"
        seconds = whole.seconds / PARTS
        for part in range(PARTS - 1):
            command = [program, model.path, "--threads", settings.threads, *resuming(saved)]
            command += ["--seed", settings.seed]
            if part in killed:
                command += ["--checkpoint-interval", seconds / CHECKPOINTS_PER_PART]
                lost = run_until_killed(command, saved, generator.uniform(0.5, 1.5) * seconds)
                parts.kills += lost is not None
                parts.work += (lost or 0.0) * whole.work / whole.seconds
            else:
                command += ["--work-limit", whole.work // PARTS, "--quiet"]
                subprocess.run(list(map(str, command)), check=True)
            bound, saved_work = look_into(program, model, saved)
            parts.bounds.append(bound)
        answer = Billhook(program, resuming(saved)).solve(model, settings)
        parts.bounds.append(look_into(program, model, saved)[0])
    parts.work += saved_work + answer.work
    return answer, parts


def has_fallen(bounds: Sequence[float]) -> bool:
    """A bound is reported as no better than the best solution, which may pass it by rounding."""
    return any(later < bound - 1e-9 * max(1, abs(bound)) for bound, later in pairwise(bounds))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add_list_arguments(parser)
    arguments = parser.parse_args()
    settings = Settings(arguments.limit, 1, arguments.seed)
    ratios, faults = [], 0
    print(f"{'':12}{'seconds':>9}{'kills':>7}{'work':>7}")
    for model in chosen_mips(arguments.list, arguments.models):
        whole = Billhook(arguments.program).solve(model, settings)
        if whole.status not in PROOFS:
            print(f"{model.name:12}  left out: one run ends with {whole.status}", flush=True)
            continue
        longer = Settings(2 * arguments.limit, 1, arguments.seed)
        answer, parts = solve_in_parts(arguments.program, model, whole, longer)
        fault = fault_of(model, answer) or ("" if answer.status in PROOFS else answer.status)
        fault = fault or ("the saved bound has fallen" if has_fallen(parts.bounds) else "")
        faults += bool(fault)
        ratios.append(max(parts.work, 1) / max(whole.work, 1))
        row = f"{model.name:12}{whole.seconds:9.2f}{parts.kills:7}{ratios[-1]:7.2f}  {fault}"
        print(row.rstrip(), flush=True)
    mean = statistics.geometric_mean(ratios or [1])
    print(f"{len(ratios)} models, {faults} faults; the parts take {mean:.2f} of one run's work")
    return 1 if faults or not ratios else 0


if __name__ == "__main__":
    sys.exit(main())
