"""Small models whose numbers mislead a solver that trusts its doubles."""

from tests.apps.program import ROOT, ProgramTest

CASES = ROOT / "tests" / "cases"
OPTIMA = {
    "shifted-setup.lp": 192290,
    "shifted-semi-continuous.lp": -82861,
    "shifted-blend.lp": -6576421460,
    "wide-three-rows.lp": 0,
    "wide-two-equations.lp": 0,
    "wide-indicator.lp": 0,
    "wide-tree.mps": 180433242.4,
    "wide-cut.mps": 38930,
    "cost-lost-in-scaling.lp": -6400080,
    "tightened-coefficient.lp": 14136,
    "rounded-network.lp": 0,
    "cancelled-coefficient.lp": -9565.072,
    "implied-by-a-weak-row.lp": -14149247.7,
    "almost-sufficient.lp": 29398500,
    "huge-indicator-side.lp": -578668.2563041957,
    "rounded-big-m.lp": -11785.62,
    "far-away-solution.lp": 0,
    "rounded-side.lp": -199703330.091826,
    "nearly-implied-bound.lp": 0,
    "rounded-pair.lp": 0,
    "absorbed-row.lp": 778150,
    "tightened-cut.lp": 38817.426,
    "large-free-column.lp": -69325.17,
    "narrow-implied-range.lp": -12032.212,
    "fraction-beside-whole-terms.lp": 0,
    "tiny-blocker.lp": -124500,
    "free-row-in-network.lp": -1863.1186,
    "tiny-blocker-slack.lp": -916000,
    "tiny-dual-beside-huge-cost.lp": -252848900.01,
    "drifted-value.lp": -0.9891,
}
SETTINGS = (
    "",
    "--presolve off",
    "--threads 1 --seed 8 --heuristics off --presolve off",
    "--threads 1 --seed 9 --heuristics off --presolve off --conflicts off",
)


class HardNumbersTest(ProgramTest):
    def test_optima(self) -> None:
        for name, optimum in OPTIMA.items():
            for settings in SETTINGS:
                with self.subTest(name=name, settings=settings):
                    result = self.json_of(CASES / name, "--gap", 0, *settings.split())
                    self.assertEqual(result["status"], "optimal")
                    for key in ("objective", "bound"):
                        self.assertAlmostEqual(
                            result[key], optimum, delta=1e-9 * (1 + abs(optimum))
                        )

    def test_a_point_that_fails_after_presolve_proves_nothing(self) -> None:
        for name, optimum in (
            ("refused-after-presolve.lp", -9083045.3684548),
            ("refused-in-the-tree.lp", -7415341.887126789),
        ):
            settings = "--gap 0 --threads 1 --cuts off --heuristics off --conflicts off"
            result = self.json_of(CASES / name, *settings.split(), "--solution", "found.sol")
            self.assertEqual(result["status"], "optimal")
            # Within the tolerance, a solution may be better than the exact optimum.
            self.assertLessEqual(result["objective"], optimum + 1e-9 * abs(optimum))
            self.billhook("check", CASES / name, "found.sol")

    def test_a_tightened_cut_keeps_the_optimum(self) -> None:
        result = self.json_of(CASES / "tightened-cut-network.lp", "--threads", 1)
        self.assertAlmostEqual(result["objective"], 9494.500719, delta=1e-3)

    def test_a_variable_bound_allows_for_the_rounding_of_its_row(self) -> None:
        settings = "--gap 0 --threads 1 --seed 882 --presolve off --conflicts off --restarts off"
        settings += " --warm-start off --tune trial-tree-work=0"
        result = self.json_of(CASES / "rounded-variable-bound.lp", *settings.split())
        self.assertAlmostEqual(result["objective"], 26026952.825, delta=1.0)

    def test_a_tiny_dual_on_a_far_activity_proves_no_cutoff(self) -> None:
        settings = "--threads 1 --presolve off --cuts off --conflicts off --warm-start off"
        result = self.json_of(CASES / "far-activity.lp", *settings.split())
        self.assertAlmostEqual(result["bound"], -4175068.054, delta=1e-3)

    def test_a_tiny_coefficient_on_an_infinite_bound_proves_nothing(self) -> None:
        cases = {"far-cutoff.lp": -17621199.7091, "far-farkas-proof.lp": -1287170.573}
        plain = "--gap 0 --threads 1 --presolve off --conflicts off --restarts off"
        for name, optimum in cases.items():
            for more in ("", "--cuts off --warm-start off", "--cuts off --heuristics off"):
                with self.subTest(name=name, settings=more):
                    result = self.json_of(CASES / name, *plain.split(), *more.split())
                    self.assertAlmostEqual(result["bound"], optimum, delta=1e-7 * -optimum)

    def test_a_solution_is_kept_when_only_the_rewritten_indicator_allows_it(self) -> None:
        model = CASES / "large-indicator-activity.lp"
        settings = "--gap 0 --absolute-gap 0 --threads 1 --seed 593 --presolve off --warm-start off"
        result = self.json_of(model, *settings.split(), "--solution", "found.sol")
        self.assertEqual(result["status"], "optimal")
        self.assertAlmostEqual(result["objective"], -14006299.9906, delta=1e-4)
        self.billhook("check", model, "found.sol")

    def test_a_tiny_dual_counts_over_all_that_its_row_can_move(self) -> None:
        settings = "--gap 0 --threads 1 --presolve off --cuts off --heuristics off"
        result = self.json_of(CASES / "tiny-dual-on-long-row.lp", *settings.split())
        for key in ("objective", "bound"):
            self.assertAlmostEqual(result[key], -28075325.43069653, delta=0.03)

    def test_probing_takes_up_no_more_slack_than_is_sure(self) -> None:
        result = self.json_of(CASES / "nearly-cancelled-switch.lp", "--threads", 1, "--gap", 0)
        self.assertEqual(result["status"], "optimal")
        # Within the tolerance, a solution may be better than the exact optimum.
        self.assertLessEqual(result["objective"], 2867363.232216745 + 1e-3)

    def test_a_row_of_whole_numbers_must_hold_exactly(self) -> None:
        model = CASES / "row-missed-by-one.lp"
        for settings in SETTINGS:
            self.assertEqual(self.json_of(model, *settings.split())["status"], "infeasible")
        # The whole point nearest to where the two rows meet.
        long = round((95 * 110913320374836 - 18 * 174523262937038) / 5453)
        short = round((61 * 174523262937038 - 19 * 110913320374836) / 5453)
        self.assertLessEqual(abs(61 * long + 18 * short - 110913320374836), 1)
        self.billhook(
            "check", model, self.write("near.sol", f"long {long}\nshort {short}\n"), code=1
        )

    def test_a_bound_is_true_whatever_gap_ends_the_search(self) -> None:
        model, optimum = CASES / "tiny-costs-bound.lp", 7.64e-07
        for settings in (*SETTINGS, "--threads 1", "--gap 0.2"):
            result = self.json_of(model, *settings.split())
            self.assertGreaterEqual(result["bound"], optimum * (1 - 1e-9), settings)
        result = self.json_of(model, "--absolute-gap", 0, "--threads", 1)
        self.assertAlmostEqual(result["objective"], optimum, delta=1e-15)

    def test_a_simplex_that_goes_round_in_rounding_errors_is_stopped(self) -> None:
        result = self.json_of(CASES / "crossover-stall.lp", "--threads", 2)
        self.assertAlmostEqual(result["objective"], 3.397929266e-05, delta=1e-9)
        self.assertLess(result["iterations"], 5000)
