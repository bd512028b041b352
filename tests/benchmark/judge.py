"""Whether an answer is right, and what it scores."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from tests.benchmark.measures import OBJECTIVE_TOLERANCE, open_gap, primal_gap, primal_integral
from tests.benchmark.models import Model
from tests.benchmark.runs import PROOFS, RELATIVE_GAP, Answer


@dataclass(frozen=True)
class Score:
    answer: Answer
    # Empty unless the answer is wrong.
    fault: str
    proved: bool
    # The limit, unless the answer is proved.
    seconds: float
    primal_gap: float
    # These two are None for an answer that was saved without what they need.
    primal_integral: float | None
    open_gap: float | None

    def passes(self, requires_proof: bool) -> bool:
        return self.proved if requires_proof else not self.fault


def status_fault(model: Model, answer: Answer) -> str:
    if model.status == "open" and model.objective is None:
        return ""
    truth = "optimal" if model.status == "open" else model.status
    if answer.status in PROOFS and truth not in answer.status.split("_or_"):
        return f"says {answer.status}, but the model is {model.status}"
    if truth == "infeasible" and answer.objective is not None:
        return "has a solution, but the model is infeasible"
    if truth == "unbounded" and answer.bound is not None:
        return "has a bound, but the model is unbounded"
    if answer.status == "optimal" and answer.objective is None:
        return "says optimal, but has no solution"
    return ""


def objective_fault(model: Model, answer: Answer) -> str:
    known = model.objective
    if known is None:
        return ""
    sign = -1.0 if answer.maximize else 1.0
    tolerance = max(OBJECTIVE_TOLERANCE * max(1.0, abs(known)), model.rounding)
    if answer.bound is not None and sign * (answer.bound - known) > tolerance:
        return f"the bound {answer.bound:.12g} passes the known objective {known:.12g}"
    if answer.objective is None:
        return ""
    if model.kind == "mip":
        gap = RELATIVE_GAP * max(abs(known), abs(answer.objective))
        tolerance = max(tolerance, gap + model.rounding)
    excess = sign * (answer.objective - known)
    if excess > tolerance and answer.status == "optimal":
        return f"calls {answer.objective:.12g} optimal, but {known:.12g} is known"
    if excess < -tolerance and model.status == "optimal":
        return f"the objective {answer.objective:.12g} beats the optimum {known:.12g}"
    return ""


def fault_of(model: Model, answer: Answer) -> str:
    return answer.fault or status_fault(model, answer) or objective_fault(model, answer)


def with_best_found(model: Model, answers: Iterable[Answer]) -> Model:
    """The model with the best objective that is known once these answers are in."""
    if model.status != "open":
        return model
    best = model
    for answer in answers:
        if answer.objective is None or fault_of(model, answer):
            continue
        sign = -1.0 if answer.maximize else 1.0
        if best.objective is None or sign * (best.objective - answer.objective) > best.rounding:
            best = replace(model, objective=answer.objective, rounding=0.0)
    return best


def judge(model: Model, answer: Answer, limit: float, best: Model | None = None) -> Score:
    """The list alone says what is wrong; gaps are to the objective of `best`, if it is given."""
    if fault := fault_of(model, answer):
        return Score(answer, fault, False, limit, primal_gap=1.0, primal_integral=1.0, open_gap=1.0)
    proved = answer.status in PROOFS and answer.seconds <= limit
    return Score(
        answer,
        fault,
        proved,
        seconds=answer.seconds if proved else limit,
        primal_gap=primal_gap(best or model, answer),
        primal_integral=primal_integral(best or model, answer, limit),
        open_gap=open_gap(answer),
    )
