"""`billhook learn` and `--pricing learned`."""

from tests.apps.program import INSTANCES, ProgramTest

LEARNED = ("--pricing", "learned", "--pricing-model", "rule.txt")


class LearnTest(ProgramTest):
    def family(self) -> list[str]:
        models = [f"{seed}.mps" for seed in range(6)]
        for seed, name in enumerate(models):
            self.billhook("generate", "set-cover", "--size", 30, "--seed", seed, "-o", name)
        return models

    def test_the_written_rule_takes_the_reported_pivots_on_the_held_out_models(self) -> None:
        models = self.family()
        report = self.json_of("learn", *models, "--relax", "--rounds", 3, "-o", "rule.txt")
        self.assertEqual((report["training_lps"], report["held_out_lps"]), (4, 2))
        results = [
            self.json_of(name, "--relax", "--presolve=off", *LEARNED) for name in models[2::3]
        ]
        self.assertEqual(sum(one["iterations"] for one in results), report["learned"]["pivots"])
        self.assertAlmostEqual(
            results[0]["objective"], self.json_of(models[2], "--relax")["objective"]
        )

        first = self.read("rule.txt")
        self.billhook("learn", *models, "--relax", "--rounds=3", "--threads=1", "-o", "rule.txt")
        self.assertEqual(self.read("rule.txt"), first)

    def test_it_says_when_there_is_no_gain(self) -> None:
        done = self.billhook("learn", *self.family(), "--relax", "--rounds=0", "-o", "rule.txt")
        self.assertIn("Result      no gain", done.stdout)

    def test_a_rule_written_by_hand_is_read_and_followed(self) -> None:
        self.write("rule.txt", "\ufeff# mine\r\nbillhook-pricing 1\r\nviolation 1 # alone\r\n")
        self.billhook("generate", "network-flow", "--spread", 10, "-o", "m.mps")
        plain = ("m.mps", "--presolve=off", "--method=dual", "--scaling=none")
        learned, dantzig = self.json_of(*plain, *LEARNED), self.json_of(*plain, "--pricing=dantzig")
        self.assertAlmostEqual(learned["objective"] / dantzig["objective"], 1)
        self.assertNotEqual(
            learned["iterations"], self.json_of(*plain, "--pricing=steepest-edge")["iterations"]
        )

    def test_bad_input(self) -> None:
        model = INSTANCES / "production.lp"
        for text, complaint in (
            ("billhook-pricing 2\n", "rule.txt:1: the rule is of version 2"),
            ("violation 2\n", "rule.txt:1: this is not a rule"),
            ("billhook-pricing 1\n\nluck 1\n", "rule.txt:3: there is no feature 'luck'"),
            ("billhook-pricing 1\ncost nan\n", "rule.txt:2: expected a weight"),
            ("billhook-pricing 1\ncost 1\ncost 2\n", "rule.txt:3: 'cost' has a weight already"),
            ("", "rule.txt: the file holds no weights"),
        ):
            self.write("rule.txt", text)
            self.assertIn(complaint, self.billhook(model, *LEARNED, code=1).stderr)
        for command in ("solve", "stress", "shrink", "inspect"):
            done = self.billhook(command, model, "--pricing-model=gone.txt", code=1)
            self.assertTrue(done.stderr.startswith("gone.txt: "), done.stderr)
        self.assertIn("pricing-model", self.billhook(model, *LEARNED[:2], code=2).stderr)
        self.assertIn("two models", self.billhook("learn", model, "-o", "r.txt", code=2).stderr)
