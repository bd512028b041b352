"""What a race needs of a solver, and a build of Billhook as one."""

import json
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

from tests.benchmark import verify
from tests.benchmark.billhook_log import logged_incumbents
from tests.benchmark.models import Model
from tests.benchmark.processes import Process, run_measured
from tests.benchmark.runs import RELATIVE_GAP, Answer, Settings


class Solver(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def kinds(self) -> tuple[str, ...]: ...
    def is_installed(self) -> bool: ...
    def solve(self, model: Model, settings: Settings) -> Answer: ...


def read_result(result: dict[str, Any], process: Process) -> Answer:
    answer = Answer(result["status"], process.seconds, result["objective"], result["bound"])
    answer.maximize = result["sense"] == "maximize"
    answer.nodes, answer.iterations = result["nodes"], result["iterations"]
    answer.work = result["work"]
    answer.peak_mebibytes = process.peak_mebibytes
    if "incumbents" in result:
        answer.incumbents = [(item["seconds"], item["objective"]) for item in result["incumbents"]]
    else:
        answer.incumbents = logged_incumbents(process.errors)
    return answer


@dataclass(frozen=True)
class Billhook:
    program: Path
    arguments: Sequence[str] = ()
    name: str = "billhook"
    kinds: tuple[str, ...] = ("lp", "mip")
    # What starts the program, such as mpirun.
    launcher: Sequence[str] = ()

    def is_installed(self) -> bool:
        return self.program.is_file()

    def solve(self, model: Model, settings: Settings) -> Answer:
        relax = ["--relax"] if model.kind == "lp" else []
        command = [self.program, "solve", model.path, "--json", "-", *relax]
        command += ["--time-limit", str(settings.limit), "--gap", str(RELATIVE_GAP)]
        command += ["--threads", str(settings.threads), "--seed", str(settings.seed)]
        process = run_measured([*self.launcher, *command, *self.arguments], settings)
        if process.failure:
            return process.failure
        try:
            result = json.loads(process.output)
            answer = read_result(result, process)
        except (ValueError, KeyError, TypeError) as error:
            return Answer("crashed", process.seconds, fault=f"unreadable JSON: {error!r}")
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
