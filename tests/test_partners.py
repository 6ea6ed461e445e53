"""The plane partitions and tilings, against exhaustive searches and against their partners."""

import pickle
import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import islice, pairwise, product
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.categories.sets_cat import EmptySetError
from sage.combinat.plane_partition import PlanePartitions
from sage.combinat.skew_tableau import SkewTableau
from sage.misc.latex import latex
from sage.misc.persist import load
from sage.misc.randstate import set_random_seed
from sage.misc.sage_unittest import TestSuite as SageSuite
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hmt import (
    AlternatingSignTrapezoids,
    ColumnStrictShiftedPlanePartition,
    ColumnStrictShiftedPlanePartitions,
    CyclicallySymmetricTiling,
    SymmetricHexagonTiling,
    SymmetricHexagonTilings,
    VSASTrapezoids,
    WorkLimitError,
)

import partner_oracle as oracle
from oracle import fourfold_weight

Partitions, Tilings = ColumnStrictShiftedPlanePartitions, SymmetricHexagonTilings

SMALL = [*product(range(5), range(4)), (3, 4), (2, 9), (5, 0)]
HEXAGONS = [*product(range(4), range(4)), (2, 4), (4, 0), (4, 1), (4, 2)]
SYMMETRIC = [*product((0, 2, 4, 6), (0, 2, 4)), (4, 10), (8, 0)]
FOUR = ZZ["Q,R,S,T"].gens()
P, Q = ZZ["P,Q"].gens()


def shifts(k):
    return range(min(k, 1), k + 1)


def as_sets(tiling, k):
    return frozenset(
        frozenset((y, -x, x - y + k) for x, y in corners) for _, corners in tiling.lozenges()
    )


@pytest.mark.parametrize(("n", "k"), SMALL)
def test_plane_partitions_are_listed_in_the_stated_order(n, k):
    def key(rows):
        by_place = [row[p] for p in range(n) for row in rows if p < len(row)]
        return [*map(len, rows)], by_place

    S = Partitions(n, k)
    assert [x.rows() for x in S] == sorted(oracle.plane_partitions(n, k), key=key)
    assert S.cardinality() == len(oracle.plane_partitions(n, k))


@pytest.mark.parametrize(("n", "k"), SMALL)
def test_statistics_for_each_d(n, k):
    S = Partitions(n, k)
    for d in shifts(k):
        weights = [oracle.fourfold_weight(x.rows(), k, d, *FOUR) for x in S]
        assert [x.fourfold_weight(d) for x in S] == weights
        assert sum(weights) == S.fourfold_generating_function(algorithm="determinant")
        for x, weight in zip(S, weights, strict=True):
            counts = x.q_statistic(d), x.r_statistic(), x.s_statistic(d), x.t_statistic()
            rest = weight // weight.parent().monomial(*counts)
            assert rest == 1 or (k == 0 and rest == FOUR[2] + FOUR[3] - FOUR[0])
    assert all(x.fourfold_weight() == x.fourfold_weight(d=k) == x.weight("QRST") for x in S)


@pytest.mark.parametrize(("n", "k"), [*SMALL, (6, 0)])
def test_the_q_polynomial(n, k, backend):
    counts = Counter(oracle.q_exponent(rows, k, k) for rows in oracle.plane_partitions(n, k))
    S, expected = Partitions(n, k), ZZ["Q"](dict(counts))
    assert S.generating_function(algorithm="determinant") == expected
    for value in (0, 1, 2, -1, QQ((1, 2)), GF(101)(7)):
        assert S.generating_function(Q=value, algorithm="determinant") == expected(value)


