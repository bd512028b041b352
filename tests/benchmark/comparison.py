"""Runs two settings or builds of Billhook over several seeds, to compare their counted work."""

import argparse
import shlex
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait

from tests.benchmark.comparison_report import ComparisonReport
from tests.benchmark.judge import judge, with_best_found
from tests.benchmark.models import Model
from tests.benchmark.processes import kill_running
from tests.benchmark.runs import Answer, Settings
from tests.benchmark.solvers import Billhook

STOP_POLL_SECONDS = 0.1
# The two sides' runs on one model, by seed.
PendingRuns = dict[int, list[Future[Answer]]]


def abandon(runs: Sequence[Future[Answer]]) -> None:
    """Solvers have sessions of their own, so Ctrl-C does not reach them."""
    started = [run for run in runs if not run.cancel()]
    # A thread may start its process just after a kill.
    while wait(started, timeout=STOP_POLL_SECONDS).not_done:
        kill_running()


def add_row(report: ComparisonReport, model: Model, runs: PendingRuns, limit: float) -> None:
    answers = {seed: [run.result() for run in pair] for seed, pair in runs.items()}
    best = with_best_found(model, [answer for pair in answers.values() for answer in pair])
    scores = {
        seed: (judge(model, first, limit, best), judge(model, second, limit, best))
        for seed, (first, second) in answers.items()
    }
    report.add(model, scores)


def compare(arguments: argparse.Namespace, models: Sequence[Model]) -> bool:
    """Whether both sides did all that was asked of them."""
    other_program = arguments.against_program or arguments.program
    sides = (
        Billhook(arguments.program.absolute(), arguments.args, arguments.name),
        Billhook(other_program.absolute(), arguments.against_args or [], arguments.against_name),
    )
    seeds = range(arguments.seed, arguments.seed + arguments.seeds)
    for side in sides:
        print(f"{side.name}: {shlex.join([str(side.program), *side.arguments])}")
    print(f"Seeds {seeds[0]} to {seeds[-1]}, ", end="")
    print(f"threads {arguments.threads}, limit {arguments.limit:g} s.\n")

    report = ComparisonReport(models, (sides[0].name, sides[1].name), arguments.work_shift)
    report.print_heading()
    with ThreadPoolExecutor(arguments.jobs) as pool:
        submitted: list[Future[Answer]] = []

        def submit(model: Model, seed: int) -> list[Future[Answer]]:
            settings = Settings(arguments.limit, arguments.threads, seed)
            submitted.extend(pool.submit(side.solve, model, settings) for side in sides)
            return submitted[-len(sides) :]

        try:
            pending = [{seed: submit(model, seed) for seed in seeds} for model in models]
            for model, runs in zip(models, pending, strict=True):
                add_row(report, model, runs, arguments.limit)
        finally:
            abandon(submitted)
            report.print_summary()
    scores = [score for pair in report.pairs() for score in pair]
    return all(score.passes(arguments.require_proof) for score in scores)
