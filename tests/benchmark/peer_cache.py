"""Keeps peers' answers between races, one file for each."""

import hashlib
import json
import os
import platform
import re
import sys
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from tests.benchmark.models import ListError, Model
from tests.benchmark.peers import Peer
from tests.benchmark.runs import RELATIVE_GAP, Answer, Run, Settings, append_run, read_runs

# Raise this with any change to how peers are started or read, which outdates their answers.
REVISION = 1


def describe_processor() -> str:
    """Its model, and how many of its cores this process may use."""
    name = platform.processor()
    with suppress(OSError):
        description = Path("/proc/cpuinfo").read_text(encoding="utf-8")
        fields = re.findall(r"(?m)^(?:model name|model|cpu family|CPU part)\s*: (.*)", description)
        name = " ".join(dict.fromkeys(fields))
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return f"{platform.machine()} {name}, {cores} cores"


@dataclass(frozen=True)
class PeerCache:
    folder: Path
    processor: str
    # Whether to solve again, and replace what is kept.
    refreshes: bool = False

    def path(self, peer: Peer, model: Model, settings: Settings) -> Path:
        content = hashlib.sha256(model.path.read_bytes()).hexdigest()
        key = [REVISION, peer.name, peer.version, content, model.kind, asdict(settings)]
        key += [RELATIVE_GAP, self.processor]
        digest = hashlib.sha256(json.dumps(key).encode()).hexdigest()
        return self.folder / f"{peer.name}-{digest}.jsonl"

    def solve(self, peer: Peer, model: Model, settings: Settings) -> tuple[Answer, bool]:
        """The answer, and whether it is a saved one."""
        path = self.path(peer, model, settings)
        if not self.refreshes:
            # A missing or damaged entry only costs a run.
            with suppress(ListError, IndexError):
                return read_runs(path)[0].answer, True
        answer = peer.solve(model, settings)
        try:
            # A crash may be the machine's fault, so it is tried again next time.
            if answer.status == "crashed":
                path.unlink(missing_ok=True)
            else:
                self.store(path, Run(peer.name, model.file, model.kind, settings, answer))
        except OSError as error:
            print(f"{self.folder}: warning: cannot keep a result: {error}", file=sys.stderr)
        return answer, False

    def store(self, path: Path, run: Run) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        # Another race may be reading the entry.
        draft = path.with_suffix(f".{os.getpid()}")
        draft.unlink(missing_ok=True)
        append_run(draft, run)
        draft.replace(path)
