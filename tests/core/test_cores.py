"""The count of usable cores."""

import math
import os
from pathlib import Path

import pytest

from simplicial_dash.core import cores

V2 = "30 23 0:26 {} /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw,nsdelegate"
V1 = "33 32 0:30 {} /sys/fs/cgroup/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct"


def v1(folder, quota):
    folder = f"cpu,cpuacct/{folder}"
    return {f"{folder}/cpu.cfs_quota_us": f"{quota}\n", f"{folder}/cpu.cfs_period_us": "100000\n"}


@pytest.mark.parametrize(
    ("group", "mount", "files", "expected"),
    [
        ("0::/", V2.format("/"), {"cpu.max": "150000 100000\n"}, 1.5),
        ("0::/", V2.format("/"), {"cpu.max": "max 100000\n"}, math.inf),
        ("0::/a/b", V2.format("/"), {"a/cpu.max": "2000 1000", "a/b/cpu.max": "8000 1000"}, 2),
        ("0::/a/b", V2.format("/"), {"c/cpu.max": "2000 1000"}, math.inf),
        ("4:cpu,cpuacct:/docker/x", V1.format("/docker/x"), v1("", 50_000), 0.5),
        ("4:cpu,cpuacct:/job\n0::/", V1.format("/"), v1("", -1) | v1("job", 300_000), 3),
        ("4:cpu,cpuacct:/", V1.format("/"), v1("", -1), math.inf),
        ("nonsense", "nonsense", {}, math.inf),
    ],
)
def test_the_quota_of_a_container_or_a_batch_job(group, mount, files, expected, tmp_path):
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | {"proc/self/cgroup": group, "proc/self/mountinfo": mount}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert cores.cgroup_quota(tmp_path) == expected


def test_a_system_without_control_groups_has_no_quota(tmp_path):
    assert cores.cgroup_quota(tmp_path) == math.inf


def test_a_fraction_of_a_core_counts_as_one(monkeypatch):
    monkeypatch.setattr(cores, "cgroup_quota", lambda root: 0.25)
    assert cores.usable_cores() == 1


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="needs CPU affinity")
def test_affinity_counts():
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(allowed)})
    try:
        assert cores.usable_cores() == 1
    finally:
        os.sched_setaffinity(0, allowed)


def test_no_other_source_counts_the_machines_cores():
    root = Path(__file__).resolve().parents[2]
    sources = (
        path for part in ("simplicial_dash", "components") for path in (root / part).rglob("*.py")
    )
    assert [path.name for path in sources if "cpu_count" in path.read_text("utf-8")] == ["cores.py"]
