"""A kept answer is used again exactly when nothing that it depends on has changed."""

import io
from contextlib import redirect_stderr
from dataclasses import dataclass, replace

from tests.apps.program import ProgramTest
from tests.benchmark.models import Model
from tests.benchmark.peer_cache import PeerCache
from tests.benchmark.runs import Answer, Settings

SETTINGS = Settings(limit=10.0, threads=2, seed=0)


@dataclass
class CountingPeer:
    """Gives the number of its runs as its nodes."""

    name: str = "peer"
    version: str = "1.0"
    kinds: tuple[str, ...] = ("lp", "mip")
    status: str = "optimal"
    runs: int = 0

    def is_installed(self) -> bool:
        return True

    def solve(self, model: Model, settings: Settings) -> Answer:
        self.runs += 1
        return Answer(self.status, 1.0, 5.0, nodes=self.runs, incumbents=[(0.5, 5.0)])


class Caching(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.cache = PeerCache(self.folder / "cache", "a processor")
        self.peer = CountingPeer()
        self.model = Model("m.lp", self.write("m.lp", "one model"), "mip", "optimal", 5.0)
        self.first, _ = self.cache.solve(self.peer, self.model, SETTINGS)

    def test_the_same_content_is_solved_once(self) -> None:
        moved = replace(self.model, file="n.lp", path=self.write("n.lp", "one model"))
        self.assertEqual(self.cache.solve(self.peer, moved, SETTINGS), (self.first, True))
        self.assertEqual(self.peer.runs, 1)

    def test_every_part_of_the_key_counts(self) -> None:
        cache, peer, model = self.cache, self.peer, self.model
        outcomes = [
            replace(cache, processor="another").solve(peer, model, SETTINGS),
            cache.solve(replace(peer, name="other"), model, SETTINGS),
            cache.solve(replace(peer, version="1.1"), model, SETTINGS),
            cache.solve(peer, replace(model, kind="lp"), SETTINGS),
            cache.solve(peer, model, replace(SETTINGS, limit=20.0)),
            cache.solve(peer, model, replace(SETTINGS, threads=1)),
            cache.solve(peer, model, replace(SETTINGS, seed=1)),
            cache.solve(peer, model, replace(SETTINGS, measures_memory=True)),
            cache.solve(peer, replace(model, path=self.write("m.lp", "edited")), SETTINGS),
        ]
        self.assertEqual([is_saved for _, is_saved in outcomes], [False] * len(outcomes))

    def test_a_fresh_run_replaces_the_entry(self) -> None:
        fresh, _ = replace(self.cache, refreshes=True).solve(self.peer, self.model, SETTINGS)
        self.assertEqual(fresh.nodes, 2)
        self.assertEqual(self.cache.solve(self.peer, self.model, SETTINGS), (fresh, True))

    def test_a_damaged_entry_is_solved_again(self) -> None:
        for damage in ("", '{"solver": ', "[1]"):
            self.cache.path(self.peer, self.model, SETTINGS).write_text(damage)
            self.assertFalse(self.cache.solve(self.peer, self.model, SETTINGS)[1])

    def test_a_crash_is_not_kept(self) -> None:
        peer = CountingPeer("crasher", status="crashed")
        for _ in range(2):
            self.assertFalse(self.cache.solve(peer, self.model, SETTINGS)[1])

    def test_an_unwritable_folder_costs_only_a_warning(self) -> None:
        cache = replace(self.cache, folder=self.model.path)
        with redirect_stderr(io.StringIO()) as errors:
            self.assertEqual(cache.solve(self.peer, self.model, SETTINGS)[0].status, "optimal")
        self.assertIn("cannot keep a result", errors.getvalue())
