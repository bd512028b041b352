"""Runs HiGHS or SCIP in a process of its own, timed from inside, and prints the answer as JSON."""

import importlib
import json
import math
import re
import sys
import time
from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

from tests.benchmark.runs import RELATIVE_GAP, Answer, Incumbent, Settings

HIGHS_STATUSES = {
    "kOptimal": "optimal",
    "kInfeasible": "infeasible",
    "kUnbounded": "unbounded",
    "kUnboundedOrInfeasible": "infeasible_or_unbounded",
    "kTimeLimit": "time_limit",
}
SCIP_STATUSES = {
    "optimal": "optimal",
    "gaplimit": "optimal",
    "infeasible": "infeasible",
    "unbounded": "unbounded",
    "inforunbd": "infeasible_or_unbounded",
    "timelimit": "time_limit",
}


def run_highs(path: str, is_mip: bool, settings: Settings, method: str = "choose") -> Answer:
    import highspy  # noqa: PLC0415

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    # For an LP, HiGHS chooses its dual simplex. Its interior point is followed by crossover.
    highs.setOptionValue("solver", method)
    highs.setOptionValue("threads", settings.threads)
    highs.setOptionValue("random_seed", settings.seed)
    highs.setOptionValue("mip_rel_gap", RELATIVE_GAP)
    highs.setOptionValue("solve_relaxation", not is_mip)
    if is_mip and settings.threads > 1:
        highs.setOptionValue("parallel", "on")
    start = time.perf_counter()
    if highs.readModel(path) == highspy.HighsStatus.kError:
        sys.exit("HiGHS cannot read the model")
    highs.setOptionValue("time_limit", max(0.0, settings.limit - (time.perf_counter() - start)))
    incumbents: list[Incumbent] = []

    def record(event: Any) -> None:
        incumbents.append((time.perf_counter() - start, event.data_out.objective_function_value))

    if is_mip:
        highs.cbMipImprovingSolution.subscribe(record)
    highs.run()
    seconds = time.perf_counter() - start

    info = highs.getInfo()
    answer = Answer(HIGHS_STATUSES.get(highs.getModelStatus().name, "numerical_trouble"), seconds)
    answer.incumbents = incumbents
    answer.maximize = highs.getObjectiveSense()[1] == highspy.ObjSense.kMaximize
    answer.nodes = max(0, info.mip_node_count)
    answer.iterations = max(0, info.simplex_iteration_count)
    is_feasible = info.primal_solution_status == int(highspy.kSolutionStatusFeasible)
    if answer.status == "optimal" or is_feasible:
        answer.objective = info.objective_function_value
    # The count of nodes is negative where HiGHS solved an LP, and then there is no bound.
    has_bound = info.mip_node_count >= 0 and math.isfinite(info.mip_dual_bound)
    if answer.status == "time_limit" and has_bound:
        answer.unjudged_bound = info.mip_dual_bound
        answer.bound = info.mip_dual_bound if answer.nodes > 0 else None
    return answer


def run_scip(path: str, is_mip: bool, settings: Settings) -> Answer:
    import pyscipopt  # noqa: PLC0415

    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.setParam("limits/gap", RELATIVE_GAP if is_mip else 0.0)
    scip.setParam("randomization/randomseedshift", settings.seed)
    start = time.perf_counter()
    scip.readProblem(path)
    if not is_mip and scip.getNBinVars() + scip.getNIntVars() > 0:
        scip.relax()
    scip.setParam("limits/time", max(0.0, settings.limit - (time.perf_counter() - start)))
    incumbents: list[Incumbent] = []

    def record(_model: Any, _event: Any) -> None:
        incumbents.append((time.perf_counter() - start, scip.getSolObjVal(scip.getBestSol())))

    if is_mip:
        scip.attachEventHandlerCallback(record, [pyscipopt.SCIP_EVENTTYPE.BESTSOLFOUND])
    scip.optimize()
    seconds = time.perf_counter() - start

    answer = Answer(SCIP_STATUSES.get(scip.getStatus(), "numerical_trouble"), seconds)
    answer.incumbents = incumbents
    answer.maximize = scip.getObjectiveSense() == "maximize"
    answer.nodes = scip.getNTotalNodes()
    if scip.getNSols() > 0:
        answer.objective = scip.getPrimalbound()
    if answer.nodes > 0:
        answer.iterations = scip.getNLPIterations()
    if answer.status == "time_limit" and not scip.isInfinity(abs(scip.getDualbound())):
        answer.bound = scip.getDualbound()
    return answer


def peak_mebibytes() -> float:
    status = Path("/proc/self/status").read_text(encoding="utf-8")
    return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) / 1024


def print_version(solver: str) -> None:
    """That of the solver itself, which need not come with its Python module."""
    if solver == "scip":
        importlib.import_module("pyscipopt").Model().printVersion()
    else:
        highs = importlib.import_module("highspy").Highs()
        print(highs.version(), highs.githash())


def main() -> None:
    if sys.argv[2:] == ["--version"]:
        print_version(sys.argv[1])
        return
    solver, path, kind, settings_text = sys.argv[1:]
    settings = Settings(**json.loads(settings_text))
    runs: dict[str, Callable[[str, bool, Settings], Answer]] = {
        "highs": run_highs,
        "highs-ipm": partial(run_highs, method="ipm"),
        "scip": run_scip,
    }
    # As with time, a peer is not charged for Python, nor for what its module imports.
    importlib.import_module("pyscipopt" if solver == "scip" else "highspy")
    idle = peak_mebibytes() if settings.measures_memory else 0.0
    answer = runs[solver](path, kind == "mip", settings)
    if settings.measures_memory:
        answer.peak_mebibytes = peak_mebibytes() - idle
    print(json.dumps(asdict(answer)))


if __name__ == "__main__":
    main()
