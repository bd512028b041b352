"""Options, callbacks, stopping, and several solves at once."""

import signal
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from math import inf, nan
from typing import Any

import numpy as np

import billhook
from billhook import ColumnType, LazyRow, Model, NodeLp, Progress, Result, Solver, Status
from tests.apps.program import INSTANCES, TIMEOUT_SECONDS, ProgramTest
from tests.python.models import market_split

CALLBACKS = ("on_log", "on_progress", "on_incumbent", "on_node_lp", "lazy_constraints")
PLAIN: dict[str, Any] = {"presolve": False, "cuts": False, "heuristics": False, "threads": 1}


def knapsack() -> Model:
    return Model.read(INSTANCES / "knapsack.lp")


def fingerprint(result: Result) -> tuple[object, ...]:
    return result.status, result.bound, result.nodes, result.iterations, result.values.tolist()


class Solving(ProgramTest):
    def test_the_program_gives_the_same(self) -> None:
        path = INSTANCES / "facility_location.mps"
        result = Solver(threads=2, seed=3).solve(Model.read(path))
        report = self.json_of(path, "--threads=2", "--seed=3")
        for key in ("status", "objective", "bound", "gap", "nodes", "iterations"):
            self.assertEqual(getattr(result, key), report[key], key)
        self.assertEqual(result.values.tolist(), list(report["values"].values()))
        self.assertEqual(self.billhook("--version").stdout, f"billhook {billhook.__version__}\n")

    def test_a_checkpoint_is_resumed_here_and_by_the_program(self) -> None:
        path, saved = INSTANCES / "facility_location.mps", self.folder / "saved"
        model, solver = Model.read(path), Solver(gap=0, **PLAIN)
        whole = solver.solve(model)
        part = Solver(node_limit=3, **PLAIN).solve(model, checkpoint=saved)
        self.assertEqual(part.status, Status.NODE_LIMIT)
        self.assertEqual(Solver(work_limit=0).solve(model, resume=saved).bound, part.bound)
        rest = solver.solve(model, resume=str(saved))
        self.assertEqual(rest.status, Status.OPTIMAL)
        self.assertAlmostEqual(rest.objective, whole.objective)
        report = self.json_of(path, "--gap=0", "--resume", saved)
        self.assertAlmostEqual(report["objective"], whole.objective)
        with self.assertRaisesRegex(billhook.FileError, "another model"):
            solver.solve(knapsack(), resume=saved)
        self.assertEqual(fingerprint(solver.solve(model)), fingerprint(whole))

    def test_options(self) -> None:
        solver = Solver(time_limit=60, cuts=False, node_limit=1e6, pricing="devex")
        self.assertRaisesRegex(ValueError, "no option 'colour'", solver.set_option, "colour", 1)
        self.assertRaisesRegex(ValueError, "time.limit", solver.set_option, "time_limit", nan)
        self.assertRaisesRegex(ValueError, "dantzig", solver.set_option, "pricing", "best")
        values = [solver.option(name) for name in ("time-limit", "cuts", "node_limit", "pricing")]
        self.assertEqual(values, ["60", "off", "1000000", "devex"])
        self.assertAlmostEqual(Solver(relax=True).solve(knapsack()).objective, 52.625)

    def test_exact_precision(self) -> None:
        model = Model(maximize=True)
        model.add_row({model.add_column(0.1): 3}, upper=1)
        self.assertIsNone(Solver().solve(model).exact_objective)
        self.assertEqual(Solver(precision="exact").solve(model).exact_objective, Fraction(1, 30))
        lp = billhook.WarmLp(model, precision="exact")
        self.assertEqual(lp.solve().exact_objective, Fraction(1, 30))
        lp.add_row({0: 7}, upper=1)
        self.assertEqual(lp.solve().exact_objective, Fraction(1, 70))

    def test_exact_values_and_certificate(self) -> None:
        model = Model(maximize=True)
        whole = model.add_column(1, type=ColumnType.INTEGER)
        model.add_row({whole: 2, model.add_column(0.1): 3}, upper=5)
        result = Solver().solve(model, certificate=self.folder / "proof.vipr")
        self.assertEqual(result.exact_values, (2, Fraction(1, 3)))
        self.assertEqual([result.exact_objective, result.exact_bound], [Fraction(61, 30)] * 2)
        model.write(self.folder / "model.lp")
        self.assertEqual(self.json_of("verify", "model.lp", "proof.vipr")["exact_bound"], "61/30")

    def test_without_a_solution(self) -> None:
        result = Solver(time_limit=0).solve(knapsack())
        self.assertEqual((result.status, result.has_solution), ("time_limit", False))
        self.assertEqual((result.objective, result.bound, result.values.size), (-inf, inf, 0))

    def test_a_start_is_the_first_incumbent(self) -> None:
        whole = [0, 0, 0, 0, 0, 1, 1]
        for start in (whole, dict(enumerate(whole))):
            self.assertEqual(self.incumbents(knapsack(), start=start)[0], whole)
        self.assertEqual(self.incumbents(knapsack(), start={5: 1, 6: 1})[0][5:], [1, 1])
        self.assertRaises(ValueError, Solver().solve, knapsack(), start=[0, 1])
        self.assertRaises(IndexError, Solver().solve, knapsack(), start={7: 1})

    def incumbents(self, model: Model, **arguments: Any) -> list[list[float]]:
        found: list[list[float]] = []
        Solver().solve(model, on_incumbent=lambda _, x: found.append(x.tolist()), **arguments)
        return found

    def test_the_highest_priority_is_branched_on_first(self) -> None:
        for favourite in range(3):
            # Each column is a half at the root, and both of its branches are feasible.
            model = Model(maximize=True)
            model.add_columns([1, 1, 1], upper=1, type=ColumnType.INTEGER)
            model.add_columns([-5, -5, -5], upper=1)
            model.add_rows(np.hstack([2 * np.eye(3), -np.eye(3)]), upper=1)
            model.set_branching_priority(favourite, 1)
            nodes: list[NodeLp] = []
            Solver(**PLAIN).solve(model, on_node_lp=nodes.append)
            self.assertEqual(nodes[0].values[:3].tolist(), [0.5] * 3)
            child = next(node for node in nodes if node.depth == 1)
            self.assertEqual(np.flatnonzero(child.values[:3] != 0.5).tolist(), [favourite])


