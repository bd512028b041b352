"""`billhook stress` as a hunt: seeds, mutations, the fallback under load, and a rule's library."""

import csv
import shlex

from tests.apps.program import PROGRAM, ProgramTest
from tests.apps.test_stress import BARE_TREE, without_times

CUNNINGHAM = PROGRAM.parent / "tests" / "libcunningham_rule.so"
SHORT_SEARCH = (*BARE_TREE, "--node-limit", 30, "--method", "dual")


class HuntTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.billhook("generate", "set-cover", "--size", 40, "-o", "m.mps")

    def lines(self, name: str) -> list[dict[str, str]]:
        return list(csv.DictReader(self.read(name).splitlines()))

    def test_mutations_lengthen_the_stall_and_it_repeats(self) -> None:
        plain = self.json_of("stress", "m.mps", *SHORT_SEARCH)
        report = self.json_of("stress", "m.mps", *SHORT_SEARCH, "--mutations", 200, "--save-stalls")
        self.assertEqual(report["lps"], plain["lps"] + 200)
        (longest,) = report["longest_stalls"]
        self.assertGreater(longest["longest_stall"], plain["rules"][0]["longest_stall"])
        repeated = self.json_of(*shlex.split(longest["command"])[1:])
        self.assertEqual(repeated["rules"][0]["longest_stall"], longest["longest_stall"])

    def test_searches_side_by_side_give_the_same_lines(self) -> None:
        hunt = ("stress", "m.mps", "m.mps", *SHORT_SEARCH, "--seeds", 3, "--mutations", 10)
        one, two = (self.json_of(*hunt, "--threads", n, "--csv", f"{n}.csv") for n in (1, 2))
        self.assertEqual(one["longest_stalls"], two["longest_stalls"])
        lines = self.lines("1.csv")
        self.assertEqual(without_times(lines), without_times(self.lines("2.csv")))
        self.assertEqual({line["seed"] for line in lines}, {"0", "1", "2"})
        self.assertEqual(sum(int(line["pivots"]) for line in lines), one["rules"][0]["pivots"])

    def test_only_deep_nodes_and_names_as_text(self) -> None:
        name = '=cmd|"a",b.mps'
        (self.folder / "m.mps").rename(self.folder / name)
        self.billhook(
            "stress", name, *SHORT_SEARCH, "--min-depth=3", "--csv=a.csv", "--html=a.html"
        )
        self.assertEqual({line["model"] for line in self.lines("a.csv")}, {"'" + name})
        self.assertEqual(min(int(line["depth"]) for line in self.lines("a.csv")), 3)
        self.assertIn("<polyline", self.read("a.html"))

    def test_blands_rule_finishes_what_perturbation_does_not(self) -> None:
        search = (*BARE_TREE, "--node-limit", 200, "--method", "dual,primal")
        report = self.json_of("stress", "m.mps", *search, "--fallback-after", 2)
        self.assertEqual(report["findings"], [])
        for rule in report["rules"]:
            self.assertGreater(rule["fallback_lps"], 20)
            self.assertGreater(rule["bland_pivots"], 0)

    def test_a_forced_fallback_does_not_pass_for_the_defaults(self) -> None:
        text = self.billhook("stress", "m.mps", *BARE_TREE, "--fallback-after", 2).stdout
        self.assertNotIn("defaults", text)
        self.assertRegex(text, r"passed: .*; \d+ solves fell back to Bland's rule")

    def test_a_limit_on_work_ends_each_search(self) -> None:
        whole = self.json_of("stress", "m.mps", *SHORT_SEARCH)
        part = self.json_of("stress", "m.mps", *SHORT_SEARCH, "--work-limit", 1e5)
        self.assertTrue(part["complete"])
        self.assertLess(part["lps"], whole["lps"])

    def test_every_cycle_is_saved_on_request(self) -> None:
        self.billhook("generate", "beale", "--size", 3, "-o", "m.mps")
        rules = ("--pricing=dantzig", "--ratio-test=textbook", "--scaling=none")
        hunt = ("stress", "m.mps", *rules, "--anti-cycling=none", "--mutations=20", "--html=a.html")
        self.assertEqual(len(self.json_of(*hunt)["findings"]), 1)
        report = self.json_of(*hunt, "--save-cycles")
        self.assertGreater(len(report["findings"]), 1)
        self.assertEqual(len(report["findings"]), report["rules"][0]["cycles"])
        self.assertIn(f"{len(report['findings'])} solves cycled", self.read("a.html"))

    def test_a_library_runs_beside_the_built_in_rule(self) -> None:
        built_in, own = self.json_of("stress", "m.mps", *SHORT_SEARCH, "--rule", CUNNINGHAM)[
            "rules"
        ]
        self.assertEqual((own["own_rule"], own["wrong"], own["unsolved"]), (str(CUNNINGHAM), 0, 0))
        self.assertGreater(own["pivots"], built_in["pivots"])

    def test_bad_input(self) -> None:
        self.assertIn("m.mps: cannot load", self.billhook("stress", "--rule=m.mps", code=1).stderr)
        self.assertIn("whole number", self.billhook("stress", "--seeds=0", code=2).stderr)
