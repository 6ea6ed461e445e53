r"""A picture of the coefficients of a polynomial."""

from __future__ import annotations

from math import log10, nan
from typing import Any

from .._input import shown
from ..weights import terms_of
from ._canvas import graphics


def coefficient_heat_map(polynomial: Any) -> Any:
    r"""
    Return a heat map of the coefficients of a polynomial in `P` and `Q`.

    The exponent of `Q` runs to the right and that of `P` upwards. The colour is the decimal
    logarithm of the absolute value; zeros are white.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: coefficient_heat_map(VSASTrapezoids(20, 3).generating_function())
        Graphics object consisting of 1 graphics primitive
    """
    from matplotlib import colormaps

    if not hasattr(polynomial, "dict") or not {*polynomial.parent().variable_names()} <= {"P", "Q"}:
        raise TypeError(f"expected a polynomial in P and Q, not {shown(polynomial)}")
    terms = terms_of(polynomial)
    if not terms:
        raise ValueError("the zero polynomial has no coefficient to show")
    rows, columns = (max(exponents) + 1 for exponents in zip(*terms, strict=True))
    table = [[nan] * columns for _ in range(rows)]
    for (i, j), c in terms.items():
        table[i][j] = log10(abs(c.numerator)) - log10(c.denominator)
    return graphics().matrix_plot(
        table,
        cmap=colormaps["viridis"],
        colorbar=True,
        colorbar_format="$10^{%g}$",
        flip_y=False,
        aspect_ratio=0.6 * columns / rows,
        axes_labels=["exponent of $Q$", "exponent of $P$"],
        axes_labels_size=1,
        figsize=[7, 4],
    )
