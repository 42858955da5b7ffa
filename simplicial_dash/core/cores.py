"""How many cores this process may really use."""

import math
import os
from collections.abc import Iterator
from pathlib import Path, PurePosixPath


def usable_cores() -> int:
    """The cores within the process's affinity and its container's quota; at least 1."""
    if hasattr(os, "process_cpu_count"):  # Python 3.13, which also obeys PYTHON_CPU_COUNT.
        cores = os.process_cpu_count() or 1
    elif hasattr(os, "sched_getaffinity"):
        cores = len(os.sched_getaffinity(0))
    else:
        cores = os.cpu_count() or 1
    return max(math.ceil(min(cores, cgroup_quota(Path("/")))), 1)


def cgroup_quota(root: Path) -> float:
    """The tightest CPU quota, in cores, of the process's control groups; infinite if none."""
    try:
        return min(map(_quota_in, _group_folders(root)), default=math.inf)
    except (OSError, ValueError):  # Not Linux, or a sandbox that imitates /proc.
        return math.inf


def _group_folders(root: Path) -> Iterator[Path]:
    """The folders of the process's own CPU groups and of their parents, whose quotas bind too."""
    groups = {}
    for line in _lines(root / "proc/self/cgroup"):
        _, controllers, group = line.split(":", 2)
        groups.update(dict.fromkeys(controllers.split(","), PurePosixPath(group)))
    for line in _lines(root / "proc/self/mountinfo"):
        mount, _, filesystem = line.partition(" - ")
        kind, *_, options = filesystem.split()
        if kind == "cgroup2" or (kind == "cgroup" and "cpu" in options.split(",")):
            # A container often mounts its own group, not the whole tree.
            mounted, place = mount.split()[3:5]
            own = groups.get("" if kind == "cgroup2" else "cpu", PurePosixPath(mounted))
            inner = own.relative_to(mounted) if own.is_relative_to(mounted) else PurePosixPath()
            yield from (root / place.lstrip("/") / part for part in (inner, *inner.parents))


def _quota_in(folder: Path) -> float:
    for names in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):  # Versions 2 and 1.
        try:
            quota, period = " ".join((folder / name).read_text() for name in names).split()
        except OSError:
            continue
        if quota not in ("max", "-1"):
            return int(quota) / int(period)
    return math.inf


def _lines(path: Path) -> list[str]:
    return os.fsdecode(path.read_bytes()).splitlines()
