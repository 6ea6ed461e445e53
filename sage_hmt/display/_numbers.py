"""Numbers of any length as text, and their widths in a picture."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from .._input import written
from ..engine.work import require_memory

ADVANCES = {**dict.fromkeys("0123456789/", 0.5), "-": 0.778, ".": 0.278}  # in ems, as in TeX
DIGIT_HEIGHT = 0.66  # ems

_LONG_DIGITS = re.compile(r"(\d{6})(\d{24,})(\d{6})")


def exact_text(number: Any) -> str:
    """Return an integer or a Sage rational as text, however long it is."""
    return written(number) if isinstance(number, int) else str(number)


def exact_latex(number: Any) -> str:
    return written(number) if isinstance(number, int) else str(number._latex_())


def nested_text(rows: Sequence[Sequence[int]]) -> str:
    try:
        return str([list(row) for row in rows])  # far quicker
    except ValueError:  # too many digits
        return written(rows)


def decimal_text(number: Any, places: int) -> str:
    """Return a Sage rational, rounded once to this many decimal places.

    EXAMPLES::

        sage: from sage_hmt.display import decimal_text
        sage: decimal_text(-2/3, 2), decimal_text(-1/1000, 2), decimal_text(7/2, 0)
        ('-0.67', '0.00', '4')
    """
    require_memory(10 * places, "a number with so many digits", "ask for fewer")
    scaled = (number * 10**places).round("even")
    digits = str(abs(scaled)).rjust(places + 1, "0")
    sign = "-" if scaled < 0 else ""
    return f"{sign}{digits[:-places]}.{digits[-places:]}" if places else sign + digits


def shortened(text: str) -> str:
    r"""Return a number as TeX, with only the count of its middle digits if they are too many.

    EXAMPLES::

        sage: from sage_hmt.display._numbers import shortened
        sage: print(shortened(str(10^50 + 7)))
        100000\langle39\rangle000007
    """
    return _LONG_DIGITS.sub(
        lambda match: rf"{match[1]}\langle{len(match[2])}\rangle{match[3]}", text
    )


def text_width(text: str) -> float:
    """Return the width in ems of a number that ``shortened`` has written."""
    return sum(ADVANCES[character] for character in re.sub(r"\\[lr]angle", "0", text))
