"""Keeping the finished lanes of a long job in files, so that the same job can resume.

A job has a subfolder, which is named by the SHA-256 digest of its key and its points. A file there
holds, in this order and with little-endian numbers:

- the seven bytes ``sagehmt``, a byte for the format's version, and the job's digest;
- for each record a prime (4 bytes), the index of its first point and the number of its points (8
  bytes each), and the results at those points (4 bytes each);
- the SHA-256 digest of all that.

Each file is written once, under a new name, so jobs may share a folder. The name begins with the
file's share of its job in billionths, from which an estimate learns what is done.
"""

from __future__ import annotations

import os
import struct
import sys
import time
import warnings
from array import array
from collections.abc import Iterator, Sequence
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any
from uuid import uuid4

from ..work import hmt_options
from ._axes import Mesh
from ._problem import Problem

LEAST_WORK = 2 * 10**9  # nanoseconds; a smaller job is not stored
_MAGIC = b"sagehmt\x01"  # raise the version if the layout or the choice of the points changes
_RECORD = struct.Struct("<IQQ")
_DIGEST_BYTES = 32
_WHOLE = 10**9
_SAVE_SECONDS = 3


def _canonical(value: Any) -> str:
    """Return the same text in every Python, for nested sequences of integers and strings."""
    if isinstance(value, tuple | list):
        return f"({','.join(map(_canonical, value))})"
    return repr(value) if value is None or isinstance(value, str) else hex(value)


def _digest(problem: Problem, mesh: Mesh) -> bytes:
    assert problem.key
    points = [(a.size, a.value is not None and a.value.as_integer_ratio()) for a in mesh.axes]
    identity = (problem.key(), [*mesh.variables], points, problem.expanded, mesh.width)
    return sha256(_MAGIC + _canonical(identity).encode()).digest()


def _little_endian(words: array[int]) -> array[int]:
    if sys.byteorder == "big":
        words.byteswap()
    return words


def stored_share(problem: Problem, mesh: Mesh) -> float:
    """Return about how much of a job is stored, without opening a file."""
    if hmt_options.checkpoints is None or problem.key is None:
        return 0
    shares = []
    with suppress(OSError):
        names = os.listdir(hmt_options.checkpoints / _digest(problem, mesh).hex())
        shares = [name.partition("-")[0] for name in names if name.endswith(".hmt")]
    return min(sum(int(share) for share in shares if share.isdecimal()) / _WHOLE, 1)


class Checkpoints:
    """The files of one job. Its table of results has those of all points for each prime in turn."""

    def __init__(
        self, root: Path, problem: Problem, mesh: Mesh, primes: Sequence[int], table: array[int]
    ) -> None:
        self._mesh, self._primes, self._table = mesh, primes, table
        digest = _digest(problem, mesh)
        self._header, self._folder = _MAGIC + digest, root / digest.hex()
        self._unsaved: list[range] = []
        self._saved_at, self._has_warned = time.monotonic(), False
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            TemporaryFile(dir=self._folder).close()
        except OSError as error:
            cause = f"hmt_options.checkpoints is {root}, which cannot be written"
            raise OSError(f"{cause}: {error.strerror}") from None

    def _records(self, path: Path) -> Iterator[tuple[int, int, array[int]]]:
        """Yield the prime, the first point and the results of each record."""
        if not path.is_file():
            raise ValueError("it is no plain file")
        with path.open("rb") as file:
            if file.read(len(self._header)) != self._header:
                raise ValueError("it does not belong to this job")
            content = file.read()
        body, offset = content[:-_DIGEST_BYTES], 0
        if sha256(self._header + body).digest() != content[-_DIGEST_BYTES:]:
            raise ValueError("its checksum is wrong")
        while offset < len(body):
            prime, first, count = _RECORD.unpack_from(body, offset)
            start, offset = (
                offset + _RECORD.size,
                offset + _RECORD.size + 4 * count * self._mesh.width,
            )
            if first + count > self._mesh.size or offset > len(body):
                raise ValueError("a record is too long")
            yield prime, first, _little_endian(array("I", body[start:offset]))

    def load(self) -> list[range]:
        """Put what is stored into the table, and return the lanes that are missing."""
        size, width = self._mesh.size, self._mesh.width
        starts = {prime: size * index for index, prime in enumerate(self._primes)}
        found = [(size * len(starts),) * 2]
        for path in self._folder.glob("*.hmt"):
            try:
                records = [*self._records(path)]
            except (OSError, ValueError, struct.error) as error:
                message = f"the checkpoint {path} is not used, since {error}; it may be deleted"
                warnings.warn(message, RuntimeWarning, stacklevel=1)
                continue
            for prime, first, results in records:
                if prime in starts:
                    start = starts[prime] + first
                    self._table[start * width : start * width + len(results)] = results
                    found.append((start, start + len(results) // width))
        missing, reached = [], 0
        for start, stop in sorted(found):
            missing.append(range(reached, start))
            reached = max(reached, stop)
        return [*filter(None, missing)]

    def add(self, lanes: range) -> None:
        """Note that the table has the results of these lanes."""
        self._unsaved.append(lanes)

    def _content(self, spans: Sequence[range]) -> bytes:
        size, width, parts = self._mesh.size, self._mesh.width, [self._header]
        for span in spans:
            for index in range(span.start // size, (span.stop - 1) // size + 1):
                start, stop = max(span.start, index * size), min(span.stop, (index + 1) * size)
                parts.append(_RECORD.pack(self._primes[index], start % size, stop - start))
                parts.append(_little_endian(self._table[start * width : stop * width]).tobytes())
        content = b"".join(parts)
        return content + sha256(content).digest()

    def save(self, only_if_due: bool = False) -> None:
        """Write what is new. If that fails, warn once, and try again with the next."""
        if not self._unsaved or (only_if_due and time.monotonic() < self._saved_at + _SAVE_SECONDS):
            return
        spans, self._unsaved, self._saved_at = self._unsaved, [], time.monotonic()
        share = _WHOLE * sum(map(len, spans)) // (self._mesh.size * len(self._primes))
        path = self._folder / f"{share}-{uuid4().hex}.tmp"
        try:
            with path.open("xb") as file:
                file.write(self._content(spans))
                file.flush()
                os.fsync(file.fileno())
            path.rename(path.with_suffix(".hmt"))
        except OSError as error:
            with suppress(OSError):
                path.unlink()
            if not self._has_warned:
                self._has_warned = True
                message = f"a checkpoint in {self._folder} could not be written ({error})"
                warnings.warn(f"{message}; the job goes on", RuntimeWarning, stacklevel=1)
