"""The table of a race, printed as it runs, and its summary."""

from collections.abc import Mapping, Sequence
from statistics import fmean, geometric_mean

from tests.benchmark.judge import Score, shifted_geometric_mean
from tests.benchmark.models import Model

CELL_WIDTH = 28
# The scores of one model, by solver.
Row = Mapping[str, Score]


def format_cell(score: Score | None) -> str:
    """Seconds, nodes (for an LP, iterations), and whatever keeps the answer from being a proof."""
    if score is None:
        return f"{'-':>8}"
    answer = score.answer
    if score.fault:
        remark = "WRONG"
    elif score.proved:
        remark = ""
    elif answer.status not in ("time_limit", "optimal"):
        remark = answer.status.split("_")[0]
    else:
        remark = "limit" if answer.objective is None else f"{score.primal_gap:.2%}"
    count = answer.nodes or f"{answer.iterations}i"
    return f"{answer.seconds:8.3f} {count:>9} {remark}"


class Report:
    def __init__(self, models: Sequence[Model], solvers: Sequence[str]) -> None:
        self.solvers = solvers
        self.name_width = max(len("model"), *(len(model.name) for model in models))
        self.rows: list[tuple[Model, Row]] = []

    def print_line(self, name: str, cells: Sequence[str]) -> None:
        line = " ".join([name.ljust(self.name_width), *(cell.ljust(CELL_WIDTH) for cell in cells)])
        print(line.rstrip(), flush=True)

    def print_heading(self) -> None:
        print("Each cell: seconds, nodes (or iterations, i), and the primal gap if not proved.\n")
        self.print_line("model", [f"{solver:>8}" for solver in self.solvers])

    def add(self, model: Model, row: Row) -> None:
        self.rows.append((model, row))
        self.print_line(model.name, [format_cell(row.get(solver)) for solver in self.solvers])

    def scores(self, solver: str) -> list[Score]:
        return [row[solver] for _, row in self.rows if solver in row]

    def print_summary(self, shift: float, peers: Sequence[str]) -> None:
        means = {
            solver: shifted_geometric_mean([score.seconds for score in scores], shift)
            for solver in self.solvers
            if (scores := self.scores(solver))
        }
        # Means over different models cannot be compared.
        complete = [solver for solver in means if len(self.scores(solver)) == len(self.rows)]
        best = min((peer for peer in peers if peer in complete), key=means.__getitem__, default="")
        layout = "{:20}{:>9}{:>7}{:>11}{:>8}{:>12}{:>12}{:>10}{:>10}"
        headings = ("solver", "proved", "wrong", "mean time", "ratio", "primal gap")
        print("\n" + layout.format(*headings, "nodes", "nodes/s", "peak MiB"))
        for solver, mean in means.items():
            scores = self.scores(solver)
            answers = [score.answer for score in scores]
            rates = [answer.nodes / answer.seconds for answer in answers if answer.nodes > 0]
            peaks = [answer.peak_mebibytes for answer in answers if answer.peak_mebibytes > 0]
            cells = (
                f"{sum(score.proved for score in scores)}/{len(scores)}",
                sum(bool(score.fault) for score in scores),
                f"{mean:.3f}",
                f"{mean / means[best]:.2f}" if best and solver in complete else "-",
                f"{fmean(score.primal_gap for score in scores):.2%}",
                sum(answer.nodes for answer in answers),
                f"{geometric_mean(rates):.0f}" if rates else "-",
                f"{geometric_mean(peaks):.1f}" if peaks else "-",
            )
            print(layout.format(solver, *cells))
        print(f"\nTime, nodes/s and memory are geometric means; time is shifted by {shift:g} s.")
        if best:
            print(f"The ratio is to the mean time of the best peer, {best}.")
        for model, row in self.rows:
            for solver, score in row.items():
                if score.fault:
                    print(f"WRONG: {solver} on {model.name}: {score.fault}")
