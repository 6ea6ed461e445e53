"""From tables of residues to integers: in the kernel's threads, or through a product tree."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Sequence
from math import prod
from typing import NamedTuple

from .. import native
from ..work import Progress, hmt_options, run_each, split_range, track
from ._remainders import Remainders

_BLOCK_HEIGHT = 8  # the kernel's cost is quadratic, so it takes 2^8 primes at a time
_FEWEST_KERNEL_NUMBERS = 10  # that repay its table
_KERNEL_RESIDUES = 10**5  # in one task


class _Basis(NamedTuple):
    """What ``hmt_basis`` in remainders.h holds."""

    primes: array[int]
    units: array[int]
    words: int
    cofactors: array[int]


def _basis(primes: Sequence[int], units: Sequence[int]) -> _Basis:
    modulus = prod(primes)
    words = (modulus * len(primes)).bit_length() // 64 + 1
    cofactors = array("Q", [0]) * (words * len(primes))
    for i, prime in enumerate(primes):
        digits = array("Q", (modulus // prime).to_bytes(8 * words, sys.byteorder))
        cofactors[i :: len(primes)] = digits if sys.byteorder == "little" else digits[::-1]
    return _Basis(array("I", primes), array("I", units), words, cofactors)


def lifts_in_kernel(numbers: int) -> bool:
    return numbers >= _FEWEST_KERNEL_NUMBERS and native.kernel() is not None


def _block_sums(tables: memoryview, basis: _Basis, progress: Progress) -> list[int]:
    """Return for each number the sum of its residues times their units and cofactors."""
    sums, length = [0] * (len(tables) // len(basis.primes)), 8 * basis.words
    pieces = split_range(len(sums), _KERNEL_RESIDUES // len(basis.primes))
    zero = bytes(length)

    def work(piece: range, stop: bytearray) -> bytes:
        return bytes(native.kernel().combine(basis, tables, piece.start, len(piece)))

    def receive(index: int, digits: bytes) -> None:
        for place, start in enumerate(range(0, len(digits), length), pieces[index].start):
            if not digits.startswith(zero, start):
                sums[place] = int.from_bytes(digits[start : start + length], "little")
        progress.advance(len(pieces[index]))

    if len(pieces) == 1:
        receive(0, work(pieces[0], bytearray(1)))
    else:
        with Progress("remaindering", len(pieces)) as inner:
            run_each(work, pieces, min(hmt_options.threads, len(pieces)), receive, inner)
    return sums


def _in_kernel(values: array[int], primes: Sequence[int], remainders: Remainders) -> list[int]:
    count, blocks = len(values) // len(primes), split_range(len(primes), 1 << _BLOCK_HEIGHT)
    sums = []
    with Progress("remaindering", (len(blocks) + 1) * count) as progress:
        for block in blocks:
            chosen = slice(block.start, block.stop)
            tables = memoryview(values)[block.start * count : block.stop * count]
            basis = _basis(primes[chosen], remainders.units[chosen])
            sums.append(_block_sums(tables, basis, progress))
        numbers, modulus = sums[0], prod(primes) if len(blocks) == 1 else 0
        for piece in split_range(count, _KERNEL_RESIDUES // len(primes)):
            for place in piece:
                if len(blocks) > 1:
                    numbers[place] = remainders.merge([row[place] for row in sums], _BLOCK_HEIGHT)
                elif numbers[place]:  # short ones are not worth the way to gmpy2 and back
                    residue = numbers[place] % modulus
                    numbers[place] = residue - modulus if 2 * residue > modulus else residue
            progress.advance(len(piece))
    return numbers


def lift(values: array[int], primes: Sequence[int], scale: int) -> list[int]:
    """Return the least integers that are ``scale`` times the entries of each prime's table.

    EXAMPLES::

        sage: from array import array
        sage: from sage_hmt.engine.modular._lifting import lift
        sage: lift(array('I', [6, 2, 10, 8]), [7r, 11r], 1r)
        [-1, 30]
    """
    count, remainders = len(values) // len(primes), Remainders(primes, scale)
    if lifts_in_kernel(count):
        return _in_kernel(values, primes, remainders)
    return [remainders.lift(values[place::count]) for place in track(range(count), "remaindering")]
