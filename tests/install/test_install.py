"""Installs the build, and uses it from a separate project made of the manual's examples."""

import re
import subprocess

from tests.apps.program import INSTANCES, PROGRAM, ROOT, ProgramTest


def code_blocks(language: str) -> str:
    text = (ROOT / "docs/cpp-and-c.md").read_text()
    return "".join(re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL))


class Install(ProgramTest):
    def run_tool(self, *command: object) -> str:
        words = [str(word) for word in command]
        done = subprocess.run(words, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def setUp(self) -> None:
        super().setUp()
        self.prefix = self.folder / "prefix"
        self.run_tool("cmake", "--install", PROGRAM.parent, "--prefix", self.prefix)

    def test_the_program_comes_with_its_manual(self) -> None:
        self.assertIn(
            "optimal", self.run_tool(self.prefix / "bin/billhook", INSTANCES / "knapsack.lp")
        )
        for form, path in (
            ("man", "man/man1/billhook.1"),
            ("bash", "bash-completion/completions/billhook"),
        ):
            self.assertEqual(
                self.read(f"prefix/share/{path}"), self.billhook("manual", form).stdout
            )

    def test_the_library_exports_only_what_the_headers_declare(self) -> None:
        headers = "".join(path.read_text() for path in self.prefix.glob("include/billhook/*.h"))
        (library,) = self.prefix.rglob("libbillhook.so")
        listing = self.run_tool("nm", "--dynamic", "--defined-only", "--demangle", library)
        symbols = [line.split(maxsplit=2)[2] for line in listing.splitlines()]
        declared = set(re.findall(r"\b(billhook_\w+)\((?!\*)", headers))
        declared.remove("billhook_make_rule")  # A user's own library defines it.
        self.assertEqual({symbol for symbol in symbols if symbol.startswith("billhook_")}, declared)
        for symbol in symbols:
            self.assertRegex(
                symbol,
                r"^([a-z ]+ for )?billhook(_|::(?!Internals)\w+(::~?\w+|::operator=)?(\[|\(|$))",
            )

    def test_the_manuals_programs_print_what_their_comments_say(self) -> None:
        programs = {"plan": "cpp", "plan_in_c": "c"}
        self.write("CMakeLists.txt", code_blocks("cmake"))
        for name, language in programs.items():
            self.write(f"{name}.{language}", code_blocks(language))
        strict = "-Wall -Wextra -Wpedantic -Werror"
        flags = f"-DCMAKE_C_FLAGS=-std=c99 {strict}", f"-DCMAKE_CXX_FLAGS=-std=c++17 {strict}"
        self.run_tool("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={self.prefix}", *flags)
        self.run_tool("cmake", "--build", "build")
        for name, language in programs.items():
            expected = re.findall(r"// Prints: (.*)", code_blocks(language))
            self.assertTrue(expected)
            self.assertEqual(self.run_tool(self.folder / "build" / name).splitlines(), expected)
