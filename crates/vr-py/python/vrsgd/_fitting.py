"""Running jobs in Rust."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from vrsgd import _inputs, _native
from vrsgd._records import SQUARED, Floats, Grid, Job, Outcome, Settings
from vrsgd._threads import thread_count

SMALL_WORK = 1 << 15
"""With fewer entries to read than this, a pass costs less than a call or a new thread."""
USUAL_TOLERANCE = 1e-3
"""The loosest of scikit-learn's defaults. Whoever asks for less wants the fit to stop there."""
ROUNDING = 2e-14
"""A relative gap just above the rounding error that every gap includes."""
ROUNDING_OF_MOMENTS = 1e-11
"""The same for least squares that is solved from the moments of its rows."""
POLISHING_PASSES = 30
"""Enough for two or three more Newton steps."""
QUICK_PASSES = 200
"""A fit that took several times as many counts as that many times larger."""
PATH_NUMBERS = 1 << 26
"""The most weights that a batch of paths may return: 512 MiB."""
PASSES_A_STEP = 10
"""A point of a path cannot go on after its budget as a fit can, so this multiplies it."""


def threads_for(X: Any, jobs: Sequence[Job], n_jobs: Any) -> int:
    work = X.size * sum(job.targets.shape[1] * _n_points(job) for job in jobs)
    return 1 if n_jobs is None and work < SMALL_WORK else thread_count(n_jobs)


def run(X: Any, jobs: Sequence[Job], n_jobs: Any) -> list[list[Outcome]]:
    """Each job's outcomes: one, or one for each strength of its grid."""
    threads, solver = threads_for(X, jobs, n_jobs), jobs[0].settings.solver
    paths = _inputs.with_buffers(X, solver, lambda x: _native.fit(x, list(jobs), threads))
    return [list(map(Outcome.of, path)) for path in paths]


def fit(X: Any, job: Job, n_jobs: Any) -> Outcome:
    """One fit, by the solver that is named."""
    first = run(X, [job], n_jobs)[0][0]
    return _polished(X, job, first, n_jobs) if job.settings.solver == "auto" else first


def fit_patiently(X: Any, job: Job, n_jobs: Any) -> Outcome:
    """A fit for which a solver and a budget that suit scikit-learn are enough.

    There, an iteration of a Newton method takes many passes, and "saga" is named to get L1. So
    "auto" may take as many steps as its budget has passes, and it finishes what "saga" cannot.
    """
    first, settings = run(X, [job], n_jobs)[0][0], job.settings
    if settings.tolerance == 0 or settings.solver not in ("auto", "saga"):
        return first
    spent = [report for report in first.reports if report.spent_budget]
    if not spent:
        return _polished(X, job, first, n_jobs)
    budget, go_on = settings.max_passes, fit_patiently
    if settings.solver == "auto":
        steps = max(min(len(report.trace["passes"]) for report in spent) - 1, 1)
        budget, go_on = budget * (budget / steps - 1), fit
    if budget < 1:
        return first
    rest = job._replace(settings=settings._replace(solver="auto", max_passes=budget))
    return _joined(first, go_on(X, rest._replace(start=first[:2]), n_jobs), settings.solver)


def _is_worth_polishing(tolerance: float, work: int) -> bool:
    return ROUNDING < tolerance <= USUAL_TOLERANCE and work < SMALL_WORK


