"""Runs every linter side by side, for `./dev lint`."""

import argparse
import json
import shlex
import shutil
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tests.layers import find_faults

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build" / "lint"
SOURCE_FOLDERS = ("lp", "mip", "io", "apps", "examples", "tests")
PYTHON_FOLDERS = ("apps/python/billhook", "examples", "tests")
MPI_FOLDER = ROOT / "apps" / "mpi"
VIEWER_FOLDER = "apps/viewer"
CLANG_TIDY = shutil.which("clang-tidy-22") or "clang-tidy"

Command = list[str]


def read_compile_commands() -> dict[Path, Command]:
    """The compiler and its flags for each source file."""
    commands = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        commands[Path(entry["file"]).resolve()] = words[: words.index("-o")]
    return commands


def tidy_commands(sources: list[Path], compilers: dict[Path, Command]) -> list[Command]:
    """One translation unit for each folder, since system headers take most of clang-tidy's time."""
    folders = defaultdict(list)
    for source in sources:
        folders[source.parent].append(source)
    commands = []
    for folder, files in sorted(folders.items(), key=lambda item: -len(item[1])):
        unit = BUILD / ("_".join(folder.relative_to(ROOT).parts) + ".cpp")
        unit.write_text("".join(f'#include "{file}"  // NOLINT\n' for file in files))
        # Assertions are code too.
        flags = [*compilers[files[0]][1:], "-UNDEBUG", "-Wno-unknown-warning-option"]
        commands.append([CLANG_TIDY, "--quiet", str(unit), "--", *flags])
    return commands


def lint_commands(paths: list[Path], *, each_file: bool) -> list[Command]:
    files = sorted({file for path in paths for file in (path, *path.rglob("*"))})
    sources = [file for file in files if file.suffix == ".cpp"]
    headers = [file for file in files if file.suffix == ".h"]
    compilers = read_compile_commands()
    compiled = [file for file in sources if file in compilers or file.parent != MPI_FOLDER]
    if compiled != sources:
        print("lint: apps/mpi is only checked for its format, until ./dev mpi has been run")
    commands = tidy_commands(compiled, compilers)
    if each_file:
        commands += [[*compilers[file], "-fsyntax-only", "-Werror", str(file)] for file in compiled]
    if sources or headers:
        commands.append(["clang-format", "--dry-run", "--Werror", *map(str, sources + headers)])
    if any(file.suffix == ".py" for file in files):
        for tool in (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"]):
            commands.append([sys.executable, "-m", *tool, *PYTHON_FOLDERS])
    if any(file.suffix == ".js" for file in files):
        # Only Debian's own Node.js looks for Debian's modules unasked.
        eslint = ["env", "NODE_PATH=/usr/share/nodejs", "eslint", "--format", "unix"]
        commands += [[*eslint, VIEWER_FOLDER], ["tsc", "--project", VIEWER_FOLDER]]
    return commands


def passes(command: Command) -> bool:
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        print(done.stdout + done.stderr, flush=True)
    return done.returncode == 0


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev lint", description=__doc__)
    parser.add_argument("paths", nargs="*", default=SOURCE_FOLDERS, help="files or folders [all]")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument(
        "--each-file",
        action="store_true",
        help="also compile each file alone, to find an include that the unity build supplies",
    )
    arguments = parser.parse_args()
    paths = [ROOT / path for path in arguments.paths]
    for path in paths:
        if not path.exists():
            parser.error(f"there is no {path}")
    commands = lint_commands(paths, each_file=arguments.each_file)
    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = list(pool.map(passes, commands))
    layer_faults = list(find_faults(ROOT))
    for fault in layer_faults:
        print(fault)
    results.append(not layer_faults)
    print(f"lint: {results.count(False)} of {len(results)} checks failed")
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
