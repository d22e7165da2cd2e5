"""A ridge, or least squares of least norm, which Rust finds from a matrix's spectrum."""

from typing import Any

from vrsgd import _fitting, _inputs, _native
from vrsgd._records import Coefficients, Floats, Job


def solve(X: Any, job: Job, n_jobs: Any) -> tuple[tuple[Floats, int], Coefficients]:
    """The singular values with the rank, and a start that leaves the solver only the proof."""
    alpha, threads = job.settings.l2 * job.total_weight, _fitting.threads_for(X, [job], n_jobs)
    return _inputs.with_buffers(X, "auto", lambda x: _native.least_norm(x, job, alpha, threads))
