"""The table of a comparison by work, printed as it runs, and its verdict."""

from collections.abc import Sequence
from itertools import chain

from tests.benchmark.judge import Score
from tests.benchmark.models import Model
from tests.benchmark.paired_ratio import CONFIDENCE, Pair, Ratio, paired_ratio, side_means
from tests.benchmark.report import format_open_gap, format_primal_integral

# The two sides' scores on one model with one seed.
ScorePair = tuple[Score, Score]
SIDE_LAYOUT = "{:>10}{:>9}{:>10}{:>10}"
SIDE_HEADINGS = SIDE_LAYOUT.format("work", "proved", "open gap", "integral")


def charged_work(pair: ScorePair) -> Pair:
    """An unproved run would have needed more than it did, so it never wins its pair."""
    first, second = pair
    most = max(first.answer.work, second.answer.work)
    return (
        first.answer.work if first.proved else most,
        second.answer.work if second.proved else most,
    )


def format_ratio(ratio: Ratio | None) -> str:
    if ratio is None:
        return "-"
    if ratio.interval is None:
        return f"{ratio.value:.3f}"
    return f"{ratio.value:.3f} ({ratio.interval[0]:.3f} to {ratio.interval[1]:.3f})"


class ComparisonReport:
    def __init__(self, models: Sequence[Model], names: tuple[str, str], shift: float) -> None:
        self.names = names
        self.shift = shift
        self.model_count = len(models)
        self.name_width = max(len("model"), *(len(model.name) for model in models))
        # For each model, the pairs by seed.
        self.rows: list[tuple[Model, dict[int, ScorePair]]] = []

    def pairs(self) -> list[ScorePair]:
        return [pair for _, by_seed in self.rows for pair in by_seed.values()]

    def ratio(self, pairs_by_model: Sequence[Sequence[ScorePair]]) -> Ratio | None:
        work = [[charged_work(pair) for pair in pairs] for pairs in pairs_by_model]
        return paired_ratio(work, self.shift)

    def print_line(self, name: str, sides: Sequence[str], last: str) -> None:
        cells = [name.ljust(self.name_width), *(side.ljust(len(SIDE_HEADINGS)) for side in sides)]
        print(" | ".join([*cells, last]).rstrip(" |"), flush=True)

    def print_heading(self) -> None:
        self.print_line("", self.names, " / ".join(self.names))
        self.print_line("model", [SIDE_HEADINGS] * 2, f"ratio of work ({CONFIDENCE:.0%} interval)")

    def print_means(self, name: str, pairs_by_model: Sequence[Sequence[ScorePair]]) -> None:
        pairs = list(chain.from_iterable(pairs_by_model))
        means = side_means([charged_work(pair) for pair in pairs], self.shift)
        sides = [
            SIDE_LAYOUT.format(
                f"{mean:.3e}",
                f"{sum(score.proved for score in scores)}/{len(scores)}",
                format_open_gap(scores),
                format_primal_integral(scores),
            )
            for mean, scores in zip(means, zip(*pairs, strict=True), strict=True)
        ]
        if any(score.fault for pair in pairs for score in pair):
            outcome = "WRONG"
        elif any(score.proved for pair in pairs for score in pair):
            outcome = format_ratio(self.ratio(pairs_by_model))
        else:
            outcome = "unproved"
        self.print_line(name, sides, outcome)

    def add(self, model: Model, by_seed: dict[int, ScorePair]) -> None:
        self.rows.append((model, by_seed))
        self.print_means(model.name, [list(by_seed.values())])

    def verdict(self) -> str:
        pairs = self.pairs()
        if any(score.fault for pair in pairs for score in pair):
            return "No verdict: there are wrong answers."
        if len(self.rows) < self.model_count:
            return f"No verdict: only {len(self.rows)} of {self.model_count} models were run."
        if not any(score.proved for pair in pairs for score in pair):
            return "No verdict: no run was proved. Compare the open gaps."
        if all(one == other for one, other in map(charged_work, pairs)):
            return "No difference: both sides are charged the same work in every pair of runs."
        ratio = self.ratio([list(by_seed.values()) for _, by_seed in self.rows])
        if ratio is None:
            return "No verdict: one side counted no work."
        change = f"{abs(ratio.value - 1):.1%} {'less' if ratio.value < 1 else 'more'}"
        finding = f"{self.names[0]} needs {change} work than {self.names[1]}"
        if ratio.interval is None:
            return f"No verdict: {finding}, but one seed cannot show the noise."
        low, high = ratio.interval
        if low <= 1.0 <= high:
            return f"Within the seeds' noise: {finding}, which may be chance."
        lead_in_proofs = sum(first.proved - second.proved for first, second in pairs)
        if lead_in_proofs * (ratio.value - 1.0) > 0.0:
            return f"No verdict: {finding}, but the side with less work proved fewer runs."
        if low == high:
            return f"The seeds made no noise: {finding}, with each of them."
        return f"Beyond the seeds' noise: {finding}."

    def print_summary(self) -> None:
        if not self.rows:
            return
        print()
        self.print_means("all", [list(by_seed.values()) for _, by_seed in self.rows])
        print(f"\nThe figures are shifted geometric means; work is shifted by {self.shift:g}.")
        proofs = [(first.proved, second.proved) for first, second in self.pairs()]
        if unfinished := len(proofs) - proofs.count((True, True)):
            print(
                f"In {unfinished} of {len(proofs)} pairs a run is unproved: "
                f"{proofs.count((False, True))} by {self.names[0]} alone, "
                f"{proofs.count((True, False))} by {self.names[1]} alone, "
                f"{proofs.count((False, False))} by both.\n"
                "Such a run is charged the larger work of its pair, which is still too little:\n"
                "the ratio flatters a side that leaves more unproved, and may not repeat exactly."
            )
        print(self.verdict())
        for model, by_seed in self.rows:
            for seed, pair in by_seed.items():
                for name, score in zip(self.names, pair, strict=True):
                    if score.fault:
                        print(f"WRONG: {name} on {model.name} with seed {seed}: {score.fault}")
