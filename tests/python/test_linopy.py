"""linopy, and PyPSA through it."""

import logging
import warnings
from typing import Any

import linopy
import numpy as np
import pandas as pd
import pypsa

import billhook
import billhook.linopy
from tests.apps.program import ProgramTest


def small_network() -> Any:
    network = pypsa.Network()
    network.set_snapshots(range(4))
    network.add("Bus", ["north", "east", "south"])
    network.add(
        "Line",
        ["a", "b", "c"],
        bus0=["north", "east", "south"],
        bus1=["east", "south", "north"],
        x=0.1,
        s_nom=[45, 60, 50],
    )
    network.add(
        "Generator", "wind", bus="north", p_nom=150, marginal_cost=1, p_max_pu=[0.9, 0.2, 0.7, 0.4]
    )
    network.add(
        "Generator", "gas", bus="south", p_nom_extendable=True, capital_cost=13, marginal_cost=40
    )
    network.add(
        "StorageUnit",
        "battery",
        bus="east",
        p_nom=11,
        max_hours=2,
        efficiency_store=0.9,
        marginal_cost=0.3,
    )
    network.add("Load", "town", bus="east", p_set=[31, 73, 52, 68])
    network.add("Load", "plant", bus="south", p_set=23)
    return network


class Linopy(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        logging.disable(logging.WARNING)
        self.addCleanup(logging.disable, logging.NOTSET)
        warnings.simplefilter("ignore", FutureWarning)

    def test_a_network_gets_the_objective_and_the_prices_of_highs(self) -> None:
        ours, theirs = small_network(), small_network()
        self.assertEqual(billhook.linopy.optimize(ours), ("ok", "optimal"))
        theirs.optimize(solver_name="highs", output_flag=False, io_api="direct")
        self.assertAlmostEqual(ours.objective, theirs.objective, 5)
        prices = ours.buses_t.marginal_price
        np.testing.assert_allclose(prices, theirs.buses_t.marginal_price, atol=1e-6)
        self.assertGreater(len(np.unique(prices.round(3))), 2)

    def test_masks_integers_sets_and_a_trace(self) -> None:
        model, items = linopy.Model(), pd.RangeIndex(4, name="item")
        mask = pd.Series([True, False, True, True], index=items)
        x = model.add_variables(0, 3, coords=[items], name="x", integer=True, mask=mask)
        y = model.add_variables(0, 2, coords=[items], name="y")
        model.add_constraints(2 * x.sum() <= 7, name="room")
        model.add_sos_constraints(y, 1, "item")
        worth = pd.Series([1, 9, 2, 3], index=items)
        model.add_objective((x * worth).sum() + (y * worth).sum(), sense="max")
        self.assertEqual(billhook.linopy.solve(model, trace=self.folder / "t"), ("ok", "optimal"))
        self.assertEqual(model.objective.value, 27)
        np.testing.assert_equal(x.solution.values, [0, np.nan, 0, 3])
        self.assertEqual(billhook.Trace(self.folder / "t").summary["objective"], 27)
        self.assertEqual(billhook.linopy.solve(model, time_limit=0), ("aborted", "time_limit"))
        model.add_constraints(x.sum() >= 4)
        self.assertEqual(billhook.linopy.solve(model), ("warning", "infeasible"))