@pytest.mark.parametrize(("n", "k"), SMALL)
def test_listing_either_side_gives_the_same_polynomial(n, k):
    S = Partitions(n, k)
    assert S.partner() is AlternatingSignTrapezoids(n, k + 1) and S.partner().partner() is S
    left, right = (
        X.fourfold_generating_function(algorithm="enumeration") for X in (S, S.partner())
    )
    assert left == right
    plain = S.generating_function(algorithm="enumeration")
    assert plain == S.generating_function(algorithm="determinant")
    assert (plain == S.partner().generating_function()) == (k > 0 or n < 3)


def test_class_zero_at_a_larger_order():
    S = Partitions(30, 0)
    with ThreadPoolExecutor(2) as pool:
        f = S.generating_function(executor=pool)
    assert f(1) == S.cardinality("product") and min(f.list()) > 0
    assert f(3) == S.generating_function(Q=3)


@pytest.mark.parametrize("n", range(5))
def test_descending_plane_partitions(n):
    S = Partitions(n, 2)
    images = [x.to_descending_plane_partition() for x in S]
    assert sorted(images) == sorted(oracle.descending_plane_partitions(n + 1))
    assert [*map(S.from_descending_plane_partition, images)] == S.list()
    assert [*map(oracle.special_parts, images)] == [x.q_statistic() for x in S]


@pytest.mark.parametrize(("n", "k"), HEXAGONS)
def test_the_tilings_are_all_the_cyclically_symmetric_ones(n, k):
    S = Partitions(n, k)
    tilings = [x.to_lozenge_tiling() for x in S]
    assert Counter(as_sets(t, k) for t in tilings) == Counter(oracle.cyclic_tilings(n, k))
    assert all(len(t.lozenges()) == 3 * n * (n + k) for t in tilings)
    assert [t.to_column_strict_shifted_plane_partition() for t in tilings] == S.list()


def test_each_lozenge_leans_as_its_kind_says():
    sides = {"right": {(1, 0), (1, 1)}, "left": {(1, 0), (0, 1)}, "upright": {(0, 1), (1, 1)}}
    for kind, corners in Partitions(4, 1)[100].to_lozenge_tiling().lozenges():
        steps = [(u - x, v - y) for (x, y), (u, v) in pairwise(corners)]
        assert {(abs(x), abs(y)) for x, y in steps} == sides[kind]
        assert steps[0][0] * steps[1][1] > steps[0][1] * steps[1][0]  # anticlockwise


@pytest.mark.parametrize(("n", "k"), [*HEXAGONS, (4, 4), (5, 0)])
def test_the_symmetric_family_is_the_tilings_with_a_mirror(n, k):
    S, symmetric = Tilings(n, k), []
    for x in Partitions(n, k):
        tiling = x.to_lozenge_tiling()
        lozenges = as_sets(tiling, k)
        has_mirror = oracle.mirror_image(lozenges) == lozenges
        assert has_mirror == tiling.is_vertically_symmetric() == (x.rows() in S)
        if has_mirror:
            symmetric.append(tiling.to_symmetric_hexagon_tiling())
            assert symmetric[-1].to_column_strict_shifted_plane_partition() == x
            assert symmetric[-1].to_lozenge_tiling() == tiling
    assert sorted(S) == sorted(symmetric) and S.cardinality() == len(symmetric)
    assert S.is_empty() == (n > 0 and (n % 2 == 1 or k % 2 == 1))


@pytest.mark.parametrize(("n", "k"), SYMMETRIC)
def test_symmetric_tilings_have_the_polynomial_of_their_partner(n, k):
    S = Tilings(n, k)
    assert S.partner() is VSASTrapezoids(n, k + 1) and S.partner().partner() is S
    weights = [oracle.middle_weight(x.rows(), k, P, Q) for x in S]
    assert [x.weight() for x in S] == weights
    assert sum(weights) == S.partner().generating_function(algorithm="enumeration")
    for algorithm in ("determinant", "enumeration"):
        assert S.generating_function(algorithm=algorithm) == sum(weights)
        assert S.generating_function("Q", algorithm=algorithm) == sum(weights)(P=1)
    assert S.cardinality("product") == len(weights)


