"""Timing that the benchmarks share. All times are CPU seconds unless a name says otherwise."""

from __future__ import annotations

import os
import shlex
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

TWOLEVEL = f"{shlex.quote(sys.executable)} -m twolevel"


class Usage(NamedTuple):
    seconds: float
    wall_seconds: float
    megabytes: float


def run(command: str, folder: Path | str = ".", repeats: int = 1) -> Usage:
    """The best of several runs of a shell command, with twolevel's rule cache off."""
    usages = []
    for _ in range(repeats):
        started = time.perf_counter()
        process = subprocess.Popen(
            ["bash", "-eo", "pipefail", "-c", command],
            cwd=folder,
            env=os.environ | {"TWOLEVEL_CACHE": ""},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )
        assert process.stderr
        with process.stderr:
            complaints = process.stderr.read()
        _, status, used = os.wait4(process.pid, 0)
        process.returncode = status
        if status:
            sys.exit(f"{complaints.decode(errors='replace')[-2000:]}\nfailed: {command}")
        wall_seconds = time.perf_counter() - started
        usages.append(Usage(used.ru_utime + used.ru_stime, wall_seconds, used.ru_maxrss / 1024))
    return min(usages)


def loop_seconds(function: Callable[[str], object], words: Iterable[str]) -> float:
    started = time.process_time()
    for word in words:
        function(word)
    return time.process_time() - started


def report(what: str, peer: str, ours: float, theirs: float, unit: str = "s") -> None:
    print(f"{what}: twolevel {ours:.3g} {unit}, {peer} {theirs:.3g} {unit}: {theirs / ours:.3g}x")
    sys.stdout.flush()


def distinct_lines(path: Path) -> list[str]:
    return list(dict.fromkeys(filter(None, path.read_text(encoding="utf-8").splitlines())))
