"""What billhook convert writes is the same model to other solvers, or it says whose it is not."""

import re
import shutil
import subprocess
import unittest

from tests.apps.program import INSTANCES, ROOT, TIMEOUT_SECONDS, ProgramTest

CASES = ROOT / "tests" / "cases"
AWKWARD_NAMES = f"""NAME {"m" * 300}
ROWS
 N RHS
 G -
COLUMNS
 größe RHS 1 - 1
 subject RHS 2 - 1
 BOUND RHS 3 - 1
 name RHS 4 - 1
 const#1 RHS 5 - 1
 {"x" * 300} RHS 6 - 1
RHS
 side - 5.5 RHS -7
BOUNDS
 UP limit größe 1
 UP limit subject 1
 UP limit BOUND 1
 UP limit name 1
 UP limit const#1 1
ENDATA
"""


class Convert(ProgramTest):
    def converted(self) -> dict[str, float]:
        """Files that every solver can read, with their optima."""
        self.write("names.mps", AWKWARD_NAMES)
        for form in ("mps", "lp"):
            self.assertEqual(
                self.billhook("convert", CASES / "convert-constant.mps", f"constant.{form}").stderr,
                "",
            )
            self.billhook("convert", "names.mps", f"awkward.{form}")
        self.billhook("convert", CASES / "convert-maximise.lp", "maximise.lp")
        maximum = self.json_of(CASES / "convert-maximise.lp")["objective"]
        return {
            "constant.mps": 62,
            "constant.lp": 62,
            "awkward.mps": 25,
            "awkward.lp": 25,
            "maximise.lp": maximum,
        }

    def objective_from(self, *command: str) -> float:
        """The peer writes `answer`."""
        self.write("answer", "")
        subprocess.run(
            command, cwd=self.folder, capture_output=True, timeout=TIMEOUT_SECONDS, check=True
        )
        return float(
            re.findall(r"^(?:Optimal -|s) .* (\S+)$", self.read("answer"), re.MULTILINE)[0]
        )

    def test_a_constant_is_a_fixed_column_only_to_others(self) -> None:
        for name, optimum in self.converted().items():
            self.assertEqual(self.json_of(name)["objective"], optimum, name)
        self.assertIn(" const#1 = 1\n", self.read("constant.lp"))
        self.assertNotIn("OBJSENSE", self.read("constant.mps"))
        self.assertEqual(self.json_of("constant.mps")["values"], {"ore": 4})

    @unittest.skipUnless(shutil.which("cbc"), "CBC is not installed")
    def test_cbc_finds_the_same_optimum(self) -> None:
        for name, optimum in self.converted().items():
            found = self.objective_from("cbc", name, "solve", "solution", "answer")
            self.assertAlmostEqual(found, optimum, msg=name)

    @unittest.skipUnless(shutil.which("glpsol"), "GLPK is not installed")
    def test_glpk_finds_the_same_optimum(self) -> None:
        for name, optimum in self.converted().items():
            form = "--lp" if name.endswith(".lp") else "--freemps"
            found = self.objective_from("glpsol", form, name, "--write", "answer")
            self.assertAlmostEqual(found, optimum, msg=name)

    def test_says_who_will_not_read_the_model(self) -> None:
        self.write("bare.lp", "min x\nbounds\n x >= 0.5\ngenerals\n x\nend")
        for model, output, warnings in [
            (CASES / "convert-maximise.lp", "a.mps", ["CBC will minimise", "GLPK will refuse"]),
            (
                INSTANCES / "power_plants.lp",
                "a.lp",
                [
                    "CBC will misread the indicators",
                    "the special ordered sets",
                    "the semi-continuous",
                ],
            ),
            (CASES / "xpress-semi.lp", "a.mps", ["CBC will refuse the semi-integer"]),
            ("bare.lp", "a.lp", ["without rows", "fractional bound"]),
        ]:
            message = self.billhook("convert", model, output).stderr
            for warning in warnings:
                self.assertIn(warning, message)
