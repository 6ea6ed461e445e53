"""The Markov chain behind coupling from the past, checked exactly rather than by statistics."""

from collections import Counter
from fractions import Fraction
from itertools import product
from random import Random
from types import SimpleNamespace

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from sage_hmt import (
    AlternatingSignTrapezoids,
    HalvedGelfandTsetlinPatterns,
    HalvedMonotoneTriangles,
    HalvedTrees,
    VSASMatrices,
    VSASTrapezoids,
)
from sage_hmt.engine import native
from sage_hmt.engine.modular import Query
from sage_hmt.engine.sampling import _coupling, _python_moves, _sides
from sage_hmt.engine.sampling._bit_layout import BitLayout, words_of
from sage_hmt.engine.sampling._chain import Chain
from sage_hmt.engine.sampling._odds import Odds, p_odds, q_odds

from cases import SMALL, Case, interlacing, over, tree_cases

rationals = st.builds(Fraction, st.integers(1, 10**12), st.integers(1, 10**12)) | st.builds(
    Fraction, st.integers(1, 12), st.integers(1, 12)
)


@given(rationals)
@example(Fraction(10**4000))  # Hypothesis prints its examples, and Python stops at 4300 digits
@example(Fraction(10**4000 + 1, 3 * 10**3999))
def test_the_odds_are_exact_and_monotone(x):
    Q = max(x, 1 / x)
    q, p = q_odds(Q), p_odds(x)
    assert Fraction(2**p.digits - p.veto_gain, 2**p.digits - p.veto_loss) == x
    assert min(p) >= 0
    if Q > 1:
        values = 2**q.digits
        assert Fraction(values + q.reverse_one, q.keep_one) == Q
        assert Fraction(values + q.reverse_two, q.keep_two) == Q**2
        assert q.keep_two <= q.keep_one < values and 0 <= q.reverse_one <= q.reverse_two
        assert max(q.keep_one + q.reverse_one, q.keep_two + q.reverse_two) <= values


@given(st.integers(2, 40), st.integers(2, 140), st.randoms())
def test_a_bitmap_keeps_its_rows(height, width, random):
    layout, rows = BitLayout(height, width), [random.getrandbits(width) for _ in range(height)]
    assert layout.unpacked(layout.packed(rows)) == rows


def every_toss(odds):
    """Return the coins of each outcome of the random bits, the same at all nodes, with counts."""
    outcomes = product((0, -1), repeat=odds.draws)
    scripts = (SimpleNamespace(block=iter(bits).__next__) for bits in outcomes)
    return Counter(_python_moves._toss(script, odds, 1) for script in scripts)


def single_moves(chain, odds):
    """Return, for every state that is reached, where each site and toss takes it."""
    mover, tosses = _python_moves.Mover(chain, odds), every_toss(odds)
    moving = _python_moves._planes(chain.rules.moving)
    moves, pending = {}, [tuple(_python_moves._planes(chain.lowest))]
    while pending:
        state = pending.pop()
        if state in moves:
            continue
        moves[state] = found = {}
        for coins in tosses:
            for colour, nodes in enumerate(moving):
                run = list(state)
                mover._move_colour(coins, run, colour)
                changed = run[colour] ^ state[colour]
                for bit in (1 << k for k in range(nodes.bit_length()) if nodes >> k & 1):
                    run[colour] = state[colour] ^ changed & bit
                    found[colour, bit, coins] = tuple(run)
            for site in chain.bottom_sites:
                run = list(state)
                mover._move_bottom_site(coins, run, site)
                found[None, site, coins] = tuple(run)
        pending += set(found.values())
    return moves, tosses


def assert_exact_chain(case, grid, truth, P, Q):
    """The moves connect the set, satisfy detailed balance, and keep two runs in order."""
    chain = Chain(grid)
    moves, tosses = single_moves(chain, Odds(p_odds(P), q_odds(Q)))
    decoder = case.parent._decoder(case.parent._parts[0].tag)
    arrays = {}
    for state in moves:
        bitmap = chain.lowest[:]
        _python_moves._store(bitmap, state)
        arrays[state] = chain.array_of(bitmap)
    assert sorted(map(decoder, arrays.values())) == sorted(truth)

    flow = Counter()
    for state, found in moves.items():
        p, q = (truth[decoder(arrays[state])].get(name, 0) for name in "PQ")
        for (*site, coins), end in found.items():
            if end != state:
                flow[*site, state, end] += P**p * Q**q * tosses[coins]
    assert all(flow[*site, end, state] == rate for (*site, state, end), rate in flow.items())

    entries = {
        state: [x for row in array[: grid.order] for x in row if x <= grid.last]
        for state, array in arrays.items()
    }
    pairs = product(moves, repeat=2)
    order = {(x, y) for x, y in pairs if all(map(int.__ge__, entries[x], entries[y]))}
    lowest, highest = (tuple(_python_moves._planes(run)) for run in (chain.lowest, chain.highest))
    assert all((lowest, state) in order and (state, highest) in order for state in moves)
    for x, y in {(x, y) for *_, x, y in flow} & order:  # the covers generate the order
        assert all(pair in order for pair in zip(moves[x].values(), moves[y].values(), strict=True))


