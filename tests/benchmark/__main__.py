"""The command line of `./dev bench`."""

import argparse
import importlib.util
import math
import shlex
import sys
from collections.abc import Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from tests.benchmark.judge import judge
from tests.benchmark.models import ListError, Model, read_list
from tests.benchmark.peers import PEERS
from tests.benchmark.performance_profile import draw_profile
from tests.benchmark.report import Report
from tests.benchmark.runs import Answer, Run, Settings, append_run, read_runs
from tests.benchmark.solvers import Billhook, Solver

BUILT_PROGRAM = Path(__file__).parents[2] / "build" / "billhook"
# Answers by solver, then by the model's file and kind.
StoredAnswers = dict[str, dict[tuple[str, str], Answer]]


def positive(text: str) -> float:
    if not 0.0 < float(text) < math.inf:
        raise ValueError(text)
    return float(text)


def comma_separated(text: str) -> list[str]:
    return [word.strip() for word in text.split(",") if word.strip()]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="./dev bench",
        description="Races a list of models, one process at a time, and checks every answer. "
        "Exits with 1 if Billhook is wrong.",
    )
    add = parser.add_argument
    add("list", type=Path, help="a TSV file with the columns file, kind, status and objective")
    solvers = ",".join(["billhook", *(peer.name for peer in PEERS)])
    add("--solvers", type=comma_separated, help=f"of {solvers} [all installed]")
    add("--models", type=comma_separated, help="only these names or patterns, as in 'mas*,p0033'")
    add("--limit", type=positive, default=60.0, help="seconds for each run [60]")
    add("--shift", type=positive, default=1.0, help="seconds, of the geometric mean [1]")
    add("--threads", type=int, default=2, help="[2]")
    add("--seed", type=int, default=0, help="[0]")
    add("--memory", action="store_true", help="also measure peak memory; needs GNU time")
    add("--args", type=shlex.split, default=[], help="more for Billhook, as in --args='--cuts off'")
    add("--name", default="billhook", help="what to call Billhook in the table and in --save")
    add("--program", type=Path, default=BUILT_PROGRAM, help="another build of Billhook")
    add("--save", type=Path, metavar="FILE", help="append each result to this file as it comes")
    add(
        "--compare",
        type=Path,
        metavar="FILE",
        action="append",
        default=[],
        help="show saved results; only Billhook runs, unless --solvers is given",
    )
    add("--profile", type=Path, metavar="IMAGE", help="plot a performance profile to this file")
    add("--require-proof", action="store_true", help="also exit with 1 on a model left unproved")
    arguments = parser.parse_args()
    if arguments.profile and not importlib.util.find_spec("matplotlib"):
        parser.error("--profile needs Matplotlib: pip install matplotlib")
    return arguments


def choose_models(arguments: argparse.Namespace) -> list[Model]:
    models = read_list(arguments.list)
    patterns = arguments.models or ["*"]
    for pattern in patterns:
        if not any(fnmatchcase(model.name, pattern) for model in models):
            raise ListError(f"{arguments.list}: no model matches {pattern!r}")
    return [model for model in models if any(fnmatchcase(model.name, p) for p in patterns)]


def choose_solvers(arguments: argparse.Namespace, models: Sequence[Model]) -> list[Solver]:
    billhook = Billhook(arguments.program.absolute(), arguments.args, arguments.name)
    known: dict[str, Solver] = {"billhook": billhook, **{peer.name: peer for peer in PEERS}}
    peers = [] if arguments.compare else [peer.name for peer in PEERS if peer.is_installed()]
    names = ["billhook", *peers] if arguments.solvers is None else arguments.solvers
    for name in names:
        if name not in known or not known[name].is_installed():
            raise ListError(f"the solver {name!r} is unknown or not installed")
    kinds = {model.kind for model in models}
    return [known[name] for name in dict.fromkeys(names) if kinds & set(known[name].kinds)]


def load_stored(paths: Sequence[Path], running: Sequence[str], now: Settings) -> StoredAnswers:
    stored: StoredAnswers = {}
    for path in paths:
        runs = read_runs(path)
        if any(
            (run.settings.limit, run.settings.threads) != (now.limit, now.threads) for run in runs
        ):
            print(f"{path}: warning: saved with another limit or thread count", file=sys.stderr)
        for run in runs:
            name = f"{run.solver} (saved)" if run.solver in running else run.solver
            stored.setdefault(name, {})[run.file, run.kind] = run.answer
    return stored


def race(arguments: argparse.Namespace) -> bool:
    """Whether Billhook did all that was asked of it."""
    settings = Settings(arguments.limit, arguments.threads, arguments.seed, arguments.memory)
    models = choose_models(arguments)
    solvers = choose_solvers(arguments, models)
    running = [solver.name for solver in solvers]
    stored = load_stored(arguments.compare, running, settings)
    if arguments.save:
        arguments.save.touch()

    report = Report(models, [*running, *stored])
    report.print_heading()
    try:
        for model in models:
            key = (model.file, model.kind)
            answers = {name: saved[key] for name, saved in stored.items() if key in saved}
            for solver in solvers:
                if model.kind not in solver.kinds:
                    continue
                answers[solver.name] = solver.solve(model, settings)
                if arguments.save:
                    append_run(
                        arguments.save, Run(solver.name, *key, settings, answers[solver.name])
                    )
            report.add(
                model, {name: judge(model, a, settings.limit) for name, a in answers.items()}
            )
    finally:
        report.print_summary(arguments.shift, [peer.name for peer in PEERS])
    if arguments.profile:
        rows = [row for _, row in report.rows]
        draw_profile(rows, report.solvers, arguments.shift, arguments.profile)
    scores = report.scores(arguments.name) if arguments.name in running else []
    return all(score.proved if arguments.require_proof else not score.fault for score in scores)


def main() -> None:
    try:
        sys.exit(0 if race(parse_arguments()) else 1)
    except (ListError, OSError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit("interrupted")


if __name__ == "__main__":
    main()
