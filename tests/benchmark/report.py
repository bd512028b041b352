"""The table of a race, printed as it runs, and its summary."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from statistics import fmean, geometric_mean

from tests.benchmark.judge import Score
from tests.benchmark.measures import OPEN_GAP_SHIFT, PRIMAL_INTEGRAL_SHIFT, shifted_geometric_mean
from tests.benchmark.models import Model

CELL_WIDTH = 42
# The scores of one model, by solver.
Row = Mapping[str, Score]


def format_mean(values: Sequence[float | None], shift: float, layout: str) -> str:
    known = [value for value in values if value is not None]
    # A mean of only some of the models could not be compared with the others.
    if len(known) < len(values):
        return "-"
    return format(shifted_geometric_mean(known, shift), layout)


def format_primal_integral(scores: Sequence[Score]) -> str:
    return format_mean([score.primal_integral for score in scores], PRIMAL_INTEGRAL_SHIFT, ".5f")


def format_open_gap(scores: Sequence[Score]) -> str:
    return format_mean([score.open_gap for score in scores], OPEN_GAP_SHIFT, ".2%")


def format_cell(score: Score | None, is_saved: bool) -> str:
    if score is None:
        return f"{'-':>8}"
    answer = score.answer
    if score.fault:
        remark = "WRONG"
    elif score.proved:
        remark = ""
    elif answer.status not in ("time_limit", "optimal"):
        remark = answer.status.split("_")[0]
    elif answer.objective is None:
        remark = "limit"
    else:
        remark = f"{score.primal_gap:.2%}/{format_open_gap([score])}"
    count = answer.nodes or f"{answer.iterations}i"
    mark = "*" if is_saved else " "
    return f"{answer.seconds:8.3f}{mark}{count:>9} {format_primal_integral([score]):>7} {remark}"


class Report:
    def __init__(self, models: Sequence[Model], solvers: Sequence[str]) -> None:
        self.solvers = solvers
        self.name_width = max(len("model"), *(len(model.name) for model in models))
        self.rows: list[tuple[Model, Row]] = []
        self.saved_counts: Counter[str] = Counter()

    def print_line(self, name: str, cells: Sequence[str]) -> None:
        line = " ".join([name.ljust(self.name_width), *(cell.ljust(CELL_WIDTH) for cell in cells)])
        print(line.rstrip(), flush=True)

    def print_heading(self) -> None:
        print("Each cell: seconds (* if saved from an earlier run), nodes (or iterations, i),")
        print("the primal integral, and primal gap/open gap if not proved.\n")
        self.print_line("model", [f"{solver:>8}" for solver in self.solvers])

    def add(self, model: Model, row: Row, saved: Collection[str]) -> None:
        self.rows.append((model, row))
        self.saved_counts.update(saved)
        cells = [format_cell(row.get(solver), solver in saved) for solver in self.solvers]
        self.print_line(model.name, cells)

    def scores(self, solver: str) -> list[Score]:
        return [row[solver] for _, row in self.rows if solver in row]

    def print_summary(self, shift: float, peers: Sequence[str], rivals: Sequence[str]) -> None:
        means = {
            solver: shifted_geometric_mean([score.seconds for score in scores], shift)
            for solver in self.solvers
            if (scores := self.scores(solver))
        }
        # Means over different models cannot be compared.
        complete = [solver for solver in means if len(self.scores(solver)) == len(self.rows)]
        references = [name for name in complete if name in peers]
        references = references or [name for name in complete if name in rivals]
        best = min(references, key=means.__getitem__, default="")
        layout = "{:20}{:>9}{:>7}{:>7}{:>11}{:>8}{:>12}{:>17}{:>10}{:>12}{:>10}{:>10}"
        headings = ["solver", "proved", "wrong", "saved", "mean time", "ratio", "primal gap"]
        headings += ["primal integral", "open gap", "nodes", "nodes/s", "peak MiB"]
        print("\n" + layout.format(*headings))
        for solver, mean in means.items():
            scores = self.scores(solver)
            answers = [score.answer for score in scores]
            rates = [answer.nodes / answer.seconds for answer in answers if answer.nodes > 0]
            peaks = [answer.peak_mebibytes for answer in answers if answer.peak_mebibytes > 0]
            cells = (
                f"{sum(score.proved for score in scores)}/{len(scores)}",
                sum(bool(score.fault) for score in scores),
                self.saved_counts[solver],
                f"{mean:.3f}",
                f"{mean / means[best]:.2f}" if best and solver in complete else "-",
                f"{fmean(score.primal_gap for score in scores):.2%}",
                format_primal_integral(scores),
                format_open_gap(scores),
                sum(answer.nodes for answer in answers),
                f"{geometric_mean(rates):.0f}" if rates else "-",
                f"{geometric_mean(peaks):.1f}" if peaks else "-",
            )
            print(layout.format(solver, *cells))
        print(f"\nTime, nodes/s and memory are geometric means; time is shifted by {shift:g} s.")
        print(
            f"So are the primal integral, shifted by {PRIMAL_INTEGRAL_SHIFT:g}, "
            f"and the open gap, shifted by {OPEN_GAP_SHIFT:g}."
        )
        if best:
            kind = "peer" if best in peers else "rival"
            print(f"The ratio is to the mean time of the best {kind}, {best}.")
        if self.saved_counts:
            print("Saved results are from earlier runs. To publish, use --fresh without --compare.")
        for model, row in self.rows:
            for solver, score in row.items():
                if score.fault:
                    print(f"WRONG: {solver} on {model.name}: {score.fault}")