def assert_exact_for_weights(case):
    part = case.parent._parts[0]
    if not part.space.lengths or _coupling.obstacle(part.space, Query()):
        return
    truth = case.truth
    if len(case.parent._parts) > 1:
        truth = {rows: weight for rows, weight in truth.items() if rows[-1] == (part.tag,)}
    Q = Fraction(3 if case.weights else 1)
    weights = [(Fraction(1), Q)]
    if "PQ" in case.weights:
        weights = [(Fraction(2), Q), (Fraction(2, 3), Fraction(1))]
    for P, Q in weights:
        assert_exact_chain(case, part.space.grid().keeping("PQ"), truth, P, Q)


@over([case for case in interlacing(SMALL) if 0 < len(case.truth) < 300])
def test_the_chain_is_exact(case):
    assert_exact_for_weights(case)


@given(tree_cases().filter(lambda case: 0 < len(case.truth) < 60))
def test_the_chain_is_exact_on_random_trees(case):
    assert_exact_for_weights(case)


@pytest.mark.parametrize("n, l", [(1, 5), (2, 6), (3, 5)])
def test_the_chain_is_exact_once_the_sides_are_chosen(n, l):
    case, Q = Case("AlternatingSignTrapezoids", (n, l)), Fraction(3, 2)
    space = case.parent._parts[0].space
    for left, total in enumerate(_sides.side_weights(space, Q)):
        truth = {
            rows: weight
            for rows, weight in case.truth.items()
            if sum(column < 0 for column in case.parent(rows).one_columns()) == left
        }
        assert total == sum(Q ** powers["Q"] for powers in truth.values())
        grid = _sides.with_left_columns(space.grid(), left)
        assert_exact_chain(case, grid, truth, Fraction(1), Q)


# Several blocks in a plane; rows of a plane that are shorter than a word, a word, or two blocks.
LARGE = [
    (lambda: VSASMatrices(75), 1, 1),
    (lambda: VSASMatrices(75), 1, Fraction(11, 10)),
    (lambda: VSASTrapezoids(60, 7), 1, 1),
    (lambda: VSASTrapezoids(60, 7), Fraction(2, 3), 1),
    (lambda: VSASTrapezoids(60, 7), 5, 3),
    (lambda: AlternatingSignTrapezoids(36, 1), 1, 2),
    (lambda: AlternatingSignTrapezoids(36, 4), 1, 1),
    (lambda: HalvedMonotoneTriangles(20, range(0, 120, 12), 126), 3, 1),
    (lambda: HalvedMonotoneTriangles(5, [0, 1000, 2000], 2100), 1, 10**30),
    (lambda: HalvedTrees(40, range(19, 0, -1), range(20), 40), Fraction(1, 2), 2),
    (lambda: HalvedGelfandTsetlinPatterns(50, range(25), 30), 1, 1),
]


@pytest.mark.parametrize("make, P, Q", LARGE)
def test_all_versions_make_the_same_moves(make, P, Q):
    kernel = native.kernel()
    chain = Chain(make()._parts[0].space.grid())
    odds = Odds(p_odds(Fraction(P)), q_odds(Fraction(Q)))
    # Start where nodes are flippable all over the grid.
    start = [words_of(Random(1).getrandbits(2048), 32), chain.lowest[:], chain.highest[:]]
    kernel.Mover(chain, odds).advance(*start, 600)

    def end(mover):
        generators, lower, upper = (words[:] for words in start)
        mover.advance(generators, lower, upper, 25)
        mover.advance(generators, lower, None, 5)
        return [generators, lower, upper]

    expected = end(_python_moves.Mover(chain, odds))
    assert all(before != after for before, after in zip(start, expected, strict=True))
    try:
        for name in kernel.INSTRUCTION_SETS:
            kernel.select(name)
            assert end(kernel.Mover(chain, odds)) == expected
    finally:
        kernel.select()


def test_each_word_of_a_block_has_its_own_xoshiro_generator():
    def stream(s):
        rotated = lambda x, k: (x << k | x >> 64 - k) % 2**64
        while True:
            yield (rotated((s[0] + s[3]) % 2**64, 23) + s[0]) % 2**64
            t = (s[1] << 17) % 2**64
            for target, source in ((2, 0), (3, 1), (1, 2), (0, 3)):
                s[target] ^= s[source]
            s[2], s[3] = s[2] ^ t, rotated(s[3], 45)

    state = _coupling._fresh_generators(Random(2).randrange)
    assert len(set(state)) == 32
    streams = [stream(list(state[lane::8])) for lane in range(8)]
    generators = _python_moves.Generators(state)
    for _ in range(50):
        assert list(words_of(generators.block(), 8)) == list(map(next, streams))


def test_the_kernel_refuses_bitmaps_of_another_size():
    chain = Chain(VSASMatrices(7)._parts[0].space.grid())
    mover = native.kernel().Mover(chain, Odds(p_odds(Fraction(1)), q_odds(Fraction(1))))
    with pytest.raises(RuntimeError, match="inconsistent"):
        mover.advance(words_of(1, 32), chain.lowest[:-1], None, 1)
