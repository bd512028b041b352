"""Saving a search and going on with it, as the program does."""

import itertools
import signal
import subprocess
import time

from tests.apps.program import INSTANCES, ROOT, TIMEOUT_SECONDS, ProgramTest, market_split

PLANTS = INSTANCES / "facility_location.mps"
TREE = ("--cuts", "off", "--heuristics", "off")


class Checkpoints(ProgramTest):
    def wait_for_a_checkpoint(self, process: subprocess.Popen[str]) -> None:
        deadline = time.monotonic() + TIMEOUT_SECONDS
        while not (self.folder / "saved").exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        self.assertIsNone(process.poll())

    def test_the_same_command_goes_on_each_time(self) -> None:
        model = self.write("split.lp", market_split(3, 20))
        whole = self.json_of(model)
        command = (model, "--node-limit", whole["nodes"] // 4, "--checkpoint", "saved")
        parts = [self.json_of(*command)]
        while parts[-1]["status"] == "node_limit" and len(parts) < 12:
            parts.append(self.json_of(*command, "--resume", "saved", "--threads", len(parts)))
        self.assertGreater(len(parts), 1)
        self.assertNotIn("resumed_nodes", parts[0])
        for earlier, later in itertools.pairwise(parts):
            self.assertEqual(later["resumed_nodes"], earlier["nodes"])
            self.assertGreaterEqual(later["nodes"], earlier["nodes"])
        self.assertEqual(parts[-1]["status"], "optimal")
        self.assertAlmostEqual(parts[-1]["objective"], whole["objective"])
        again = self.json_of(model, "--resume", "saved")
        self.assertEqual((again["status"], again["values"]), ("optimal", parts[-1]["values"]))

    def test_a_signal_leaves_a_checkpoint(self) -> None:
        model = self.write("split.lp", market_split())
        for ending in (signal.SIGKILL, signal.SIGTERM):
            process = self.start(model, "--checkpoint", "saved", "--checkpoint-interval", 0.2, "-q")
            self.wait_for_a_checkpoint(process)
            process.send_signal(ending)
            process.wait(TIMEOUT_SECONDS)
            self.assertIn(
                "resumed", self.billhook(model, "--resume", "saved", "--node-limit", 9).stdout
            )
            (self.folder / "saved").unlink()

    def test_a_smaller_gap_takes_up_the_nodes_that_a_wider_one_dropped(self) -> None:
        rough = self.json_of(PLANTS, *TREE, "--gap", 0.2, "--checkpoint", "saved")
        self.assertGreater(rough["gap"], 0)
        result = self.json_of(PLANTS, *TREE, "--gap", 0, "--resume", "saved")
        self.assertEqual(result["status"], "optimal")
        self.assertAlmostEqual(result["bound"], self.json_of(PLANTS, "--gap", 0)["objective"], 6)

    def test_a_pool_is_kept(self) -> None:
        def pool(*more: object) -> list[float]:
            found = self.json_of(PLANTS, "--pool", 5, "--gap", 0, *more)["pool"]
            return [round(member["objective"], 6) for member in found]

        pool("--node-limit", 5, "--checkpoint", "saved")
        self.assertEqual(pool("--resume", "saved"), pool())

    def test_an_lp_starts_anew(self) -> None:
        model = INSTANCES / "production.lp"
        self.billhook(model, "--checkpoint", "saved")
        self.assertEqual(self.json_of(model, "--resume", "saved")["objective"], 36)

    def test_refusals(self) -> None:
        self.billhook(PLANTS, *TREE, "--node-limit", 3, "--checkpoint", "saved")
        whole = (self.folder / "saved").read_bytes()
        (self.folder / "short").write_bytes(whole[:-9])
        (self.folder / "later").write_bytes(whole[:20] + b"\x09" + whole[21:])
        for arguments, words in (
            ((INSTANCES / "knapsack.lp", "--resume", "saved"), "^saved: .*another model"),
            ((PLANTS, "--maximize", "--resume", "saved"), "^saved: .*another model"),
            ((PLANTS, "--cutoff", 1e6, "--resume", "saved"), "^saved: .*cutoff inf"),
            ((PLANTS, "--resume", "short"), "^short: .*damaged"),
            ((PLANTS, "--resume", "later"), "^later: .*version 9"),
            ((PLANTS, "--resume", PLANTS), "not a Billhook checkpoint"),
            ((PLANTS, "--resume", "absent"), "^absent: "),
        ):
            refusal = self.billhook(*arguments, "--checkpoint", "saved", code=1).stderr
            self.assertRegex(refusal, words)
        self.billhook(PLANTS, "--resume", "saved", "--trace", "trace", code=2)
        self.billhook(PLANTS, "--resume", "saved", "--solution", "saved", code=2)
        self.assertEqual((self.folder / "saved").read_bytes(), whole)

    def test_a_checkpoint_of_version_1(self) -> None:
        cases = ROOT / "tests" / "cases"
        model, saved = cases / "resumed-plan.lp", cases / "resumed-plan.v1.checkpoint"
        stopped = self.json_of(model, "--resume", saved, "--node-limit", 0)
        self.assertGreater(stopped["open_nodes"], 1)
        result = self.json_of(model, "--resume", saved, "--solution", "best.sol")
        self.assertEqual(result["status"], "optimal")
        self.assertAlmostEqual(result["objective"], self.json_of(model)["objective"])
        self.billhook("check", model, "best.sol")