def test_symmetric_tilings_are_listed_by_their_middle_parts():
    def key(x):
        rows = enumerate(x.middle_parts()[::-1])
        return sorted((p, -i, part) for i, parts in rows for p, part in enumerate(parts, i + 1))

    keys = [*map(key, Tilings(8, 2))]
    assert all(first < second for first, second in pairwise(keys)) and len(keys) == 646


@pytest.mark.parametrize(("n", "k", "odd"), [(3, 2, "n"), (4, 1, "k"), (1001, 3, "n and k")])
def test_an_empty_set_of_tilings_says_why(n, k, odd):
    S = Tilings(n, k)
    assert not S and S.list() == [] and S.generating_function() == 0 and not S.partner()
    for method in (S.first, S.last, S.random_element):
        with pytest.raises(EmptySetError, match=f"{odd} must be even"):
            method()


def test_no_partner_where_only_the_trapezoids_exist():
    assert VSASTrapezoids(3, 1) and not Tilings(3, 0)
    with pytest.raises(ValueError, match="no partner"):
        Tilings(3, 0).partner()


@pytest.mark.parametrize(
    "S", [*(Partitions(*nk) for nk in SMALL[::2]), *(Tilings(*nk) for nk in SYMMETRIC)], ids=str
)
def test_ranks_follow_the_listing(S):
    elements = S.list()
    assert [*map(S.rank, elements)] == [*range(len(elements))]
    assert [*map(S.unrank, range(len(elements)))] == elements
    assert [*map(S.next, elements[:-1])] == elements[1:] and S.last() == elements[-1]
    with pytest.raises(StopIteration):
        S.next(S.last())


@st.composite
def ranked(draw):
    n, k = draw(st.integers(1, 9)), draw(st.integers(0, 5) | st.integers(0, 10**25))
    S = draw(st.sampled_from([Partitions(n, k), Tilings(2 * n, 2 * k)]))
    size = int(S.cardinality())
    return S, size * draw(st.integers(0, 2**64 - 1)) >> 64


@given(ranked())
def test_ranks_in_large_sets(pair):
    S, rank = pair
    x = S.unrank(rank)
    assert x.rows() in S and S.rank(x) == rank and pickle.loads(pickle.dumps(x)) == x
    if rank + 1 < S.cardinality():
        assert S.next(x) == S.unrank(rank + 1)
    assert S.rank(S.last()) == S.cardinality() - 1


@given(st.integers(1, 8), st.integers(0, 4), st.integers(0, 2**32))
def test_random_symmetric_tilings_cover_the_hexagon_and_have_a_mirror(m, mu, seed):
    set_random_seed(seed)
    n, k = 2 * m, 2 * mu
    lozenges = as_sets(Tilings(n, k).random_element().to_lozenge_tiling(), k)
    assert oracle.mirror_image(lozenges) == lozenges == {*map(oracle.turn, lozenges)}
    assert len(lozenges) == 3 * n * (n + k)


@given(st.data(), st.sampled_from([(3, 0), (3, 2), (4, 1)]))
def test_membership_after_a_small_change(data, parameters):
    truth = oracle.plane_partitions(*parameters)
    rows = [[*row] for row in data.draw(st.sampled_from(truth[1:]))]
    row = data.draw(st.sampled_from(rows))
    place = data.draw(st.integers(0, len(row)))
    row[place : place + 1] = data.draw(st.lists(st.integers(1, 6), max_size=2))
    changed = tuple(map(tuple, rows if rows[-1] else rows[:-1]))
    assert (rows in Partitions(*parameters)) == (changed in truth)


@pytest.mark.parametrize(
    "S",
    [Partitions(3, 0), Partitions(3, 2), Tilings(6, 2), Partitions(0, 5), Tilings(3, 2)],
    ids=str,
)
def test_sage_test_suite(S):
    SageSuite(S).run(raise_on_failure=True)


