"""No result is lost to an early stop, or to what becomes of standard output."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager

from tests.apps.program import INSTANCES, PROGRAM, TIMEOUT_SECONDS, ProgramTest, market_split

KNAPSACK = INSTANCES / "knapsack.lp"
START = "=obj= 24\ntent 1\n"


@contextmanager
def pipe_without_reader() -> Iterator[int]:
    reader, writer = os.pipe()
    os.close(reader)
    try:
        yield writer
    finally:
        os.close(writer)


class LostResults(ProgramTest):
    def shell(self, line: str, code: int = 0, stdout: int = subprocess.PIPE) -> str:
        """Runs the program with the shell's redirections, and gives its standard error."""
        done = subprocess.run(
            ["sh", "-c", f'exec "$0" {line}', PROGRAM, KNAPSACK],
            cwd=self.folder,
            stdout=stdout,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            timeout=TIMEOUT_SECONDS,
            check=False,
        )
        self.assertEqual(done.returncode, code, done.stderr)
        return done.stderr

    def test_a_run_without_a_solution_keeps_its_start(self) -> None:
        (self.folder / "link").symlink_to("best")
        for start in ("best", "./link", "- <best"):
            self.write("best", START)
            message = self.shell(f'"$1" --time-limit 0 --solution best --start {start}')
            self.assertIn("best: warning: left as it is", message)
            self.assertEqual(self.read("best"), START)

    def test_any_other_solution_file_is_emptied(self) -> None:
        self.write("start", START)
        self.write("best", START)
        self.billhook(KNAPSACK, "--time-limit", 0, "--start", "start", "--solution", "best")
        self.assertEqual(self.read("best"), "")

    def test_an_input_is_replaced_only_by_its_own_kind(self) -> None:
        self.write("best", START)
        for flag in ("--json", "--trace", "--write-basis"):
            self.billhook(KNAPSACK, "--start", "best", flag, "best", code=2)
        self.billhook(KNAPSACK, "--read-basis", "best", "--solution", "best", code=2)
        self.assertEqual(self.read("best"), START)
        self.billhook(KNAPSACK, "--relax", "--write-basis", "basis")
        self.billhook(KNAPSACK, "--relax", "--read-basis", "basis", "--write-basis", "basis")

    def test_files_are_written_after_the_reader_of_the_log_has_left(self) -> None:
        with pipe_without_reader() as pipe:
            self.assertEqual(self.shell('"$1" --solution best', stdout=pipe), "")
            message = self.shell('"$1" --json - --solution other', code=1, stdout=pipe)
        self.assertIn("Broken pipe", message)
        for name in ("best", "other"):
            self.assertTrue(self.read(name).startswith("=obj= 51\n"))

    def test_a_search_that_nobody_would_hear_of_stops(self) -> None:
        self.write("hard.lp", market_split())
        with pipe_without_reader() as pipe:
            self.assertEqual(self.shell("hard.lp", stdout=pipe), "")

    def test_closed_streams_do_not_reach_the_trace(self) -> None:
        for closed in (">&-", "<&- >&- 2>&-"):
            self.shell(f'"$1" --trace trace {closed}')
            self.assertEqual(self.billhook("inspect", "trace").stderr, "")

    def test_a_report_that_cannot_be_written_is_a_failure(self) -> None:
        self.billhook(KNAPSACK, "--trace", "trace", "--solution", "best")
        for line in ("inspect trace", '"$1"', 'check "$1" best', 'analyze "$1"', "--version"):
            self.assertIn("No space left on device", self.shell(f"{line} >/dev/full", code=1))
            self.assertIn("Bad file descriptor", self.shell(f"{line} >&-", code=1))
