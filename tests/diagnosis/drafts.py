"""Writes small models in LP format."""

from collections.abc import Iterable
from dataclasses import dataclass, field

Terms = Iterable[tuple[float, str]]


def linear(terms: dict[str, float]) -> str:
    return " ".join(f"{value:+.12g} {name}" for name, value in terms.items() if value != 0)


def ones(names: Iterable[str]) -> list[tuple[float, str]]:
    return [(1, name) for name in names]


@dataclass
class Row:
    terms: dict[str, float]
    relation: str
    side: float


@dataclass
class Draft:
    sense: str = "Minimize"
    costs: dict[str, float] = field(default_factory=dict)
    rows: dict[str, Row] = field(default_factory=dict)
    bounds: list[str] = field(default_factory=list)
    binaries: list[str] = field(default_factory=list)

    def column(self, name: str, cost: float = 0, upper: float | None = None) -> str:
        self.costs[name] = cost
        if upper is not None:
            self.bounds.append(f"{name} <= {upper:.12g}")
        return name

    def binary(self, name: str, cost: float = 0) -> str:
        self.binaries.append(name)
        return self.column(name, cost)

    def row(self, name: str, terms: Terms, relation: str, side: float) -> None:
        self.rows[name] = Row({column: value for value, column in terms}, relation, side)

    def __str__(self) -> str:
        lines = [self.sense, f"goal: {linear(self.costs)}", "Subject To"]
        for name, row in self.rows.items():
            lines.append(f"{name}: {linear(row.terms)} {row.relation} {row.side:.12g}")
        lines += ["Bounds", *self.bounds]
        return "\n".join([*lines, "Binaries", *self.binaries, "End", ""])
