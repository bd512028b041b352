"""The check that includes point one way."""

import unittest

from tests.layers import find_fault


class Layers(unittest.TestCase):
    def test_an_include_may_point_only_to_an_earlier_layer(self) -> None:
        for later, earlier in (
            ("mip/tree/worker.h", "mip/core/incumbent.h"),
            ("mip/solve.h", "mip/search/root.h"),
            ("io/text/words.h", "lp/support/numbers.h"),
            ("apps/api/log/summary.h", "apps/api/billhook/model.h"),
        ):
            self.assertEqual(find_fault(later, earlier), "")
            self.assertIn("later layer", find_fault(earlier, later))
        self.assertIn("later layer", find_fault("mip/solve.h", "billhook/model.h"))

    def test_a_new_folder_needs_a_place(self) -> None:
        self.assertIn("mip/new has no place", find_fault("mip/new/a.h", "mip/model/problem.h"))
        self.assertIn("lp/. has no place", find_fault("lp/a.h", "lp/support/numbers.h"))
