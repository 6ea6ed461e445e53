"""From tables of residues to integers: in the kernel's threads, or on FLINT's product tree."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Sequence
from math import prod
from typing import NamedTuple

from .. import native
from ..work import Progress, hmt_options, run_each, track
from ._remainders import Remainders

_MOST_KERNEL_PRIMES = 600  # its cost is quadratic, and its table should stay in the cache
_FEWEST_KERNEL_NUMBERS = 50  # that repay the table
_PIECE_RESIDUES = 10**5  # are lifted together, between two chances for Ctrl-C


class _Basis(NamedTuple):
    """What ``hmt_basis`` in remainders.h holds."""

    primes: array[int]
    units: array[int]
    words: int
    cofactors: array[int]


def _basis(primes: Sequence[int], modulus: int, scale: int) -> _Basis:
    words = (modulus * len(primes)).bit_length() // 64 + 1
    units, cofactors = array("I"), array("Q", [0]) * (words * len(primes))
    for i, prime in enumerate(primes):
        cofactor = modulus // prime
        units.append(scale % prime * pow(cofactor % prime, -1, prime) % prime)
        digits = array("Q", cofactor.to_bytes(8 * words, sys.byteorder))
        cofactors[i :: len(primes)] = digits if sys.byteorder == "little" else digits[::-1]
    return _Basis(array("I", primes), units, words, cofactors)


def lifts_in_kernel(numbers: int, primes: int) -> bool:
    is_suited = numbers >= _FEWEST_KERNEL_NUMBERS and primes <= _MOST_KERNEL_PRIMES
    return is_suited and native.kernel() is not None


def _in_kernel(
    values: array[int], primes: Sequence[int], scale: int, pieces: Sequence[range]
) -> list[int]:
    modulus = prod(primes)
    basis, half = _basis(primes, modulus, scale), modulus // 2
    numbers, length = [0] * pieces[-1].stop, 8 * basis.words

    def work(piece: range, stop: bytearray) -> bytes:
        return bytes(native.kernel().combine(basis, values, piece.start, len(piece)))

    def receive(index: int, digits: bytes) -> None:
        for place, start in enumerate(range(0, len(digits), length), pieces[index].start):
            if number := int.from_bytes(digits[start : start + length], "little"):
                number %= modulus
                numbers[place] = number if number <= half else number - modulus

    if len(pieces) == 1:
        receive(0, work(pieces[0], bytearray(1)))
    else:
        with Progress("remaindering", len(pieces)) as progress:
            run_each(work, pieces, min(hmt_options.threads, len(pieces)), receive, progress)
    return numbers


def lift(values: array[int], primes: Sequence[int], scale: int) -> list[int]:
    """Return the least integers that are ``scale`` times the entries of each prime's table.

    EXAMPLES::

        sage: from array import array
        sage: from sage_hmt.engine.modular._lifting import lift
        sage: lift(array('I', [6, 2, 10, 8]), [7r, 11r], 1r)
        [-1, 30]
    """
    places = range(len(values) // len(primes))
    length = max(1, _PIECE_RESIDUES // len(primes))
    pieces = [places[start : start + length] for start in places[::length]]
    if lifts_in_kernel(len(places), len(primes)):
        return _in_kernel(values, primes, scale, pieces)
    remainders, numbers = Remainders(primes, scale), []
    for piece in track(pieces, "remaindering"):
        starts = range(piece.start, len(values), len(places))
        numbers += remainders.lift([values[start : start + len(piece)] for start in starts])
    return numbers
