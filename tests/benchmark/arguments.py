"""The command line of `./dev bench`."""

import argparse
import importlib.util
import math
import os
import shlex
from pathlib import Path

from tests.benchmark.peers import PEERS

BUILD = Path(__file__).parents[2] / "build"
# The options that only a race or only a comparison takes, with their defaults.
RACE_DEFAULTS: dict[str, object] = {
    "solvers": None,
    "rival": [],
    "shift": 1.0,
    "memory": False,
    "fresh": False,
    "cache": BUILD / "peer-results",
    "save": None,
    "compare": [],
    "profile": None,
}
COMPARISON_DEFAULTS: dict[str, object] = {
    "against_name": "against",
    "seeds": 5,
    "jobs": 2,
    # About a fifth of a second, so that the easiest models do not decide.
    "work_shift": 1e8,
}


def positive(text: str) -> float:
    if not 0.0 < float(text) < math.inf:
        raise ValueError(text)
    return float(text)


def comma_separated(text: str) -> list[str]:
    return [word.strip() for word in text.split(",") if word.strip()]


def positive_integer(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def program(text: str) -> Path:
    if not (Path(text).is_file() and os.access(text, os.X_OK)):
        raise argparse.ArgumentTypeError(f"there is no program {text!r}")
    return Path(text)


def named_program(text: str) -> tuple[str, Path]:
    name, _, path = text.partition("=")
    if not name or not path:
        raise argparse.ArgumentTypeError(f"expected NAME=FILE, not {text!r}")
    # A shell leaves a tilde after an equals sign as it is.
    return name, program(str(Path(path).expanduser()) if path.startswith("~/") else path)


def add_common_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("list", type=Path, help="a TSV file with the columns file, kind, status and objective")
    add("--models", type=comma_separated, help="only these names or patterns, as in 'mas*,p0033'")
    add("--limit", type=positive, default=60.0, help="seconds for each run [60]")
    add("--threads", type=int, help="[2 in a race, 1 in a comparison]")
    add("--seed", type=int, default=0, help="in a comparison, the first seed [0]")
    add("--args", type=shlex.split, default=[], help="more for Billhook, as in --args='--cuts off'")
    add("--name", default="billhook", help="what to call Billhook in the table and in --save")
    add("--program", type=program, default=BUILD / "billhook", help="another build of Billhook")
    add("--require-proof", action="store_true", help="also exit with 1 on a model left unproved")


def add_race_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("a race", argument_default=argparse.SUPPRESS).add_argument
    solvers = ",".join(["billhook", *(peer.name for peer in PEERS)])
    add("--solvers", type=comma_separated, help=f"of {solvers} [all installed]")
    add(
        "--rival",
        type=named_program,
        metavar="NAME=FILE",
        action="append",
        help="also race this build of Billhook, with its defaults",
    )
    add("--shift", type=positive, help="seconds, of the geometric mean [1]")
    add("--memory", action="store_true", help="also measure peak memory; needs GNU time")
    add("--fresh", action="store_true", help="run the peers again, and replace their kept results")
    add("--cache", type=Path, metavar="FOLDER", help="of peers' results [build/peer-results]")
    add("--save", type=Path, metavar="FILE", help="append each result to this file as it comes")
    add(
        "--compare",
        type=Path,
        metavar="FILE",
        action="append",
        help="show saved results; no peer runs, unless --solvers is given",
    )
    add("--profile", type=Path, metavar="IMAGE", help="plot a performance profile to this file")


def add_comparison_options(parser: argparse.ArgumentParser) -> None:
    title = "a comparison by counted work, asked for by either of the first two"
    add = parser.add_argument_group(title, argument_default=argparse.SUPPRESS).add_argument
    add(
        "--against-args",
        type=shlex.split,
        default=None,
        metavar="ARGS",
        help="the other side's arguments, in place of --args [none]",
    )
    add(
        "--against-program",
        type=program,
        default=None,
        metavar="FILE",
        help="the other side's build [that of --program]",
    )
    add("--against-name", metavar="NAME", help="what to call the other side [against]")
    add("--seeds", type=positive_integer, metavar="N", help="runs of a side on each model [5]")
    add("--jobs", type=positive_integer, metavar="N", help="runs at a time [2]")
    add("--work-shift", type=positive, metavar="WORK", help="of the geometric mean [1e8]")


def apply_defaults(parser: argparse.ArgumentParser, arguments: argparse.Namespace) -> None:
    """An option that would have no effect is refused."""
    if arguments.compares_work:
        own, foreign, rule = COMPARISON_DEFAULTS, RACE_DEFAULTS, "cannot be used with"
    else:
        own, foreign, rule = RACE_DEFAULTS, COMPARISON_DEFAULTS, "needs"
    for key in sorted(foreign.keys() & vars(arguments).keys()):
        parser.error(f"--{key.replace('_', '-')} {rule} --against-args or --against-program")
    for key, default in own.items():
        vars(arguments).setdefault(key, default)
    if arguments.threads is None:
        arguments.threads = 1 if arguments.compares_work else 2


def check_race(parser: argparse.ArgumentParser, arguments: argparse.Namespace) -> None:
    if arguments.profile and not importlib.util.find_spec("matplotlib"):
        parser.error("--profile needs Matplotlib: pip install matplotlib")
    taken = {arguments.name, *(peer.name for peer in PEERS)}
    for name, _ in arguments.rival:
        if name in taken:
            parser.error(f"--rival: the name {name!r} is taken")
        taken.add(name)


def check_comparison(parser: argparse.ArgumentParser, arguments: argparse.Namespace) -> None:
    if arguments.name == arguments.against_name:
        parser.error("--name and --against-name must differ")
    for word in (*arguments.args, *(arguments.against_args or [])):
        if word.partition("=")[0] == "--seed":
            parser.error("a side cannot have its own --seed: it would hide the seeds' noise")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="./dev bench",
        description="Races a list of models, one process at a time, or compares the work of two "
        "settings or builds. Checks every answer, and exits with 1 if Billhook is wrong.",
    )
    add_common_options(parser)
    add_race_options(parser)
    add_comparison_options(parser)
    arguments = parser.parse_args()
    arguments.compares_work = (arguments.against_args, arguments.against_program) != (None, None)
    apply_defaults(parser, arguments)
    check = check_comparison if arguments.compares_work else check_race
    check(parser, arguments)
    return arguments
