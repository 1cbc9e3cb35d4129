"""How many cores this process may use. A container sees all its host's cores, and may use far fewer."""

import math
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path, PurePosixPath


@cache
def cores() -> int:
    if sys.platform != "linux":
        return os.cpu_count() or 1
    return min(len(os.sched_getaffinity(0)), quota() or sys.maxsize)


def quota(root: Path = Path("/")) -> int | None:
    """In cores, rounded up, if there is a limit. Any group above this process's own may set it."""
    limits = []
    for folder, files in _groups(root):
        with suppress(OSError, ValueError, ZeroDivisionError):  # ValueError is for "max"
            time, period = map(int, " ".join((folder / name).read_text() for name in files).split())
            limits += [math.ceil(time / period)] * (time > 0)
    return min(limits, default=None)


def _groups(root: Path) -> Iterator[tuple[Path, tuple[str, ...]]]:
    """Each folder that may hold a limit, with the files that do: for version 2 of cgroups, and for version 1."""
    try:
        rows = [line.split(":", 2) for line in (root / "proc/self/cgroup").read_text(errors="replace").splitlines()]
    except OSError:
        return
    for _, controllers, name in (row for row in rows if len(row) == 3):
        if not controllers or "cpu" in controllers.split(","):
            group = PurePosixPath(name.lstrip("/"))
            files = ("cpu.cfs_quota_us", "cpu.cfs_period_us") if controllers else ("cpu.max",)
            for above in (group, *group.parents):  # in a container, the top one may be its own
                yield root / "sys/fs/cgroup" / ("cpu" if controllers else "") / above, files
