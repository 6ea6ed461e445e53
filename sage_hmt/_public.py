"""Publishing a class: pickles that do not depend on the file layout, and the user's signature.

A class keeps its true module, in which ``inspect`` finds its source. So a pickle cannot name it as
``sage_hmt.<name>``, as those of format 1 do. Format 2 names ``sage_hmt._restore`` instead.
"""

from __future__ import annotations

import inspect
import sys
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
        sage: VSASMatrices(5).__reduce_ex__(2)
        (<function _restore at ...>, ('VSASMatrices', 5))
    """
    _PUBLISHED[cls.__name__] = cls
    setattr(cls, "__reduce_ex__", _reduce_by_name)  # noqa: B010
    if "__classcall_private__" in vars(cls):
        setattr(cls, "__signature__", _Signature())  # noqa: B010
    return cls


def show_signatures_in_help() -> None:
    """Let ``?`` show the signatures of the published classes.

    A Sage session gives IPython a function that shows, for every class, how its instances are
    called. No attribute of a class changes that, so the function is wrapped.
    """
    help_module: Any = sys.modules.get("IPython.core.oinspect")
    sage_signature = getattr(help_module, "signature", inspect.signature)
    if sage_signature is inspect.signature:
        return

    def signature(thing: Any, **options: Any) -> Any:
        is_published = any(thing is cls for cls in _PUBLISHED.values())
        return (inspect.signature if is_published else sage_signature)(thing, **options)

    help_module.signature = signature
