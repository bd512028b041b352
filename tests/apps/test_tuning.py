"""Constants that are set without a rebuild."""

import re

from tests.apps.program import ProgramTest, market_split


class Tuning(ProgramTest):
    def work(self, *arguments: object) -> int:
        model = self.write("model.lp", market_split(3, 20))
        return int(self.json_of(model, "--threads", 1, "--node-limit", 300, *arguments)["work"])

    def test_every_listed_default_is_accepted_and_changes_nothing(self) -> None:
        listed = re.findall(r"^\S+=\S+$", self.billhook("manual", "tuning").stdout, re.MULTILINE)
        self.assertGreater(len(listed), 30)
        self.assertEqual(len({item.split("=")[0] for item in listed}), len(listed))
        self.assertEqual(self.work("--tune", ",".join(listed)), self.work())

    def test_each_of_several_settings_counts(self) -> None:
        first, second = ("--tune", "cut-rounds=1"), ("--tune", "reliability=1")
        works = [self.work(), self.work(*first), self.work(*second), self.work(*first, *second)]
        self.assertEqual(len(set(works)), len(works))

    def test_a_wrong_setting_is_named(self) -> None:
        for setting, cause in (
            ("rounds=3", "no tuning constant 'rounds'"),
            ("cut-rounds", "expected NAME=VALUE"),
            ("cut-rounds=1.5", "takes a whole number"),
            ("best-bound-interval=0", "from 1"),
            ("reliability=nan", "not 'nan'"),
        ):
            self.assertIn(cause, self.billhook("model.lp", "--tune", setting, code=2).stderr)
