"""Counting, listing and sampling on plain integers. Nothing here imports Sage."""
