"""The other solvers, and how each is started."""

import importlib.util
import json
import re
import shutil
import sys
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Protocol

from tests.benchmark.coin_logs import parse_cbc, parse_clp
from tests.benchmark.models import Model
from tests.benchmark.processes import run_measured, run_process
from tests.benchmark.runs import RELATIVE_GAP, Answer, Settings, parse_answer
from tests.benchmark.solvers import Solver

VERSION_SECONDS = 10.0


class Peer(Solver, Protocol):
    @property
    def version(self) -> str: ...


@dataclass(frozen=True)
class PythonPeer:
    name: str
    module: str
    kinds: tuple[str, ...] = ("lp", "mip")

    def is_installed(self) -> bool:
        return importlib.util.find_spec(self.module) is not None

    @property
    def command(self) -> list[str]:
        return [sys.executable, "-m", "tests.benchmark.python_peer", self.name]

    @cached_property
    def version(self) -> str:
        return run_process([*self.command, "--version"], VERSION_SECONDS).output.strip()

    def solve(self, model: Model, settings: Settings) -> Answer:
        command = [*self.command, model.path]
        process = run_process([*command, model.kind, json.dumps(asdict(settings))], settings.limit)
        return process.failure or parse_answer(json.loads(process.output.splitlines()[-1]))


@dataclass(frozen=True)
class CoinPeer:
    """CBC for MIPs, or Clp for LPs."""

    name: str
    kinds: tuple[str, ...]
    program: str
    action: str

    def is_installed(self) -> bool:
        return shutil.which(self.program) is not None

    @cached_property
    def version(self) -> str:
        banner = run_process([self.program, "-quit"], VERSION_SECONDS).output
        return " ".join(re.findall(r"(?im)^.*\b(?:version|build date)\b.*", banner))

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


PEERS: tuple[Peer, ...] = (
    PythonPeer("highs", "highspy"),
    PythonPeer("highs-ipm", "highspy", ("lp",)),
    PythonPeer("scip", "pyscipopt"),
    CoinPeer("cbc", ("mip",), "cbc", "-solve"),
    CoinPeer("clp", ("lp",), "clp", "-either"),
    CoinPeer("clp-dual", ("lp",), "clp", "-dualsimplex"),
)
