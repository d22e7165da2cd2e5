"""How many threads a fit may use."""

import os
from functools import cache
from numbers import Integral
from typing import Any

from threadpoolctl import ThreadpoolController


def thread_count(n_jobs: Any) -> int:
    """None is as many as the process is allowed. As in joblib, -2 is all cores but one."""
    if n_jobs is None:
        return min([_cores(), *_limits()])
    if not isinstance(n_jobs, Integral) or n_jobs == 0:
        raise ValueError(f"n_jobs must be None or an integer other than 0, not {n_jobs!r}")
    count = int(n_jobs)
    return min(count, _cores()) if count > 0 else max(_cores() + 1 + count, 1)


@cache
def _cores() -> int:
    from joblib import cpu_count

    return int(cpu_count())


def _limits() -> list[int]:
    """joblib sets the variable in its workers, and `threadpool_limits` sets OpenMP's own limit."""
    limits = [library.num_threads for library in _openmp_libraries()]
    outermost = os.environ.get("OMP_NUM_THREADS", "").partition(",")[0].strip()
    return [limit for limit in [*limits, int(outermost) if outermost.isdecimal() else 0] if limit]


@cache
def _openmp_libraries() -> list[Any]:
    """Importing scikit-learn has loaded one. Finding it takes milliseconds."""
    return list(ThreadpoolController().select(user_api="openmp").lib_controllers)