@pytest.mark.parametrize("S", [Partitions(9, 2), Tilings(12, 2)], ids=str)
def test_bars_of_ranks_reach_their_totals(S, bars):
    middle = S.cardinality() // 2
    assert S.rank(S.unrank(middle)) == middle
    assert {"paths", "rank"} <= {bar.desc for bar in bars}
    assert all(bar.n == bar.total for bar in bars)


def test_huge_parameters():
    k = 10**40
    for S in (Partitions(5, k), Tilings(10, k)):
        assert S.generating_function() == S.partner().generating_function(algorithm="transfer")
        first = [*islice(S, 200)]
        assert S[199] == first[-1] and S.random_element() in S
    S = Partitions(10**9, 2)
    assert S[6] == Partitions(2, 2).last() and S.rank([[4, 4], [3]]) == 6
    for S in (Partitions(10**5, 2), Tilings(10**5, 2), Partitions(200, k)):
        with pytest.raises(WorkLimitError, match="lower n"):
            S.random_element()
    for work in (Partitions(10**9, 2).last, Tilings(10**9, 2).first):
        with pytest.raises(WorkLimitError, match="memory"):
            work()


@pytest.mark.parametrize(
    ("S", "rows", "cause"),
    [
        (Partitions(3, 2), [[5, 3, -1]], "positive"),
        (Partitions(3, 2), [[5, 0, 1]], "positive"),
        (Partitions(3, 2), [[5, 1, 2]], "left neighbour"),
        (Partitions(3, 2), [[5, 3, 1], [3]], "upper neighbour"),
        (Partitions(3, 2), [[4, 4], [4, 1]], "shorter"),
        (Partitions(3, 2), [[5, 5, 5], [], [3]], "empty"),
        (Partitions(3, 2), [[5, 5]], "class 2"),
        (Partitions(3, 2), [[6, 1, 1, 1]], "at most 3"),
        (Partitions(3, 2), [[3], [4, 4]], "opposite order"),
        (Tilings(4, 2), [[6, 6, 3, 3]], "2 rows"),
        (Tilings(4, 2), [[6, 6, 3, 3], [5, 2, 1]], "mirror image"),
        (Tilings(3, 2), [[4, 2]], "even"),
    ],
)
def test_errors_name_the_cause(S, rows, cause):
    assert rows not in S
    with pytest.raises(ValueError, match=cause):
        S(rows)


def test_other_bad_input():
    x = ColumnStrictShiftedPlanePartition([[5, 3, 1]])
    for work, cause in [
        (lambda: Partitions(3, -1), "k must be at least 0"),
        (lambda: x.fourfold_weight(d=0), "between 1"),
        (lambda: x.q_statistic(d=3), "between 1"),
        (lambda: Partitions(2, 0)[2].s_statistic(d=1), "be 0"),
        (lambda: Partitions(2, 1)[2].to_descending_plane_partition(), "class 2"),
        (lambda: Partitions(2, 1).from_descending_plane_partition([]), "class 2"),
        (lambda: Partitions(2, 2).from_descending_plane_partition([[4]]), "order"),
        (lambda: Partitions(2, 2).from_descending_plane_partition([[2, 2]]), "exceed its length"),
        (lambda: x.plot(marks="P"), "marks"),
        (lambda: CyclicallySymmetricTiling(x, 2, 2), "at most 2"),
    ]:
        with pytest.raises(ValueError, match=cause):
            work()


def test_input_as_people_type_it():
    x = Partitions(4, 2)([[6, 6, 4, 3], [5, 2, 1]])
    for rows in ([[6, 6, 4, 3], [0, 5, 2, 1], [0] * 4], [(6.0, 6, 4, 3), (5, 2, 1, 0)], x):
        assert ColumnStrictShiftedPlanePartition(rows) == x
        assert SymmetricHexagonTiling(rows).parent() is Tilings(4.0, QQ(2))
    assert x != SymmetricHexagonTiling(x.rows())
    assert ColumnStrictShiftedPlanePartition([]).to_descending_plane_partition() == ()
    assert "6 & 6 & 4 & 3 \\\\\n & 5 & 2 & 1" in latex(x)


