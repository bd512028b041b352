"""Holds the order of the source folders, so that includes point one way."""

import re
from collections.abc import Iterator
from pathlib import Path

# For each folder that has folders: its parts, each of which may include only those before it.
# LOOSE stands for the folder's own files.
LOOSE = "."
ORDER = {
    "": "lp mip io apps",
    "lp": "support system sparse model factor scaling state rules simplex interior network sifting"
    " exact",
    "mip": "model propagation presolve symmetry lp_driver exact core cuts heuristics tree search"
    " ranks . explain",
    "io": "text verifier settings tables formats solutions reports trace checkpoint . certificate",
    "io/formats": ". mps lp ampl",
    "apps": "api inspect lab cli mpi python",
    "apps/api": "billhook log .",
    "apps/lab": "generators analysis stress shrink learning diagnosis .",
    "apps/python": "extension",
}
INCLUDE = re.compile(r'\s*#\s*include\s+"([^"]+/[^"]+)"')
# The installed headers are included by their installed names.
PUBLIC_PREFIX = "billhook/"


def find_fault(source: str, header: str) -> str:
    """Why the one file may not include the other; empty if it may."""
    if header.startswith(PUBLIC_PREFIX):
        header = f"apps/api/{header}"
    shared: list[str] = []
    paths = ([*Path(name).parent.parts, LOOSE] for name in (source, header))
    for mine, theirs in zip(*paths, strict=False):
        if mine != theirs:
            order = ORDER.get("/".join(shared), "").split()
            for part in (mine, theirs):
                if part not in order:
                    return f"{'/'.join([*shared, part])} has no place in tests/layers.py"
            is_below = order.index(theirs) < order.index(mine)
            return "" if is_below else f"{header} lies in a later layer"
        shared.append(mine)
    return ""


def find_faults(root: Path) -> Iterator[str]:
    for folder in ORDER[""].split():
        for path in sorted((root / folder).rglob("*")):
            if path.suffix not in (".h", ".cpp"):
                continue
            source = path.relative_to(root).as_posix()
            for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
                if (include := INCLUDE.match(line)) and (fault := find_fault(source, include[1])):
                    yield f"{source}:{number}: {fault}"
