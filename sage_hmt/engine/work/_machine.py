"""The memory and the processors that this process may use."""

from __future__ import annotations

import os
import re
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
# A line of /proc/self/cgroup: the controllers and the group.
_GROUP = re.compile(r"^\d+:([^:\n]*):(.+)$", re.MULTILINE)
# A cgroup's line of /proc/self/mountinfo: its root, mount point, type and options.
_MOUNT = re.compile(r"^(?:\S+ ){3}(\S+) (\S+) .* - (cgroup2?) \S* (\S+)$", re.MULTILINE | re.ASCII)


def _read(path: Path) -> str:
    try:
        return os.fsdecode(path.read_bytes())
    except OSError:
        return ""


def _unescaped(path: str) -> Path:
    """Decode the octal codes that mountinfo has for spaces and backslashes."""
    return Path(re.sub(r"\\([0-7]{3})", lambda code: chr(int(code[1], 8)), path))


def _control_groups(process: Path, controller: str) -> Iterator[Path]:
    """Yield the folders of the process's own cgroup and its ancestors, in version 1 or 2."""
    own = {}  # by file system type
    for controllers, group in _GROUP.findall(_read(process / "cgroup")):
        if not controllers:
            own["cgroup2"] = Path(group)
        elif controller in controllers.split(","):
            own["cgroup"] = Path(group)
    for *paths, kind, options in _MOUNT.findall(_read(process / "mountinfo")):
        root, mount_point = map(_unescaped, paths)
        if kind not in own or (kind == "cgroup" and controller not in options.split(",")):
            continue
        # A container may see only its own group, mounted as the root.
        inner = own[kind].relative_to(root) if own[kind].is_relative_to(root) else Path()
        for group_path in (inner, *inner.parents):
            yield mount_point / group_path


@cache
def _memory_size(process: Path) -> int:
    sizes = [_PAGE * os.sysconf("SC_PHYS_PAGES")]
    for folder in _control_groups(process, "memory"):
        for name in ("memory.max", "memory.high", "memory.limit_in_bytes"):
            with suppress(ValueError):  # "max", or no such file
                sizes.append(int(_read(folder / name)))
    return min(sizes)


def usable_memory(process: Path = _PROCESS) -> int:
    """Return the least of the machine's memory, the cgroups' limits, and what ``ulimit`` leaves."""
    sizes = [_memory_size(process)]
    for kind, field in _STATM_FIELDS.items():
        limit = resource.getrlimit(kind)[0]
        if limit != resource.RLIM_INFINITY:
            pages = _read(process / "statm").split()
            sizes.append(limit - int(pages[field]) * _PAGE if pages else limit)
    return max(min(sizes), 0)


@cache
def _quota_cores(process: Path) -> int | None:
    quotas = []
    for folder in _control_groups(process, "cpu"):
        words = _read(folder / "cpu.max").split() or [
            _read(folder / name).strip() for name in ("cpu.cfs_quota_us", "cpu.cfs_period_us")
        ]
        with suppress(ValueError):  # "max", or no such file
            quota, period = map(int, words)
            if min(quota, period) > 0:  # -1 is no quota
                quotas.append(ceil(quota / period))
    return min(quotas, default=None)


def usable_cores(process: Path = _PROCESS) -> int:
    """Return the cores that the process may run on, or its cgroups' quota if that is less."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _quota_cores(process) or cores or 1)
