r"""Halved Gelfand-Tsetlin patterns (Appendix B)."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import Executor
from itertools import pairwise
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer_ring import ZZ

from .. import _input
from .._public import public
from ..algorithms import (
    Algorithm,
    Character,
    CharacterByListing,
    Inapplicable,
    JacobiTrudi,
    PathDeterminant,
    PatternProduct,
)
from ..engine.arrays import Decoder, Position, Rows, Space, halved_lengths, patterns
from ..engine.modular import Terms
from ..engine.work import require_memory
from ..weights import Weights
from .base.element import require_lengths
from .base.entries import Place
from .shapes.halved_arrays import HalvedArray, HalvedFamily, entries

_CELL_BYTES = 30


@public
class HalvedGelfandTsetlinPattern(HalvedArray):
    r"""
    A halved Gelfand-Tsetlin pattern. Its weight and its images depend on the parent's bound.

    The call is ``HalvedGelfandTsetlinPattern(rows, bound=None)``.

    Equality and hash ignore the bound, so never cache a weight or an image by the pattern alone.

    A pattern has no `P`- or `Q`-weight. Its ``weight()`` is Proctor's, a Laurent monomial: with
    `R_i` the sum of `b - a_{i,j}` over row `i`, the exponent of `x_i` is
    `R_{2i} - 2 R_{2i-1} + R_{2i-2}`; for odd `n` the last one is `R_n - R_{n-1}`.

    INPUT:

    - ``rows`` -- the rows, top row first
    - ``bound`` -- the bound of the parent; by default the largest entry

    EXAMPLES::

        sage: from sage_hmt import *
        sage: x = HalvedGelfandTsetlinPattern([[2], [2], [1, 3], [1, 3], [1, 2, 3], [1, 2, 2]])
        sage: x.parent()
        Halved Gelfand-Tsetlin patterns of order 6 with bottom row [1, 2, 2] and bound 3
        sage: [x.weight() for x in HalvedGelfandTsetlinPatterns(2, [0], 2)]
        [x1^-2, 1, x1^2]
    """

    _noun = "halved Gelfand-Tsetlin pattern"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any, bound: Any = None) -> Any:
        return HalvedGelfandTsetlinPatterns._from_rows(rows, bound)

    def _partitions(self) -> Rows:
        bound = self.parent()._bound
        return tuple(tuple(bound - entry for entry in row) for row in self._rows)

    def _terms(self, variables: Sequence[str]) -> Terms:
        sizes = [0, *map(sum, self._partitions())]
        strips = [after - before for before, after in pairwise(sizes)]
        paired = [even - odd for odd, even in zip(strips[::2], strips[1::2], strict=False)]
        return {(*paired, *strips[2 * len(paired) :]) or (0,): 1}

    def is_strict(self) -> bool:
        r"""
        Return whether all rows increase strictly, as those of a halved monotone triangle do.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: sum(x.is_strict() for x in HalvedGelfandTsetlinPatterns(6, [1, 2, 3], 3))
            26
        """
        return all(a < b for row in self._rows for a, b in pairwise(row))

    def bender_knuth_involution(self, i: Any) -> Any:
        r"""
        Return the pattern with each entry of row ``i`` reflected in the interval left for it.

        For `i = 2r - 1 < n`, this inverts `x_r` in the weight.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedGelfandTsetlinPattern([[1], [0]], bound=5).bender_knuth_involution(1)
            [[4], [0]]
        """
        i, bound = _input.integer(i, "i", 1), self.parent()._bound
        if i >= len(self):
            raise ValueError(
                f"i must be a row above the bottom row {len(self)}, not {_input.written(i)}"
            )
        a = entries(self._rows)
        reflected = tuple(
            max(a[i + 1, j], a.get((i - 1, j - 1), a[i + 1, j]))
            + min(a.get((i + 1, j + 1), bound), a.get((i - 1, j), bound))
            - entry
            for j, entry in enumerate(self._rows[i - 1], 1)
        )
        return type(self)(self.parent(), (*self._rows[: i - 1], reflected, *self._rows[i:]))

    @combinatorial_map(name="to nonintersecting lattice paths")
    def to_lattice_paths(self) -> Any:
        r"""
        Return the :class:`NonintersectingPaths` whose heights are the diagonals.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: x = HalvedGelfandTsetlinPattern([[2], [1], [1, 2]], bound=2)
            sage: x.to_lattice_paths()
            [[(0, 1), (1, 1), (1, 2), (2, 2)], [(0, 3)]]
        """
        from .lattice_paths import NonintersectingPaths

        return NonintersectingPaths._of(self)

    @combinatorial_map(name="to lozenge tiling")
    def to_lozenge_tiling(self) -> Any:
        r"""
        Return the :class:`QuarteredHexagonTiling` whose upright lozenges are the entries.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: x = HalvedGelfandTsetlinPattern([[2], [2], [1, 3], [1, 3], [1, 2, 3], [1, 2, 2]])
            sage: x.to_lozenge_tiling()
            Lozenge tiling of the quartered hexagon H_{6,2}(1, 3, 4)
        """
        from .lozenge_tilings import QuarteredHexagonTiling

        first = self._rows[-1][0] if self._rows else self.parent()._bound
        rows = [[entry + j - first for j, entry in enumerate(row, 1)] for row in self._rows]
        return QuarteredHexagonTiling(rows, self.parent()._bound - first)

    @combinatorial_map(name="to symplectic pattern")
    def to_symplectic_pattern(self) -> Any:
        r"""
        Return the :class:`SymplecticPattern` of the distances from the bound, upside down.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedGelfandTsetlinPattern([[2], [1], [1, 2]], bound=3).to_symplectic_pattern()
            [[2, 1], [2], [1]]
        """
        from .symplectic_patterns import SymplecticPattern

        return SymplecticPattern(self._partitions()[::-1])

    @combinatorial_map(name="to King tableau")
    def to_king_tableau(self) -> Any:
        r"""
        Return the King tableau of the pattern, as a Sage ``Tableau``.

        The letters `2i-1` and `2i` stand for `x_i^{-1}` and `x_i`, except that for odd `n` the
        letter `n` stands for the last variable. Row `r` has no letter below `2r - 1`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: x = HalvedGelfandTsetlinPattern([[2], [1], [1, 2], [0, 2]], bound=3)
            sage: x.to_king_tableau(), x.weight()
            ([[1, 2, 4], [3]], 1)
        """
        from sage.combinat.tableau import Tableau

        cells = sum(((), *self._partitions())[-1])
        require_memory(cells * _CELL_BYTES, "the tableau", "use to_symplectic_pattern()")
        rows: list[list[Any]] = [[] for _ in self.parent()._bottom_row]
        for letter, partition in enumerate(self._partitions(), 1):
            for row, part in zip(rows, partition, strict=False):
                row += [ZZ(letter)] * (part - len(row))
        return Tableau([row for row in rows if row])


@public
class HalvedGelfandTsetlinPatterns(HalvedFamily):
    r"""
    The halved Gelfand-Tsetlin patterns of order `n` with a given bottom row and bound.

    The call is ``HalvedGelfandTsetlinPatterns(n, bottom_row, bound)``.

    Row `i` has `\lceil i/2 \rceil` integers, none above the bound, and
    `a_{i+1,j} \le a_{i,j} \le a_{i+1,j+1}`. Unlike in a halved monotone triangle, a row may
    repeat an entry. Patterns are listed in the lexicographic order of their rows, top row first.

    The weight of a :class:`HalvedGelfandTsetlinPattern` is a Laurent monomial, so here
    ``generating_function`` and ``algorithms`` are about the symplectic :meth:`character`.
    ``cardinality`` takes the algorithms ``'product'``, ``'determinant'`` (of the lattice paths),
    ``'transfer'`` and ``'enumeration'``.

    INPUT:

    - ``n`` -- the number of rows
    - ``bottom_row`` -- `\lceil n/2 \rceil` integers
    - ``bound`` -- an integer that no entry exceeds

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = HalvedGelfandTsetlinPatterns(6, [1, 2, 2], 3)
        sage: S.cardinality(), S.cardinality('determinant')
        (70, 70)
        sage: WeylCharacterRing('C3')(2, 1, 1).degree()
        70

    .. SEEALSO::

        The patterns whose rows increase strictly are the
        :class:`~sage_hmt.HalvedMonotoneTriangles`. Each pattern matches a
        :class:`~sage_hmt.SymplecticPattern`, a :class:`~sage_hmt.QuarteredHexagonTiling` and a
        family of :class:`~sage_hmt.NonintersectingPaths`.

    REFERENCES:

    - See Appendix B of H. Höngesberg, *Refined Enumeration of Halved Monotone Triangles and
      Applications to Vertically Symmetric Alternating Sign Trapezoids*, arXiv:1907.13250.

    TESTS::

        sage: TestSuite(S).run()
    """

    Element = HalvedGelfandTsetlinPattern
    _weight_names = ()
    _is_never_empty = True

    @staticmethod
    def __classcall_private__(cls: Any, n: Any, bottom_row: Any, bound: Any) -> Any:
        return cls.__classcall__(cls, *cls._read(n, bottom_row, bound))

    def _repr_(self) -> str:
        return f"Halved Gelfand-Tsetlin patterns of order {self._n} with {self._description()}"

    def _impossibility(self) -> str | None:
        if any(a > b for a, b in pairwise([*self._bottom_row, self._bound])):
            return "the bottom row does not increase weakly up to the bound"
        return None

    def _spaces(self) -> dict[int, Space | None]:
        return {0: patterns(self._n, self._bottom_row, self._bound)}

    def _decoder(self, tag: int) -> Decoder:
        return Decoder(lambda i, above, row: tuple(entry - j for j, entry in enumerate(row)))

    def _encode(self, rows: Rows) -> tuple[int, Rows]:
        return 0, tuple(tuple(entry + j for j, entry in enumerate(row)) for row in rows)

    def _place(self, tag: int, i: int, j: int) -> Place:
        return Position(i + 1, j, offset=j)

    def _check(self, rows: Rows) -> Rows:
        require_lengths(rows, halved_lengths(self._n))
        self._check_entries(rows, strict=False)
        return rows

    def _request(self, weights: Any, executor: Executor | None, **values: Any) -> Weights:
        if weights is None and all(value is None for value in values.values()):
            return Character(self._n, executor)
        return Weights(self._weight_names, weights, executor, values)  # says why not

    def _formulas(self, request: Weights) -> list[Algorithm]:
        parameters = self._n, self._bottom_row, self._bound
        return [PatternProduct(*parameters), PathDeterminant(*parameters)]

    def _algorithms(self, request: Weights) -> list[Algorithm]:
        if not isinstance(request, Character):
            return super()._algorithms(request)
        reason = self._impossibility()
        partition = () if reason else tuple(self._bound - k for k in self._bottom_row)
        determinant = JacobiTrudi(self._n, partition)
        listing = CharacterByListing(self, self._n, self._entries(), determinant)
        return [Inapplicable("determinant", reason) if reason else determinant, listing]

    def character(self, algorithm: str | None = None) -> Any:
        r"""
        Return the sum of the weights: the symplectic character of `(b-k_1, b-k_2, \dots)`.

        For odd `n` it is Proctor's odd symplectic character.

        INPUT:

        - ``algorithm`` -- ``'determinant'`` for the Jacobi-Trudi formula, or
          ``'enumeration'`` to sum the weights; by default the faster

        OUTPUT: a Laurent polynomial in `x_1, \dots, x_{\lceil n/2 \rceil}`

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedGelfandTsetlinPatterns(4, [0, 1], 1).character()
            x1 + x2 + x2^-1 + x1^-1
            sage: HalvedGelfandTsetlinPatterns(3, [0, 1], 1).character('enumeration')
            x1 + x2 + x1^-1
        """
        return self.generating_function(algorithm=algorithm)

    def from_king_tableau(self, tableau: Any) -> Any:
        r"""
        Return the pattern with this :meth:`~HalvedGelfandTsetlinPattern.to_king_tableau`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedGelfandTsetlinPatterns(4, [0, 2], 3).from_king_tableau([[1, 2, 4], [3]])
            [[2], [1], [1, 2], [0, 2]]
        """
        rows = _input.rows(tableau, "tableau")
        padded = [*rows, *[()] * len(self._bottom_row)]
        try:
            pattern = self(
                [self._bound - sum(letter <= i for letter in row) for row in padded[:length]]
                for i, length in enumerate(halved_lengths(self._n), 1)
            )
        except ValueError:
            pattern = None
        if pattern is None or _input.rows(pattern.to_king_tableau()) != rows:
            shape = _input.written([self._bound - k for k in self._bottom_row])
            raise ValueError(
                f"tableau must be semistandard of shape {shape}, with letters from 2r - 1 to "
                f"{self._n} in row r"
            )
        return pattern
