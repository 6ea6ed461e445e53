"""What halved triangles and trees share: their weights and the formulas of Section 3."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings.integer_ring import ZZ

from ...algorithms import Algorithm, TreeConstantTerm, TreeOperator
from ...formulas import TreeData
from .halved_arrays import HalvedArray, HalvedFamily, entries
from .with_integrand import WithIntegrand


class MonotoneFamily(WithIntegrand, HalvedFamily):
    """Staggered arrays with strictly increasing rows."""

    _tree: TreeData

    def _formulas(self) -> list[Algorithm]:
        return [TreeConstantTerm(self._tree), TreeOperator(self._tree)]


class MonotoneArray(HalvedArray):
    r"""
    A staggered array with strictly increasing rows, and its `P`- and `Q`-weight.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: HalvedMonotoneTriangle([[2], [1], [1, 3]]).weight('PQ')
        P*Q
    """

    def special_entries(self) -> tuple[tuple[Any, Any], ...]:
        r"""
        Return the places `(i, j)` of the special entries: row and diagonal, both from 1.

        An entry is special if it has a lower left neighbour and lies strictly between its lower
        neighbours.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedTree([[2], [-3], [-3, 0], [-2], [-1]]).special_entries()
            ((1, 1), (3, 2))
        """
        a = entries(self._rows)
        return tuple(
            (ZZ(i), ZZ(j))
            for (i, j), entry in a.items()
            if a.get((i + 1, j), entry) < entry < a.get((i + 1, j + 1), entry + 1)
        )

    def _equal_ends(self) -> list[tuple[int, int]]:
        a = entries(self._rows)
        return [(i, j) for (i, j), x in a.items() if (i + 1, j) not in a and a.get((i - 1, j)) == x]

    def equal_diagonals(self) -> tuple[Any, ...]:
        r"""
        Return the diagonals, from 1, whose two lowest entries are equal.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedTree([[2], [-3], [-3, 0], [-2], [-1]]).equal_diagonals()
            (1,)
        """
        return tuple(ZZ(j) for _, j in self._equal_ends())

    def q_statistic(self) -> Any:
        r"""
        Return the number of special entries.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedTree([[2], [-3], [-3, 0], [-2], [-1]]).q_statistic()
            2
        """
        return ZZ(len(self.special_entries()))

    def p_statistic(self) -> Any:
        r"""
        Return the number of diagonals whose two lowest entries are equal.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedTree([[2], [-3], [-3, 0], [-2], [-1]]).p_statistic()
            1
        """
        return ZZ(len(self._equal_ends()))

    def _marked(self) -> tuple[Sequence[tuple[int, int]], Sequence[tuple[int, int]]]:
        pairs = [(row, j) for i, j in self._equal_ends() for row in (i - 1, i)]
        return [(int(i), int(j)) for i, j in self.special_entries()], pairs
