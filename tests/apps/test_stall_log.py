"""An ordinary log tells of long stalls only."""

from tests.apps.program import ROOT, ProgramTest

NOTABLE_LENGTH = 50


class StallLog(ProgramTest):
    def stall_lines(self, *arguments: object) -> list[str]:
        log = self.billhook(*arguments, "--threads", 1).stdout
        return [line for line in log.splitlines() if line.startswith("Stall")]

    def lengths(self, lines: list[str]) -> list[int]:
        return [int(line.split()[-1]) for line in lines if ": ends;" in line]

    def test_short_stalls_are_shown_only_on_request(self) -> None:
        model = ROOT / "tests/cases/crossover-stall.lp"
        self.assertLess(max(self.lengths(self.stall_lines(model, "--verbose"))), NOTABLE_LENGTH)
        self.assertEqual(self.stall_lines(model), [])
        for request in (["--verbose"], ["--anti-cycling", "perturbation"]):
            lines = self.stall_lines(model, *request)
            self.assertLess(min(self.lengths(lines)), NOTABLE_LENGTH)
            self.assertTrue(lines[-1].startswith("Stalls "), lines)

    def test_a_long_stall_is_shown_from_its_beginning(self) -> None:
        self.billhook("generate", "assignment", "--size", 80, "-o", "m.mps")
        lines = self.stall_lines("m.mps", "--method", "primal")
        self.assertGreaterEqual(min(self.lengths(lines)), NOTABLE_LENGTH)
        self.assertIn("begins in the primal method", lines[0])
        self.assertIn("bounds perturbed", lines[1])
        self.assertTrue(lines[-1].startswith("Stalls "), lines)
