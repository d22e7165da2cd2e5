"""The elastic net, with its penalty chosen by cross-validation."""

from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from vrsgd import _fitting, _folds
from vrsgd._blocks import product
from vrsgd._parameters import each, share
from vrsgd._paths import alpha_grid, enet_path, lasso_path
from vrsgd._records import SQUARED, Floats, Job, Outcome, Settings
from vrsgd._regressor import Candidate, Regressor


class ElasticNetCV(Regressor, _folds.WithSplitter):
    """`ElasticNet` at the `alpha` and `l1_ratio` with the least mean squared error over the folds.

    `cv` is a number of folds, a splitter, or a list of splits. If `scoring` is a scorer or the name
    of one, that chooses instead, and `scores_` has its values in the shape of `mse_path_`.
    """

    l1_ratio: Any
    eps: float
    alphas: int | ArrayLike
    scoring: Any

    alpha_: float
    l1_ratio_: float
    alphas_: Floats
    mse_path_: Floats
    scores_: Floats
    path: Any = staticmethod(enet_path)

    def __init__(
        self,
        *,
        l1_ratio: float | ArrayLike = 0.5,
        eps: float = 1e-3,
        alphas: int | ArrayLike = 100,
        fit_intercept: bool = True,
        precompute: Any = "auto",
        max_iter: int | None = 1000,
        tol: float = 1e-6,
        cv: Any = None,
        copy_X: bool = True,
        verbose: int = 0,
        n_jobs: int | None = None,
        positive: bool = False,
        random_state: int | np.random.RandomState | None = None,
        selection: Literal["cyclic", "random"] = "cyclic",
        scoring: Any = None,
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
        X, job, _ = self._prepare(X, y, sample_weight)
        ratios = each("l1_ratio", self.l1_ratio, share)
        alphas = np.array([alpha_grid(X, job, ratio, self.alphas, self.eps) for ratio in ratios])
        errors, scores = self._cross_validate(
            X, job, list(zip(ratios, alphas, strict=True)), groups
        )
        which, point = divmod(_folds.best(scores.mean(axis=-1)), alphas.shape[1])
        self.alpha_, self.l1_ratio_ = alphas[which, point], ratios[which]
        self.alphas_ = alphas if len(ratios) > 1 and np.ndim(self.alphas) == 0 else alphas[0]
        self.mse_path_, self.scores_ = errors.squeeze(), scores.squeeze()
        l1, l2 = self.alpha_ * self.l1_ratio_, self.alpha_ * (1 - self.l1_ratio_)
        return self._fit(X, job._replace(settings=job.settings._replace(l1=l1, l2=l2)), True)

    def _cross_validate(
        self, X: Any, job: Job, grids: list[tuple[float, Floats]], groups: ArrayLike | None
    ) -> tuple[Floats, Floats]:
        """The mean squared errors and the scores, by L1 ratio, alpha and fold."""
        y, settings = job.targets[:, 0], _fitting.for_a_path(job.settings)
        scorer = None if self.scoring is None else _folds.scorer(self.scoring)
        folds = _folds.folds(self.cv, X, y, job.sample_weights, groups, stratify=False)
        if scorer is None:
            whole = Job(settings, job.targets, job.sample_weights)
            found = _folds.held_out_errors(X, whole, grids, folds, self.n_jobs)
            if found is not None:
                return found, -found
        jobs = [Job(settings, job.targets, fold.training_weights) for fold in folds]
        paths = _fitting.paths(X, [(one, *grid) for one in jobs for grid in grids], self.n_jobs)
        errors, scores = np.empty((2, len(grids), len(grids[0][1]), len(folds)))
        unproved: list[Outcome] = []
        for k, fold in enumerate(folds):
            rows, weights = X[fold.test], _folds.part(job.sample_weights, fold.test)
            for which in range(len(grids)):
                path = next(paths)
                unproved = unproved or [one for one in path if not one.proved]
                residuals = product(rows, np.vstack([one.weights for one in path]).T)
                residuals += np.concatenate([one.intercepts for one in path]) - y[fold.test, None]
                errors[which, :, k] = np.average(residuals**2, axis=0, weights=weights)
                if scorer is not None:
                    models = (Candidate.of(one) for one in path)
                    scores[which, :, k] = [scorer(m, rows, y[fold.test], weights) for m in models]
        self._warn_unless_proved(unproved)
        return errors, -errors if scorer is None else scores

    def _settings_for(self, total_weight: float) -> Settings:
        return self._settings(SQUARED, 0.0, 0.0)


class LassoCV(ElasticNetCV):
    """`ElasticNetCV` with an `l1_ratio` of 1."""

    l1_ratio = 1.0
    path = staticmethod(lasso_path)

    def __init__(
        self,
        *,
        eps: float = 1e-3,
        alphas: int | ArrayLike = 100,
        fit_intercept: bool = True,
        precompute: Any = "auto",
        max_iter: int | None = 1000,
        tol: float = 1e-6,
        copy_X: bool = True,
        cv: Any = None,
        verbose: int = False,
        n_jobs: int | None = None,
        positive: bool = False,
        random_state: int | np.random.RandomState | None = None,
        selection: Literal["cyclic", "random"] = "cyclic",
        scoring: Any = None,
    ) -> None:
        self._store(locals())
