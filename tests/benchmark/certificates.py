"""Solves the MIPs of a list in the ordinary way and exactly, and verifies each certificate."""

import argparse
import json
import math
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from tests.benchmark.models import read_list

SHIFT_SECONDS = 0.1


def timed(*command: object) -> tuple[Any, float]:
    start = time.monotonic()
    words = [*map(str, command), "--json", "-"]
    output = subprocess.run(words, capture_output=True, check=False).stdout
    return json.loads(output), time.monotonic() - start


def shifted_mean(times: tuple[float, ...]) -> float:
    return math.exp(statistics.fmean(math.log(t + SHIFT_SECONDS) for t in times)) - SHIFT_SECONDS


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("list", type=Path)
    parser.add_argument("--program", default="build/billhook")
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--threads", type=int, default=1)
    arguments = parser.parse_args()

    models = read_list(arguments.list)
    rows = []
    failures = 0
    titles = ("ordinary", "exact", "written", "verify")
    print(f"{'':30}{''.join(f'{title:>9}' for title in titles)}{'MB':>9}")
    for model in models:
        solve = [arguments.program, model.path, "--threads", arguments.threads]
        solve += ["--time-limit", arguments.time_limit]
        _, ordinary = timed(*solve)
        with tempfile.NamedTemporaryFile(suffix=".vipr") as file:
            result, written = timed(*solve, "--certificate", file.name)
            verdict, verifying = timed(arguments.program, "verify", model.path, file.name)
            megabytes = Path(file.name).stat().st_size / 1e6
        agrees = verdict["passed"] and verdict["exact_bound"] == result.get("exact_bound")
        failures += not agrees
        times = (ordinary, result["seconds"], written, verifying)
        if agrees and verdict["status"] != "range":
            rows.append(times)
        print(
            f"{model.name:12}{result['status'] if agrees else 'NOT VERIFIED':18}"
            f"{''.join(f'{seconds:9.2f}' for seconds in times)}{megabytes:9.1f}",
            flush=True,
        )
    print(f"{len(rows)} of {len(models)} proved and verified")
    for name, mean in (("shifted geometric mean", shifted_mean), ("mean", statistics.fmean)):
        print(f"{name:30}{''.join(f'{mean(times):9.2f}' for times in zip(*rows, strict=True))}")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
