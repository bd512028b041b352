"""Ranges against HiGHS and re-solves; pools, objectives and repairs against enumeration."""

import itertools
from math import inf
from typing import Any

import highspy
import numpy as np

from billhook import ColumnType, Model, Objective, Solver
from tests.apps.program import ProgramTest

MODELS = 1000


class SmallModel:
    """Integers in a small box, whose points can all be listed."""

    def __init__(self, seed: int) -> None:
        self.random = random = np.random.default_rng(seed)
        columns, rows = int(random.integers(2, 6)), int(random.integers(1, 5))
        self.upper = random.integers(1, 4, columns)
        self.matrix = random.integers(-4, 6, (rows, columns)) * (
            random.random((rows, columns)) < 0.7
        )
        self.high = self.matrix @ random.integers(0, self.upper + 1) + random.integers(-3, 5, rows)
        self.low = self.high - random.choice([0, 3, inf, inf], rows)
        self.sign = int(random.choice([1, -1]))
        self.model = Model(maximize=self.sign < 0)
        self.x = self.model.add_variables(columns, 0, self.upper, type=ColumnType.INTEGER)
        self.model.add_rows(self.matrix, self.low, self.high)
        self.options: dict[str, Any] = {"gap": 0, "absolute_gap": 0, "threads": 1 + seed % 2}
        self.options |= {name: random.random() < 0.7 for name in ("presolve", "cuts", "heuristics")}

    def box(self, margin: int = 0) -> Any:
        return np.array(
            list(itertools.product(*(range(-margin, end + 1 + margin) for end in self.upper)))
        )

    def misses(self, points: Any) -> Any:
        activities = points @ self.matrix.T
        return np.maximum(np.maximum(self.low - activities, activities - self.high), 0)

    def solutions(self) -> Any:
        return self.box()[self.misses(self.box()).sum(axis=1) == 0]

    def costs(self) -> Any:
        return self.random.integers(-3, 4, len(self.upper))


