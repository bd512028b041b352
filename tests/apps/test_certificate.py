"""Exact MIPs, --certificate and the verify command."""

import math
import random
from fractions import Fraction
from pathlib import Path
from typing import Any

from tests.apps.program import INSTANCES, ROOT, ProgramTest, market_split

CASES = ROOT / "tests" / "cases"
WITHOUT_GUESS = ("--tune", "exact-first-work=0")

SMALL = """Maximize
 5 x + 4 y + 0.3 z + 7
Subject To
 wood: 6 x + 4 y + z <= 24.5
 time: x + 2 y + 0.1 z <= 6.2
 mix: 3 z - x <= 1
Generals
 x y
End"""

# Written from the specification, with what Billhook's own certificates never use.
FOREIGN_MODEL = "Minimize\n x + y\nSubject To\n 2 x - y = 5\nGenerals\n x y\nEnd"
FOREIGN = """% Variables in another order, an equation, decimals and a cutoff.
VER 1.0 VAR 2 y x INT 2 0 1 OBJ min 2 0 1 1 1
CON 3 2
by G 0 1 0 1
bx G 0 1 1 1
row E 5 2 1 2 0 -1
RTP range 4 4
SOL 1 best 2 0 1 1 3
DER 4
cutoff L 3 OBJ { sol } -1
three G 3 1 1 1 { rnd 2 2 0.5 0 .5 } 5
none G 1 0 { lin 3 3 -1 2 -1 4 3 } -1
done G 4 OBJ { lin 1 5 1 } -1
"""

# Terms, sense (1 for at least) and side.
Inequality = tuple[dict[int, Fraction], int, Fraction]


def holds(certificate: str) -> bool:
    """A second opinion on a maximisation's certificate in Billhook's layout, one item to a line."""
    lines = [line.split() for line in certificate.splitlines()]
    at = {line[0]: place for place, line in enumerate(lines) if line}

    def pairs(words: list[str]) -> dict[int, Fraction]:
        return {int(words[1 + 2 * k]): Fraction(words[2 + 2 * k]) for k in range(int(words[0]))}

    def inequality(words: list[str]) -> Inequality:
        terms = costs if words[3] == "OBJ" else pairs(words[3:])
        return (
            {j: a for j, a in terms.items() if a},
            1 if words[1] == "G" else -1,
            Fraction(words[2]),
        )

    def implies(one: Inequality, other: Inequality) -> bool:
        is_absurd = not one[0] and one[1] * one[2] > 0
        return is_absurd or (one[:2] == other[:2] and one[1] * (one[2] - other[2]) >= 0)

    def is_whole(terms: dict[int, Fraction]) -> bool:
        return all(j in integers and a.denominator == 1 for j, a in terms.items())

    costs = pairs(lines[at["OBJ"] + 1])
    integers = {int(line[0]) for line in lines[at["INT"] + 1 : at["OBJ"]]}
    facts = [inequality(line) for line in lines[at["CON"] + 1 : at["RTP"]]]
    low, high = map(Fraction, lines[at["RTP"]][2:])
    point = pairs(lines[at["SOL"] + 1][1:])

    def value(terms: dict[int, Fraction]) -> Fraction:
        return sum((a * point.get(j, 0) for j, a in terms.items()), Fraction(0))

    if any(sense * (value(terms) - side) < 0 for terms, sense, side in facts):
        return False
    if value(costs) < low or not is_whole({j: v for j, v in point.items() if j in integers}):
        return False
    assumed: list[set[int]] = [set() for _ in facts]
    for line in lines[at["DER"] + 1 :]:
        claim = inequality(line)
        rule, *words = line[line.index("{") + 1 : line.index("}")]
        if rule == "asm":
            assumed.append({len(facts)})
        elif rule == "uns":
            first, below, second, above = map(int, words)
            terms, sense, side = facts[below]
            if (
                not (implies(facts[first], claim) and implies(facts[second], claim))
                or not (is_whole(terms) and side.denominator == 1)
                or facts[above] != (terms, -sense, side - sense)
            ):
                return False
            assumed.append((assumed[first] - {below}) | (assumed[second] - {above}))
        else:
            weights = pairs(words)
            senses = {facts[i][1] * (1 if w > 0 else -1) for i, w in weights.items() if w}
            total: dict[int, Fraction] = {}
            for i, weight in weights.items():
                for j, a in facts[i][0].items():
                    total[j] = total.get(j, 0) + weight * a
            total = {j: a for j, a in total.items() if a}
            side = sum((w * facts[i][2] for i, w in weights.items()), Fraction(0))
            if len(senses) != 1 or (rule == "rnd" and not is_whole(total)):
                return False
            sense = senses.pop()
            if rule == "rnd":
                side = Fraction(sense * math.ceil(sense * side))
            if not implies((total, sense, side), claim):
                return False
            assumed.append(set().union(*(assumed[i] for i in weights)))
        facts.append(claim)
    return not assumed[-1] and implies(facts[-1], (costs, -1, high))


