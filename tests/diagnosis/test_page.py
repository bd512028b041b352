"""diagnose --html, in headless Chromium."""

import unittest
from random import Random

from tests.apps.program import market_split
from tests.diagnosis import planted
from tests.diagnosis.diagnoses import REPEATABLE, DiagnosisTest
from tests.inspector.browser import CHROMIUM, Browser

CURVES = ("solution", "bound")
MARKUP = '<img/src=x/onerror="window.broken=true">&amp;'


@unittest.skipUnless(CHROMIUM, "needs chromium")
class Page(DiagnosisTest):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def open(self, name: str, model: str) -> None:
        self.billhook("diagnose", self.write(name, model), *REPEATABLE, "--html=page.html")
        page = self.folder / "page.html"
        self.browser.open(page)
        self.assertEqual(self.browser.reported("Log.entryAdded"), [])
        requests = self.browser.reported("Network.requestWillBeSent")
        self.assertEqual([sent["request"]["url"] for sent in requests], [page.resolve().as_uri()])

    def test_a_finding_opens_to_its_rows(self) -> None:
        self.open("plan.lp", str(planted.lot_sizing(Random(1), True)))
        self.assertEqual(self.browser.text("h1"), "Diagnosis of plan.lp")
        self.assertEqual(self.browser.text("article .kind"), "big_m")
        self.assertIn("link_*", self.browser.text("article .remedy"))
        self.assertNotIn("link_3_7", self.browser.text("article"))
        self.browser.click(*self.browser.centre_of("summary"))
        self.assertRegex(self.browser.text("article"), r"link_3_7\s+setup_3_7\s+1000000\s+440")

    def test_an_open_gap_is_drawn(self) -> None:
        self.open("split.lp", market_split())
        solution, bound = (self.browser.centre_of(f"polyline.{name}") for name in CURVES)
        self.assertLess(solution[1], bound[1])
        self.assertIn("time to finish", self.browser.text("#search"))

    def test_it_says_when_nothing_is_found(self) -> None:
        self.open("plan.lp", str(planted.lot_sizing(Random(1), False)))
        self.assertEqual(self.browser.text("article h2"), "Nothing was found")
        self.assertIn("Big-Ms", self.browser.text("#checks"))

    def test_names_stay_text(self) -> None:
        self.write("plain.lp", str(planted.product_mix(Random(1), True)))
        self.billhook("convert", "plain.lp", "plain.mps")
        model = self.read("plain.mps").replace("tooling", MARKUP).replace("line_", "\x1b[2J<b>_")
        self.open("<i>.mps", model)
        self.browser.click(*self.browser.centre_of("summary"))
        self.assertEqual(self.browser.evaluate("document.querySelector('img, i, td b')"), None)
        self.assertIn(f"{MARKUP}_13", self.browser.text("details"))
        self.assertIn(MARKUP, self.browser.text("article h2"))
        self.assertNotIn("\x1b", self.billhook("diagnose", "<i>.mps", *REPEATABLE).stdout)
