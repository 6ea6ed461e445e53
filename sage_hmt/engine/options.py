"""The name under which pickles of ``hmt_options`` know its class, as in a saved session."""

from .work import Options

__all__ = ["Options"]
