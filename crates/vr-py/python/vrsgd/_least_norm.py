"""The least-squares solution of least norm, which Rust finds from a matrix's spectrum."""

from typing import Any

from vrsgd import _inputs, _native
from vrsgd._records import Coefficients, Floats, Job
from vrsgd._threads import thread_count


def solve(X: Any, job: Job, n_jobs: Any) -> tuple[tuple[Floats, int], Coefficients]:
    """The singular values with the rank, and a start that leaves the solver only the proof."""
    threads = thread_count(n_jobs)
    return _inputs.with_buffers(X, "auto", lambda x: _native.least_norm(x, job, threads))


def by_columns(X: Any, job: Job) -> tuple[tuple[Floats, int], Coefficients]:
    """`solve` for a tall matrix, on the usual threads."""
    return solve(X, job, None)
