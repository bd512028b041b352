"""Solutions, starts and bases that other solvers wrote for tests/cases/solutions/model.lp."""

from tests.apps.program import ROOT, ProgramTest

CASES = ROOT / "tests" / "cases"
FOLDER = CASES / "solutions"
MODEL = FOLDER / "model.lp"
SOLUTIONS = sorted(path for path in FOLDER.iterdir() if path.suffix not in {".lp", ".mst", ".bas"})
OPTIMUM = 13 + 3 / 14


class SolutionFormats(ProgramTest):
    def test_each_is_checked_and_starts_a_search(self) -> None:
        self.assertEqual(len(SOLUTIONS), 15)
        for path in SOLUTIONS:
            with self.subTest(path.name):
                self.assertAlmostEqual(self.json_of("check", MODEL, path)["objective"], OPTIMUM, 5)
                log = self.billhook(MODEL, "--start", path).stdout
                self.assertRegex(log, "(accepted|completed), with objective 13.21428")

    def test_each_fails_once_a_value_is_wrong(self) -> None:
        for path in SOLUTIONS:
            with self.subTest(path.name):
                self.write(
                    "wrong",
                    path.read_text().replace(".42857", ".42867").replace("4.2857", "4.2867"),
                )
                violations = self.json_of("check", MODEL, "wrong", code=1)["violations"]
                self.assertEqual([entry["name"] for entry in violations], ["c"])

    def test_a_file_that_is_cut_short_is_refused(self) -> None:
        for name in (
            "glpk-raw.txt",
            "glpk-report.txt",
            "highs-pretty.txt",
            "highs-old.txt",
            "cplex.xml",
            "gurobi.json",
            "xpress.slx",
        ):
            text = (FOLDER / name).read_text()
            self.write("cut", text[: text.rindex("28571" if "json" in name else ".42857")])
            self.assertRegex(
                self.billhook("check", MODEL, "cut", code=1).stderr, r"^cut:(\d+:| .*line \d)", name
            )

    def test_of_several_starts_the_first_counts(self) -> None:
        done = self.billhook(MODEL, "--start", FOLDER / "cplex-starts.mst")
        self.assertIn("completed, with objective 13.21428", done.stdout)
        self.assertIn("note: only the first solution", done.stderr)

    def test_the_report_says_when_rounding_decided(self) -> None:
        files = ("check", CASES / "eight-digits.lp", CASES / "eight-digits.sol")
        self.assertIn("explains the miss of 1 constraint\n", self.billhook(*files).stdout)
        self.assertEqual(self.json_of(*files)["excused_by_rounding"], 1)
        self.assertNotIn("Rounding", self.billhook("check", MODEL, FOLDER / "cplex.xml").stdout)

    def test_fixed_columns_may_be_left_out_and_helpers_added(self) -> None:
        for name, note in (
            ("constant-column", "the fixed column 'Constant'"),
            ("indicator-slack", "'indslack_i' is a solver's own helper"),
        ):
            done = self.billhook("check", CASES / f"{name}.lp", CASES / f"{name}.sol")
            self.assertIn("Objective   9\n", done.stdout)
            self.assertIn(note, done.stderr)

    def test_the_optimal_basis_of_highs_needs_no_pivot(self) -> None:
        solve = (MODEL, "--relax", "--presolve", "off")
        self.assertGreater(self.json_of(*solve)["iterations"], 0)
        for name in ("highs.bas", "highs-raw.txt"):
            self.assertEqual(self.json_of(*solve, "--read-basis", FOLDER / name)["iterations"], 0)