def _polished(X: Any, job: Job, first: Outcome, n_jobs: Any) -> Outcome:
    """On small data, "auto" goes on to the rounding error, which costs next to nothing.

    A gap of 1e-6 leaves the weights three digits, and people compare small fits to many more.
    """
    tolerance = job.settings.tolerance
    work = X.size * len(first.weights) * max(first.n_iter // QUICK_PASSES, 1)
    if not (first.proved and _is_worth_polishing(tolerance, work)):
        return first
    budget = min(job.settings.max_passes - first.n_iter, first.n_iter + POLISHING_PASSES)
    is_unique = job.settings.l2 > 0 and job.settings.penalty_factors is None
    is_exact = job.settings.loss == SQUARED and job.settings.solver == "auto"
    # Smooth steps are cheap, and still gain digits of the weights when the gap no longer shows it.
    # On a quadratic, Newton's step has left none to gain.
    goal = ROUNDING / 20 if is_unique and job.settings.l1 == 0 and not is_exact else ROUNDING
    enough = ROUNDING_OF_MOMENTS if is_exact else goal
    if budget < 1 or all(report.gap <= enough * report.objective for report in first.reports):
        return first
    settings = job.settings._replace(solver="auto", tolerance=goal, max_passes=budget)
    last = run(X, [job._replace(settings=settings, start=first[:2])], n_jobs)[0][0]
    # Among many optima, only a fit that converges is moved to the one of least norm.
    if not all(r.proved or (is_unique and r.gap <= tolerance * r.objective) for r in last.reports):
        return first
    reports = [report.as_proved() for report in last.reports]
    return _joined(first, last._replace(reports=reports), job.settings.solver)


def _joined(first: Outcome, last: Outcome, first_solver: str) -> Outcome:
    """`last`, which "auto" reached from `first`, with the history of both."""
    reports = []
    for before, after in zip(first.reports, last.reports, strict=True):
        later = dict(after.trace)
        for clock in ("passes", "seconds"):
            later[clock] = later[clock] + before.trace[clock][-1]
        trace = {key: np.concatenate([before.trace[key], later[key]]) for key in later}
        method = before.method
        if first_solver != "auto":
            method += f" for {before.passes:.0f} passes, then handed over to auto: {after.method}"
        passes = before.passes + after.passes
        reports.append(after._replace(passes=passes, method=method, trace=trace))
    return last._replace(reports=reports)


def for_a_path(settings: Settings) -> Settings:
    solver = "auto" if settings.solver == "saga" else settings.solver
    passes = settings.max_passes * (PASSES_A_STEP if solver == "auto" else 1)
    return settings._replace(l1=0.0, l2=0.0, solver=solver, max_passes=passes)


def grid_of(l1_ratio: float, strengths: Floats) -> tuple[Grid, NDArray[np.intp]]:
    """With each strength's place in it. Rust fits each distinct one once, from the largest down."""
    negated, places = np.unique(-strengths, return_inverse=True)
    return Grid(l1_ratio, np.abs(negated).tolist()), places


def paths(
    X: Any, jobs: Sequence[tuple[Job, float, Floats]], n_jobs: Any
) -> Iterator[list[Outcome]]:
    """For each job, L1 ratio and list of strengths, an outcome for each strength in its order."""
    numbers = max(len(strengths) * job.targets.shape[1] for job, _, strengths in jobs) * X.shape[1]
    size = max(PATH_NUMBERS // numbers, 1)
    for first in range(0, len(jobs), size):
        batch, places = [], []
        for job, l1_ratio, strengths in jobs[first : first + size]:
            grid, place = grid_of(l1_ratio, strengths)
            batch.append(job._replace(settings=_tightened(X, job), grid=grid))
            places.append((place, job.settings.tolerance))
        for path, (place, tolerance) in zip(run(X, batch, n_jobs), places, strict=True):
            yield [_judged(path[k], tolerance) for k in place]


def _tightened(X: Any, job: Job) -> Settings:
    """On small data, a path's weights get the digits of the tolerance, which takes its square.

    Least squares needs none of that: scikit-learn's tolerance is on the gap there too.
    """
    settings = job.settings
    is_cheap = settings.solver == "auto" and _is_worth_polishing(settings.tolerance, X.size)
    if settings.loss == SQUARED or not is_cheap:
        return settings
    return settings._replace(tolerance=max(settings.tolerance**2, ROUNDING))


def _judged(outcome: Outcome, tolerance: float) -> Outcome:
    """By the tolerance that was asked for, though the fit may have aimed below it."""
    if outcome.proved:
        return outcome
    reports = [r.as_proved() if r.gap <= tolerance * r.objective else r for r in outcome.reports]
    return outcome._replace(reports=reports)


def _n_points(job: Job) -> int:
    return 1 if job.grid is None else len(job.grid.values or ()) or job.grid.points
