"""billhook-mpi under mpirun, with all its ranks on this machine."""

import json
import os
import signal
import subprocess
import time
from typing import Any

from tests.apps.program import INSTANCES, PROGRAM, ROOT, TIMEOUT_SECONDS, ProgramTest, market_split
from tests.benchmark.ranks import launcher, rank_processes

MPI_PROGRAM = PROGRAM.with_name("billhook-mpi")


class Ranks(ProgramTest):
    def launch(self, ranks: int, *arguments: object) -> subprocess.Popen[str]:
        process = subprocess.Popen(
            [*launcher(ranks), str(MPI_PROGRAM), "solve", *map(str, arguments)],
            cwd=self.folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
        )
        self.addCleanup(process.communicate)
        self.addCleanup(process.terminate)
        return process

    def finish(self, process: subprocess.Popen[str], code: int = 0) -> tuple[str, str]:
        output, errors = process.communicate(timeout=TIMEOUT_SECONDS)
        self.assertEqual(process.returncode, code, errors)
        return output, errors

    def result_of(self, ranks: int, *arguments: object) -> Any:
        return json.loads(self.finish(self.launch(ranks, *arguments, "--json", "-"))[0])

    def wait_for_a_shared_tree(self, process: subprocess.Popen[str]) -> None:
        """And for two checkpoints after it, of which the second was begun after it too."""
        assert process.stdout
        self.assertTrue(any("tree of rank" in line for line in process.stdout))
        saved = self.folder / "saved"
        deadline = time.monotonic() + TIMEOUT_SECONDS
        for _ in range(2):
            saved.unlink(missing_ok=True)
            while not saved.exists() and time.monotonic() < deadline:
                time.sleep(0.01)

    def test_either_program_resumes_what_the_other_has_saved(self) -> None:
        model = self.write("split.lp", market_split(4, 26))
        whole = self.json_of(model, "--threads", 1)
        quick = (model, "--restarts", "off", "--threads", 1)
        limit = whole["nodes"] // 3
        part = self.result_of(3, *quick, "--node-limit", limit, "--checkpoint", "saved")
        self.assertEqual((part["status"], len(part["nodes_by_rank"])), ("node_limit", 3))
        self.assertEqual(sum(part["nodes_by_rank"]), part["nodes"])
        self.assertLessEqual(part["nodes"], limit)
        self.json_of(model, "--resume", "saved", "--node-limit", 1000, "--checkpoint", "saved")
        log, _ = self.finish(self.launch(3, *quick, "--resume", "saved", "--json", "json"))
        result = json.loads(self.read("json"))
        self.assertEqual(result["status"], "optimal")
        self.assertAlmostEqual(result["objective"], whole["objective"])
        self.assertEqual(log.count("Status "), 1)

    def test_a_signal_stops_all_ranks_and_a_lost_rank_leaves_a_checkpoint(self) -> None:
        model = self.write("split.lp", market_split())
        command = (model, "--checkpoint", "saved", "--checkpoint-interval", 0.1, "--json", "json")
        process = self.launch(2, *command, "--restarts", "off", "--verbose")
        self.wait_for_a_shared_tree(process)
        process.send_signal(signal.SIGUSR1)
        self.assertRegex(self.finish(process)[0], "messages +saved trees in")
        stopped = json.loads(self.read("json"))
        self.assertEqual(stopped["status"], "interrupted")

        process = self.launch(2, *command, "--restarts", "off", "--resume", "saved")
        self.wait_for_a_shared_tree(process)
        os.kill(rank_processes(process.pid)[-1], signal.SIGKILL)
        process.communicate(timeout=TIMEOUT_SECONDS)
        self.assertNotEqual(process.returncode, 0)
        resumed = self.json_of(model, "--resume", "saved", "--node-limit", 0)
        self.assertGreater(resumed["open_nodes"], 1)
        self.assertLessEqual(resumed["objective"], stopped["objective"])

    def test_an_lp_and_logical_constraints(self) -> None:
        for model in (INSTANCES / "production.lp", ROOT / "tests" / "cases" / "xpress-sos.lp"):
            result = self.result_of(2, model)
            self.assertEqual((result["status"], len(result["nodes_by_rank"])), ("optimal", 2))
            self.assertAlmostEqual(result["objective"], self.json_of(model)["objective"])

    def test_refusals_have_the_usual_exit_codes(self) -> None:
        _, errors = self.finish(self.launch(2, INSTANCES / "knapsack.lp", "--pool", 3), code=2)
        self.assertEqual(errors.count("--pool cannot be spread over ranks"), 1)
        self.assertIn("absent.lp", self.finish(self.launch(2, "absent.lp"), code=1)[1])
