"""inspect --html, used in headless Chromium as a person would."""

import unittest
from typing import Any

from tests.apps.program import INSTANCES, market_split
from tests.inspector.browser import CHROMIUM, Browser
from tests.inspector.traces import HOSTILE_NAMES, PLAIN, SAMPLE, TraceTest, hostile_model, job_shop


@unittest.skipUnless(CHROMIUM, "needs chromium")
class Page(TraceTest):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def open(self, *options: str, fragment: str = "") -> None:
        self.inspect("--html=page.html", *options)
        self.browser.open(self.folder / "page.html", fragment)

    def tearDown(self) -> None:
        self.assertEqual(self.browser.reported("Runtime.exceptionThrown"), [])
        self.assertEqual(self.browser.reported("Log.entryAdded"), [])
        requests = self.browser.reported("Network.requestWillBeSent")
        page = (self.folder / "page.html").resolve().as_uri()
        self.assertEqual([sent["request"]["url"] for sent in requests], [page])

    def place_of(self, node: int) -> Any:
        return self.browser.evaluate(
            "(({camera, canvas}, box = canvas.getBoundingClientRect()) =>"
            f" [box.x + camera.xOf({node}), box.y + camera.yOf({node})])(viewer.view)"
        )

    def picture(self) -> Any:
        return self.browser.evaluate("document.getElementById('tree').toDataURL()")

    def chosen(self) -> str:
        return self.browser.text("#node-panel h2")

    def matches(self) -> set[int]:
        links = "[...document.querySelectorAll('#matches-panel a')].map((a) => Number(a.text))"
        return set(self.browser.evaluate(links))

    def test_findings_open_nodes_rows_and_chains(self) -> None:
        self.record(job_shop(8, 5), "--cuts=off", "--node-limit=130", threads=1)
        closed = next(n["id"] for n in self.outline()["nodes"] if n["outcome"] == "propagation")
        self.open()
        for part in ("Finding: ", "Rows by family", "Open nodes that hold the bound"):
            self.assertIn(part, self.browser.text("#summary-panel"))
        pictures = {self.picture()}
        for colouring, words in (("family", "before_*"), ("open", "holds the bound")):
            self.browser.choose("#colouring", colouring)
            self.assertIn(words, self.browser.text("#legend"))
            pictures.add(self.picture())
        self.assertEqual(len(pictures), 3)
        holder = self.ask("--open")["open"][0]["parent"]
        self.assertEqual(self.browser.evaluate(f"viewer.tree.nodes.open[{holder}]"), 2)

        row = self.node(closed)["chain"][-1]["cause"].removeprefix("row ")
        for name in (row, "route_*"):
            found = self.ask("--find", name)
            self.browser.type_into("#search", name)
            self.assertEqual(
                set(self.browser.evaluate("viewer.view.scene.matches")),
                {*found["tight"], *found["dead_end"]},
            )
        self.browser.type_into("#search", str(closed))
        self.browser.press("Enter")
        self.assertIn("Why its bounds contradict", self.browser.text("#node-panel"))

    def test_a_comparison(self) -> None:
        self.record(hostile_model(), *PLAIN)
        self.open("--compare", str(SAMPLE))
        for part in ("Two searches", "The models differ.", HOSTILE_NAMES[0]):
            self.assertIn(part, self.browser.text("#summary-panel"))

    def test_choosing_nodes(self) -> None:
        self.use_sample()
        nodes = self.outline()["nodes"]
        self.open()
        self.assertIn("Most-branched variables", self.browser.text("#summary-panel"))
        self.browser.click(*self.place_of(2))
        self.assertEqual(self.chosen(), "Node 2")
        for part in (f"{nodes[2]['objective']:.10g}", "Reduced costs"):
            self.assertIn(part, self.browser.text("#node-panel"))
        self.browser.press("ArrowUp")
        self.assertEqual(self.chosen(), f"Node {nodes[2]['parent']}")
        self.open(fragment="#7")
        self.assertEqual(self.chosen(), "Node 7")
        self.browser.click(*self.browser.centre_of("#node-panel a"))
        self.assertEqual(self.chosen(), "Node 0")

    def test_colours_zoom_and_chart(self) -> None:
        self.use_sample()
        self.open()
        pictures = [self.picture()]
        for colouring, word in (("outcome", "cutoff"), ("degeneracy", "degenerate")):
            self.browser.choose("#colouring", colouring)
            self.assertIn(word, self.browser.text("#legend"))
            pictures.append(self.picture())
        self.browser.choose("#height", "bound")
        pictures.append(self.picture())
        self.assertEqual(len(set(pictures)), 4)

        before = [self.place_of(node) for node in (0, 1)]
        self.browser.mouse("mouseWheel", *before[0], deltaX=0, deltaY=-400)
        after = [self.place_of(node) for node in (0, 1)]
        self.assertGreater(abs(after[1][0] - after[0][0]), 2 * abs(before[1][0] - before[0][0]))
        self.browser.click(*self.browser.centre_of("#fit"))
        self.assertEqual(self.place_of(1), before[1])

        lengths = "[...document.querySelectorAll('#chart path')].map((p) => p.getTotalLength() > 0)"
        self.assertEqual(self.browser.evaluate(lengths), [True, True])

    def test_names_stay_text_and_can_be_searched(self) -> None:
        self.record(hostile_model(), *PLAIN)
        nodes = self.outline()["nodes"]
        self.open(fragment="#0")
        self.assertEqual(self.browser.text("#model"), HOSTILE_NAMES[0])
        for name in HOSTILE_NAMES[:3]:
            self.assertIn(name, self.browser.text("#node-panel"))
        name = nodes[1]["decision"]["column"]
        parents = {node["parent"] for node in nodes[1:] if node["decision"]["column"] == name}
        self.browser.type_into("#search", name)
        self.assertEqual(self.matches(), parents)
        self.browser.choose("#colouring", "family")
        self.assertIn(name, self.browser.text("#legend"))
        self.browser.click(*self.browser.centre_of("#summary-tab"))
        self.assertIn(HOSTILE_NAMES[1], self.browser.text("#summary-panel"))
        self.assertEqual(
            self.browser.evaluate("[document.images.length, window.broken]"), [0, None]
        )

    def test_a_large_tree_says_what_it_leaves_out(self) -> None:
        self.record(market_split(), "--node-limit=3000")
        total = len(self.outline()["nodes"])
        self.open("--html-nodes=200", fragment=f"#{total + 1}")
        shown, left_out = self.browser.evaluate(
            "[viewer.tree.size, viewer.tree.nodes.leftOut.reduce((sum, count) => sum + count)]"
        )
        self.assertLess(shown, 300)
        self.assertEqual(shown + left_out, total)
        self.assertIn(f"shows {shown} of {total:,} nodes", self.browser.text("#notice"))
        self.assertIn("is not on this page", self.browser.text("#node-panel"))

    def test_a_solve_without_nodes(self) -> None:
        self.record(INSTANCES / "pigeonhole.lp")
        # Its one node is in its last block.
        trace = self.folder / "search.trace"
        trace.write_bytes(trace.read_bytes()[:-1])
        self.open()
        self.assertIn("before its first node", self.browser.text("#notice"))
