"""The formulas of the paper, on Sage's rings."""
