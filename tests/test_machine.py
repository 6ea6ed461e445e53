"""The default limits follow the process's own cgroup and its ulimit."""

import os
import resource

import pytest

from sage_hmt import hmt_options
from sage_hmt.engine.work import _machine

MEMORY = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")


@pytest.fixture
def describe(tmp_path, monkeypatch):
    """Let the process see a made-up /proc/self, and cgroups under a temporary folder."""

    def write(cgroup, mounts, files):
        lines = [
            f"9 1 0:9 {root} {tmp_path}/{at} rw shared:4 - {kind}" for root, at, kind in mounts
        ]
        for name, text in {"cgroup": cgroup, "mountinfo": "\n".join(lines), **files}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(os.fsencode(f"{text}\n"))

    def forget():
        _machine._memory_size.cache_clear()
        _machine._quota_cores.cache_clear()

    monkeypatch.setattr(_machine, "_PROCESS", tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: range(64), raising=False)
    forget()
    yield write
    forget()


def test_a_job_step_in_version_2(describe):
    files = {
        "v2/slurm/memory.max": 900 * 10**6,
        "v2/slurm/job/memory.max": 600 * 10**6,
        "v2/slurm/job/step/memory.max": "max",
        "v2/slurm/other/memory.max": 10**6,
        "v2/slurm/job/cpu.max": "250000 100000",
        "v2/slurm/job/step/cpu.max": "max 100000",
    }
    describe("0::/slurm/job/step", [("/", "v2", "cgroup2 cgroup2 rw")], files)
    assert (hmt_options.memory_limit, hmt_options.threads) == (300 * 10**6, 3)


def test_a_container_in_version_1(describe):
    files = {
        "memory/memory.limit_in_bytes": 2**63 - 4096,
        "memory/inner/memory.limit_in_bytes": 400 * 10**6,
        "cpu/cpu.cfs_quota_us": 50000,
        "cpu/cpu.cfs_period_us": 100000,
    }
    mounts = [
        ("/box", "memory", "cgroup cgroup rw,memory"),
        ("/box", "cpu", "cgroup x cpu,cpuacct"),
    ]
    describe("4:memory:/box/inner\n3:cpu,cpuacct:/box\n2:cpuset:/other", mounts, files)
    assert (hmt_options.memory_limit, hmt_options.threads) == (200 * 10**6, 1)


@pytest.mark.parametrize(
    "name", [b"a b", b"caf\xe9", b"a\\040", b"a - b\tc", "a\u2028\xa0b".encode()]
)
def test_unusual_names_of_groups_and_mount_points(name, describe):
    name = os.fsdecode(name)
    escaped = "".join(f"\\{ord(c):03o}" if c in " \t\\" else c for c in name)
    mounts = [("/", escaped, "vfat  rw"), (f"/{escaped}", escaped, "cgroup2 cgroup2 rw")]
    files = {f"{name}/job/memory.max": 600 * 10**6, f"{name}/cpu.max": "200000 100000"}
    describe(f"0::/{name}/job", mounts, files)
    assert (hmt_options.memory_limit, hmt_options.threads) == (300 * 10**6, 2)


@pytest.mark.parametrize("damaged", ["cgroup", "mountinfo", "v2/cpu.max", "v2/memory.max"])
@pytest.mark.parametrize("text", ["", "12 0 -", "\udcff"])
def test_what_cannot_be_read_is_no_limit(damaged, text, describe):
    describe("0::/", [("/", "v2", "cgroup2 cgroup2 rw")], {damaged: text})
    assert (hmt_options.memory_limit, hmt_options.threads) == (MEMORY // 2, 64)


def test_no_limit_at_all(describe):
    describe("3:cpu:/", [("/", "cpu", "cgroup cgroup rw,cpu")], {"cpu/cpu.cfs_quota_us": -1})
    assert (hmt_options.memory_limit, hmt_options.threads) == (MEMORY // 2, 64)


def test_ulimit_counts_what_the_process_already_holds(describe, monkeypatch):
    held = 10**6 * os.sysconf("SC_PAGE_SIZE")
    describe("0::/", [("/", "v2", "cgroup2 cgroup2 rw")], {"statm": "1000000 1 1 1 0 1 0"})
    limits = {resource.RLIMIT_AS: held + 10**8, resource.RLIMIT_DATA: resource.RLIM_INFINITY}
    monkeypatch.setattr(resource, "getrlimit", lambda kind: (limits[kind], limits[kind]))
    assert hmt_options.memory_limit == 5 * 10**7
    hmt_options.memory_limit = "1 GB"
    assert hmt_options.memory_limit == 10**9
