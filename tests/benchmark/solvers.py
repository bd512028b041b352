"""How each solver is started, and how its answer is read."""

import importlib.util
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Protocol

from tests.benchmark import verify
from tests.benchmark.models import Model
from tests.benchmark.runs import RELATIVE_GAP, Answer, Settings

# A solver that overruns its limit by this much is killed.
GRACE_SECONDS = 10.0
NUMBER = r"([-+]?\d[\d.]*(?:e[-+]?\d+)?)"
# CBC's stand-in for the objective of no solution.
COIN_INFINITY = 1e50


class Solver(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def kinds(self) -> tuple[str, ...]: ...
    def is_installed(self) -> bool: ...
    def solve(self, model: Model, settings: Settings) -> Answer: ...


@dataclass(frozen=True)
class Process:
    """A finished process. `failure` is its answer if it crashed or had to be killed."""

    output: str
    seconds: float
    failure: Answer | None
    peak_mebibytes: float = 0.0


def run_measured(command: Sequence[object], settings: Settings) -> Process:
    """GNU time starts the process, because a child of this one would inherit Python's peak."""
    if not settings.measures_memory:
        return run_process(command, settings.limit)
    with tempfile.NamedTemporaryFile("r", encoding="utf-8") as report:
        process = run_process(["time", "-q", "-f%M", "-o", report.name, *command], settings.limit)
        return replace(process, peak_mebibytes=int(report.read() or 0) / 1024)


def kill_group(leader: int) -> None:
    with suppress(ProcessLookupError):
        os.killpg(leader, signal.SIGKILL)


def run_process(command: Sequence[object], limit: float) -> Process:
    start = time.perf_counter()
    with subprocess.Popen(
        [str(word) for word in command],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        start_new_session=True,
    ) as process:
        # A timeout on `communicate` would poll, and add its sleeps to the time.
        killer = threading.Timer(limit + GRACE_SECONDS, kill_group, [process.pid])
        killer.start()
        try:
            output, errors = process.communicate()
        finally:
            killer.cancel()
            if process.returncode is None:
                kill_group(process.pid)
    seconds = time.perf_counter() - start
    if process.returncode == 0:
        return Process(output, seconds, None)
    if seconds >= limit + GRACE_SECONDS:
        return Process(output, seconds, Answer("killed", seconds))
    fault = f"exit code {process.returncode}: {' '.join(errors.splitlines()[-2:])}"
    return Process(output, seconds, Answer("crashed", seconds, fault=fault))


@dataclass(frozen=True)
class Billhook:
    program: Path
    arguments: Sequence[str] = ()
    name: str = "billhook"
    kinds: tuple[str, ...] = ("lp", "mip")

    def is_installed(self) -> bool:
        return self.program.is_file()

    def solve(self, model: Model, settings: Settings) -> Answer:
        relax = ["--relax"] if model.kind == "lp" else []
        command = [self.program, "solve", model.path, "--quiet", "--json", "-", *relax]
        command += ["--time-limit", str(settings.limit), "--gap", str(RELATIVE_GAP)]
        command += ["--threads", str(settings.threads), "--seed", str(settings.seed)]
        process = run_measured([*command, *self.arguments], settings)
        if process.failure:
            return process.failure
        result = json.loads(process.output)
        answer = Answer(result["status"], process.seconds, result["objective"], result["bound"])
        answer.maximize = result["sense"] == "maximize"
        answer.nodes, answer.iterations = result["nodes"], result["iterations"]
        answer.peak_mebibytes = process.peak_mebibytes
        if answer.objective is not None:
            fault = verify.solution_fault(model, result["values"], answer.objective)
            if fault is None:
                fault = self.check(model, result["values"], answer.objective, relax)
            answer.fault = fault
        return answer

    def check(
        self, model: Model, values: dict[str, float], objective: float, relax: list[str]
    ) -> str:
        """Falls back on `billhook check` where HiGHS cannot read the model."""
        with tempfile.NamedTemporaryFile("w", encoding="utf-8") as file:
            file.write(f"=obj= {objective}\n")
            file.writelines(f"{name} {value}\n" for name, value in values.items())
            file.flush()
            command = [str(self.program), "check", str(model.path), file.name, *relax]
            command += [f"--feasibility-tolerance={verify.TOLERANCE}"]
            command += [f"--integrality-tolerance={verify.TOLERANCE}"]
            checked = subprocess.run(command, capture_output=True, check=False)
        return "" if checked.returncode == 0 else "the solution fails `billhook check`"


@dataclass(frozen=True)
class PythonPeer:
    name: str
    module: str
    kinds: tuple[str, ...] = ("lp", "mip")

    def is_installed(self) -> bool:
        return importlib.util.find_spec(self.module) is not None

    def solve(self, model: Model, settings: Settings) -> Answer:
        command = [sys.executable, "-m", "tests.benchmark.python_peer", self.name, model.path]
        process = run_process([*command, model.kind, json.dumps(asdict(settings))], settings.limit)
        return process.failure or Answer(**json.loads(process.output.splitlines()[-1]))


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


@dataclass(frozen=True)
class CoinPeer:
    """CBC for MIPs, or Clp for LPs."""

    name: str
    kinds: tuple[str, ...]
    program: str
    action: str

    def is_installed(self) -> bool:
        return shutil.which(self.program) is not None

    def solve(self, model: Model, settings: Settings) -> Answer:
        is_cbc = self.program == "cbc"
        command = [self.program, model.path.absolute(), "-seconds", settings.limit]
        # To these two, a seed of zero means the time of day.
        if settings.seed != 0:
            command += ["-randomCbcSeed" if is_cbc else "-randomSeed", settings.seed]
        if is_cbc:
            threads = settings.threads if settings.threads > 1 else 0
            command += ["-timeMode", "elapsed", "-ratioGap", RELATIVE_GAP, "-threads", threads]
        process = run_measured([*command, self.action], settings)
        parse = parse_cbc if is_cbc else parse_clp
        answer = process.failure or parse(process.output, process.seconds)
        return replace(answer, peak_mebibytes=process.peak_mebibytes)


PEERS: tuple[Solver, ...] = (
    PythonPeer("highs", "highspy"),
    PythonPeer("highs-ipm", "highspy", ("lp",)),
    PythonPeer("scip", "pyscipopt"),
    CoinPeer("cbc", ("mip",), "cbc", "-solve"),
    CoinPeer("clp", ("lp",), "clp", "-either"),
    CoinPeer("clp-dual", ("lp",), "clp", "-dualsimplex"),
)
