"""Series and matrices modulo a prime, packed into gmpy2's integers so that any thread may use them.

A list of residues becomes one long integer, with a field for each that is too wide to overflow.
"""

from __future__ import annotations

from collections.abc import Sequence

from gmpy2 import f_mod_2exp, pack, unpack


def _field_bits(terms: int, prime: int) -> int:
    """Return the bits that hold a sum of so many products of residues."""
    return 2 * prime.bit_length() + terms.bit_length()


def series_product(a: Sequence[int], b: Sequence[int], length: int, prime: int) -> list[int]:
    """Return the first coefficients of a product. Both factors are reduced.

    EXAMPLES::

        sage: from sage_hmt.engine.modular import series_product
        sage: series_product([1r, 3r], [1r, 5r], 4r, 7r)
        [1, 1, 1, 0]
    """
    bits = _field_bits(length, prime)
    product = pack([*a[:length]], bits) * pack([*b[:length]], bits)
    found = [int(c) % prime for c in unpack(f_mod_2exp(product, bits * length), bits)]
    return found + [0] * (length - len(found))


def determinant_modulo(rows: Sequence[Sequence[int]], prime: int) -> int:
    """Return the determinant of a matrix whose entries are reduced.

    EXAMPLES::

        sage: from sage_hmt.engine.modular import determinant_modulo
        sage: determinant_modulo([[0r, 2r], [3r, 4r]], 101r)
        95
    """
    bits = _field_bits(len(rows), prime)
    packed, mask, result = [pack([*row], bits) for row in rows], (1 << bits) - 1, 1
    while packed:
        column = [int(row & mask) % prime for row in packed]
        place = next((i for i, entry in enumerate(column) if entry), None)
        if place is None:
            return 0
        pivot = column.pop(place)
        result = (-1) ** place * result * pivot % prime
        scale = -pow(pivot, -1, prime)
        rest = pack([c * scale % prime for c in unpack(packed.pop(place) >> bits, bits)], bits)
        packed = [(row >> bits) + entry * rest for row, entry in zip(packed, column, strict=True)]
    return result
