"""Exact odds from a fixed number of random bits.

A flippable node has two positions, and a fair coin proposes one. The chain has the right
distribution if the chances of moving up and down are in the ratio of the two weights. They need
not add up to 1: the node may also stay where it is. So both can be whole multiples of a power
of 1/2, and nothing is rounded, drawn again, or drawn in one run but not in another.
"""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from gmpy2 import mpz

_MOST_IDLE = Fraction(1, 8)  # of the moves; one more digit costs about as much


class QOdds(NamedTuple):
    """What becomes of a proposal that loses one or two entries -1.

    A random number has ``digits`` binary digits. Its ``keep`` least values keep the proposal, its
    ``reverse`` greatest values move the node the other way, and the others leave it alone. A
    proposal that loses nothing is kept.

    EXAMPLES:

    For `Q = 3`, the position with two more entries -1 is reached from 16 + 11 of the 32 outcomes
    of the coin and the number, and the other from 3::

        sage: from fractions import Fraction
        sage: from sage_hmt.engine.sampling._odds import q_odds
        sage: q_odds(Fraction(3r))
        QOdds(digits=4, keep_one=8, keep_two=3, reverse_one=8, reverse_two=11)
    """

    digits: int = 0
    keep_one: int = 0
    keep_two: int = 0
    reverse_one: int = 0
    reverse_two: int = 0


class POdds(NamedTuple):
    """How many of the values of another random number forbid a move that gains or loses a P.

    EXAMPLES:

    For `P = 3/2`, three of four values allow a gain, and two a loss::

        sage: from fractions import Fraction
        sage: from sage_hmt.engine.sampling._odds import p_odds
        sage: p_odds(Fraction(3r, 2r))
        POdds(digits=2, veto_gain=1, veto_loss=2)
    """

    digits: int = 0
    veto_gain: int = 0
    veto_loss: int = 0


class Odds(NamedTuple):
    p: POdds
    q: QOdds

    @property
    def draws(self) -> int:
        """The random bits for one move."""
        return 1 + self.q.digits + self.p.digits


def _keep_and_reverse(Q: Fraction, loss: int, values: int) -> tuple[int, int]:
    """Solve ``values + reverse = Q^loss * keep``, with ``keep + reverse`` up to ``values``."""
    numerator, denominator = mpz(Q.numerator) ** loss, mpz(Q.denominator) ** loss
    scale = 2 * values // (numerator + denominator)  # Python's division takes quadratic time
    return int(scale * denominator), int(scale * numerator - values)


def q_odds(Q: Fraction) -> QOdds:
    """Return short odds for ``Q >= 1`` that seldom leave a node idle.

    A greater loss is kept less often and reversed more often, which keeps two runs in order.
    """
    if Q == 1:
        return QOdds()
    digits = (Q.numerator**2).bit_length() - 1
    while True:
        values = 1 << digits
        keep_one, reverse_one = _keep_and_reverse(Q, 1, values)
        keep_two, reverse_two = _keep_and_reverse(Q, 2, values)
        idle = values - min(keep_one + reverse_one, keep_two + reverse_two)
        is_monotone = keep_two <= keep_one and 0 <= reverse_one <= reverse_two
        if is_monotone and idle <= 2 * values * _MOST_IDLE:
            return QOdds(digits, keep_one, keep_two, reverse_one, reverse_two)
        digits += 1 + digits // 64  # a large Q needs half as many again, so the steps must grow


def p_odds(P: Fraction) -> POdds:
    """Return the shortest odds for ``P > 0``. Few nodes use them, so they may often be idle."""
    digits = (max(P.numerator, P.denominator) - 1).bit_length()
    return POdds(digits, (1 << digits) - P.numerator, (1 << digits) - P.denominator)
