"""How many cores fowl uses."""

import os

import pytest

from fowl import InputError
from fowl.cores import available_cores
from fowl.options import Options

VISIBLE = 64


def version_1(folder, quota):
    return {f"{folder}/cpu.cfs_quota_us": f"{quota}\n", f"{folder}/cpu.cfs_period_us": "100000\n"}


@pytest.mark.parametrize(
    ("groups", "files", "cores"),
    [
        ("0::/", {"cpu.max": "200000 100000\n"}, 2),
        ("0::/", {"cpu.max": "250000 100000\n"}, 3),
        ("0::/", {"cpu.max": "1000 100000\n"}, 1),
        ("0::/", {"cpu.max": "max 100000\n"}, VISIBLE),
        ("0::/", {"cpu.max": "9900000 100000\n"}, VISIBLE),
        ("0::/a/b", {"a/cpu.max": "300000 100000", "a/b/cpu.max": "max 100000"}, 3),
        ("0::/a/b", {"a/cpu.max": "300000 100000", "a/b/cpu.max": "100000 50000"}, 2),
        ("0::/a:b", {"a:b/cpu.max": "300000 100000", "a/cpu.max": "100000 100000"}, 3),
        ("0::/../other", {"cpu.max": "100000 100000"}, VISIBLE),
        ("4:cpu,cpuacct:/a/b\n0::/", version_1("cpu,cpuacct/a", 150000), 2),
        ("4:cpuacct,cpu:/docker/1f2e", version_1("cpu", 400000), 4),
        ("4:cpu:/", version_1("cpu", -1), VISIBLE),
        ("5:cpuset:/a\n4:cpu:/b", version_1("cpu/a", 100000), VISIBLE),
        ("0::/", {"cpu.max": "100000 0"}, VISIBLE),
        ("nonsense", {"cpu.max": "nonsense"}, VISIBLE),
        (None, {}, VISIBLE),
    ],
)
def test_a_quota_limits_the_cores(write, tmp_path, monkeypatch, groups, files, cores):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(VISIBLE), raising=False)
    monkeypatch.setattr(os, "cpu_count", lambda: VISIBLE)
    if groups:
        write("proc/self/cgroup", groups + "\n")
    for name, content in files.items():
        write(f"sys/fs/cgroup/{name}", content)
    assert available_cores(tmp_path) == cores


def test_jobs_replaces_the_default():
    assert Options.of({"jobs": 99}).cores == 99
    assert Options.of({"jobs": None}).cores == available_cores()


@pytest.mark.parametrize("jobs", [0, -1, 1.5, "2", True])
def test_jobs_is_a_whole_number_above_zero(jobs):
    with pytest.raises(InputError, match="jobs.*whole number"):
        Options.of({"jobs": jobs})
