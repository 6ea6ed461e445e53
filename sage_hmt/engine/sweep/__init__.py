"""The transfer matrix of a six-vertex grid."""

from ._transfer import choose_plan, require_order, transfer, transfer_cost

__all__ = ["choose_plan", "require_order", "transfer", "transfer_cost"]
