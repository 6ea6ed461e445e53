"""Publishing a class: pickles that do not depend on the file layout, and the user's signature.

A class keeps its true module, in which ``inspect`` finds its source. So a pickle cannot name it as
``sage_hmt.<name>``, as those of format 1 do. Format 2 names ``sage_hmt._restore`` instead.
"""

from __future__ import annotations

import inspect
from typing import Any, TypeVar

T = TypeVar("T", bound=type)

_PUBLISHED: dict[str, type] = {}


def _restore(name: str, *arguments: Any) -> Any:
    """Build an object from the name of its class. Stored pickles call this, so it must stay."""
    return _PUBLISHED[name](*arguments)


_restore.__module__ = "sage_hmt"


def _reduce_by_name(self: Any, protocol: int) -> tuple[Any, ...]:
    make, arguments = self.__reduce__()
    name = getattr(make, "__name__", "") if isinstance(make, type) else ""
    if _PUBLISHED.get(name) is make:
        return _restore, (name, *arguments)
    return make, arguments


class _Signature:
    """The arguments that users pass, which Sage's classes take in ``__classcall_private__``."""

    def __get__(self, instance: Any, owner: Any) -> inspect.Signature | None:
        if instance is not None or "__classcall_private__" not in vars(owner):
            return None
        _, *parameters = inspect.signature(owner.__classcall_private__).parameters.values()
        return inspect.Signature([p.replace(annotation=p.empty) for p in parameters])


def public(cls: T) -> T:
    """Publish a class. Its ``__reduce__`` returns a constructor and the arguments.

    EXAMPLES::

        sage: import inspect
        sage: from sage_hmt import *
        sage: inspect.signature(HalvedTree)
        <Signature (rows, bound=None)>
        sage: HalvedMonotoneTriangles(4, [2, 4])
        Traceback (most recent call last):
        ...
        TypeError: HalvedMonotoneTriangles() missing 1 required positional argument: 'bound'
        sage: VSASMatrices(5).__reduce_ex__(2)
        (<function _restore at ...>, ('VSASMatrices', 5))
    """
    _PUBLISHED[cls.__name__] = cls
    setattr(cls, "__reduce_ex__", _reduce_by_name)  # noqa: B010
    if "__classcall_private__" in vars(cls):
        setattr(cls, "__signature__", _Signature())  # noqa: B010
        # Python's message about wrong arguments then names the class.
        vars(cls)["__classcall_private__"].__func__.__qualname__ = cls.__name__
    return cls
