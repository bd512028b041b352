"""`billhook shrink`, and the guide that leads up to it."""

import re
import shlex
import subprocess
from typing import Any

from tests.apps.program import INSTANCES, PROGRAM, ROOT, TIMEOUT_SECONDS, ProgramTest

TEXTBOOK = ("--pricing", "dantzig", "--ratio-test", "textbook", "--scaling", "none")


class ShrinkTest(ProgramTest):
    def repeat(self, command: str) -> Any:
        return self.json_of(*shlex.split(command)[1:])

    def test_a_cycle_among_many_rows_shrinks_to_whole_numbers_and_repeats(self) -> None:
        for family, test in (("beale", "textbook"), ("hall-mckinnon", "harris")):
            self.billhook("generate", family, "--size", 20, "-o", "m.mps")
            report = self.json_of(
                "shrink", "m.mps", *TEXTBOOK[:3], test, *TEXTBOOK[4:], "-o", "s.lp"
            )
            self.assertGreaterEqual(report["given_rows"], 40)
            self.assertEqual(report["rows"], 2)
            self.assertTrue(report["exact"] and report["choices_confirmed"])
            self.assertNotRegex(self.read("s.lp"), r"\d\.\d|\d{4}")
            repeated = self.repeat(report["command"])
            self.assertEqual(repeated["cycle_length"], len(report["pivots"]))

    def test_a_finding_in_a_tree_shrinks_by_its_own_command(self) -> None:
        self.billhook("generate", "cycling-nodes", "-o", "m.mps")
        bare = ("--presolve=off", "--cuts=off", "--heuristics=off", "--anti-cycling=none")
        (finding,) = self.json_of("stress", "m.mps", *TEXTBOOK, *bare)["findings"]
        report = self.repeat(finding["shrink_command"])
        self.assertEqual((report["method"], report["exact"]), ("dual", True))
        self.assertEqual(self.repeat(report["command"])["status"], "cycling")

    def test_a_stall_shrinks(self) -> None:
        self.billhook("generate", "assignment", "--size", 8, "-o", "m.mps")
        rules = ("--method=primal", "--anti-cycling=auto")
        report = self.json_of("shrink", "m.mps", *rules, "--stall", 3, "-o", "s.mps")
        self.assertEqual(
            (report["kind"], report["exact"], len(report["pivots"])), ("stall", True, 3)
        )
        self.assertLessEqual(report["rows"], 3)
        self.assertGreaterEqual(self.repeat(report["command"])["rules"][0]["longest_stall"], 3)

    def test_the_basis_uses_the_names_of_the_written_file(self) -> None:
        text = (INSTANCES / "beale.mps").read_text()
        self.write("m.mps", re.sub(r"\b[xX](\d)\b", r"\1*", text))
        done = self.billhook("shrink", "m.mps", *TEXTBOOK, "-o", "s.lp")
        self.assertIn("does not allow the name", done.stderr)
        self.assertEqual(self.repeat(done.stdout.split("Repeat")[1])["status"], "cycling")

    def test_the_bundled_cycles_are_true(self) -> None:
        models = sorted(INSTANCES.glob("*_cycle.lp"))
        self.assertTrue(models)
        for model in models:
            flags = re.findall(r"(--[a-z-]+) ([a-z]+)", model.read_text())
            rules = [f"{flag}={value}" for flag, value in flags]
            solved = self.json_of(model, "--presolve=off", *rules)
            self.assertEqual(solved["status"], "cycling", model)
            self.assertTrue(
                self.json_of("shrink", model, *rules, "-o", "s.lp")["choices_confirmed"]
            )

    def test_bad_input(self) -> None:
        model = INSTANCES / "production.lp"
        self.assertIn(
            "no repeated basis", self.billhook("shrink", model, "-o", "s.lp", code=1).stderr
        )
        self.assertFalse((self.folder / "s.lp").exists())
        self.assertIn("--output", self.billhook("shrink", model, code=2).stderr)
        self.assertIn("whole number", self.billhook("shrink", model, "--stall=0", code=2).stderr)
        ranged = INSTANCES / "sampler.mps"
        self.assertIn("ranged", self.billhook("shrink", ranged, "-o", "s.lp", code=2).stderr)

    def test_the_guide_prints_what_it_shows(self) -> None:
        guide = (ROOT / "docs/degeneracy.md").read_text().split("\n## Pivot rules")[0]
        blocks = re.findall(r"```(\w*)\n(.*?)```", guide, re.DOTALL)
        script = "".join(text for kind, text in blocks if kind == "sh")
        done = subprocess.run(
            ["bash", "-ec", f'billhook() {{ "$0" "$@"; }}\n{script}', PROGRAM],
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
            timeout=TIMEOUT_SECONDS,
            check=False,
        )
        self.assertEqual(done.returncode, 0, done.stderr)
        shown = [line for kind, text in blocks if not kind for line in text.splitlines()]
        self.assertIn("a true cycle", shown[-1])
        for line in shown:
            self.assertIn(line, done.stdout)
