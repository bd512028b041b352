"""Runs a solver's process under a limit, and measures it."""

import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from tests.benchmark.runs import Answer, Settings

# A solver that overruns its limit by this much is killed.
GRACE_SECONDS = 10.0
# The leaders of the process groups that any thread is waiting for.
running_leaders: set[int] = set()


@dataclass(frozen=True)
class Process:
    """A finished process. `failure` is its answer if it crashed or had to be killed."""

    output: str
    errors: str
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


def kill_running() -> None:
    for leader in running_leaders.copy():
        kill_group(leader)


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
        running_leaders.add(process.pid)
        try:
            output, errors = process.communicate()
        finally:
            killer.cancel()
            running_leaders.discard(process.pid)
            if process.returncode is None:
                kill_group(process.pid)
    seconds = time.perf_counter() - start
    if process.returncode == 0:
        return Process(output, errors, seconds, None)
    if seconds >= limit + GRACE_SECONDS:
        return Process(output, errors, seconds, Answer("killed", seconds))
    fault = f"exit code {process.returncode}: {' '.join(errors.splitlines()[-2:])}"
    return Process(output, errors, seconds, Answer("crashed", seconds, fault=fault))
