"""Variables, expressions and arrays."""

import copy
import itertools
import pickle
from math import inf
from typing import Any

import numpy as np
from scipy import sparse

import billhook
from billhook import ColumnType, Model, Objective, Solver
from tests.apps.program import ROOT, ProgramTest


def model_with_every_part() -> Model:
    model = Model(maximize=True)
    x = model.add_variables(3, 0, 4, name="x")
    switch = model.add_variable(0, 1, type=ColumnType.INTEGER, name="on")
    semi = model.add_variable(2, 5, type=ColumnType.SEMI_INTEGER, name="batch")
    model.add_constraint((x.sum() + semi).between(1, 6.5), name="room")
    model.add_implication(switch, False, x[0] <= 1, name="off")
    model.add_sos(1, {x[1]: 1, x[2]: 2})
    model.set_branching_priority(semi, 3)
    first = Objective(2 * x[0] + x[1] - switch + 1, priority=1, name="gain", absolute_tolerance=1)
    model.set_objectives([first, Objective(semi + 0.5, weight=2, name="size")])
    return model


class Expressions(ProgramTest):
    def test_operators_give_the_row_that_was_written(self) -> None:
        model = Model()
        x, y = model.add_variables(2)
        row = model.add_constraint(3 * x + 1 - (y - x) / 2 <= 5 - np.float64(2) * y)
        self.assertEqual(
            (model.row_terms(row), model.row_bounds(row)), ({0: 3.5, 1: 1.5}, (-inf, 4))
        )
        row = model.add_constraint(y + 1 == 0)
        self.assertEqual(model.row_bounds(row), (-1, -1))

    def test_an_expression_is_not_changed_by_sums_made_from_it(self) -> None:
        x, y, z = Model().add_variables(3)
        base = x + y
        first, second, double = base + z, base + 2 * x, base + base
        self.assertEqual(base.terms(), {x: 1, y: 1})
        self.assertEqual(first.terms(), {x: 1, y: 1, z: 1})
        self.assertEqual(second.terms(), {x: 3, y: 1})
        self.assertEqual(double.terms(), {x: 2, y: 2})

    def test_a_sum_does_not_copy_what_it_has_so_far(self) -> None:
        partial_sums = list(itertools.accumulate(Model().add_variables(100).tolist()))
        self.assertEqual(len({id(part._variables) for part in partial_sums[1:]}), 1)

    def test_arrays(self) -> None:
        model = Model(maximize=True)
        x = model.add_variables((2, 3), upper=[1, 2, 3], name="x")
        self.assertEqual(x[1, 2].name, "x[1,2]")
        by_row = model.add_constraints(x.sum(axis=1) <= [4, 5], name="row")
        model.add_constraints(x[0] @ sparse.csr_array([[1.0, 0.0, 1.0]]).T <= 3)
        model.add_constraints(np.array([[0, 1, 1]]) @ x[1] <= x[0, 0] + 3)
        model.add_constraints(x[0, 1] >= np.array([0.5, 1.0]))
        model.set_objective((np.array([[1, 2, 3], [1, 2, 3]]) * x).sum())
        result = Solver().solve(model)
        self.assertAlmostEqual(result.objective, 21)
        np.testing.assert_allclose(result.value(x.sum(axis=1)), [4, 4])
        np.testing.assert_allclose(result.dual(by_row), result.duals[:2])

    def test_mistakes_are_named_and_leave_the_model_as_it_was(self) -> None:
        model, other = Model(), Model()
        x, gone = model.add_variables(2, name="x")
        stranger = other.add_variable(name="stranger")
        row = model.add_constraint(x >= 1)
        model.delete_columns([gone])
        plain: Any = 3 * model.add_column() + 1 <= 5
        mistakes = [
            (TypeError, "plain integer", lambda: model.add_constraint(plain)),
            (TypeError, "between", lambda: 0 <= x <= 1),
            (TypeError, "not linear", lambda: x * x),
            (TypeError, "expected a variable", lambda: model.set_cost(row, 1)),
            (ValueError, "another model", lambda: model.add_constraint(x + stranger <= 1)),
            (ValueError, "another model", lambda: model.set_cost(stranger, 1)),
            (ValueError, "another model", lambda: model.add_row({stranger: 1})),
            (ValueError, "another model", lambda: model.add_maximum([x, stranger])),
            (ValueError, "another model", lambda: Solver().solve(model).value(stranger)),
            (IndexError, "deleted", lambda: model.add_constraint(x + gone <= 1)),
            (IndexError, "no row 7", lambda: model.delete_rows([0, 7])),
            (KeyError, "no column named", lambda: model.variable("y")),
            (ValueError, "nan", lambda: model.add_constraints([x <= 1, x * np.nan <= 1])),
            (ValueError, "broadcast", lambda: model.add_variables(3, [0, 1])),
            (ValueError, "shape", lambda: model.set_all_costs([1, 2, 3])),
            (ValueError, "must not fall", lambda: model.add_piecewise(x, [1, 0], [0, 1])),
        ]
        for kind, message, mistake in mistakes:
            with self.subTest(message), self.assertRaisesRegex(kind, message):
                mistake()  # type: ignore[no-untyped-call]
        self.assertEqual((model.row_count, model.column_count), (1, 2))
        result = Solver().solve(model)
        self.assertEqual(result.value(x), 1)
        model.delete_rows([row])
        self.assertRaisesRegex(ValueError, "deleted since", result.value, x)

    def test_helpers_are_exact_whichever_way_the_objective_pulls(self) -> None:
        for maximize, point, bound in itertools.product((True, False), (-3.0, 0.5, 2.0), (10, inf)):
            model = Model(maximize=maximize)
            x = model.add_variable(-bound, bound)
            model.add_constraint(x == point)
            helpers = [
                model.add_absolute(x - 1),
                model.add_maximum([x, 1 - x, 0.75]),
                model.add_minimum([2 * x, 1]),
                model.add_piecewise(x, [-4, 0, 1, 3], [2, -2, 5, 1]),
            ]
            model.set_objective(sum(helpers))
            result = Solver().solve(model)
            piecewise = np.interp(point, [-4, 0, 1, 3], [2, -2, 5, 1])
            expected = [abs(point - 1), max(point, 1 - point, 0.75), min(2 * point, 1), piecewise]
            np.testing.assert_allclose(
                [result.value(item) for item in helpers], expected, atol=1e-6
            )


