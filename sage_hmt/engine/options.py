"""The module in which the sessions saved by version 1.0 look for the class of ``hmt_options``."""

from .work import Options

__all__ = ["Options"]
