import time
from itertools import count

import pytest
from hypothesis import HealthCheck, settings
from tqdm import tqdm

from sage_hmt import hmt_options
from sage_hmt.engine import native
from sage_hmt.engine.sampling import _ranking
from sage_hmt.engine.work import _options

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def default_options(monkeypatch):
    # What is refused must not depend on the machine, or on a ulimit.
    monkeypatch.setattr(_options, "usable_memory", lambda: 16 * 10**9)
    yield
    hmt_options.memory_limit = hmt_options.threads = None
    hmt_options.progress = hmt_options.display = hmt_options.checkpoints = None


@pytest.fixture
def bars(monkeypatch):
    """Let all work seem long, and list its bars. Each has a ``desc``, a ``total`` and ``n``."""
    shown, make = [], tqdm.__init__

    def record(bar, *arguments, **options):
        shown.append(bar)
        make(bar, *arguments, **options)

    monkeypatch.setattr(tqdm, "__init__", record)
    monkeypatch.setattr(time, "monotonic", count(step=60).__next__)
    hmt_options.progress = True
    return shown


@pytest.fixture(params=["AVX-512", "AVX2", "portable", "python"])
def backend(request, monkeypatch):
    """Run a test on each way that a machine may have of doing the work."""
    kernel = native.kernel()
    _ranking.total_weight.cache_clear()
    if request.param == "python":
        monkeypatch.setattr(native, "kernel", lambda: None)
    else:
        kernel.select(request.param)
        if kernel.selected() != request.param:
            kernel.select()
            pytest.skip(f"this processor has no {request.param}")
    yield request.param
    kernel.select()