class Edits(ProgramTest):
    def test_random_edits_agree_with_a_dense_matrix(self) -> None:
        generator = np.random.default_rng(1)
        model, dense = Model(), np.zeros((0, 0))
        for _ in range(3000):
            rows, columns = dense.shape
            row, column = (int(generator.integers(max(size, 1))) for size in dense.shape)
            step = generator.integers(9) if dense.size else generator.integers(2)
            if step == 0:
                line = generator.integers(-1, 2, columns)
                model.add_row(enumerate(line))
                dense = np.vstack([dense, line])
            elif step == 1:
                line = generator.integers(-1, 2, rows)
                model.add_column(terms=enumerate(line))
                dense = np.column_stack([dense, line])
            elif step == 2:
                model.delete_rows([row])
                dense = np.delete(dense, row, axis=0)
            elif step == 3:
                model.delete_columns([column])
                dense = np.delete(dense, column, axis=1)
            elif step in (4, 5):
                dense[row, column] = generator.integers(-1, 2)
                model.set_coefficient(row, column, dense[row, column])
            elif step == 6:
                self.assertEqual(
                    model.row_terms(row), {k: v for k, v in enumerate(dense[row]) if v}
                )
                self.assertEqual(model.row(model.row_name(row)).index, row)
            elif step == 7:
                self.assertEqual(model.coefficient(row, column), dense[row, column])
            else:
                expected = {k: v for k, v in enumerate(dense[:, column]) if v}
                self.assertEqual(model.column_terms(column), expected)

    def test_logical_constraints_follow_a_deletion(self) -> None:
        model = model_with_every_part()
        self.assertRaisesRegex(ValueError, "switches row", model.delete_columns, [3])
        self.assertRaises(ValueError, model.set_column_type, 3, ColumnType.CONTINUOUS)
        batch = model.variable("batch")
        model.delete_columns([1])
        self.assertEqual((batch.index, model.column_type(batch)), (3, ColumnType.SEMI_INTEGER))
        np.testing.assert_allclose(Solver().solve(model).objectives, [7, 3.5])
        model.set_column_type(batch, ColumnType.CONTINUOUS)
        self.assertEqual(model.column_bounds(batch), (2, 5))

    def text_of(self, model: Model) -> str:
        model.write(self.folder / "model.mps")
        return self.read("model.mps")

    def test_copies_and_pickles_hold_every_part(self) -> None:
        model = model_with_every_part()
        stored = (ROOT / "tests/python/sample_v1.pickle").read_bytes()
        twin, variable = pickle.loads(pickle.dumps((model, model.variable("on"))))
        self.assertIs(variable, twin.variable(3))
        for other in (twin, copy.deepcopy(model), pickle.loads(stored)):
            self.assertEqual(self.text_of(other), self.text_of(model))
        result = pickle.loads(pickle.dumps(Solver().solve(model)))
        self.assertEqual(result.status, "optimal")

    def test_several_objectives_survive_both_formats(self) -> None:
        model = model_with_every_part()
        for place in range(3):
            model.set_column_name(place, f"x{place}")
        for name in ("again.lp", "again.mps"):
            model.write(self.folder / name)
            again = Model.read(self.folder / name)
            self.assertEqual(self.text_of(again), self.text_of(model))

    def test_a_solve_after_an_edit_starts_from_the_last(self) -> None:
        model = Model.read(ROOT / "instances/facility_location.mps")
        for relax in (True, False):
            solver, lines = Solver(relax=relax, threads=1), list[str]()
            first = solver.solve(model)
            self.assertEqual(solver.solve(model).iterations, first.iterations)
            model.add_column(1.0)
            model.delete_columns([model.column_count - 1])
            again = solver.solve(model, on_log=lines.append)
            self.assertAlmostEqual(again.objective, first.objective)
            self.assertEqual(again.iterations == 0, relax)
            self.assertEqual(any("still fit" in line for line in lines), not relax)

    def test_user_cuts_raise_the_bound_with_and_without_presolve(self) -> None:
        for presolve in (True, False):
            model = billhook.Model(maximize=True)
            fixed = model.add_variable(1, 1)
            x = model.add_variables(9, 0, 1, type=ColumnType.INTEGER)
            model.add_constraints(x + np.roll(x, 1) <= fixed)
            model.set_objective(x.sum() + 0.5 * model.add_variable(0, 1))
            solver = Solver(
                presolve=presolve, cuts=False, heuristics=False, node_limit=1, threads=1
            )
            odd_cycle = x.sum() + fixed <= 5
            result = solver.solve(model, user_cuts=lambda _, cut=odd_cycle: [cut])  # type: ignore[misc]
            self.assertAlmostEqual(result.bound, 4.5)
