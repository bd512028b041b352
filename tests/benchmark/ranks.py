"""Solves each MIP of a list on one thread, and on ranks of one thread each, all on this machine."""

import argparse
import os
import random
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from tests.benchmark.arguments import comma_separated
from tests.benchmark.judge import fault_of
from tests.benchmark.models import Model
from tests.benchmark.parts import add_list_arguments, chosen_mips, resuming
from tests.benchmark.runs import PROOFS, Answer, Settings
from tests.benchmark.solvers import Billhook

CHECKPOINTS_PER_RUN = 20


def launcher(ranks: int) -> list[str]:
    """Shared memory alone, which also spares Open MPI its search for networks."""
    flags = "--allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader"
    return ["mpirun", *flags.split(), "-n", str(ranks)]


def rank_processes(mpirun: int) -> list[int]:
    lists = Path(f"/proc/{mpirun}/task").glob("*/children")
    return sorted(int(word) for path in lists for word in path.read_text().split())


def solve_after_a_loss(program: Path, model: Model, seconds: float, settings: Settings) -> Answer:
    """Kills one of three ranks at a random moment, and resumes with either program."""
    generator = random.Random(f"{model.name} {settings.seed}")
    mpi_program = program.with_name("billhook-mpi")
    with tempfile.TemporaryDirectory() as folder:
        saved = Path(folder) / "saved"
        command = [*launcher(3), mpi_program, model.path, "--threads", 1, *resuming(saved)]
        command += ["--checkpoint-interval", seconds / CHECKPOINTS_PER_RUN]
        quiet = subprocess.DEVNULL
        with subprocess.Popen(
            list(map(str, command)), stdin=quiet, stdout=quiet, stderr=quiet
        ) as job:
            while not saved.exists() and job.poll() is None:
                time.sleep(0.01)
            with suppress(subprocess.TimeoutExpired):
                job.wait(generator.uniform(0, seconds / 2))
            if job.poll() is None:
                with suppress(ProcessLookupError, FileNotFoundError, IndexError):
                    os.kill(generator.choice(rank_processes(job.pid)), signal.SIGKILL)
        if job.returncode == 0:
            return Answer("no rank was lost", 0.0)
        solver = generator.choice(
            [
                Billhook(program, resuming(saved)),
                Billhook(mpi_program, resuming(saved), launcher=launcher(2)),
            ]
        )
        return solver.solve(model, settings)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add_list_arguments(parser)
    parser.add_argument("--ranks", type=comma_separated, default="2,4,9", help="[2,4,9]")
    parser.add_argument("--long", type=float, default=5, help="seconds of a long model [5]")
    parser.add_argument("--kill", action="store_true", help="on long models, also lose a rank")
    arguments = parser.parse_args()
    mpi_program = arguments.program.with_name("billhook-mpi")
    speedups: dict[int, list[tuple[float, float]]] = {int(count): [] for count in arguments.ranks}
    models = faults = 0
    print(
        "For each count of ranks: the speed-up, with mpirun's start, and the multiple of the work"
    )
    for model in chosen_mips(arguments.list, arguments.models):
        alone = Billhook(arguments.program).solve(
            model, Settings(arguments.limit, 1, arguments.seed)
        )
        if alone.status not in PROOFS:
            print(f"{model.name:12}  left out: one process ends with {alone.status}", flush=True)
            continue
        models += 1
        row, answers = f"{model.name:12}{alone.seconds:7.2f} s", []
        for count, pairs in speedups.items():
            # More ranks than cores take turns, and all of them race.
            settings = Settings(arguments.limit * count, 1, arguments.seed)
            answer = Billhook(mpi_program, launcher=launcher(count)).solve(model, settings)
            pair = (alone.seconds / answer.seconds, max(answer.work, 1) / max(alone.work, 1))
            row += f"  {count}:{pair[0]:6.2f}{pair[1]:6.2f}"
            answers.append(answer)
            if alone.seconds > arguments.long:
                pairs.append(pair)
        if arguments.kill and alone.seconds > arguments.long:
            settings = Settings(2 * arguments.limit, 1, arguments.seed)
            answer = solve_after_a_loss(arguments.program, model, alone.seconds, settings)
            row += f"  after a kill: {answer.status}"
            answers += [answer] if answer.seconds > 0 else []
        found = [
            fault_of(model, a) or a.status
            for a in answers
            if fault_of(model, a) or a.status != alone.status
        ]
        faults += len(found)
        print(row, *(f" FAULT: {fault}" for fault in found), flush=True)
    print(f"{models} models, {faults} faults")
    for count, pairs in speedups.items():
        if pairs:
            speed, work = map(statistics.geometric_mean, zip(*pairs, strict=True))
            means = f"{speed:.2f} times as fast, with {work:.2f} times the work"
            print(f"{count} ranks on {len(pairs)} long models: {means}")
    return 1 if faults or not models else 0


if __name__ == "__main__":
    sys.exit(main())
