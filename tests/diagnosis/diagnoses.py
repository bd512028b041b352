"""What the tests of diagnose share."""

from typing import Any

from tests.apps.program import ProgramTest

# No clock steers these runs, so they find the same on any machine.
REPEATABLE = ("--threads=1", "--time-limit=inf", "--work-limit=600000000")


def kinds(diagnosis: Any) -> list[str]:
    return [finding["kind"] for finding in diagnosis["findings"]]


class DiagnosisTest(ProgramTest):
    def diagnose(self, model: object, *options: str) -> Any:
        return self.json_of("diagnose", "-", *REPEATABLE, *options, stdin=str(model))

    def solve(self, model: object, *options: str) -> Any:
        return self.json_of("solve", "-", "--threads=1", "--gap=0", *options, stdin=str(model))
