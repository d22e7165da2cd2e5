"""Quantile regression."""

from typing import Any

import numpy as np
from scipy import linalg

from vrsgd._blocks import dense, product
from vrsgd._parameters import non_negative, number
from vrsgd._records import Floats, Job, Loss, Outcome, Settings
from vrsgd._regressor import Regressor

ROUNDING = 1e-14
"""Objectives that differ by no more than this share are equal."""


class QuantileRegressor(Regressor):
    """Minimises the weighted mean pinball loss of `quantile`, plus alpha·‖w‖₁.

    `solver`, `tol`, `max_iter`, `n_jobs` and the added attributes are those of
    `LogisticRegression`. `solver_options`, which are for a linear program, have no effect.
    """

    quantile: float
    alpha: float

    def __init__(
        self,
        *,
        quantile: float = 0.5,
        alpha: float = 1.0,
        fit_intercept: bool = True,
        solver: str = "auto",
        solver_options: dict[str, Any] | None = None,
        tol: float = 1e-6,
        max_iter: int | None = 10_000,
        n_jobs: int | None = None,
    ) -> None:
        self._store(locals())

    def _settings_for(self, total_weight: float) -> Settings:
        level = number("quantile", self.quantile, lambda q: 0 < q < 1, "between 0 and 1")
        return self._settings(Loss("quantile", level), non_negative("alpha", self.alpha), 0.0)

    def _solve(self, X: Any, job: Job) -> Outcome:
        """A linear program has its optimum at a vertex, so try the one that the fit is near."""
        near = super()._solve(X, job)
        vertex = _nearest_vertex(X, job, near) if near.proved else None
        if vertex is None:
            return near
        (report,), errors = near.reports, _errors(X, job, vertex)
        losses = np.maximum(self.quantile * errors, (self.quantile - 1) * errors)
        objective = float(
            np.average(losses, weights=job.sample_weights)
            + self.alpha * np.abs(vertex.weights).sum()
        )
        gain = report.objective - objective
        if not gain >= -ROUNDING * objective:
            return near
        gap = max(report.gap - gain, 0.0)
        return vertex._replace(reports=[report._replace(objective=objective, gap=gap)])

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        # The default alpha leaves every weight of standardised data at 0.
        tags.regressor_tags.poor_score = True
        return tags


def _errors(X: Any, job: Job, fit: Outcome) -> Floats:
    return np.asarray(job.targets[:, 0] - product(X, fit.weights[0]) - fit.intercepts[0])


def _nearest_vertex(X: Any, job: Job, near: Outcome) -> Outcome | None:
    """The model that keeps the zero weights, and passes through one close row for each unknown."""
    columns, has_intercept = np.flatnonzero(near.weights[0]), job.settings.intercept
    size = len(columns) + has_intercept
    # The solve must not cost more than the fit did.
    if not 0 < size <= X.shape[0] or size**3 > X.size * near.n_iter:
        return None
    distances = np.where(job.row_weights > 0, np.abs(_errors(X, job, near)), np.inf)
    rows = np.argpartition(distances, size - 1)[:size]
    system = np.ones((size, size))
    system[:, : len(columns)] = dense(X[rows][:, columns])
    *_, solution, is_singular = linalg.lapack.dgesv(system, job.targets[rows, 0])
    if is_singular:
        return None
    weights = np.zeros_like(near.weights)
    weights[0, columns] = solution[: len(columns)]
    return near._replace(
        weights=weights, intercepts=solution[-1:] if has_intercept else near.intercepts
    )
