"""A model as plain lists, which pickle stores. Every later version must read what this wrote."""

from typing import Any

from billhook import _core

_VERSION = 1


def state_of(core: _core.Model) -> dict[str, Any]:
    indicators, sets, priorities = core.hidden_parts()
    return {
        "version": _VERSION,
        "maximize": core.maximize,
        "offset": core.objective_offset,
        "columns": [
            (
                core.cost(index),
                *core.column_bounds(index),
                core.column_type(index),
                core.column_name(index),
            )
            for index in range(core.column_count)
        ],
        "rows": [
            (core.row_terms(index), *core.row_bounds(index), core.row_name(index))
            for index in range(core.row_count)
        ],
        "indicators": indicators,
        "sets": sets,
        "priorities": priorities,
        "objectives": core.objectives(),
    }


def restore_core(core: _core.Model, state: dict[str, Any]) -> None:
    """`core` is empty."""
    if state.get("version") != _VERSION:
        raise ValueError("this model was pickled by a later version of Billhook")
    core.maximize = state["maximize"]
    core.objective_offset = state["offset"]
    for cost, lower, upper, kind, name in state["columns"]:
        core.add_column(cost, lower, upper, kind, [], name)
    switches = {row: (column, trigger) for row, column, trigger in state["indicators"]}
    for row, (terms, lower, upper, name) in enumerate(state["rows"]):
        if row in switches:
            column, trigger = switches[row]
            core.add_indicator(column, trigger, terms, lower, upper, name)
        else:
            core.add_row(terms, lower, upper, name)
    for kind, members in state["sets"]:
        core.add_sos(kind, members)
    for column, priority in enumerate(state["priorities"]):
        core.set_branching_priority(column, priority)
    core.set_objectives(state["objectives"])
