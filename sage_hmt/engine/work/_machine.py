"""The memory and the processors that this process may use."""

from __future__ import annotations

import os
import resource
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from math import ceil
from pathlib import Path

_PROCESS = Path("/proc/self")
_PAGE = os.sysconf("SC_PAGE_SIZE")
# For each limit of ``ulimit``, the field of /proc/self/statm that counts against it.
_STATM_FIELDS = {resource.RLIMIT_AS: 0, resource.RLIMIT_DATA: 5}


def _read(path: Path) -> str:
    try:
        return path.read_text()
    except OSError:
        return ""


def _control_groups(controller: str) -> Iterator[Path]:
    """Yield the folders of the process's own cgroup and its ancestors, in version 1 or 2."""
    own = {}  # by file system type
    for line in _read(_PROCESS / "cgroup").splitlines():
        _, controllers, group = line.split(":", 2)
        if not controllers:
            own["cgroup2"] = Path(group)
        elif controller in controllers.split(","):
            own["cgroup"] = Path(group)
    for line in _read(_PROCESS / "mountinfo").splitlines():
        mount, _, system = line.partition(" - ")
        root, mount_point = mount.split()[3:5]
        kind, *_, options = system.split()
        if kind not in own or (kind == "cgroup" and controller not in options.split(",")):
            continue
        # A container may see only its own group, mounted as the root.
        inner = own[kind].relative_to(root) if own[kind].is_relative_to(root) else Path()
        for group_path in (inner, *inner.parents):
            yield Path(mount_point) / group_path


@cache
def _memory_size() -> int:
    sizes = [_PAGE * os.sysconf("SC_PHYS_PAGES")]
    for folder in _control_groups("memory"):
        for name in ("memory.max", "memory.high", "memory.limit_in_bytes"):
            with suppress(ValueError):  # "max", or no such file
                sizes.append(int(_read(folder / name)))
    return min(sizes)


def usable_memory() -> int:
    """Return the least of the machine's memory, the cgroups' limits, and what ``ulimit`` leaves."""
    sizes = [_memory_size()]
    for kind, field in _STATM_FIELDS.items():
        limit = resource.getrlimit(kind)[0]
        if limit != resource.RLIM_INFINITY:
            pages = _read(_PROCESS / "statm").split()
            sizes.append(limit - int(pages[field]) * _PAGE if pages else limit)
    return max(min(sizes), 0)


@cache
def _quota_cores() -> int | None:
    quotas = []
    for folder in _control_groups("cpu"):
        words = _read(folder / "cpu.max").split() or [
            _read(folder / name).strip() for name in ("cpu.cfs_quota_us", "cpu.cfs_period_us")
        ]
        if words[0].isdigit():  # "max" or -1 is no quota
            quotas.append(ceil(int(words[0]) / int(words[1])))
    return min(quotas, default=None)


def usable_cores() -> int:
    """Return the cores that the process may run on, or its cgroups' quota if that is less."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _quota_cores() or cores or 1)
