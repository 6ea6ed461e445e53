"""The default limits follow the process's own cgroup and its ulimit."""

import os
import resource

import pytest

from sage_hmt import hmt_options
from sage_hmt.engine.work import _options
from sage_hmt.engine.work._machine import usable_cores, usable_memory

MEMORY = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")


def limits(process):
    return usable_memory(process), usable_cores(process)


@pytest.fixture(autouse=True)
def no_outer_limits(default_options, monkeypatch):
    monkeypatch.setattr(_options, "usable_memory", usable_memory)
    monkeypatch.setattr(resource, "getrlimit", lambda kind: (resource.RLIM_INFINITY,) * 2)
    monkeypatch.delenv("SAGE_NUM_THREADS", raising=False)


@pytest.fixture
def describe(tmp_path, monkeypatch):
    """Make up a folder like /proc/self, and cgroups within it."""

    def write(cgroup, mounts, files):
        lines = [
            f"9 1 0:9 {root} {tmp_path}/{at} rw shared:4 - {kind}" for root, at, kind in mounts
        ]
        for name, text in {"cgroup": cgroup, "mountinfo": "\n".join(lines), **files}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(os.fsencode(f"{text}\n"))
        return tmp_path

    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: range(64), raising=False)
    return write


def test_a_job_step_in_version_2(describe):
    files = {
        "v2/slurm/memory.max": 900 * 10**6,
        "v2/slurm/job/memory.max": 600 * 10**6,
        "v2/slurm/job/step/memory.max": "max",
        "v2/slurm/other/memory.max": 10**6,
        "v2/slurm/job/cpu.max": "250000 100000",
        "v2/slurm/job/step/cpu.max": "max 100000",
    }
    process = describe("0::/slurm/job/step", [("/", "v2", "cgroup2 cgroup2 rw")], files)
    assert limits(process) == (600 * 10**6, 3)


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
    process = describe("4:memory:/box/inner\n3:cpu,cpuacct:/box\n2:cpuset:/other", mounts, files)
    assert limits(process) == (400 * 10**6, 1)


@pytest.mark.parametrize(
    "name", [b"a b", b"caf\xe9", b"a\\040", b"a - b\tc", "a\u2028\xa0b".encode()]
)
def test_unusual_names_of_groups_and_mount_points(name, describe):
    name = os.fsdecode(name)
    escaped = "".join(f"\\{ord(c):03o}" if c in " \t\\" else c for c in name)
    mounts = [("/", escaped, "vfat  rw"), (f"/{escaped}", escaped, "cgroup2 cgroup2 rw")]
    files = {f"{name}/job/memory.max": 600 * 10**6, f"{name}/cpu.max": "200000 100000"}
    process = describe(f"0::/{name}/job", mounts, files)
    assert limits(process) == (600 * 10**6, 2)


@pytest.mark.parametrize("damaged", ["cgroup", "mountinfo", "v2/cpu.max", "v2/memory.max"])
@pytest.mark.parametrize("text", ["", "12 0 -", "\udcff"])
def test_what_cannot_be_read_is_no_limit(damaged, text, describe):
    process = describe("0::/", [("/", "v2", "cgroup2 cgroup2 rw")], {damaged: text})
    assert limits(process) == (MEMORY, 64)


def test_no_limit_at_all(describe):
    process = describe(
        "3:cpu:/", [("/", "cpu", "cgroup cgroup rw,cpu")], {"cpu/cpu.cfs_quota_us": -1}
    )
    assert limits(process) == (MEMORY, 64)


def test_ulimit_counts_what_the_process_already_holds(describe, monkeypatch):
    held = 10**6 * os.sysconf("SC_PAGE_SIZE")
    process = describe(
        "0::/", [("/", "v2", "cgroup2 cgroup2 rw")], {"statm": "1000000 1 1 1 0 1 0"}
    )
    ulimits = {resource.RLIMIT_AS: held + 10**8, resource.RLIMIT_DATA: resource.RLIM_INFINITY}
    monkeypatch.setattr(resource, "getrlimit", lambda kind: (ulimits[kind], ulimits[kind]))
    assert usable_memory(process) == 10**8


def test_the_defaults_are_half_the_memory_and_all_cores():
    assert hmt_options.memory_limit == pytest.approx(usable_memory() / 2, rel=0.01)
    assert hmt_options.threads == usable_cores()
    hmt_options.memory_limit = 2 * MEMORY
    assert hmt_options.memory_limit == 2 * MEMORY


@pytest.mark.parametrize(
    ("variable", "threads"), [("7", 7), (" 12 ", 12), ("1", 64), ("0", 64), ("", 64), ("all", 64)]
)
def test_sage_num_threads_above_1_is_the_default(variable, threads, monkeypatch):
    monkeypatch.setattr(_options, "usable_cores", lambda: 64)
    monkeypatch.setenv("SAGE_NUM_THREADS", variable)
    assert hmt_options.threads == threads
    hmt_options.threads = 2
    assert hmt_options.threads == 2


@pytest.mark.parametrize(("counted", "cores"), [(10, 10), (None, 1)])
def test_a_system_without_proc_and_affinity(counted, cores, tmp_path, monkeypatch):
    monkeypatch.delattr(os, "sched_getaffinity", raising=False)
    monkeypatch.setattr(os, "cpu_count", lambda: counted)
    assert limits(tmp_path / "missing") == (MEMORY, cores)
    monkeypatch.setattr(resource, "getrlimit", lambda kind: (10**8, 10**8))
    assert usable_memory(tmp_path / "missing") == 10**8
