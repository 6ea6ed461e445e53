"""Refined counts of a family by its entries, without listing."""


class EntryStatistics:
    """The methods that count a set by its entries."""
