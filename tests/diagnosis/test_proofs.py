"""What diagnose claims to have proved is checked by solving the changed models."""

import copy
import os
from random import Random
from typing import Any

from tests.diagnosis import planted
from tests.diagnosis.diagnoses import DiagnosisTest, kinds
from tests.diagnosis.drafts import Draft, ones

SEEDS = int(os.environ.get("BILLHOOK_DIFFERENTIAL_MODELS", "20"))


def with_proved_ms(draft: Draft, big_ms: list[Any]) -> Draft:
    """Each row stays as it is where its switch enforces it."""
    changed = copy.deepcopy(draft)
    for smaller in big_ms:
        row = changed.rows[smaller["row"]]
        given = row.terms[smaller["column"]]
        row.terms[smaller["column"]] = given * smaller["proved_m"] / smaller["m"]
        if (given > 0) == (row.relation == "<="):
            row.side += row.terms[smaller["column"]] - given
    return changed


def random_switches(random: Random) -> Draft:
    """Rows of either sense, with any side, and with one or two switches of either sign."""
    draft = Draft(random.choice(["Minimize", "Maximize"]))
    amounts = [draft.column(f"amount_{index}", random.randint(-9, 9)) for index in range(5)]
    switches = [draft.binary(f"switch_{index}", random.randint(-30, 30)) for index in range(5)]
    draft.row("total", [(random.randint(1, 4), amount) for amount in amounts], "<=", 60.5)
    for index in range(8):
        terms = [(random.choice([-2, 1, 1.5, 3]), name) for name in random.sample(amounts, 2)]
        side = float(random.randint(0, 9))
        for switch in random.sample(switches, random.choice([1, 1, 2])):
            terms.append((random.choice([-5000, 5000]), switch))
            side += max(terms[-1][0], 0)
        sign = random.choice([-1, 1])
        terms = [(sign * value, name) for value, name in terms]
        draft.row(f"rule_{index}", terms, "<=" if sign > 0 else ">=", sign * side)
    return draft


def random_network(random: Random, nodes: int = 6) -> Draft:
    """With supplies, demands, surpluses, arcs to and from outside, and now and then a profit."""
    draft, flows = Draft(), {}
    for tail, head in [*planted.ring_with_chords(random, nodes), (nodes, 0), (1, nodes)]:
        cost = -9 if random.random() < 0.01 else random.randint(0, 4)
        flows[tail, head] = flow = draft.column(f"flow_{tail}_{head}", cost)
        pipe = draft.binary(f"pipe_{tail}_{head}", random.randint(5, 60))
        draft.row(f"built_{tail}_{head}", [(1, flow), (-5000, pipe)], "<=", 0)
    sign = random.choice([-1, 1])
    for node in range(nodes):
        terms = [(sign * value, flow) for value, flow in planted.balance(flows, node)]
        relation = random.choice(["=", "=", "=", "<=", ">="])
        draft.row(f"node_{node}", terms, relation, random.randint(-20, 20))
    if random.random() < 0.3:
        draft.row("contract", [(2, random.choice(list(flows.values())))], ">=", 400)
    return draft


class Proofs(DiagnosisTest):
    def check(self, draft: Draft) -> list[Any]:
        """Gives the smaller Ms."""
        diagnosis = self.diagnose(draft)
        optimum, big_ms = self.solve(draft)["objective"], []
        sign = 1 if draft.sense == "Minimize" else -1
        for finding in diagnosis["findings"]:
            if "bound_after" in finding:
                self.assertLessEqual(sign * finding["bound_after"], sign * optimum + 1e-6)
            if finding["kind"] != "big_m":
                continue
            big_ms = finding["big_ms"]
            changed = with_proved_ms(draft, big_ms)
            self.assertAlmostEqual(self.solve(changed)["objective"], optimum, 4)
            bound = self.solve(changed, "--relax")["objective"]
            self.assertAlmostEqual(finding["bound_after"], bound, 4)
        return big_ms

    def test_smaller_ms_keep_the_optimum_and_give_the_bound(self) -> None:
        for make in (random_switches, random_network):
            found = 0
            for seed in range(SEEDS):
                with self.subTest(make.__name__, seed=seed):
                    found += bool(self.check(make(Random(seed))))
            self.assertGreater(found, SEEDS // 2)

    def test_ms_from_the_rows_alone_keep_the_optimum_of_any_objective(self) -> None:
        for seed in range(SEEDS // 4):
            random = Random(seed)
            draft = random_switches(random)
            big_ms = [smaller for smaller in self.check(draft) if smaller["keeps_every_solution"]]
            draft.costs = {name: random.randint(-30, 30) for name in draft.costs}
            self.assertAlmostEqual(
                self.solve(with_proved_ms(draft, big_ms))["objective"],
                self.solve(draft)["objective"],
                4,
            )

    def test_a_job_shop_needs_the_best_solution_for_its_proof(self) -> None:
        big_ms = self.check(planted.job_shop(Random(1), True))
        self.assertEqual({smaller["keeps_every_solution"] for smaller in big_ms}, {False})

    def test_an_m_that_only_an_lp_proves(self) -> None:
        draft = Draft("Maximize")
        amounts = [draft.column(f"amount_{index}", 3, 50) for index in range(4)]
        draft.row("total", ones(amounts), "<=", 70)
        draft.row("link", [*ones(amounts), (-1e4, draft.binary("open", -100))], "<=", 5)
        self.assertEqual([smaller["proved_m"] for smaller in self.check(draft)], [65])

    def test_a_large_m_that_is_needed_is_not_reported(self) -> None:
        draft = planted.product_mix(Random(1), False)
        draft.column("bulk", 0.01, 40_000)
        draft.row("tooling_bulk", [(-1, "bulk"), (40_000, draft.binary("line_bulk", -9))], ">=", 0)
        self.assertEqual(kinds(self.diagnose(draft)), ["none"])
