"""Forcing a sweep to go by columns or by rows."""

from functools import lru_cache

import pytest

from sage_hmt.engine.sweep import _choice, _plan


@pytest.fixture(name="direction", params=[_plan.ByColumns, _plan.ByRows], ids=["columns", "rows"])
def each_direction(request, monkeypatch):
    monkeypatch.setattr(_choice, "directions", lru_cache(4)(lambda grid: [request.param(grid)]))
