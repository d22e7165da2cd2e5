"""Ridge regression, with its penalty chosen by cross-validation."""

from functools import partial
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, MultiOutputMixin, RegressorMixin

from vrsgd import _fitting, _folds, _inputs, _native, _ridge_targets
from vrsgd._parameters import each, flag, non_negative, one_of, positive
from vrsgd._records import SQUARED, Buffers, Floats, Job, Outcome, Settings
from vrsgd._regressor import Candidate, Regressor


class RidgeCV(MultiOutputMixin, Regressor, _folds.WithSplitter):
    """`Ridge` at the best of `alphas`.

    Without `cv`, each row is left out in turn, at the cost of one eigendecomposition, and the
    default score is minus the mean squared error. With `cv`, which is a number of folds, a splitter
    or a list of splits, it is R². The other parameters and attributes are scikit-learn's.
    """

    alphas: ArrayLike
    scoring: Any
    gcv_mode: str | None
    store_cv_results: bool
    alpha_per_target: bool

    alpha_: Any
    best_score_: Any
    cv_results_: Floats

    def __init__(
        self,
        alphas: ArrayLike = (0.1, 1.0, 10.0),
        *,
        fit_intercept: bool = True,
        scoring: Any = None,
        cv: Any = None,
        gcv_mode: Literal["auto", "svd", "eigen"] | None = None,
        store_cv_results: bool = False,
        alpha_per_target: bool = False,
        tol: float = 1e-6,
        n_jobs: int | None = None,
    ) -> None:
        self._store(locals())

    def fit(
        self,
        X: Any,
        y: ArrayLike,
        sample_weight: ArrayLike | None = None,
        groups: ArrayLike | None = None,
    ) -> Self:
        """Choose the penalty, and fit all rows with it. `groups` goes to the splitter."""
        X, job, y_is_vector = self._prepare(X, y, sample_weight)
        one_of("gcv_mode", self.gcv_mode, ["auto", "svd", "eigen", None])
        for name in ("store_cv_results", "alpha_per_target"):
            if flag(name, getattr(self, name)) and self.cv is not None:
                raise ValueError(f"{name}=True works only with cv=None")
        if groups is not None and self.cv is None:
            raise ValueError("groups need a splitter that takes them, such as cv=GroupKFold()")
        alphas = np.array(
            each("alphas", self.alphas, positive if self.cv is None else non_negative)
        )
        if self.cv is None:
            threads = _fitting.threads_for(X, [job], self.n_jobs)
            leave_one_out = partial(self._leave_one_out, job, alphas, y_is_vector, threads)
            job = _inputs.with_buffers(X, "auto", leave_one_out)
        else:
            self._choose(alphas, self._scores_over_folds(X, job, alphas, y_is_vector, groups))
        return self._fit(X, job, y_is_vector)

    def _choose(self, alphas: Floats, scores: Floats) -> None:
        """`scores` has an entry for each alpha, or a row of them for each target."""
        places = np.apply_along_axis(_folds.best, -1, scores)
        self.alpha_, self.best_score_ = alphas[places], np.fmax.reduce(scores, axis=-1)

    def _leave_one_out(
        self, job: Job, alphas: Floats, y_is_vector: bool, threads: int, X: Buffers
    ) -> Job:
        """Returns the job with the chosen model as its start, which leaves only the proof."""
        n_rows, n_targets = job.targets.shape
        if np.count_nonzero(job.row_weights) < 2:
            raise ValueError("leaving a row out needs two that count, but there is 1 sample")
        keep = bool(self.store_cv_results) or self.scoring is not None
        ridge, squares, residuals = _native.leave_one_out(
            X, job, alphas.tolist(), self.gcv_mode == "svd", keep, threads
        )
        is_separate = self.alpha_per_target and n_targets > 1
        if self.scoring is None:
            scores = -squares / n_rows
            results = job.row_weights[: len(residuals), None, None] * residuals**2
        else:
            columns: Any = range(n_targets) if is_separate else [0 if y_is_vector else slice(None)]
            results = job.targets[:, :, None] - residuals
            scores = self._score_predictions(results, job, columns)
        if self.store_cv_results:
            self.cv_results_ = results[:, 0 if y_is_vector else slice(None)]
        self._choose(alphas, scores if is_separate else scores.mean(axis=0))
        chosen = (np.zeros(n_targets) + self.alpha_).tolist()
        return job._replace(start=ridge.coefficients(X, job, chosen, threads))

    def _score_predictions(self, predictions: Floats, job: Job, columns: Any) -> Floats:
        scorer, y = _folds.scorer(self.scoring), job.targets
        by_alpha = np.moveaxis(predictions, -1, 0)
        return np.array(
            [
                [scorer(_Echo(), one[:, k], y[:, k], job.sample_weights) for one in by_alpha]
                for k in columns
            ]
        )

    def _scores_over_folds(
        self, X: Any, job: Job, alphas: Floats, y_is_vector: bool, groups: ArrayLike | None
    ) -> Floats:
        y = job.targets[:, 0] if y_is_vector else job.targets
        settings = _fitting.for_a_path(job.settings)
        scorer = _folds.scorer("r2" if self.scoring is None else self.scoring)
        folds = _folds.folds(self.cv, X, y, job.sample_weights, groups, stratify=False)
        jobs = [Job(settings, job.targets, fold.training_weights) for fold in folds]
        grids = [(one, 0.0, alphas / one.total_weight) for one in jobs]
        scores, unproved = [], list[Outcome]()
        for fold, path in zip(folds, _fitting.paths(X, grids, self.n_jobs), strict=True):
            unproved = unproved or [one for one in path if not one.proved]
            held_out = X[fold.test], y[fold.test], _folds.part(job.sample_weights, fold.test)
            scores.append([scorer(Candidate.of(one, y_is_vector), *held_out) for one in path])
        self._warn_unless_proved(unproved)
        return np.asarray(np.mean(scores, axis=0))

    def _settings_for(self, total_weight: float) -> Settings:
        return self._settings(SQUARED, 0.0, 0.0)

    def _solve(self, X: Any, job: Job) -> Outcome:
        l2 = np.zeros(job.targets.shape[1]) + self.alpha_ / job.total_weight
        return _ridge_targets.solve(X, job, l2, self.n_jobs)


class _Echo(RegressorMixin, BaseEstimator):
    """A scorer wants an estimator, and this one is given its predictions as its rows."""

    def predict(self, X: Any) -> Any:
        return X
