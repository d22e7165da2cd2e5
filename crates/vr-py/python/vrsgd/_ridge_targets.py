"""A ridge for one target or several, which share one factorisation and get a certificate each."""

import math
from typing import Any

import numpy as np
from scipy import sparse
from sklearn.utils import assert_all_finite

from vrsgd import _fitting, _gram, _inputs, _least_norm
from vrsgd._blocks import product
from vrsgd._records import Coefficients, Floats, Job, Outcome

MANY_TARGETS = 4
"""From this many, passes over a tall matrix cost more than squaring it."""
SHORT = 4000
"""If its shorter side is below this, BLAS squares a matrix faster than iterations converge."""
SHORT_IF_SPARSE = 500
"""Iterations on a sparse matrix are cheap, and its square is dense."""


def solve(X: Any, job: Job, l2: Floats, n_jobs: Any) -> Outcome:
    """`l2` has a strength for each target."""
    if (l2 == l2[0]).all():
        return _together(X, job._replace(settings=job.settings._replace(l2=l2[0])), n_jobs)
    strengths, which = np.unique(l2, return_inverse=True)
    parts = [_of_targets(job, which == k, strength) for k, strength in enumerate(strengths)]
    found = Outcome.joined([_together(X, part, n_jobs) for part in parts])
    order = np.argsort(np.argsort(which, kind="stable"))
    reports = [found.reports[k] for k in order]
    return found._replace(
        weights=found.weights[order], intercepts=found.intercepts[order], reports=reports
    )


def _of_targets(job: Job, chosen: Any, l2: float) -> Job:
    start = job.start and (job.start[0][chosen], job.start[1][chosen])
    targets = np.ascontiguousarray(job.targets[:, chosen])
    return job._replace(settings=job.settings._replace(l2=l2), targets=targets, start=start)


def _together(X: Any, job: Job, n_jobs: Any) -> Outcome:
    settings, n_targets = job.settings, job.targets.shape[1]
    is_linear = settings.solver == "auto" and not math.isfinite(settings.bounds[0][0])
    is_short = min(X.shape) < (SHORT_IF_SPARSE if sparse.issparse(X) else SHORT)
    if is_linear and is_short and job.start is None:
        if settings.l2 > 0 and X.shape[0] < X.shape[1]:
            job = job._replace(start=_through_rows(X, job))
        elif settings.l2 == 0 and X.shape[0] > X.shape[1]:
            # A Newton step from 0 can leave rounding noise along collinear columns.
            assert_all_finite(X, input_name="X")
            job = job._replace(start=_least_norm.by_columns(X, job)[1])
    if n_targets == 1:
        return _fitting.fit_patiently(X, job, n_jobs)
    if not is_linear:
        jobs = [_of_targets(job, chosen, settings.l2) for chosen in np.eye(n_targets, dtype=bool)]
        return Outcome.joined([_fitting.fit_patiently(X, one, n_jobs) for one in jobs])
    if n_targets < MANY_TARGETS:
        return _certified(X, job, n_jobs)
    X, job, restore = _gram.reduced(X, job)
    return restore(_certified(X, job, n_jobs))


@np.errstate(all="ignore")
def _through_rows(X: Any, job: Job) -> Coefficients | None:
    """The solution by the Gram matrix of the rows. It is only a start, so it may lose digits."""
    roots, target_means = np.sqrt(job.row_weights), _gram.weighted_means(job.targets, job)
    kernel, shifts = _gram.row_products(X, job)
    # Centring leaves the constant vector without curvature, and the targets have no part in it.
    kernel += job.settings.intercept * kernel.diagonal().mean() / len(kernel)
    kernel *= np.outer(roots, roots)
    kernel.flat[:: len(kernel) + 1] += job.settings.l2 * job.total_weight
    try:
        duals = np.linalg.solve(kernel, roots[:, None] * (job.targets - target_means))
    except np.linalg.LinAlgError:
        return None
    duals *= roots[:, None]
    if job.settings.intercept:
        duals -= np.outer(job.row_weights / job.total_weight, duals.sum(axis=0))
    weights = product(X.T, _inputs.floats(duals)).T
    start = weights, target_means - shifts @ duals
    return start if all(np.isfinite(part).all() for part in start) else None


def _certified(X: Any, job: Job, n_jobs: Any) -> Outcome:
    """The gap of the targets' sum bounds each one's. Where that is too loose, one goes on."""
    # In equal units, a large target cannot hide a small one. Powers of 2 change no digit.
    units = np.ldexp(1.0, np.frexp(np.ptp(job.targets, axis=0))[1])
    settings, start = job.settings, job.start
    scaled = job._replace(
        settings=settings._replace(tolerance=settings.tolerance / len(units)),
        targets=job.targets / units,
        start=start and (start[0] / units[:, None], start[1] / units),
    )
    joint = _fitting.fit_patiently(X, scaled, n_jobs)
    weights, intercepts = joint.weights * units[:, None], joint.intercepts * units
    squares = (product(X, weights.T) + intercepts - job.targets) ** 2
    losses = np.average(squares, axis=0, weights=job.sample_weights)
    objectives = (losses + settings.l2 * (weights**2).sum(axis=1)) / 2
    (shared,), reports = joint.reports, []
    for k, (objective, gap) in enumerate(zip(objectives, shared.gap * units**2, strict=True)):
        if gap <= settings.tolerance * objective:
            reports.append(shared.as_proved()._replace(objective=objective, gap=gap))
            continue
        alone = _of_targets(
            job._replace(start=(weights, intercepts)), np.arange(len(units)) == k, settings.l2
        )
        outcome = _fitting.fit_patiently(X, alone, n_jobs)
        weights[k], intercepts[k] = outcome.weights[0], outcome.intercepts[0]
        reports += outcome.reports
    return joint._replace(weights=weights, intercepts=intercepts, reports=reports)
