"""A Sage lattice that draws its elements as arrays."""

from __future__ import annotations

from operator import methodcaller
from typing import Any

from sage.combinat.posets.lattices import FiniteLatticePoset

from ...display import (
    Drawable,
    Figure,
    Palette,
    hasse_figure,
    is_drawing_option,
    require_few_shapes,
)
from .element import Array

_LABELLED_NODES = 150
_NODE_COST = 20  # shapes, besides one for each entry


class ArrayLattice(Drawable, FiniteLatticePoset):
    r"""
    The lattice of a set of arrays: Sage's finite lattice, with a Hasse diagram of the arrays.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: L = VSASTrapezoids(4, 5).lattice(); L
        Finite lattice containing 4 elements
        sage: loads(dumps(L)) is L
        True
    """

    _family: Any = None  # the set; lattices that Sage derives from this one have none

    def __reduce__(self) -> Any:
        if self._family is None:
            return super().__reduce__()
        return methodcaller("lattice"), (self._family,)

    def _has_arrays(self) -> bool:
        return bool(self.cardinality()) and all(isinstance(x, Array) for x in self)

    def _figure(self, palette: Palette, labels: Any = None, marks: Any = False) -> Figure:
        if not self._has_arrays():
            raise ValueError("the lattice has no arrays to draw")
        elements = [*self]  # a linear extension
        cost = len(elements) * (_NODE_COST + elements[0]._layout().size)
        require_few_shapes(cost, "the diagram", "use plot(label_elements=False)")
        if labels is None:
            labels = elements[0]._small_labels if len(elements) <= _LABELLED_NODES else False
        places = {x: place for place, x in enumerate(elements)}
        edges = [(places[x], places[y]) for x, y in self.cover_relations_iterator()]
        return hasse_figure([x._figure(palette, labels, marks) for x in elements], edges, palette)

    def plot(
        self, label_elements: Any = True, element_labels: Any = None, *others: Any, **options: Any
    ) -> Any:
        r"""
        Return the Hasse diagram, with the picture of each array as its node.

        With ``label_elements=False``, ``element_labels`` or another option that only Sage's posets
        have, this is Sage's own diagram.

        INPUT:

        - ``labels`` -- as for an array. Up to 150 elements the default is ``'signs'`` for arrays
          of signs, and otherwise ``True``; beyond that it is ``False``.
        - ``marks`` -- as for an array, but ``False`` by default
        - ``options`` -- ``style='bw'``, ``colors``, ``fontsize``, ``figsize`` and the others that
          ``tikz`` lists, and those of Sage's ``show``

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASMatrices(7).lattice().plot()
            Graphics object consisting of 1 graphics primitive
            sage: VSASMatrices(5).lattice().plot(label_elements=False)
            Graphics object consisting of 3 graphics primitives
        """
        if options.get("cover_labels") is None:  # as Sage's show() passes it
            options.pop("cover_labels", None)
        is_ours = all(is_drawing_option(name, self._figure) for name in options)
        if (
            is_ours
            and label_elements
            and element_labels is None
            and not others
            and self._has_arrays()
        ):
            return self._plot(**options)
        return super().plot(label_elements, element_labels, *others, **options)
