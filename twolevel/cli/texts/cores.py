"""How many processes can run at once."""

import math
import os
from contextlib import suppress
from pathlib import Path

_QUOTA = Path("/sys/fs/cgroup/cpu.max")


def usable_cores() -> int:
    """A container sees all the cores of its host, however few it may use."""
    affinity = getattr(os, "sched_getaffinity", None)
    count = len(affinity(0)) if affinity else os.cpu_count() or 1
    with suppress(OSError, ValueError):  # Without a limit, the quota is `max`.
        quota, period = map(int, _QUOTA.read_bytes().split())
        count = min(count, math.ceil(quota / period))
    return count
