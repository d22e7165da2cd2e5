"""Linear support vector machines, with the objectives of LIBLINEAR."""

from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from vrsgd import _inputs
from vrsgd._base import LinearModel
from vrsgd._classifier import Classifier, ClassWeight, with_every_class
from vrsgd._parameters import non_negative, one_of, positive
from vrsgd._records import Floats, Job, Loss, Outcome, Settings
from vrsgd._regressor import Regressor


class SupportVectors(LinearModel):
    """The intercept is the weight of a constant column, and so is penalised."""

    C: float
    loss: str
    intercept_scaling: float

    def _strength(self, total_weight: float) -> float:
        return 1 / positive("C", self.C) / total_weight

    def _constant_column(self) -> float | None:
        return positive("intercept_scaling", self.intercept_scaling) if self.fit_intercept else None


class LinearSVC(SupportVectors, Classifier):
    """A classifier that minimises C·Σ sᵢ·lossᵢ + ‖w‖²/2, or + ‖w‖₁, one class against the rest.

    `tol`, `max_iter`, `random_state`, `n_jobs` and the added attributes are those of
    `LogisticRegression`. Either loss takes either penalty, and `dual` has no effect.
    """

    penalty: str
    multi_class: str

    def __init__(
        self,
        penalty: Literal["l1", "l2"] = "l2",
        loss: Literal["hinge", "squared_hinge"] = "squared_hinge",
        *,
        dual: bool | Literal["auto"] = "auto",
        tol: float = 1e-6,
        C: float = 1.0,
        multi_class: Literal["ovr"] = "ovr",
        fit_intercept: bool = True,
        intercept_scaling: float = 1,
        class_weight: ClassWeight = None,
        verbose: int = 0,
        random_state: int | np.random.RandomState | None = None,
        max_iter: int | None = 10_000,
        n_jobs: int | None = None,
    ) -> None:
        self._store(locals())

    def fit(self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> Self:
        """Fit the model. A sample weight of 2 repeats its row, and 0 deletes it."""
        X, job, classes = self._prepare(X, y, sample_weight)
        if self.class_weight is None or len(classes) == 2:
            self._fit(X, job, classes)
        else:
            plain = _inputs.sample_weights(
                1.0 if sample_weight is None else sample_weight, X.shape[0]
            )
            jobs = [self._against_the_rest(job, k, plain) for k in range(len(classes))]
            self._adopt(
                Outcome.joined([self._solve(X, one) for one in jobs]), job.settings, classes
            )
        self.n_iter_ = int(self.n_iter_.max())
        self.intercept_ = self.intercept_ if self.fit_intercept else 0.0
        return self

    def _against_the_rest(self, job: Job, k: int, plain_weights: Any) -> Job:
        """In LIBLINEAR, a class's weight counts only in that class's own problem."""
        is_own: NDArray[Any] = job.targets[:, 0] == k
        weights = np.where(is_own, np.asarray(job.sample_weights), plain_weights)
        weights = with_every_class(weights, is_own.view(np.uint8), 2)
        return Job(self._settings_for(weights.sum()), _inputs.target_table(is_own), weights)

    def _settings_for(self, total_weight: float) -> Settings:
        one_of("penalty", self.penalty, ["l1", "l2"])
        one_of("loss", self.loss, ["hinge", "squared_hinge"])
        one_of("multi_class", self.multi_class, ["ovr"])
        strength = self._strength(total_weight)
        l1, l2 = (strength, 0.0) if self.penalty == "l1" else (0.0, strength)
        return self._settings(Loss(self.loss.replace("_", "-")), l1, l2)._replace(one_vs_rest=True)


class LinearSVR(SupportVectors, Regressor):
    """A regressor that minimises C·Σ sᵢ·lossᵢ + ‖w‖²/2. The loss ignores errors up to `epsilon`.

    `tol`, `max_iter`, `random_state`, `n_jobs` and the added attributes are those of
    `LogisticRegression`. `dual` has no effect.
    """

    epsilon: float

    def __init__(
        self,
        *,
        epsilon: float = 0.0,
        tol: float = 1e-6,
        C: float = 1.0,
        loss: Literal["epsilon_insensitive", "squared_epsilon_insensitive"] = "epsilon_insensitive",
        fit_intercept: bool = True,
        intercept_scaling: float = 1.0,
        dual: bool | Literal["auto"] = "auto",
        verbose: int = 0,
        random_state: int | np.random.RandomState | None = None,
        max_iter: int | None = 10_000,
        n_jobs: int | None = None,
    ) -> None:
        self._store(locals())

    def _settings_for(self, total_weight: float) -> Settings:
        one_of("loss", self.loss, ["epsilon_insensitive", "squared_epsilon_insensitive"])
        loss = Loss(self.loss.replace("_", "-"), non_negative("epsilon", self.epsilon))
        return self._settings(loss, 0.0, self._strength(total_weight))

    def _set_coefficients(self, weights: Floats, intercepts: Floats, y_is_vector: bool) -> None:
        self.coef_, self.intercept_ = weights[0], intercepts if self.fit_intercept else 0.0
