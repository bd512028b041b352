"""Models as other solvers and tools save them."""

import lzma

from tests.apps.program import INSTANCES, ROOT, ProgramTest

CASES = ROOT / "tests" / "cases"


class Dialects(ProgramTest):
    def expect_optima(self, optima: dict[str, float]) -> None:
        for name, optimum in optima.items():
            with self.subTest(name):
                self.assertAlmostEqual(self.json_of(CASES / name)["objective"], optimum)

    def test_compressed_files(self) -> None:
        names = ("skippable-frame.mps.zst", "long-window.mps.zst", "zero-padded.mps.gz")
        self.expect_optima(dict.fromkeys(names, 34))
        for form in (lzma.FORMAT_XZ, lzma.FORMAT_ALONE):
            packed = lzma.compress((INSTANCES / "knapsack.lp").read_bytes(), form)
            (self.folder / "packed").write_bytes(packed)
            self.assertEqual(self.json_of("packed")["objective"], 51)

    def test_cbc_gurobi_and_hand_written_files(self) -> None:
        self.expect_optima(
            {
                "upper-then-free.lp": -3,
                "repeated-label.lp": 3,
                "lazy-level.lp": 4,
                "hyphen-in-name.lp": 9,
                "star-comment.mps": 12,
            }
        )

    def test_xpress(self) -> None:
        self.expect_optima(
            {
                "xpress-semi.lp": 4.5,
                "xpress-sos.lp": 31.5,
                "xpress-delayed.lp": 37.5,
                "xpress-delayed.mps": 37.5,
            }
        )
        self.assertIn("x[1,a]", self.json_of(CASES / "xpress-delayed.lp")["values"])
