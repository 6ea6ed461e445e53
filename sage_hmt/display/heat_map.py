r"""A picture of the coefficients of a polynomial."""

from __future__ import annotations

from math import log10
from typing import Any

from .._input import shown
from ..weights import terms_of
from ._colour_scale import scale_colours
from ._figure import BLANK, Mosaic, require_few_cells
from ._palette import Palette, sage_plotting

_LEVELS = BLANK
_GREYS = ["#e1e1e1", "black"]  # white is left for zeros
_LARGEST_EXPONENT = 10**12  # floats tell its neighbours apart


def coefficient_heat_map(
    polynomial: Any, *, cmap: Any = None, style: Any = None, **options: Any
) -> Any:
    r"""
    Return a heat map of the coefficients of a polynomial in `P` and `Q`.

    The exponent of `Q` runs to the right and that of `P` upwards. The colour is the decimal
    logarithm of the absolute value; zeros are white.

    INPUT:

    - ``polynomial`` -- a polynomial with rational coefficients
    - ``cmap`` -- a colour map, its name, or a list of colours
    - ``style`` -- ``'color'``, or ``'bw'`` for shades of grey
    - ``options`` -- those of Sage's ``show``, such as ``figsize``, ``fontsize`` and ``title``

    EXAMPLES::

        sage: from sage_hmt import *
        sage: coefficient_heat_map(VSASTrapezoids(20, 3).generating_function(), figsize=[5, 3])
        Graphics object consisting of 2 graphics primitives
    """
    if not hasattr(polynomial, "dict") or not {*polynomial.parent().variable_names()} <= {"P", "Q"}:
        raise TypeError(f"expected a polynomial in P and Q, not {shown(polynomial)}")
    for name in options:
        if name not in sage_plotting("graphics").Graphics.SHOW_OPTIONS:
            raise TypeError(f"the heat map has no option {name!r}")
    terms = terms_of(polynomial)
    if not terms:
        raise ValueError("the zero polynomial has no coefficient to show")
    rows, columns = (range(int(min(each)), int(max(each)) + 1) for each in zip(*terms, strict=True))
    require_few_cells(columns.stop - columns.start, rows.stop - rows.start, "the heat map")
    if max(abs(rows.start), abs(columns.start)) > _LARGEST_EXPONENT:
        raise ValueError("the exponents are too large for an axis; divide by the lowest powers")
    sizes = {key: log10(abs(c.numerator)) - log10(c.denominator) for key, c in terms.items()}
    low = min(sizes.values())
    high = max(*sizes.values(), low + 1)
    table = [bytearray([BLANK]) * len(columns) for _ in rows]
    for (i, j), size in sizes.items():
        table[rows[-1] - i][j - columns.start] = round((size - low) / (high - low) * (_LEVELS - 1))
    default = _GREYS if Palette.read(style, None, None).is_grey else "viridis"
    colours = scale_colours(default if cmap is None else cmap, _LEVELS)
    mosaic = Mosaic([*map(bytes, table)], colours, (columns.start - 0.5, rows.stop - 0.5), 1)
    from ._graphics import as_chart

    labels = {"axes_labels": ["exponent of $Q$", "exponent of $P$"], "axes_labels_size": 1}
    return as_chart(mosaic, low, high, {**labels, "figsize": [7, 4], **options})
