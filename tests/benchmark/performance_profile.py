"""The performance profile of a race (Dolan and Moré, 2002)."""

from collections.abc import Sequence
from pathlib import Path

from tests.benchmark.report import Row


def time_ratios(rows: Sequence[Row], solver: str, shift: float) -> list[float]:
    """For each model that the solver proved, its shifted time over the least, in rising order."""
    ratios = []
    for row in rows:
        if solver in row and row[solver].proved:
            least = min(score.seconds for score in row.values() if score.proved)
            ratios.append((row[solver].seconds + shift) / (least + shift))
    return sorted(ratios)


def draw_profile(rows: Sequence[Row], solvers: Sequence[str], shift: float, path: Path) -> None:
    # Only this plot needs Matplotlib.
    from matplotlib.figure import Figure  # noqa: PLC0415

    ratios = {solver: time_ratios(rows, solver, shift) for solver in solvers}
    right_edge = 1.2 * max(max(values, default=2.0) for values in ratios.values())
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for solver, values in ratios.items():
        counts = [*range(len(values) + 1), len(values)]
        axes.step([1.0, *values, right_edge], counts, where="post", label=solver)
    axes.set_xscale("log", base=2)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.set(xlim=(1.0, right_edge), ylim=(0, len(rows)), ylabel=f"Models proved, of {len(rows)}")
    axes.set_xlabel(f"Within this factor of the fastest solver, with times shifted by {shift:g} s")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(path)
