"""The moves of the Markov chain in plain Python, for installations without the kernel.

All nodes of one colour are the bits of one integer, and move at once. From the same random state
these are the moves that moves.h makes in C, so a seed gives the same sample with either.
"""

from __future__ import annotations

from typing import NamedTuple

from ._bit_layout import BLOCK_BITS, BLOCK_WORDS, COLOURS, Words, number_of, words_of
from ._chain import BottomSite, Chain
from ._odds import Odds

_ORDER_OF_COLOURS = (0, 3, 1, 2)
_BLOCK = (1 << BLOCK_BITS) - 1
_LOW_BITS = [_BLOCK // ((1 << 64) - 1) * ((1 << count) - 1) for count in range(64)]  # of each word


def _shifted(words: int, places: int) -> int:
    return (words & _LOW_BITS[64 - places]) << places


def _rotated(words: int, places: int) -> int:
    return _shifted(words, places) | words >> 64 - places & _LOW_BITS[places]


def _sum(a: int, b: int) -> int:
    """Add word by word, with no carry from one to the next."""
    low = _LOW_BITS[63]
    return (a & low) + (b & low) ^ (a ^ b) & ~low


def _pick(condition: int, yes: int, no: int) -> int:
    return no ^ condition & (yes ^ no)


class Generators:
    """Eight xoshiro256++ generators, one in each word of a block.

    EXAMPLES::

        sage: from array import array
        sage: from sage_hmt.engine.sampling._python_moves import Generators
        sage: generators = Generators(array('Q', [1] * 8 + [2] * 8 + [3] * 8 + [4] * 8))
        sage: [generators.block() % 2^64 for _ in range(3)]
        [41943041, 58720359, 3588806011781223]
    """

    def __init__(self, state: Words) -> None:
        starts = range(0, len(state), BLOCK_WORDS)
        self._state = [number_of(state[start : start + BLOCK_WORDS]) for start in starts]

    def save(self, state: Words) -> None:
        _store(state, self._state)

    def block(self) -> int:
        a, b, c, d = self._state
        result = _sum(_rotated(_sum(a, d), 23), a)
        c, d = c ^ a, d ^ b
        self._state = [a ^ d, b ^ c, c ^ _shifted(b, 17), _rotated(d, 45)]
        return result


class _Coins(NamedTuple):
    """For each node, a fair coin and whether its random numbers pass each threshold of the odds."""

    up: int
    keep_one: int
    keep_two: int
    reverse_one: int
    reverse_two: int
    veto_gain: int
    veto_loss: int


def _among_greatest(digits: list[int], count: int) -> int:
    """Return where the number with these digits, the least first, is one of the greatest values."""
    result = 0
    for k, digit in enumerate(digits):
        result = result | digit if count >> k & 1 else result & digit
    return result


def _toss(generators: Generators, odds: Odds, blocks: int) -> _Coins:
    """Draw the coins for so many blocks of nodes."""
    draws = [0] * odds.draws
    for block in range(blocks):
        for k in range(odds.draws):
            draws[k] |= generators.block() << BLOCK_BITS * block
    q, p = draws[1 : 1 + odds.q.digits], draws[1 + odds.q.digits :]
    opposite = [~digit for digit in q]
    return _Coins(
        up=draws[0],
        keep_one=_among_greatest(opposite, odds.q.keep_one) if q else -1,
        keep_two=_among_greatest(opposite, odds.q.keep_two) if q else -1,
        reverse_one=_among_greatest(q, odds.q.reverse_one),
        reverse_two=_among_greatest(q, odds.q.reverse_two),
        veto_gain=_among_greatest(p, odds.p.veto_gain),
        veto_loss=_among_greatest(p, odds.p.veto_loss),
    )


def _weighted_move(
    coins: _Coins, north_west: int, north_east: int, south_west: int, south_east: int
) -> tuple[int, int]:
    """Return where a move is made, and where it is upwards.

    The four arguments mark the nodes whose cell on that side holds a -1 of weight Q in one of the
    node's two positions.
    """
    p, q, r, s = (cell ^ coins.up for cell in (north_east, south_west, ~north_west, ~south_east))
    loses, loses_two = p & q & (r | s) | r & s & (p | q), p & q & r & s
    is_kept = ~loses | _pick(loses_two, coins.keep_two, coins.keep_one)
    is_reversed = loses & _pick(loses_two, coins.reverse_two, coins.reverse_one)
    return is_kept | is_reversed, coins.up ^ is_reversed


def _planes(bitmap: Words) -> list[int]:
    size = len(bitmap) // COLOURS
    return [number_of(bitmap[start : start + size]) for start in range(0, len(bitmap), size)]


def _store(words: Words, parts: list[int]) -> None:
    size = len(words) // len(parts)
    for k, part in enumerate(parts):
        words[k * size : (k + 1) * size] = words_of(part, size)


class Mover:
    """Runs a chain with these odds. The kernel has a ``Mover`` that does the same, far faster."""

    def __init__(self, chain: Chain, odds: Odds) -> None:
        self._chain, self._odds = chain, odds
        self._rules = {name: _planes(bitmap) for name, bitmap in chain.rules._asdict().items()}

    def advance(self, state: Words, lower: Words, upper: Words | None, sweeps: int) -> None:
        """Move all nodes of both runs ``sweeps`` times, in place. ``upper`` may be ``None``."""
        bitmaps = [lower] if upper is None else [lower, upper]
        runs, generators = list(map(_planes, bitmaps)), Generators(state)
        for _ in range(sweeps):
            for colour in _ORDER_OF_COLOURS:
                coins = _toss(generators, self._odds, self._chain.layout.plane_blocks)
                for run in runs:
                    self._move_colour(coins, run, colour)
            for site in self._chain.bottom_sites:
                coins = _toss(generators, self._odds, 1)
                for run in runs:
                    self._move_bottom_site(coins, run, site)
        generators.save(state)
        for bitmap, run in zip(bitmaps, runs, strict=True):
            _store(bitmap, run)

    def _move_colour(self, coins: _Coins, run: list[int], colour: int) -> None:
        stride = self._chain.layout.stride

        def rule(name: str) -> int:
            return self._rules[name][colour]

        def neighbours(down: int, right: int) -> int:
            row, column = colour // 2 + down, colour % 2 + right
            plane, offset = run[2 * (row % 2) + column % 2], row // 2 * stride + column // 2
            return plane >> offset if offset >= 0 else plane << -offset

        north = neighbours(-1, 0)
        west, east, south = (north ^ neighbours(*step) for step in ((0, -1), (0, 1), (1, 0)))
        north_west, north_east = north ^ neighbours(-1, -1), north ^ neighbours(-1, 1)
        south_west, south_east = north ^ neighbours(1, -1), north ^ neighbours(1, 1)

        descending, ascending = ~north_west & south_east, ~north_east & south_west
        is_flippable = ~west & east & south
        if self._chain.is_pattern:
            is_flippable &= descending
        left, right = rule("left_edge"), rule("right_edge")
        if self._chain.has_mirrors:
            is_flippable = (~west | left) & (east | right) & (south | left | right)
            south_west |= rule("own_south_west")
            south_east |= rule("own_south_east")
        else:
            is_flippable = _pick(left, east & descending, is_flippable)
            is_flippable = _pick(right, ~west & ascending, is_flippable)

        is_made, up = _weighted_move(
            coins,
            north_west & rule("q_north_west"),
            north_east & rule("q_north_east"),
            south_west & rule("q_south_west"),
            south_east & rule("q_south_east"),
        )
        is_made &= ~(rule("p_gain") & _pick(up, coins.veto_gain, coins.veto_loss))
        is_made &= ~(rule("p_loss") & _pick(up, coins.veto_loss, coins.veto_gain))
        run[colour] = _pick(rule("moving") & is_flippable & is_made, north ^ up, run[colour])

    def _move_bottom_site(self, coins: _Coins, run: list[int], site: BottomSite) -> None:
        layout = self._chain.layout

        def locate(row: int, column: int) -> tuple[int, int]:
            return divmod(layout.place(row, column), 64 * layout.plane_words)

        def parity(row: int, column: int) -> int:
            colour, place = locate(row, column)
            return run[colour] >> place & 1

        above, columns = site.row - 1, range(site.first, site.last + 1)
        north = parity(above, site.first)
        if any(parity(above, column) != north for column in columns):
            return
        north_west, west = (north ^ parity(row, site.first - 1) for row in (above, site.row))
        north_east, east = (north ^ parity(row, site.last + 1) for row in (above, site.row))
        is_blocked_left = north_west if site.at_left_edge else west
        is_blocked_right = north_east if site.at_right_edge else not east
        if is_blocked_left or is_blocked_right:
            return
        is_made, up = _weighted_move(coins, north_west, north_east, 0, 0)
        if is_made & 1 and north ^ up & 1 != parity(site.row, site.first):
            for column in columns:
                colour, place = locate(site.row, column)
                run[colour] ^= 1 << place
