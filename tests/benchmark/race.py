"""Runs the solvers against the clock, one process at a time."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from tests.benchmark.judge import judge, with_best_found
from tests.benchmark.models import ListError, Model
from tests.benchmark.peer_cache import PeerCache, describe_processor
from tests.benchmark.peers import PEERS
from tests.benchmark.performance_profile import draw_profile
from tests.benchmark.report import Report
from tests.benchmark.runs import Answer, Run, Settings, append_run, read_runs
from tests.benchmark.solvers import Billhook, Solver

# Answers by solver, then by the model's file and kind.
StoredAnswers = dict[str, dict[tuple[str, str], Answer]]


def choose_solvers(arguments: argparse.Namespace, models: Sequence[Model]) -> list[Solver]:
    billhook = Billhook(arguments.program.absolute(), arguments.args, arguments.name)
    known: dict[str, Solver] = {"billhook": billhook, **{peer.name: peer for peer in PEERS}}
    peers = [] if arguments.compare else [peer.name for peer in PEERS if peer.is_installed()]
    names = ["billhook", *peers] if arguments.solvers is None else arguments.solvers
    for name in names:
        if name not in known or not known[name].is_installed():
            raise ListError(f"the solver {name!r} is unknown or not installed")
    kinds = {model.kind for model in models}
    chosen = [known[name] for name in dict.fromkeys(names) if kinds & set(known[name].kinds)]
    return [*chosen, *(Billhook(path.absolute(), name=name) for name, path in arguments.rival)]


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


def race(arguments: argparse.Namespace, models: Sequence[Model]) -> bool:
    """Whether Billhook did all that was asked of it."""
    settings = Settings(arguments.limit, arguments.threads, arguments.seed, arguments.memory)
    solvers = choose_solvers(arguments, models)
    running = [solver.name for solver in solvers]
    stored = load_stored(arguments.compare, running, settings)
    cache = PeerCache(arguments.cache, describe_processor(), arguments.fresh)
    peers = {peer.name: peer for peer in PEERS}
    if arguments.save:
        arguments.save.touch()

    report = Report(models, [*running, *stored])
    report.print_heading()
    try:
        for model in models:
            key = (model.file, model.kind)
            answers = {name: saved[key] for name, saved in stored.items() if key in saved}
            saved_names = set(answers)
            for solver in solvers:
                if model.kind not in solver.kinds:
                    continue
                if solver is peers.get(solver.name):
                    answer, is_saved = cache.solve(peers[solver.name], model, settings)
                else:
                    answer, is_saved = solver.solve(model, settings), False
                answers[solver.name] = answer
                if is_saved:
                    saved_names.add(solver.name)
                if arguments.save:
                    append_run(arguments.save, Run(solver.name, *key, settings, answer))
            best = with_best_found(model, answers.values())
            row = {name: judge(model, a, settings.limit, best) for name, a in answers.items()}
            report.add(model, row, saved_names)
    finally:
        report.print_summary(arguments.shift, list(peers), [name for name, _ in arguments.rival])
    if arguments.profile:
        rows = [row for _, row in report.rows]
        draw_profile(rows, report.solvers, arguments.shift, arguments.profile)
    scores = report.scores(arguments.name) if arguments.name in running else []
    return all(score.passes(arguments.require_proof) for score in scores)
