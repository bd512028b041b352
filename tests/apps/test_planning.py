"""What the command line offers around a solve: options, limits, pools, ranges and repairs."""

import json
import time

from tests.apps.program import INSTANCES, ROOT, TIMEOUT_SECONDS, ProgramTest, market_split

CASES = ROOT / "tests" / "cases"
PLAN = CASES / "infeasible-plan.mps.gz"
SHOP = "Maximize\n 3 x + 5 y\nSubject To\n room: x + y <= 4.5\n labour: x + 3 y <= 7\n"


class Running(ProgramTest):
    def test_flags_override_the_options_file_wherever_they_stand(self) -> None:
        self.write(
            "run.toml",
            'seed = 4\ntime_limit = 9.5\ncuts = false\nmethod = "dual"\n[tune]\ncut-age = 3\n',
        )
        model = INSTANCES / "knapsack.lp"
        result = self.json_of(model, "--seed", 7, "--options", "run.toml")
        wanted = {
            "seed": 7,
            "time-limit": 9.5,
            "cuts": False,
            "method": "dual",
            "tune": "cut-age=3",
            "node-limit": None,
        }
        self.assertEqual({name: result["options"][name] for name in wanted}, wanted)
        self.assertEqual(result["model"], str(model))
        self.assertIn(result["version"], self.billhook("--version").stdout)

    def test_a_bad_options_file_names_its_line(self) -> None:
        for line in (
            "speed = 1",
            "gap = -1",
            "gap = [1]",
            "gap = ",
            "seed = 2",
            "tune.nothing = 1",
        ):
            self.write("run.toml", f"seed = 1\n{line}\n")
            done = self.billhook(INSTANCES / "knapsack.lp", "--options", "run.toml", code=1)
            self.assertRegex(done.stderr, r"^run.toml:2: ")

    def test_the_log_is_copied_even_in_a_quiet_run(self) -> None:
        model = INSTANCES / "knapsack.lp"
        self.assertEqual(self.billhook(model, "--log", "run.log").stdout, self.read("run.log"))
        self.assertEqual(self.billhook(model, "--log", "quiet.log", "-q").stdout, "")
        self.assertIn("optimal", self.read("quiet.log"))
        self.assertIn("optimal", self.billhook(model, "--log", "/dev/full", code=1).stdout)

    def test_limits_on_work_and_solutions(self) -> None:
        model = self.write("split.lp", market_split())
        runs = [self.json_of(model, "--work-limit", 3e7, "--threads", 2) for _ in range(2)]
        self.assertEqual(runs[0]["status"], "work_limit")
        self.assertEqual(*((run["nodes"], run["work"], run["values"]) for run in runs))
        self.assertLess(runs[0]["work"], 6e7)
        lp = self.json_of(INSTANCES / "facility_location.mps", "--relax", "--work-limit", 1)
        self.assertEqual(lp["status"], "work_limit")
        result = self.json_of(model, "--solution-limit", 2)
        self.assertEqual((result["status"], len(result["incumbents"])), ("solution_limit", 2))

    def test_a_cutoff_is_in_the_models_sense(self) -> None:
        for ending, best in (("End", 16), ("Generals\n x y\nEnd", 14)):
            model = self.write("shop.lp", SHOP + ending)
            self.assertEqual(self.json_of(model, "--cutoff", best)["objective"], best)
            result = self.json_of(model, "--cutoff", best + 0.5)
            self.assertEqual((result["status"], result["objective"]), ("cutoff", None))

    def test_a_killed_run_keeps_its_best_solution(self) -> None:
        model = self.write("split.lp", market_split())
        process = self.start(model, "--solution", "best.sol", "-q", "--threads", 1)
        deadline = time.monotonic() + TIMEOUT_SECONDS
        while not (self.folder / "best.sol").exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        process.kill()
        process.wait()
        self.billhook("check", model, "best.sol")

    def test_every_emphasis_gives_the_optimum(self) -> None:
        model = INSTANCES / "facility_location.mps"
        found = [
            self.json_of(model, "--emphasis", name, "--gap", 0)["objective"]
            for name in ("balanced", "solutions", "bound")
        ]
        self.assertAlmostEqual(min(found), max(found), 6)


class AfterTheSolve(ProgramTest):
    def test_ranges(self) -> None:
        result = self.json_of(self.write("shop.lp", SHOP + " spare: y <= 9\nEnd"), "--sensitivity")
        self.assertEqual(result["cost_ranges"]["y"], [3, 9])
        self.assertEqual(result["side_ranges"]["labour"], [4.5, 13.5])
        self.assertEqual(result["side_ranges"]["spare"], [1.25, None])

    def test_a_pool(self) -> None:
        pool = self.json_of(self.write("shop.lp", SHOP + "Generals\n x y\nEnd"), "--pool", 3)[
            "pool"
        ]
        self.assertEqual([member["objective"] for member in pool], [14, 13, 12])
        self.assertEqual(pool[1]["values"], {"x": 1, "y": 2})

    def test_several_objectives(self) -> None:
        for name in ("two-objectives.lp", "two-objectives.mps"):
            result = self.json_of(CASES / name)
            self.assertEqual(
                (result["objective"], result["objectives"]), (12.5, {"first": 12.5, "second": 5})
            )
        self.assertIn("one objective", self.billhook(CASES / name, "--pool", 2, code=2).stderr)
        bad = self.write("bad.lp", "Minimize multi-objectives\n a: Priority=1.5\n x\nEnd")
        self.assertIn("bad.lp:2: a priority", self.billhook(bad, code=1).stderr)

    def test_a_repair_moves_only_what_it_may(self) -> None:
        repair = self.json_of("repair", PLAN, "--rows", "cap[*]", "--output", "mended.mps")
        self.assertEqual(repair["status"], "optimal")
        self.assertAlmostEqual(repair["total"], sum(repair["moves"].values()))
        self.assertTrue(all(name.startswith("cap[") for name in repair["moves"]))
        values = "".join(f"{name} {value!r}\n" for name, value in repair["values"].items())
        self.billhook("check", "mended.mps", self.write("mended.sol", values))
        self.billhook("check", PLAN, "mended.sol", code=1)
        self.assertEqual(self.json_of("repair", PLAN, "--rows", "cap[11]")["status"], "infeasible")
        self.assertIn(
            "no row matches", self.billhook("repair", PLAN, "--rows", "x*", code=2).stderr
        )

    def test_a_repair_of_a_bound(self) -> None:
        model = self.write(
            "tight.lp",
            "Minimize\n x\nSubject To\n need: 2 x >= 7\nBounds\n x <= 2\nGenerals\n x\nEnd",
        )
        self.assertEqual(self.json_of("repair", model)["moves"], {"need": -3})
        self.assertEqual(self.json_of("repair", model, "--columns", "x")["moves"], {"x": 2})

    def test_a_conflict_is_small_and_summed_up_by_family(self) -> None:
        self.billhook("explain", PLAN, "--json", "why.json")
        why = json.loads(self.read("why.json"))
        self.assertLessEqual(len(why["rows"]), 98)
        self.assertEqual(set(why["row_families"]), {"bal", "link", "cap"})
        self.assertEqual(sum(why["row_families"].values()), len(why["rows"]))