SAMPLES = {
    "ColumnStrictShiftedPlanePartitions": Partitions(5, 2),
    "ColumnStrictShiftedPlanePartition": Partitions(5, 2)([[6, 6, 4, 2], [5, 2, 1]]),
    "SymmetricHexagonTilings": Tilings(4, 2),
    "SymmetricHexagonTiling": Tilings(4, 2)([[6, 6, 4, 3], [5, 2, 1]]),
    "CyclicallySymmetricTiling": CyclicallySymmetricTiling([[6, 6, 4, 2], [5, 2, 1]], 5, 2),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_saving(name):
    sample, stored = SAMPLES[name], pickle.dumps(SAMPLES[name], protocol=2)
    assert b"sage_hmt." not in stored  # it names no file of the package
    for loaded in (pickle.loads(stored), load(str(Path(__file__).parent / f"saved/2/{name}.sobj"))):
        assert loaded == sample and type(loaded) is type(sample)
        assert loaded.parent() is sample.parent()


def marked_letters(x, **options):
    """Count the letters that stand beside the marks of a picture."""
    code = x.tikz(**options).content()
    return {letter: count for letter in "PQRST*" if (count := code.count(f"{{${letter}$}}"))}


@pytest.mark.parametrize("d", [1, 2, 3])
def test_pictures_mark_what_counts(d):
    x = Partitions(6, 3)([[9, 8, 8, 5, 3, 1], [7, 4, 3, 2]])
    exponents = dict(zip("QRST", x.fourfold_weight(d).degrees(), strict=True))
    expected = {letter: count for letter, count in exponents.items() if count}
    for thing in (x, x.to_lozenge_tiling()):
        assert marked_letters(thing, marks=True, d=d) == expected
        assert marked_letters(thing, d=d) == {"Q": x.q_statistic(d)}
        assert marked_letters(thing, marks="r", d=d) == {"R": 2}
        assert marked_letters(thing, marks=False) == {}


def test_marks_of_class_zero_and_of_symmetric_tilings():
    assert marked_letters(Partitions(3, 0)([[3, 1, 1]]), marks=True) == {"R": 1, "*": 1, "T": 1}
    for x in Tilings(6, 2):
        counts = marked_letters(x)
        assert P ** counts.get("P", 0) * Q ** counts.get("Q", 0) == x.weight()


def test_pictures_of_every_size_can_be_saved(tmp_path):
    large = Partitions(24, 3).last()
    things = [Partitions(0, 2)[0], Partitions(3, 0)[0], Partitions(2, 10**50).last(), large]
    things += [
        Tilings(0, 2)[0],
        Tilings(4, 0)[1],
        Tilings(24, 2).first(),
        large.to_lozenge_tiling(),
    ]
    for thing, options in product(things, [{}, {"marks": True, "style": "bw"}]):
        thing.plot(**options).save(str(tmp_path / "picture.svg"))
        assert thing.tikz(**options).content().startswith(r"\begin{tikzpicture}")
    with pytest.raises(WorkLimitError, match="shapes"):
        Tilings(4, 10**9).first().plot()


@pytest.mark.parametrize(("n", "k"), HEXAGONS)
def test_the_reflection_has_the_mirrored_tiling(n, k):
    for x in Partitions(n, k):
        mirrored = oracle.mirror_image(as_sets(x.to_lozenge_tiling(), k))
        assert as_sets(x.reflection().to_lozenge_tiling(), k) == mirrored
        assert x.reflection().rows() in x.parent()


def test_the_reflection_for_a_huge_class():
    x = Partitions(6, 10**30).unrank(10**200)
    assert (
        x.reflection().rows() in x.parent() and x.reflection().reflection() == x != x.reflection()
    )


@pytest.mark.parametrize(("n", "k"), [(0, 2), (2, 0), (4, 2), (6, 0), (6, 2)])
def test_exactly_the_middle_parts_of_tilings_are_taken(n, k):
    S, m = Tilings(n, k), n // 2
    truth = {x.middle_parts(): x for x in S}
    for parts in product(*(product(range(n + k + 1), repeat=i) for i in reversed(range(m)))):
        if parts in truth:
            assert S.from_middle_parts(parts) == S.from_middle_parts(parts[:-1]) == truth[parts]
        else:
            with pytest.raises(ValueError, match=r"middle part \d of row \d must be at"):
                S.from_middle_parts(parts)
    with pytest.raises(ValueError, match="rows of parts"):
        S.from_middle_parts([[1]] * 9)


def test_skew_tableaux():
    for S in (Partitions(3, 2), Tilings(4, 2)):
        for x in S:
            tableau = x.to_skew_tableau()
            assert isinstance(tableau, SkewTableau) and tableau in S
            assert S(tableau) == x == S.Element(tableau)
    x = Partitions(3, 2).from_descending_plane_partition(SkewTableau([[4, 3, 1], [None, 2]]))
    assert x.rows() == ((5, 4, 2), (3,))


@pytest.mark.parametrize("n", range(4))
def test_class_zero_is_the_cyclically_symmetric_plane_partitions(n):
    S = Partitions(n, 0)
    images = {frozenset(map(tuple, x.to_plane_partition().cells())): x for x in S}
    for partition in PlanePartitions([n, n, n]) if n else ():
        cubes = frozenset(map(tuple, partition.cells()))
        is_cyclic = cubes == {(j, l, i) for i, j, l in cubes}
        assert (partition in S) == is_cyclic == (cubes in images)
        assert not is_cyclic or S(partition) == images[cubes]
    assert len(images) == len(S)
    with pytest.raises(ValueError, match="only class 0"):
        Partitions(n, 1)[0].to_plane_partition()


@pytest.mark.parametrize(("n", "l"), [(3, 1), (3, 2), (2, 5)])
def test_trapezoids_have_the_statistics_and_marks_of_their_partners(n, l):
    for x in AlternatingSignTrapezoids(n, l):
        counts = x.q_statistic(), x.r_statistic(), x.s_statistic(), x.t_statistic()
        letters = Counter("".join(re.findall(r"\{\$([RST*]+)\$\}", x.tikz(marks="QRST").content())))
        mixed = (FOUR[2] + FOUR[3] - FOUR[0]) ** letters["*"]
        assert fourfold_weight(x.rows(), *FOUR) == FOUR[0].parent().monomial(*counts) * mixed
        assert tuple(letters[name] for name in "RST") == counts[1:]


def test_marks_and_colours_as_people_name_them():
    for x in (Partitions(4, 2)[300], AlternatingSignTrapezoids(3, 4)[40]):
        picture = lambda x=x, **options: x.tikz(**options).content()
        assert picture(marks=["Q", "s"]) == picture(marks="QS") != picture(marks=True)
        assert picture(marks="Fourfold") == picture(marks=True)
        assert picture(color="Red") == picture(color="red") != picture()
    assert r"\emptyset" in Partitions(3, 2)[0].tikz().content()


def test_tilings_sort_as_their_plane_partitions():
    S = Partitions(3, 1)
    assert sorted(x.to_lozenge_tiling() for x in S) == [x.to_lozenge_tiling() for x in sorted(S)]


def test_the_uniform_sampler_says_so():
    assert Partitions(4, 2).random_element(Q=1, R=1) in Partitions(4, 2)
    with pytest.raises(ValueError, match="draws uniformly, so Q must be left out"):
        Partitions(4, 2).random_element(Q=2)
