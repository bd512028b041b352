"""billhook STUB -AMPL, on files as AMPL writes them. Pyomo's turn is in tests/python."""

import os
import struct
from unittest import mock

from tests.apps.program import ROOT, ProgramTest

# Maximise 10 + 3x + 5y with x + y <= 4.5, 1 <= x + 3y + 1 <= 8, 0 <= x <= 4 and y >= 0.
HEADER = """g3 1 1 0\t# problem small
 2 2 1 1 0\t# vars, constraints, objectives, ranges, eqns
 0 0\t# nonlinear constraints, objectives
 0 0\t# network constraints: nonlinear, linear
 0 0 0\t# nonlinear vars in constraints, objectives, both
 0 0 0 1\t# linear network variables; functions; arith, flags
 0 0 0 0 0\t# discrete variables: binary, integer, nonlinear (b,c,o)
 4 2\t# nonzeros in Jacobian, gradients
 0 0\t# max name lengths: constraints, variables
 0 0 0 0 0\t# common exprs: b,c,o,c1,o1
"""
RECORDS: list[tuple[str | int | float, ...]] = [
    *[("C", 0), ("n", 0.0), ("C", 1), ("n", 1.0), ("O", 0, 1), ("n", 10.0)],
    *[("r",), ("1", 4.5), ("0", 1.0, 8.0), ("b",), ("0", 0.0, 4.0), ("2", 0.0), ("k", 1), (2,)],
    *[("J", 0, 2), (0, 1.0), (1, 1.0), ("J", 1, 2), (0, 1.0), (1, 3.0)],
    *[("G", 0, 2), (0, 3.0), (1, 5.0)],
]


def text_record(record: tuple[str | int | float, ...]) -> str:
    joint = "" if str(record[0]).isalpha() else " "
    return f"{record[0]}{joint}{' '.join(map(str, record[1:]))}\n"


def binary_form(order: str) -> bytes:
    header = "b" + HEADER[1:].replace(" 0 0 0 1\t", " 0 0 1 1\t" if order == "<" else " 0 0 2 1\t")
    return header.encode() + b"".join(
        item.encode()
        if isinstance(item, str)
        else struct.pack(order + ("i" if isinstance(item, int) else "d"), item)
        for record in RECORDS
        for item in record
    )


SMALL = HEADER + "".join(map(text_record, RECORDS))
WITH_INTEGERS = SMALL.replace(" 0 0 0 0 0\t# discrete", " 0 2 0 0 0\t# discrete")


class Ampl(ProgramTest):
    def answer(self, *options: str) -> list[str]:
        self.billhook("small", "-AMPL", *options)
        return self.read("small.sol").splitlines()

    def test_an_lp_in_each_encoding(self) -> None:
        for content in (SMALL.encode(), binary_form("<"), binary_form(">")):
            (self.folder / "small.nl").write_bytes(content)
            lines = self.answer()
            self.assertRegex(lines[0], r"^Billhook [\d.]+: optimal; objective 26$")
            self.assertEqual(lines[1:11], ["", "Options", "3", "1", "1", "0", "2", "2", "2", "2"])
            for line, dual_or_value in zip(lines[11:15], (2, 1, 3.25, 1.25), strict=True):
                self.assertAlmostEqual(float(line), dual_or_value)
            self.assertEqual(lines[15:], ["objno 0 0", "suffix 4 2 3 0 0", "rc", "0 0", "1 0"])

    def test_a_mip_has_no_duals(self) -> None:
        self.write("small.nl", WITH_INTEGERS)
        self.assertEqual(self.answer()[7:], ["2", "0", "2", "2", "3", "1", "objno 0 0"])

    def test_arguments_overrule_the_environment(self) -> None:
        self.write("small.nl", WITH_INTEGERS)
        with mock.patch.dict(os.environ, billhook_options="threads 1 time_limit = 0"):
            self.assertEqual(self.answer()[-1], "objno 0 470")
            self.assertEqual(self.answer("time_limit=60")[-1], "objno 0 0")
        self.assertIn(
            "no option 'colour'", self.billhook("small", "-AMPL", "colour=1", code=2).stderr
        )

    def test_the_options_that_every_ampl_solver_has(self) -> None:
        self.write("small.nl", SMALL)
        self.assertEqual(self.billhook("small", "-AMPL", "wantsol=1", "outlev=0").stdout, "")
        self.assertIn("objective 26", self.read("small.sol"))
        self.assertIn("optimal", self.billhook("small", "-AMPL", "outlev=1").stdout)
        self.assertIn("wantsol", self.billhook("small", "-AMPL", "wantsol=x", code=2).stderr)

    def test_an_objective_that_is_only_declared_nonlinear(self) -> None:
        self.write("small.nl", (ROOT / "tests" / "cases" / "declared-nonlinear.nl").read_text())
        self.assertTrue(self.answer()[0].endswith("optimal; objective 20"))

    def test_linear_expressions_and_the_integers_in_them(self) -> None:
        # The objective gains 2^2 + (6 x - -x) / 7 + x^1 * 3, and the first row gains x.
        total = "o54\n4\nn10\no5\nn2\nn2\no3\no1\no2\nn6\nv0\no16\nv0\nn7\no2\no5\nv0\nn1\nn3"
        text = SMALL.replace("n10.0", total).replace("n0.0", "o0\nv0\nn0")
        text = text.replace(" 0 0\t# nonlinear c", " 1 1\t#").replace(" 0 0 0\t# nonl", " 1 1 1\t#")
        self.write("small.nl", text.replace(" 0 0 0 0 0\t# discrete", " 0 0 1 0 0\t#"))
        lines = self.answer()
        self.assertEqual(lines[-3:-1], ["1", "2"])
        self.assertTrue(lines[0].endswith("optimal; objective 31"))

    def test_bad_files_are_named_and_get_no_answer(self) -> None:
        self.write("small.row", "room\nlabour\nprofit\n")
        for old, new, message in [
            ("n0.0", "o44\nv0", "constraint 'room' is nonlinear"),
            ("n10.0", "o5\nv0\nn2", "objective 'profit' is nonlinear"),
            ("n10.0", "o3\nv0\nn0", "small.nl:18: the expression has a number that is undefined"),
            ("n10.0", "o16\n" * 2000 + "v0", "nested more than 1000 deep"),
            ("n1.0", "o2\nv0\nv1", "small.nl:14: a nonlinear expression"),
            ("1 3.0", "7 3.0", "small.nl:30: there is no variable 7"),
            ("1 3.0", "1 nan", "small.nl:30: "),
            ("G0 2\n0 3.0\n1 5.0\n", "", "was it cut short?"),
            (" 2 2 1 1 0", " 2000000000 2 1 1 0", "small.nl:23: "),
            ("g3", "NAME", "small.nl:1: this is not an .nl file"),
        ]:
            with self.subTest(message):
                self.write("small.nl", SMALL.replace(old, new))
                self.assertIn(message, self.billhook("small.nl", "-AMPL", code=1).stderr)
                self.assertFalse((self.folder / "small.sol").exists())

    def test_a_binary_file_cut_short(self) -> None:
        (self.folder / "small.nl").write_bytes(binary_form("<")[:-3])
        self.assertIn("ends too early", self.billhook("small", "-AMPL", code=1).stderr)
