"""A full disk, memory that runs out, and input without end."""

import gzip
import resource
import subprocess

from tests.apps.program import INSTANCES, PROGRAM, TIMEOUT_SECONDS, ProgramTest

MEBIBYTE = 1 << 20


class BadDays(ProgramTest):
    def failure_under(self, limit: int, value: int, *arguments: object) -> str:
        done = subprocess.run(
            [PROGRAM, *map(str, arguments)],
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
            timeout=TIMEOUT_SECONDS,
            preexec_fn=lambda: resource.setrlimit(limit, (value, value)),
            check=False,
        )
        self.assertEqual(done.returncode, 1, done.stderr)
        return done.stderr

    def test_a_write_that_fails_halfway_leaves_the_old_file(self) -> None:
        self.write("best", "old")
        arguments = (INSTANCES / "knapsack.lp", "--solution", "best")
        message = self.failure_under(resource.RLIMIT_FSIZE, 10, *arguments)
        self.assertEqual(message, "best: cannot write: File too large\n")
        self.assertEqual(self.read("best"), "old")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["best"])

    def test_a_full_disk_costs_only_its_own_file(self) -> None:
        files = ("--solution", "/dev/full", "--json", "result")
        done = self.billhook(INSTANCES / "knapsack.lp", *files, code=1)
        self.assertIn("No space left on device", done.stderr)
        self.assertIn("optimal", self.read("result"))

    def test_a_failed_allocation_leaves_the_old_file(self) -> None:
        self.write("best", "old")
        self.write("wide.lp", "min\n" + "".join(f"+x{n}\n" for n in range(600_000)) + "end\n")
        message = self.failure_under(
            resource.RLIMIT_AS, 64 * MEBIBYTE, "wide.lp", "--solution=best"
        )
        self.assertIn("out of memory", message)
        self.assertEqual(self.read("best"), "old")

    def test_a_file_that_unpacks_to_gigabytes_is_refused_in_little_memory(self) -> None:
        (self.folder / "huge.gz").write_bytes(gzip.compress(b"x" * MEBIBYTE) * 4096)
        message = self.failure_under(resource.RLIMIT_AS, 512 * MEBIBYTE, "huge.gz")
        self.assertIn("huge.gz:1: the gzip data is growing more than 500-fold", message)

    def test_the_memory_limit_holds_while_a_large_model_is_set_up(self) -> None:
        columns = range(400_000)
        profits = "".join(f"+{11 + n * 7919 % 1009} x{n}\n" for n in columns)
        weights = "".join(f"+{10 + n * 104729 % 991} x{n}\n" for n in columns)
        names = "".join(f"x{n}\n" for n in columns)
        self.write("knapsack.lp", f"max\n{profits}st\n{weights}<= 1e8\nbin\n{names}end\n")
        for limit in (60, 130, 200):
            solve = [str(PROGRAM), "knapsack.lp", "--memory-limit", str(limit), "--json", "result"]
            # A child of this process would inherit its peak.
            measure = ["time", "--format", "%M", "--output", "peak"]
            subprocess.run([*measure, *solve], cwd=self.folder, capture_output=True, check=True)
            self.assertIn('"memory_limit"', self.read("result"))
            self.assertLess(int(self.read("peak")) / 1024, 1.15 * limit)
