"""How many cores this process may use.

A container sees all the cores of its host. Its share is a CPU quota, which Linux keeps in the
files of a control group (cgroup).
"""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath


def available_cores(root: Path = Path("/")) -> int:
    """Those of the affinity mask, or fewer under a quota. `root` holds `proc` and `sys`."""
    visible = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return min([visible, *filter(None, map(_quota, _cgroup_folders(root)))])


def _cgroup_folders(root: Path) -> Iterator[Path]:
    """Those of this process's cgroups and of their ancestors, whose quotas also bind it.

    Some may not exist: a container often has its own cgroup mounted as the top folder.
    """
    top = root / "sys/fs/cgroup"
    for line in _read(root / "proc/self/cgroup").splitlines():
        # Version 2 has the line "0::/path". Version 1 has one like "4:cpu,cpuacct:/path".
        controllers, _, path = line.partition(":")[2].partition(":")
        if not controllers:
            mounts = [top]
        elif "cpu" in controllers.split(","):
            mounts = [top / controllers, top / "cpu"]
        else:
            continue
        group = PurePosixPath(path.lstrip("/"))
        if ".." not in group.parts:  # or the group lies outside what is mounted
            yield from (mount / each for mount in mounts for each in (group, *group.parents))


def _quota(folder: Path) -> int | None:
    """In cores, rounded up. A cgroup with no quota says "max" (version 2) or -1 (version 1)."""
    words = _read(folder / "cpu.max").split()
    words = words or [_read(folder / name) for name in ("cpu.cfs_quota_us", "cpu.cfs_period_us")]
    with suppress(ValueError):
        quota, period = map(int, words)
        if quota > 0 and period > 0:
            return -(-quota // period)
    return None


def _read(file: Path) -> str:
    try:
        return os.fsdecode(file.read_bytes())
    except OSError:
        return ""
