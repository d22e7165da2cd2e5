"""What the regressors share."""

from typing import Any, Self

from numpy.typing import ArrayLike
from sklearn.base import MultiOutputMixin, RegressorMixin

from vrsgd import _inputs, _native
from vrsgd._base import LinearModel
from vrsgd._records import SQUARED, Floats, Job, Outcome, Settings


class Regressor(RegressorMixin, LinearModel):
    """Targets in and out. A subclass takes several targets if it is a `MultiOutputMixin`."""

    def fit(self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> Self:
        """Fit the model. A sample weight of 2 repeats its row, and 0 deletes it."""
        return self._fit(*self._prepare(X, y, sample_weight))

    def predict(self, X: Any) -> Any:
        """Each row's predicted value."""
        return self._means(X)

    def _prepare(
        self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None, offset: ArrayLike | None = None
    ) -> tuple[Any, Job, bool]:
        """The matrix, the job, and whether y is a vector."""
        X, values = _inputs.training_data(self, X, y, many=isinstance(self, MultiOutputMixin))
        targets = _inputs.target_table(values)
        weights = _inputs.sample_weights(sample_weight, len(targets))
        settings = self._settings_for(_inputs.total_weight(weights, len(targets)))
        offsets = _inputs.per_row("offset", offset, len(targets))
        start = self._start(targets.shape[1], X.shape[1])
        return X, Job(settings, targets, weights, offsets, start), values.ndim == 1

    def _fit(self, X: Any, job: Job, y_is_vector: bool) -> Self:
        outcome = self._solve(X, job)
        self._adopt(outcome, job.settings, y_is_vector, has_offset=job.offsets is not None)
        return self

    def _adopt(
        self, outcome: Outcome, settings: Settings, y_is_vector: bool, *, has_offset: bool = False
    ) -> None:
        self._set_coefficients(outcome.weights, outcome.intercepts, y_is_vector)
        self._report(outcome, settings, has_offset=has_offset)

    def _set_coefficients(self, weights: Floats, intercepts: Floats, y_is_vector: bool) -> None:
        self.coef_ = weights[0] if len(weights) == 1 else weights
        self.intercept_ = intercepts[0] if y_is_vector or not self.fit_intercept else intercepts

    def _means(self, X: Any, offset: ArrayLike | None = None) -> Floats:
        scores, loss = self._scores(X, offset), self._rule.loss
        return (
            scores if loss == SQUARED else _native.means(loss, scores.ravel()).reshape(scores.shape)
        )


class RegressorWithOffsets(Regressor):
    """An offset is a number for each row that is added to its margin, such as log(exposure)."""

    def fit(
        self,
        X: Any,
        y: ArrayLike,
        sample_weight: ArrayLike | None = None,
        offset: ArrayLike | None = None,
    ) -> Self:
        """Fit the model. A sample weight of 2 repeats its row, and 0 deletes it."""
        return self._fit(*self._prepare(X, y, sample_weight, offset))

    def predict(self, X: Any, offset: ArrayLike | None = None) -> Any:
        """Each row's predicted value: under a log link, its mean."""
        return self._means(X, offset)


class Candidate(Regressor):
    """A point of a path, as a scorer wants it."""

    fit_intercept = True

    @classmethod
    def of(cls, outcome: Outcome, y_is_vector: bool = True) -> Self:
        model = cls()
        model._set_coefficients(outcome.weights, outcome.intercepts, y_is_vector)
        return model
