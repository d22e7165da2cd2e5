"""A ridge for one target or several, which share one factorisation and get a certificate each."""

import math
from typing import Any

import numpy as np
from scipy import sparse

from vrsgd import _fitting, _least_norm
from vrsgd._blocks import product
from vrsgd._records import Floats, Job, Outcome

MANY_TARGETS = 20
"""From this many, a wide matrix's spectrum costs less than the solver's passes for all of them."""
SHORT = 4000
"""If its shorter side is below this, a matrix is squared faster than iterations converge."""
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
        is_shared = settings.l2 > 0 and X.shape[0] < X.shape[1] and n_targets >= MANY_TARGETS
        # Without a penalty, a Newton step from 0 can leave rounding noise along collinear columns.
        if is_shared or (settings.l2 == 0 and X.shape[0] > X.shape[1]):
            job = job._replace(start=_least_norm.solve(X, job, n_jobs)[1])
    if n_targets == 1:
        return _fitting.fit_patiently(X, job, n_jobs)
    if not is_linear:
        jobs = [_of_targets(job, chosen, settings.l2) for chosen in np.eye(n_targets, dtype=bool)]
        return Outcome.joined([_fitting.fit_patiently(X, one, n_jobs) for one in jobs])
    return _certified(X, job, n_jobs)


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
    errors = product(X, weights.T)
    errors += intercepts
    errors -= job.targets
    losses = job.row_weights @ np.square(errors, out=errors) / job.total_weight
    objectives = (losses + settings.l2 * (weights**2).sum(axis=1)) / 2
    (shared,), reports = joint.reports, []
    proved = shared.as_proved()
    for k, (objective, gap) in enumerate(zip(objectives, shared.gap * units**2, strict=True)):
        if gap <= settings.tolerance * objective:
            reports.append(proved._replace(objective=objective, gap=gap))
            continue
        alone = _of_targets(
            job._replace(start=(weights, intercepts)), np.arange(len(units)) == k, settings.l2
        )
        outcome = _fitting.fit_patiently(X, alone, n_jobs)
        weights[k], intercepts[k] = outcome.weights[0], outcome.intercepts[0]
        reports += outcome.reports
    return joint._replace(weights=weights, intercepts=intercepts, reports=reports)