def changeable_places(lines: list[list[str]]) -> list[tuple[int, int]]:
    """The line and word of each end of the range, solution value, derived side and multiplier."""
    places = []
    for row, words in enumerate(lines):
        if words[0] == "RTP":
            places += [(row, 2), (row, 3)]
        elif words[0] == "best":
            places += [(row, column) for column in range(3, len(words), 2)]
        elif "{" in words:
            places.append((row, 2))
            start = words.index("{")
            if words[start + 1] in ("lin", "rnd"):
                places += [(row, column) for column in range(start + 4, len(words) - 2, 2)]
    return places


class CertificateTest(ProgramTest):
    def prove(self, model: Path, *options: object) -> Any:
        """The result, once the verifier has found the same in the certificate."""
        result = self.json_of(model, "--certificate", "proof.vipr", *options)
        verdict = self.json_of("verify", model, "proof.vipr")
        if result["status"] == "unbounded":
            self.assertIsNotNone(verdict["exact_objective"])
        else:
            self.assertEqual(verdict["exact_objective"], result.get("exact_objective"))
        self.assertEqual(verdict["exact_bound"], result.get("exact_bound"))
        is_settled = result["status"] in ("optimal", "infeasible")
        self.assertEqual(verdict["status"], result["status"] if is_settled else "range")
        return result

    def refusal(self, model: str, certificate: str) -> str:
        files = self.write("model.lp", model), self.write("changed.vipr", certificate)
        return self.billhook("verify", *files, code=1).stderr

    def test_gives_fractions_in_the_models_sense(self) -> None:
        result = self.prove(self.write("small.lp", SMALL))
        self.assertEqual(result["exact_objective"], "543/20")
        self.assertEqual(result["exact_values"], {"x": "4", "y": "0", "z": "1/2"})

    def test_proves_models_that_tolerances_get_wrong(self) -> None:
        for name, objective in {
            "shifted-setup.lp": "192290",
            "shifted-blend.lp": "-6576421460",
            "wide-three-rows.lp": "0",
            "wide-two-equations.lp": "0",
            "wide-cut.mps": "38930",
            "tiny-costs-bound.lp": "191/250000000",
            "row-missed-by-one.lp": None,
        }.items():
            with self.subTest(name):
                result = self.prove(CASES / name)
                self.assertEqual(result["status"], "optimal" if objective else "infeasible")
                self.assertEqual(result.get("exact_objective"), objective)

    def test_serves_every_verdict_of_lps_and_mips(self) -> None:
        self.assertEqual(self.prove(INSTANCES / "beale.mps")["exact_objective"], "-1/20")
        for integers in ("", "Generals\n x y\n"):
            for rest, status in {
                "x + y <= 1\n x + y >= 1.000000000000000000001": "infeasible",
                "x + y <= 1\nBounds\n 3 <= x <= 2": "infeasible",
                "x - y <= 0.5": "unbounded",
            }.items():
                with self.subTest(rest + integers):
                    model = f"Maximize\n x + y\nSubject To\n {rest}\n{integers}End"
                    self.assertEqual(self.prove(self.write("m.lp", model))["status"], status)

    def test_an_unbounded_relaxation_may_have_no_solution(self) -> None:
        model = "Maximize\n z\nSubject To\n 2 x + 2 y = 1\n z - x >= 0\nGenerals\n x y\nEnd"
        self.assertEqual(self.prove(self.write("m.lp", model))["status"], "infeasible")

    def test_proves_the_range_at_a_limit(self) -> None:
        model = self.write("split.lp", market_split())
        result = self.prove(
            model, "--node-limit", 400, "--threads", 3, "--tune", "exact-round-work=1"
        )
        self.assertEqual((result["status"], result["nodes"]), ("node_limit", 400))
        self.assertLess(Fraction(result["exact_bound"]), Fraction(result["exact_objective"]))

    def test_repeats_itself_with_several_workers(self) -> None:
        model = self.write("split.lp", market_split(2, 16))
        options = ("--threads", 3, "--tune", "exact-round-work=9999", *WITHOUT_GUESS)
        first = self.prove(model, *options)
        certificate = self.read("proof.vipr")
        self.assertGreater(first["nodes"], 20)
        self.assertEqual(self.prove(model, *options)["nodes"], first["nodes"])
        self.assertEqual(self.read("proof.vipr"), certificate)

    def test_names_what_it_cannot_take(self) -> None:
        for name, cause in {
            "wide-indicator.lp": "indicator constraints",
            "xpress-sos.lp": "special ordered sets",
            "xpress-semi.lp": "semi-continuous columns",
        }.items():
            self.assertIn(cause, self.billhook(CASES / name, "--precision", "exact", code=2).stderr)

    def test_rejects_just_the_changes_that_break_the_proof(self) -> None:
        model = self.write("small.lp", SMALL)
        generator = random.Random(1)
        verdicts = []
        for cuts in ("on", "off"):
            self.prove(model, "--cuts", cuts)
            self.assertTrue(holds(self.read("proof.vipr")))
            lines = [line.split() for line in self.read("proof.vipr").splitlines()]
            for row, column in generator.choices(changeable_places(lines), k=40):
                changed = [list(words) for words in lines]
                change = generator.choice((1, -1)) * Fraction(1, generator.choice((1, 10**30)))
                changed[row][column] = str(Fraction(lines[row][column]) + change)
                text = "\n".join(map(" ".join, changed))
                verdicts.append(holds(text))
                with self.subTest(" ".join(changed[row])):
                    code = 0 if verdicts[-1] else 1
                    self.billhook("verify", model, "-", stdin=text, code=code)
        self.assertGreater(verdicts.count(False), 40)
        self.assertIn(True, verdicts)

    def test_rejects_the_certificate_of_another_model(self) -> None:
        self.prove(self.write("small.lp", SMALL))
        certificate = self.read("proof.vipr")
        for old, new, cause in (
            ("24.5", "24.500000000000000000001", "it is not in the model"),
            ("0.1 z", "0.2 z", "it is not in the model"),
            ("0.3 z", "0.4 z", "another objective"),
            ("Maximize", "Minimize", "another sense"),
            (" x y\n", " x\n", "other integer columns"),
            ("Generals", "Bounds\n z <= 9\nGenerals", "lacks the upper bound of column 'z'"),
            ("Generals", "Bounds\n z free\nGenerals", "it is not in the model"),
            ("3 z - x", "3 z - w", "another number of columns"),
        ):
            with self.subTest(new):
                self.assertIn(cause, self.refusal(SMALL.replace(old, new), certificate))

    def test_reads_the_whole_format_and_names_the_failing_step(self) -> None:
        model = self.write("foreign.lp", FOREIGN_MODEL)
        self.assertEqual(self.json_of("verify", model, "-", stdin=FOREIGN)["exact_bound"], "4")
        for old, new, cause in (
            ("three G 3", "three G 4", ":11: step 'three': its reason gives a weaker"),
            ("2 0.5 0 .5", "2 0.25 0 .25", "step 'three': it rounds terms"),
            ("3 -1 2", "3 1 2", "step 'none': it adds inequalities of opposite senses"),
            ("L 3 OBJ", "L 2 OBJ", "step 'cutoff'"),
            ("{ sol }", "{ asm }", "still rests on an assumption"),
            (".5 } 5", ".5 } 4", "constraint 4 is past its last use"),
            ("lin 1 5 1", "lin 1 6 1", "'6' is not the index of an earlier constraint"),
            ("lin 1 5 1", "lin 1 5 1/0", "'1/0' is not a fraction"),
            ("{ lin 1 5 1 }", "{ uns 5 3 5 0 }", "not a split"),
            ("range 4 4", "range 5 inf", "a solution beats the claimed bound"),
            ("range 4 4", "infeas", "a model with a solution is not infeasible"),
            ("0 1 1 3", "0 0 1 5/2", "column 'x' is not whole"),
            ("DER 4", "DER 5", "the file ends too early"),
        ):
            with self.subTest(new):
                self.assertIn(old, FOREIGN)
                self.assertIn(cause, self.refusal(FOREIGN_MODEL, FOREIGN.replace(old, new)))
