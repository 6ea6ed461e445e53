"""Every generating function is one job, whatever its family, its variables and its algorithm."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import product

import pytest
from sage.misc.sage_unittest import TestSuite as SageSuite
from sage.rings.integer_ring import ZZ

from sage_hmt import (
    AlternatingSignTrapezoids,
    HalvedGelfandTsetlinPatterns,
    HalvedTrees,
    VSASMatrices,
    VSASTrapezoids,
    WorkLimitError,
    compare_generating_functions,
    hmt_options,
)
from sage_hmt.algorithms import Algorithm
from sage_hmt.engine.work import Cost
from sage_hmt.families.base.element import Array
from sage_hmt.families.base.family import WeightedFamily

import oracle
from cases import ONE_OF_EACH, over

SIX_VARIABLES = sum(ZZ["a,b,c,d,e,f"].gens())


@pytest.mark.parametrize(
    "S",
    [
        VSASMatrices(25),
        VSASTrapezoids(24, 3, ten_columns=[-2]),
        HalvedTrees(20, [3, 1], range(0, 20, 2), 20),
    ],
    ids=str,
)
def test_every_estimate_counts_the_cost_of_putting_values_in(S):
    hmt_options.memory_limit = "1 GB"
    plain, table = S.algorithms(), S.algorithms(Q=SIX_VARIABLES)
    fitting = [name for name, record in plain.items() if record.applies and not record.limit]
    assert "transfer" in fitting
    for name in (name for name in fitting if plain[name].seconds < 10**7):
        assert table[name].limit and table[name].memory > 10**9
        with pytest.raises(WorkLimitError, match="the value needs"):
            S.generating_function(algorithm=name, Q=SIX_VARIABLES)


def test_values_that_fit_are_not_refused():
    hmt_options.memory_limit = "100 MB"
    for S in (VSASMatrices(9), HalvedTrees(6, [2, 1], [0, 2, 4], 5)):
        expected = S.generating_function()(SIX_VARIABLES)
        assert S.generating_function(algorithm="transfer", Q=SIX_VARIABLES) == expected


def test_a_lower_bound_is_called_one():
    table = VSASTrapezoids(100, 3, ten_columns=[-2]).algorithms()
    assert table["enumeration"].is_lower_bound and "at least" in repr(table)
    assert VSASMatrices(101).algorithms()["transfer"].is_lower_bound
    assert "at least" not in repr(VSASMatrices(9).algorithms())


@pytest.mark.parametrize("n, l", [(0, 2), (3, 1), (3, 4)])
def test_the_fourfold_weight_is_a_weight_like_the_others(n, l):
    S, ring = AlternatingSignTrapezoids(n, l), ZZ["Q,R,S,T"]
    truth = sum(oracle.fourfold_weight(rows, *ring.gens()) for rows in oracle.trapezoids(n, l))
    applicable = [name for name, record in S.algorithms("QRST").items() if record.applies]
    assert sorted(applicable) == ["determinant", "enumeration"]
    for name in applicable:
        assert S.fourfold_generating_function(algorithm=name) == truth
    assert sum(S.distribution(lambda x: x.one_columns(), "fourfold").values()) == truth
    ones = dict.fromkeys("QRST", 1)
    assert S.generating_function(algorithm="product", **ones) == truth(**ones)
    assert not n or sum(S.entry_distribution(0, 0, weights="QRST").values()) == truth
    with pytest.raises(ValueError, match="sampler of this family cannot serve the weight 'QRST'"):
        S.random_element(R=2)


def test_every_refusal_gives_advice():
    for job in (
        AlternatingSignTrapezoids(300, 4).fourfold_generating_function,
        HalvedGelfandTsetlinPatterns(40, range(20), 40).character,
    ):
        with pytest.raises(WorkLimitError, match=r"cardinality\(\) takes.*reaches"):
            job()


class Word(Array):
    _noun = "binary word"

    def t_statistic(self):
        return sum(self._rows[0])


class Binomial(Algorithm):
    name, title, variables = "binomial", "the binomial theorem", "t"

    def __init__(self, n):
        self.n = n

    def cost(self, request):
        return Cost(1e-5)

    def run(self, request):
        return {(k,): int(ZZ(self.n).binomial(k)) for k in range(self.n + 1)}


class Words(WeightedFamily):
    Element = Word
    _weight_names = ("t",)

    def _listing(self):
        return ((row,) for row in product((0, 1), repeat=self._n))

    def _check(self, rows):
        if [*map(len, rows)] != [self._n] or not {*rows[0]} <= {0, 1}:
            raise ValueError("not a binary word of this length")
        return rows

    def _formulas(self, request):
        return [Binomial(self._n)]


def test_a_family_that_only_lists_and_checks():
    S, t = Words(4), ZZ["t"].gen()
    assert S.generating_function(algorithm="enumeration") == (1 + t) ** 4
    assert S.generating_function(algorithm="enumeration", t=2) == 81
    assert compare_generating_functions(S, S) and not compare_generating_functions(S, Words(3))
    assert [S.rank(x) for x in reversed(S)] == [*range(16)][::-1]
    assert S.next(S[6]) == S[7] == S([[0, 1, 1, 1]]) and S.random_element() in S
    SageSuite(S).run(raise_on_failure=True)
    with pytest.raises(ValueError, match="no Q-weight"):
        S.generating_function(Q=2)


def test_an_algorithm_with_a_new_name_is_offered_and_chosen():
    assert next(iter(Words(200).algorithms())) == "binomial"
    assert Words(200).cardinality() == Words(200).cardinality("binomial") == 2**200


def test_the_only_algorithm_starts_no_job_of_years():
    class Counted(Words):
        _weight_names = ("t", "st")

    with pytest.raises(WorkLimitError, match="years"):
        Counted(100).generating_function("st")


def test_a_family_whose_first_parameter_is_no_order():
    class Below(Words):
        _n = property(lambda self: len(self._parameters[0]))

    S = Below((0, 2, 5))
    assert S.__reduce__() == (Below, ((0, 2, 5),)) and S.cardinality() == 8


def test_counts_and_entries_take_an_algorithm_and_an_executor(backend):
    S = VSASTrapezoids(6, 5)
    with ThreadPoolExecutor(2) as pool:
        for ask in (
            S.cardinality,
            partial(S.entry_distribution, (1, 2), weights="PQ"),
            partial(S.entry_probabilities, 1, P=2, Q=-3),
            S.mean_entries,
        ):
            assert ask(executor=pool) == ask(algorithm="enumeration") == ask(algorithm="transfer")
            with pytest.raises(ValueError, match="no tasks to give to an executor"):
                ask(algorithm="enumeration", executor=pool)


@over(ONE_OF_EACH)
def test_every_method_knows_the_variables_by_name(case):
    S, twos = case.parent, dict.fromkeys(case.variables, 2)
    total = sum(case.weight(rows, **twos) for rows in case.truth)
    assert S.distribution(lambda x: 0, **twos) == {0: total}
    methods = [S.generating_function, S.algorithms, S.first().weight, S.random_element]
    methods.append(partial(S.distribution, len))
    if case.entry.coordinates:
        assert sum(S.entry_distribution((0, 0), **twos).values()) == total
        methods += [partial(S.entry_distribution, 0, 0), S.mean_entries]
    for method in methods:
        with pytest.raises(TypeError, match="'W': no weight has this variable"):
            method(W=2)
        if not case.entry.fourfold:
            with pytest.raises(ValueError, match=r"has no (T|P- or Q)-weight"):
                method(T=2)