class AgainstEnumeration(ProgramTest):
    def test_pools(self) -> None:
        for seed in range(MODELS):
            small = SmallModel(seed)
            costs, points = small.costs(), small.solutions()
            # A continuous column, so that a solution's integers do not settle its objective.
            excess = small.model.add_variable()
            small.model.add_constraint(excess >= small.x[0] - 0.5)
            small.model.set_objective(small.sign * (costs @ small.x + seed % 3 * excess))
            size, gap = (
                int(small.random.integers(1, 12)),
                float(small.random.choice([inf, inf, 0.5, 2])),
            )
            values = np.sort(points @ costs + seed % 3 * np.maximum(points[:, 0] - 0.5, 0))[:size]
            if values.size and gap < inf:
                values = values[values <= values[0] + gap * abs(values[0])]
            result = Solver(pool=size, pool_gap=gap, **small.options).solve(small.model)
            self.assertEqual(result.status, "optimal" if values.size else "infeasible", seed)
            found = [small.sign * member.objective for member in result.pool]
            np.testing.assert_allclose(found, values, atol=1e-6, err_msg=str(seed))
            members = {tuple(member.value(small.x)) for member in result.pool}
            self.assertEqual(len(members & set(map(tuple, points))), values.size, seed)

    def test_objectives(self) -> None:
        for seed in range(MODELS):
            small = SmallModel(seed)
            costs = [small.costs() for _ in range(3)]
            priorities, weights = small.random.integers(0, 3, 3), small.random.choice([1, 2, -1], 3)
            rooms = small.random.choice([0, 0, 1.5], 3)
            shares = small.random.choice([0, 0, 0.3], 3)
            small.model.set_objectives(
                Objective(
                    cost @ small.x + 1,
                    priority=int(rank),
                    weight=weight,
                    absolute_tolerance=room,
                    relative_tolerance=share,
                )
                for cost, rank, weight, room, share in zip(
                    costs, priorities, weights, rooms, shares, strict=True
                )
            )
            result, points = Solver(**small.options).solve(small.model), small.solutions()
            self.assertEqual(result.status, "optimal" if len(points) else "infeasible", seed)
            for rank in sorted(set(priorities), reverse=True) if len(points) else ():
                level = priorities == rank
                values = small.sign * (points @ np.transpose(costs) + 1) @ (weights * level)
                room = max(rooms[level].max(), shares[level].max() * abs(values.min()))
                room *= rank > priorities.min()
                points = points[values <= values.min() + room + 1e-9]
            self.assertTrue(not len(points) or tuple(result.values) in map(tuple, points), seed)

    def test_repairs(self) -> None:
        for seed in range(MODELS):
            small = SmallModel(seed)
            rows = np.flatnonzero(small.random.random(len(small.high)) < 0.7)
            result = Solver(**small.options).repair(small.model, rows=rows)
            misses = small.misses(small.box())
            allowed = misses[np.delete(misses, rows, axis=1).sum(axis=1) == 0]
            self.assertAlmostEqual(result.total, allowed.sum(axis=1).min(initial=inf), 5, seed)
            if result.total < inf:
                self.assertEqual(Solver().solve(result.model).status, "optimal", seed)

    def test_repairs_of_bounds(self) -> None:
        margin = 2
        for seed in range(MODELS // 4):
            small = SmallModel(seed)
            points = small.box(margin)
            moves = np.maximum(np.maximum(-points, points - small.upper), 0).sum(axis=1)
            least = (moves + small.misses(points).sum(axis=1)).min()
            result = Solver(**small.options).repair(
                small.model, rows=range(len(small.high)), columns=small.x
            )
            # A smaller total than the box shows must lie beyond it.
            self.assertTrue(abs(result.total - least) < 1e-6 or margin < result.total < least, seed)
            self.assertEqual(Solver().solve(result.model).status, "optimal", seed)

    def test_cutoffs(self) -> None:
        for seed in range(MODELS // 4):
            small = SmallModel(seed)
            costs = small.costs()
            small.model.set_objective(small.sign * costs @ small.x)
            best = min(small.solutions() @ costs, default=inf)
            for cutoff in (best, best - 0.5) if best < inf else ():
                result = Solver(cutoff=small.sign * cutoff, **small.options).solve(small.model)
                self.assertEqual(result.status, "optimal" if cutoff == best else "cutoff", seed)
                self.assertEqual(small.sign * result.objective, best if cutoff == best else inf)
                self.assertLessEqual(small.sign * result.bound, best)


def random_lp(seed: int, *, whole: bool) -> Model:
    """Whole numbers make it degenerate."""
    random = np.random.default_rng(seed)

    def draw(low: int, high: int, *shape: int) -> Any:
        return random.integers(low, high, shape) if whole else random.uniform(low, high, shape)

    model = Model(maximize=seed % 2 == 0)
    model.add_columns(draw(-5, 5, 7), 0, draw(2, 9, 7))
    matrix = draw(-2, 4, 5, 7) * (random.random((5, 7)) < 0.7)
    activities, room = matrix @ draw(0, 2, 7), draw(0, 3, 5)
    kinds = random.integers(0, 3, 5)
    lower = np.choose(kinds, [np.full(5, -inf), activities - room, activities])
    model.add_rows(
        matrix, lower, np.choose(kinds, [activities + room, np.full(5, inf), activities])
    )
    return model


class Sensitivity(ProgramTest):
    def test_ranges_are_those_of_highs(self) -> None:
        compared = 0
        for seed in range(100):
            model = random_lp(seed, whole=False)
            result = Solver(sensitivity=True).solve(model)
            model.write(self.folder / "model.mps")
            highs = highspy.Highs()
            highs.setOptionValue("output_flag", False)
            highs.readModel(str(self.folder / "model.mps"))
            highs.run()
            _, ranging = highs.getRanging()
            costs = np.transpose([ranging.col_cost_dn.value_, ranging.col_cost_up.value_])
            np.testing.assert_allclose(result.cost_ranges, costs[: model.column_count], atol=1e-6)
            # For a row that is not tight, HiGHS ranges the activity and not the side.
            tight = np.abs(result.duals) > 1e-9
            sides = np.transpose([ranging.row_bound_dn.value_, ranging.row_bound_up.value_])
            np.testing.assert_allclose(result.side_ranges[tight], sides[tight], atol=1e-6)
            compared += tight.sum()
        self.assertGreater(compared, 200)

    def test_degenerate_ranges_hold_just_inside_their_ends(self) -> None:
        for seed in range(100):
            model = random_lp(seed, whole=True)
            result = Solver(sensitivity=True).solve(model)

            def check(changed: Model, change: float, base: float = result.objective) -> None:
                self.assertAlmostEqual(Solver().solve(changed).objective, base + change, 5)

            for column, end in itertools.product(range(model.column_count), (0, 1)):
                step = 0.999 * np.clip(
                    result.cost_ranges[column, end] - model.cost(column), -50, 50
                )
                changed = model.copy()
                changed.set_cost(column, model.cost(column) + step)
                check(changed, step * result.values[column])
            for row, end in itertools.product(range(model.row_count), (0, 1)):
                lower, upper = model.row_bounds(row)
                step = 0.999 * np.clip(
                    result.side_ranges[row, end] - min(lower, upper, key=abs), -50, 50
                )
                changed = model.copy()
                changed.set_row_bounds(row, lower + step, upper + step)
                check(changed, step * result.duals[row])

    def test_a_mip_is_priced_with_its_choices_fixed(self) -> None:
        model = Model()
        cheap, dear = model.add_variables(2)
        is_open = model.add_variable(0, 1, type=ColumnType.INTEGER)
        demand = model.add_constraint(cheap + dear >= 10)
        model.add_implication(is_open, False, cheap <= 0)
        limit = model.add_implication(is_open, True, cheap <= 6)
        model.set_objective(cheap + 3 * dear + 5 * is_open)
        result = Solver(sensitivity=True).solve(model)
        self.assertEqual((result.dual(demand), result.dual(limit)), (3, -2))
        self.assertEqual(list(result.side_ranges[limit]), [0, 10])
        self.assertEqual(list(result.cost_ranges[cheap]), [-inf, 3])


class Explanations(ProgramTest):
    def test_the_multipliers_prove_the_conflict(self) -> None:
        model = Model()
        x, y, z = model.add_variables(3, 0, 10)
        model.add_constraints([z <= 4, x + 2 * y >= 9, x <= 1, x + z <= 30, y <= 3])
        found = Solver().explain(model)
        self.assertEqual(
            (found.status, found.rows, found.is_irreducible), ("infeasible", [1, 2, 4], True)
        )
        self.assertEqual(found.multipliers, {1: 0.5, 2: -0.5, 4: -1})
        self.assertEqual(Solver().solve(found.conflict).status, "infeasible")

    def test_a_ray(self) -> None:
        model = Model(maximize=True)
        x, y = model.add_variables(2)
        model.add_constraint(x == 2 * y)
        model.set_objective(x)
        found = Solver().explain(model)
        self.assertEqual((found.status, found.ray), ("unbounded", {0: 1, 1: 0.5}))
