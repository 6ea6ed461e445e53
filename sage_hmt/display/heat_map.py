r"""A picture of the coefficients of a polynomial."""

from __future__ import annotations

from math import inf, log10
from typing import Any

from sage.rings.complex_mpfr import ComplexField
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.structure.element import RingElement

from .._input import shown
from ._figure import BLANK, Mosaic, require_few_cells
from ._finish import Finish
from ._palette import Palette, sage_plotting
from ._tables import scale_colours

_COMPLEX = ComplexField(53)
_LEVELS = BLANK
_GREYS = ["#e1e1e1", "black"]  # white is left for zeros
_LARGEST_EXPONENT = 10**12  # floats tell its neighbours apart


def _logarithm(coefficient: Any) -> float:
    """Return the decimal logarithm of the absolute value, which need not fit in a float."""
    if isinstance(coefficient, Integer):  # far quicker
        return log10(abs(int(coefficient)))
    if isinstance(coefficient, Rational):
        return _logarithm(coefficient.numerator()) - _logarithm(coefficient.denominator())
    try:
        if coefficient.parent().characteristic():
            raise TypeError
        return float(_COMPLEX(coefficient).abs().log10())
    except (TypeError, ValueError):
        raise TypeError(
            f"the coefficients must be real or complex numbers, not {shown(coefficient)} "
            f"in {coefficient.parent()}"
        ) from None


def _logarithms(polynomial: Any) -> dict[tuple[int, int], float]:
    """Return the logarithms of the nonzero coefficients, by the exponents of P and Q."""
    is_polynomial = isinstance(polynomial, RingElement) and hasattr(polynomial, "dict")
    if is_polynomial and hasattr(polynomial.parent(), "flattening_morphism"):
        polynomial = polynomial.parent().flattening_morphism()(polynomial)
    if not is_polynomial or not {*polynomial.parent().variable_names()} <= {"P", "Q"}:
        raise TypeError(f"expected a polynomial in P and Q, not {shown(polynomial)}")
    names, found = polynomial.parent().variable_names(), {}
    for key, coefficient in polynomial.dict().items():
        exponents = dict(zip(names, key if hasattr(key, "__len__") else [key], strict=True))
        logarithm = _logarithm(coefficient)
        if not logarithm < inf:
            raise ValueError(f"the coefficients must be finite, not {shown(coefficient)}")
        if logarithm > -inf:  # an interval may have 0 as its middle
            found[int(exponents.get("P", 0)), int(exponents.get("Q", 0))] = logarithm
    return found


def coefficient_heat_map(
    polynomial: Any, *, cmap: Any = None, style: Any = None, **options: Any
) -> Any:
    r"""
    Return a heat map of the coefficients of a polynomial in `P` and `Q`.

    The exponent of `Q` runs to the right and that of `P` upwards. The colour is the decimal
    logarithm of the absolute value; zeros are white.

    INPUT:

    - ``polynomial`` -- a polynomial whose coefficients are real or complex numbers, exact or not
    - ``cmap`` -- a colour map, its name, or a list of colours
    - ``style`` -- ``'color'``, or ``'bw'`` for shades of grey
    - ``options`` -- those of Sage's ``show``, such as ``figsize``, ``fontsize`` and ``title``

    EXAMPLES::

        sage: from sage_hmt import *
        sage: coefficient_heat_map(VSASTrapezoids(20, 3).generating_function(), figsize=[5, 3])
        Graphics object consisting of 2 graphics primitives
    """
    for name in options:
        if name not in sage_plotting("graphics").Graphics.SHOW_OPTIONS:
            raise TypeError(f"the heat map has no option {name!r}")
    Finish.read(options.get("figsize"))  # checks it, as for the other pictures
    sizes = _logarithms(polynomial)
    if not sizes:
        raise ValueError("the zero polynomial has no coefficient to show")
    rows, columns = (range(min(each), max(each) + 1) for each in zip(*sizes, strict=True))
    require_few_cells(columns.stop - columns.start, rows.stop - rows.start, "the heat map")
    if max(abs(rows.start), abs(columns.start)) > _LARGEST_EXPONENT:
        raise ValueError("the exponents are too large for an axis; divide by the lowest powers")
    low = min(sizes.values())
    high = max(*sizes.values(), low + 1)
    table = [bytearray([BLANK]) * len(columns) for _ in rows]
    for (i, j), size in sizes.items():
        table[rows[-1] - i][j - columns.start] = round((size - low) / (high - low) * (_LEVELS - 1))
    default = _GREYS if Palette.read(style, None, None).is_grey else "viridis"
    colours = scale_colours(default if cmap is None else cmap, _LEVELS)
    mosaic = Mosaic([*map(bytes, table)], colours, (columns.start - 0.5, rows.stop - 0.5), 1)
    from ._graphics import as_heat_map

    return as_heat_map(mosaic, low, high, options)