class Callbacks(unittest.TestCase):
    def test_they_speak_of_the_given_model_on_the_calling_thread(self) -> None:
        arrays = market_split(2, 14)
        model = arrays.model()
        model.maximize = True
        for column, cost in enumerate(arrays.cost):
            model.set_cost(column, -cost)
        lines: list[str] = []
        states: list[Progress] = []
        objectives: list[float] = []
        threads: set[int] = set()

        def on_incumbent(progress: Progress, values: Any) -> None:
            self.assertAlmostEqual(progress.objective, -arrays.cost @ values)
            objectives.append(progress.objective)

        def on_node_lp(node: NodeLp) -> None:
            np.testing.assert_allclose(arrays.matrix @ node.values, arrays.upper)
            self.assertAlmostEqual(node.objective, float(-arrays.cost @ node.values), places=5)
            threads.add(threading.get_ident())

        solver = Solver(threads=2)
        result = solver.solve(
            model,
            on_log=lines.append,
            on_progress=states.append,
            on_incumbent=on_incumbent,
            on_node_lp=on_node_lp,
        )
        self.assertEqual(threads, {threading.get_ident()})
        self.assertEqual(objectives, sorted(set(objectives)))
        self.assertEqual(objectives[-1], result.objective)
        self.assertGreaterEqual(min(state.bound for state in states), result.objective - 1e-6)
        self.assertRegex("\n".join(lines), "Status +optimal")
        self.assertEqual(fingerprint(solver.solve(model)), fingerprint(result))

    def test_an_exception_ends_the_solve_and_spares_the_solver(self) -> None:
        def fail(*_: object) -> None:
            raise ZeroDivisionError("mine")

        solver = Solver(threads=2)
        for name in CALLBACKS:
            callback: dict[str, Any] = {name: fail}
            with self.subTest(name), self.assertRaisesRegex(ZeroDivisionError, "mine"):
                solver.solve(market_split().model(), **callback)
            self.assertEqual(solver.solve(knapsack()).objective, 51)

    def test_a_solver_cannot_be_changed_or_entered_while_it_runs(self) -> None:
        solver, model = Solver(), knapsack()
        for call in (lambda _: solver.solve(model), lambda _: solver.set_option("gap", 1)):
            self.assertRaisesRegex(RuntimeError, "middle", solver.solve, model, on_log=call)

    def test_lazy_rows_give_what_ordinary_rows_do(self) -> None:
        for seed in range(12):
            generator = np.random.default_rng(seed)
            matrix = generator.integers(-3, 9, (8, 9))
            sides = generator.integers(-4, 30, 8)
            model = Model(maximize=True)
            types = generator.random(9) < seed % 3 / 2
            model.add_columns(generator.integers(1, 9, 9), upper=3, type=types)
            rows = [
                LazyRow(dict(enumerate(a)), upper=b) for a, b in zip(matrix, sides, strict=True)
            ]
            lazy = Solver(
                gap=0, threads=1 + seed % 2
            ).solve(
                model,
                lazy_constraints=lambda x, rows=rows, a=matrix, b=sides: [  # type: ignore[misc]
                    rows[row] for row in np.flatnonzero(a @ x > b + 1e-6)[:1]
                ],
            )
            model.add_rows(matrix, upper=sides)
            plain = Solver(gap=0).solve(model)
            self.assertEqual(lazy.status, plain.status, seed)
            self.assertAlmostEqual(lazy.objective, plain.objective, 4, seed)

    def test_bad_lazy_rows(self) -> None:
        solver = Solver()
        cases: list[tuple[type[Exception], Any]] = [
            (IndexError, LazyRow({7: 1}, upper=0)),
            (ValueError, LazyRow({0: nan})),
            (TypeError, {0: 1}),
        ]
        for error, row in cases:
            with self.assertRaises(error):
                solver.solve(knapsack(), lazy_constraints=lambda _, row=row: [row])  # type: ignore[misc]
        with self.assertRaisesRegex(ValueError, "unbounded"):
            solver.solve(Model.read(INSTANCES / "unbounded.lp"), lazy_constraints=lambda _: [])


