"""Appendix B: patterns, paths, tilings, characters and tableaux."""

from collections import Counter
from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.combinat.tableau import SemistandardTableaux, Tableau

from sage_hmt import (
    HalvedGelfandTsetlinPattern,
    HalvedGelfandTsetlinPatterns,
    NonintersectingPaths,
    QuarteredHexagonTiling,
    SymplecticPattern,
    WorkLimitError,
    hmt_options,
)

from cases import SMALL, Case, over

FAMILY = "HalvedGelfandTsetlinPatterns"
NONEMPTY = [case for case in SMALL if case.family == FAMILY and case.truth]
NONEMPTY += [Case(FAMILY, (5, (0, 1, 1), 2)), Case(FAMILY, (5, (2, 2, 2), 2))]
PAPER_PATTERN = [[2], [2], [1, 3], [1, 3], [1, 2, 3], [1, 2, 2]]


@st.composite
def pattern_cases(draw):
    n = draw(st.integers(0, 6))
    size = (n + 1) // 2
    row = draw(st.lists(st.integers(0, 2), min_size=size, max_size=size))
    return Case(FAMILY, (n, tuple(sorted(row)), draw(st.integers(2, 3))))


@given(pattern_cases())
def test_counts_and_characters(case):
    S, (n, _, bound) = case.parent, case.arguments
    for algorithm in ("product", "determinant", "transfer", "enumeration"):
        assert S.cardinality(algorithm) == len(case.truth)
    x = S.character().parent().gens()
    expected = 0
    for rows in case.truth:
        R = [0, *(sum(bound - entry for entry in row) for row in rows)]
        weight = x[-1] ** (R[n] - R[n - 1]) if n % 2 else 1
        for i in range(1, n // 2 + 1):
            weight *= x[i - 1] ** (R[2 * i] - 2 * R[2 * i - 1] + R[2 * i - 2])
        assert S(rows).weight() == weight
        expected += weight
    assert S.character("determinant") == S.character("enumeration") == expected


def test_formulas_are_refused_for_an_empty_set():
    S = HalvedGelfandTsetlinPatterns(3, [3, 0], 4)
    assert S.cardinality() == 0 and S.character() == 0
    for attempt in (lambda: S.cardinality("product"), lambda: S.character("determinant")):
        with pytest.raises(ValueError, match="does not increase weakly"):
            attempt()


@pytest.mark.parametrize("partition", [(1, 0), (3, 1), (2, 2), (2, 1, 1), (3, 1, 0), (2, 1, 1, 0)])
def test_type_c_characters(partition):
    m = len(partition)
    character = HalvedGelfandTsetlinPatterns(2 * m, [-p for p in partition], 0).character(
        "determinant"
    )
    weights = WeylCharacterRing(["C", m])(*partition).weight_multiplicities()
    assert {tuple(e): c for e, c in character.dict().items()} == {
        tuple(weight[i] for i in range(m)): c for weight, c in weights.items()
    }


@over(NONEMPTY)
def test_king_tableaux(case):
    S, (n, bottom_row, bound) = case.parent, case.arguments
    shape = [bound - k for k in bottom_row if k < bound]
    semistandard = SemistandardTableaux(shape, max_entry=n) if shape else [[]]
    king = {Tableau(T) for T in semistandard if all(row[0] > 2 * r for r, row in enumerate(T))}
    assert Counter(x.to_king_tableau() for x in S) == Counter(king)
    assert all(S.from_king_tableau(x.to_king_tableau()) == x for x in S)


def _paths_between(start, end):
    across, steps = end[0] - start[0], end[0] - start[0] + end[1] - start[1]
    for rights in combinations(range(steps), across):
        xs = [sum(r < k for r in rights) for k in range(steps + 1)]
        yield tuple((start[0] + x, start[1] + k - x) for k, x in enumerate(xs))


@over(NONEMPTY)
def test_lattice_paths(case):
    n, bottom_row, bound = case.arguments
    options = [
        _paths_between((0, k + i - 1), (n + 1 - 2 * i, bound + i - 1))
        for i, k in enumerate(bottom_row, 1)
    ]
    disjoint = [p for p in product(*options) if len(set().union(*p)) == sum(map(len, p))]
    assert sorted(tuple(x.to_lattice_paths()) for x in case.parent) == sorted(disjoint)
    for x in case.parent:
        back = NonintersectingPaths(list(x.to_lattice_paths())).to_halved_gelfand_tsetlin_pattern()
        assert back == x and back.parent() is case.parent


def _triangles_of(corners):
    """Return the two unit triangles of a lozenge, each as the set of its corners."""
    steps = {(0, 1), (1, 0), (1, 1)}
    return [
        frozenset(three)
        for three in combinations(sorted(corners), 3)
        if all((b[0] - a[0], b[1] - a[1]) in steps for a, b in combinations(three, 2))
    ]


@over([case for case in NONEMPTY if case.arguments[0]])
def test_lozenge_tilings_cover_the_region_once(case):
    n, bottom_row, bound = case.arguments
    width, dents = (
        bound - bottom_row[0],
        [k + j - bottom_row[0] for j, k in enumerate(bottom_row, 1)],
    )
    region = Counter()
    for i in range(1, n + 1):
        for p in range(1, width + (i + 1) // 2 + 1):
            region[frozenset({(i - 1, p - 1), (i, p - 1), (i, p)})] += i < n or p not in dents
        for p in range(1, width + i // 2 + 1):
            region[frozenset({(i - 1, p - 1), (i - 1, p), (i, p)})] += 1
    tilings = [x.to_lozenge_tiling() for x in case.parent]
    assert len({tiling.lozenges() for tiling in tilings}) == len(case.truth)
    for x, tiling in zip(case.parent, tilings, strict=True):
        assert (
            Counter(t for _, corners in tiling.lozenges() for t in _triangles_of(corners))
            == +region
        )
        assert tiling.to_halved_gelfand_tsetlin_pattern(bound) == x


@over(NONEMPTY)
def test_symplectic_patterns(case):
    bound = case.arguments[2]
    for x in case.parent:
        image = x.to_symplectic_pattern()
        assert image.rows() == tuple(tuple(bound - a for a in row) for row in x.rows()[::-1])
        assert SymplecticPattern(image).to_halved_gelfand_tsetlin_pattern(bound) == x


@over(NONEMPTY)
def test_bender_knuth_involutions(case):
    for x in case.parent:
        for i in range(1, len(x)):
            image = x.bender_knuth_involution(i)
            assert image.rows() in case.truth and image.bender_knuth_involution(i) == x
            if i % 2:
                exponents = list(x.weight().exponents()[0])
                exponents[i // 2] *= -1
                assert list(image.weight().exponents()[0]) == exponents


def test_the_figures_of_the_paper():
    x = HalvedGelfandTsetlinPattern(PAPER_PATTERN)
    assert x.to_lattice_paths() == NonintersectingPaths(
        [
            [(0, 1), (1, 1), (2, 1), (3, 1), (3, 2), (4, 2), (5, 2), (5, 3)],
            [(0, 3), (1, 3), (1, 4), (2, 4), (3, 4)],
            [(0, 4), (0, 5), (1, 5)],
        ]
    )
    positions = [[2], [2], [1, 4], [1, 4], [1, 3, 5], [1, 3, 4]]
    assert x.to_lozenge_tiling() == QuarteredHexagonTiling(positions, 2)


def test_bad_images():
    S = HalvedGelfandTsetlinPatterns(4, [0, 2], 3)
    touching = [[(0, 0), (0, 1), (1, 1), (2, 1)], [(0, 1), (0, 2)]]
    for attempt, cause in [
        (lambda: NonintersectingPaths(touching), r"meet at \(0, 1\)"),
        (lambda: NonintersectingPaths([[(0, 0), (1, 1)]]), "step right or up"),
        (lambda: NonintersectingPaths([[(0, 0), (1, 0), (2, 0)]]), "must be 2 paths"),
        (lambda: NonintersectingPaths([[]]), "nonempty"),
        (lambda: QuarteredHexagonTiling([[3], [1]], 1), "no tiling"),
        (lambda: QuarteredHexagonTiling([[2], [2]], 1), "first dent"),
        (lambda: SymplecticPattern([[1], [2]]), "not a symplectic pattern"),
        (lambda: S.from_king_tableau([[1, 2, 4], [2]]), "semistandard of shape"),
        (lambda: S.from_king_tableau([[2, 1, 4], [3]]), "semistandard of shape"),
        (lambda: S.generating_function(Q=2), "no P- or Q-weight"),
        (lambda: S.random_element(Q=2), "no P- or Q-weight"),
    ]:
        with pytest.raises(ValueError, match=cause):
            attempt()


def test_a_character_in_thousands_of_variables():
    S = HalvedGelfandTsetlinPatterns(10002, [0] * 5001, 0)
    assert S.character("determinant") == 1
    hmt_options.memory_limit = "100 MB"
    with pytest.raises(WorkLimitError, match="the ring of the character"):
        S.character()


def test_the_first_order_that_would_kill_singular_is_refused():
    with pytest.raises(WorkLimitError, match="up to 16383 variables"):
        HalvedGelfandTsetlinPatterns(32767, [0] * 16384, 0).character()


@pytest.mark.parametrize("form", ["lattice_paths", "lozenge_tiling", "symplectic_pattern"])
@over(NONEMPTY)
def test_images_sort_as_their_patterns(case, form):
    images = [getattr(x, f"to_{form}")() for x in case.parent]
    assert sorted({*images}) == images and images[0] <= images[-1]
