r"""The category of weighted finite sets: generating functions and statistics."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from types import MappingProxyType
from typing import Any

from sage.categories.category_singleton import Category_singleton
from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets

from . import _input
from .algorithms import (
    Algorithm,
    AlgorithmTable,
    Choice,
    Enumeration,
    Job,
    complete,
    counting,
    evaluated,
    table_of,
)
from .engine.modular import Terms
from .engine.work import deferring_interrupts
from .weights import Weights


class WeightedFiniteSets(Category_singleton):
    r"""
    The category of finite enumerated sets whose elements have a weight, such as `P^p Q^q`.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: VSASTrapezoids(6, 9) in WeightedFiniteSets()
        True

    TESTS::

        sage: TestSuite(WeightedFiniteSets()).run()
    """

    def super_categories(self) -> list[Any]:
        r"""
        Return the categories directly above this one.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: WeightedFiniteSets().super_categories()
            [Category of finite enumerated sets]
        """
        return [FiniteEnumeratedSets()]

    class ParentMethods:
        r"""
        The methods of every weighted finite set.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASMatrices(5).generating_function()
            Q + 2
        """

        # Each name lists the variables of a weight, one letter each. The default comes first.
        _weight_names: tuple[str, ...] = ("Q", "PQ")
        # For a weight, a smaller one that it equals where its other variables are 1.
        _reductions: Mapping[str, str] = MappingProxyType({"PQ": "Q"})
        _n = 0  # the order; a refusal says which lower order is in reach
        _period = 1  # by how much the order falls from one set to the next like it
        _cardinality: Any = None

        def _request(self, weights: Any, executor: Executor | None, **values: Any) -> Weights:
            return Weights(self._weight_names, weights, executor, values, self._reductions)

        def _request_or_count(
            self, weights: Any, executor: Executor | None, **values: Any
        ) -> Weights:
            """Return the request of a method that counts, unless it gets a weight or a value."""
            if weights is None and all(value is None for value in values.values()):
                return Weights([""], None, executor, values)
            return self._request(weights, executor, **values)

        def _impossibility(self) -> str | None:
            return None

        def _enumeration(self) -> Enumeration:
            return Enumeration(self, rows=1, entries=0)

        def _algorithms(self, request: Weights) -> list[Algorithm]:
            return complete([self._enumeration()])

        def _without_filters(self) -> Any:
            return self

        @deferring_interrupts
        def generating_function(
            self,
            weights: str | None = None,
            *,
            algorithm: str | None = None,
            P: Any = None,
            Q: Any = None,
            executor: Executor | None = None,
            **values: Any,
        ) -> Any:
            r"""
            Return the sum of the weights of all elements.

            INPUT:

            - ``weights`` -- the variables of one of the family's weights, such as ``'Q'`` or
              ``'PQ'``; ``'fourfold'`` is a synonym of ``'QRST'``. The default is the family's first
              weight that has all the given variables: ``'PQ'`` for symmetric trapezoids, triangles
              and tilings, and otherwise ``'Q'``.
            - ``algorithm`` -- ``'product'``, ``'determinant'``, ``'subsets'``, ``'transfer'``,
              ``'constant_term'``, ``'operator'`` or ``'enumeration'``; by default the cheapest
              that applies and fits in memory (see :meth:`algorithms` and :doc:`/algorithms`)
            - ``P``, ``Q``, and any other variable of the weight -- values or variables from a
              commutative ring
            - ``executor`` -- a :class:`concurrent.futures.Executor` that runs the tasks of
              ``'determinant'``, ``'subsets'`` or ``'transfer'``

            OUTPUT: a polynomial over ``ZZ``, or its value. A variable without a
            value stays a variable, over the ring of the given values.

            EXAMPLES::

                sage: from sage_hmt import *
                sage: S = VSASTrapezoids(6, 3)
                sage: S.generating_function()
                2*P^2*Q + 2*P*Q^2 + Q^3 + 2*P^2 + 6*P*Q + 4*Q^2 + 3*P + 5*Q + 1
                sage: S.generating_function('Q', algorithm='constant_term')
                Q^3 + 6*Q^2 + 13*Q + 6

            Values are put in as early as is sound, which saves work::

                sage: S.generating_function(Q=0)
                2*P^2 + 3*P + 1
                sage: S.generating_function(P=1/2, Q=-1)
                -3/2
                sage: VSASTrapezoids(200, 3).generating_function(P=2, Q=GF(101)(5)).parent()
                Finite Field of size 101

            A formula is refused outside its domain::

                sage: T = HalvedMonotoneTriangles(3, [0, 0], 3)
                sage: T.generating_function(algorithm='operator')
                Traceback (most recent call last):
                ...
                ValueError: algorithm 'operator' does not apply: the bottom row is not strictly
                increasing; those that do are 'transfer', 'enumeration'
            """
            request = self._request(weights, executor, P=P, Q=Q, **values)
            return Job(self, request, algorithm).run()

        @deferring_interrupts
        def cardinality(
            self, algorithm: str | None = None, *, executor: Executor | None = None
        ) -> Any:
            r"""
            Return the number of elements, without listing them.

            INPUT:

            - ``algorithm``, ``executor`` -- as for :meth:`generating_function`

            EXAMPLES::

                sage: from sage_hmt import *
                sage: [VSASMatrices(n).cardinality() for n in range(1, 12, 2)]
                [1, 1, 3, 26, 646, 45885]
                sage: HalvedMonotoneTriangles(3, [0, 10^20], 10^20).cardinality()
                5000000000000000000150000000000000000001
            """
            if algorithm is not None or executor is not None:
                return Job(self, self._request_or_count(None, executor), algorithm).run()
            if self._cardinality is None:
                self._cardinality = Job(self, counting()).run()
            return self._cardinality

        @deferring_interrupts
        def algorithms(
            self, weights: str | None = None, *, P: Any = None, Q: Any = None, **values: Any
        ) -> AlgorithmTable:
            r"""
            Return what each algorithm would take for :meth:`generating_function`, fastest first.

            The arguments are those of :meth:`generating_function`. Nothing long is computed.

            OUTPUT: an :class:`~sage_hmt.AlgorithmTable`, which maps each name to a record with
            ``applies``, ``reason``, ``seconds`` and ``memory`` (in bytes). A time above a second
            is right within a factor of ten or so, unless the table says "at least".

            EXAMPLES::

                sage: from sage_hmt import *
                sage: VSASTrapezoids(40, 3).algorithms()
                algorithm      time           memory
                determinant    ... ms         ... MB
                transfer       ...
                product        does not apply: it needs P = Q = 1
                sage: VSASTrapezoids(40, 3).algorithms(P=1, Q=1)['product'].seconds < 1
                True
            """
            request = self._request(weights, None, P=P, Q=Q, **values)
            return table_of(Choice(self._algorithms(request), request))

        def distribution(
            self, statistic: Callable[[Any], Any], weights: str | None = None, **values: Any
        ) -> dict[Any, Any]:
            r"""
            Return how many elements have each value of a statistic. This lists the set.

            A set that would take more than a year to list is refused. For single entries,
            ``entry_distribution`` needs no listing.

            INPUT:

            - ``statistic`` -- a function from elements to hashable values
            - ``weights``, and values for its variables by name -- with any of them, the result has
              generating functions or their values, as from :meth:`generating_function`

            EXAMPLES::

                sage: from sage_hmt import *
                sage: S = VSASMatrices(7)
                sage: S.distribution(lambda A: A[1].index(1))
                {0: 3, 1: 9, 2: 14}
                sage: S.distribution(lambda A: A[1].index(1), 'Q')
                {0: Q + 2, 1: 2*Q^2 + 5*Q + 2, 2: Q^3 + 4*Q^2 + 7*Q + 2}
                sage: S.distribution(lambda A: A[1].index(1), Q=2)
                {0: 4, 1: 20, 2: 40}
            """
            if not callable(statistic):
                raise TypeError(f"statistic must be a function, not {_input.shown(statistic)}")
            request, listing = self._request_or_count(weights, None, **values), self._enumeration()
            listing.require_end("try the statistic on a sample or on a smaller set")
            return evaluated(listing.refined(statistic, request), request)

    class ElementMethods:
        r"""
        The methods of every element of a weighted finite set.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: [A.weight() for A in VSASMatrices(5)]
            [1, Q, 1]
        """

        parent: Callable[[], Any]  # Sage's Element has it

        def q_statistic(self) -> Any:
            r"""
            Return the exponent of `Q` in the weight.

            EXAMPLES::

                sage: from sage_hmt import *
                sage: HalvedMonotoneTriangle([[2], [1]]).q_statistic()
                1
            """
            raise TypeError(f"{self.parent()} have no Q-weight, and so no q_statistic")

        def p_statistic(self) -> Any:
            r"""
            Return the exponent of `P` in the weight, in the families that have one.

            EXAMPLES::

                sage: from sage_hmt import *
                sage: HalvedMonotoneTriangle([[1], [1]]).p_statistic()
                1
                sage: VSASMatrices(7)[5].p_statistic()
                Traceback (most recent call last):
                ...
                TypeError: Vertically symmetric alternating sign matrices of size 7 have no
                P-weight, and so no p_statistic
            """
            raise TypeError(f"{self.parent()} have no P-weight, and so no p_statistic")

        def _terms(self, variables: Sequence[str]) -> Terms:
            """Return the weight as ``{exponents: coefficient}``. ``Q`` counts ``q_statistic``."""
            statistics = [getattr(self, f"{name.lower()}_statistic") for name in variables]
            return {tuple([int(statistic()) for statistic in statistics]): 1}

        def weight(
            self, weights: str | None = None, *, P: Any = None, Q: Any = None, **values: Any
        ) -> Any:
            r"""
            Return the term of this element in the generating function of its set.

            The arguments and their defaults are those of
            :meth:`~WeightedFiniteSets.ParentMethods.generating_function`.

            EXAMPLES::

                sage: from sage_hmt import *
                sage: tree = HalvedTree([[2], [-3], [-3, 0], [-2], [-1]])
                sage: tree.weight(), tree.weight('PQ'), tree.weight(P=2, Q=3)
                (Q^2, P*Q^2, 18)
            """
            request = self.parent()._request(weights, None, P=P, Q=Q, **values)
            return request.evaluate(self._terms(request.variables))