class Threads(unittest.TestCase):
    """The full market split would outlast any test, so these end only if the stop arrives."""

    def test_cancel_from_another_thread_keeps_the_incumbent(self) -> None:
        solver, has_solution = Solver(time_limit=TIMEOUT_SECONDS), threading.Event()
        with ThreadPoolExecutor() as pool:
            model = market_split().model()
            running = pool.submit(solver.solve, model, on_incumbent=lambda *_: has_solution.set())
            has_solution.wait(TIMEOUT_SECONDS)
            solver.cancel()
        result = running.result()
        self.assertEqual((result.status, result.has_solution), (Status.INTERRUPTED, True))
        self.assertEqual(solver.solve(knapsack()).status, Status.OPTIMAL)

    def test_the_gil_is_released(self) -> None:
        # Without callbacks, the timer's thread can run only if the solve lets go.
        solver = Solver(time_limit=TIMEOUT_SECONDS)
        model = market_split().model()
        threading.Timer(0.1, solver.cancel).start()
        self.assertEqual(solver.solve(model).status, Status.INTERRUPTED)

    def test_ctrl_c(self) -> None:
        # A process that was started in the background ignores the signal.
        previous = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, previous)
        solver, model = Solver(), market_split().model()
        with self.assertRaises(KeyboardInterrupt):
            threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
            solver.solve(model)
        self.assertEqual(solver.solve(knapsack()).status, Status.OPTIMAL)

    def test_four_solves_at_once_equal_four_in_turn(self) -> None:
        shared = market_split().model()
        models = [shared, shared, Model.read(INSTANCES / "pigeonhole.lp"), market_split(3).model()]
        together = threading.Barrier(len(models))

        def solve(seed: int, wait: bool = False) -> tuple[object, ...]:
            solver = Solver(seed=seed, threads=1 + seed % 2, node_limit=1500)
            if wait:
                together.wait()
            return fingerprint(solver.solve(models[seed]))

        with ThreadPoolExecutor(len(models)) as pool:
            at_once = list(pool.map(solve, range(4), [True] * 4))
        self.assertEqual(at_once, [solve(seed) for seed in range(4)])
