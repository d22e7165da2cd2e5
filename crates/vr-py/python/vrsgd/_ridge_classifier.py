"""Classification by a ridge regression on targets of -1 and +1."""

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
from sklearn.utils import column_or_1d, compute_sample_weight

from vrsgd import _inputs
from vrsgd._classifier import Classifier, ClassWeight
from vrsgd._records import Floats, Job, Loss, Rule
from vrsgd._regression import RidgePenalty


class RidgeClassifier(RidgePenalty, Classifier):
    """`Ridge` with a target for each class, or one for two classes.

    y may also be a table of 0 and 1, with a column for each label that a row can have.
    """

    _is_multilabel = False

    def __init__(
        self,
        alpha: ArrayLike = 1.0,
        *,
        fit_intercept: bool = True,
        copy_X: bool = True,
        max_iter: int | None = None,
        tol: float = 1e-6,
        class_weight: ClassWeight = None,
        solver: str = "auto",
        positive: bool = False,
        random_state: int | np.random.RandomState | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self._store(locals())

    def fit(self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> Self:
        """Fit the model. A sample weight of 2 repeats its row, and 0 deletes it."""
        X, labels = _inputs.training_data(self, X, y, many=True)
        is_multilabel = labels.ndim == 2 and labels.shape[1] > 1
        if is_multilabel:
            if not np.isin(labels, (0, 1)).all():
                raise ValueError("a y of several columns must hold only 0 and 1")
            classes, is_member = np.arange(labels.shape[1]), labels == 1
            factors = compute_sample_weight(self.class_weight, labels) if self.class_weight else 1.0
        else:
            labels = labels if labels.ndim == 1 else column_or_1d(labels, warn=True)
            classes, codes = _inputs.encode_classes(labels)
            is_member = codes[:, None] == (np.arange(len(classes)) if len(classes) > 2 else 1)
            # As in scikit-learn, "balanced" goes by the counts here, and not by the sample weights.
            factors = self._class_factors(classes, np.bincount(codes).astype(float))[codes]
        weights = _inputs.sample_weights(sample_weight, len(labels))
        if self.class_weight is not None:
            weights = _inputs.floats(factors * (1.0 if weights is None else weights))
        settings = self._settings_for(_inputs.total_weight(weights, len(labels)))
        outcome = self._solve(X, Job(settings, _inputs.floats(2.0 * is_member - 1), weights))
        self._is_multilabel = is_multilabel
        self._adopt(outcome, settings, classes)
        if len(self.coef_) == 1:
            self.coef_ = self.coef_[0]
        return self

    def _classes_of(self, decisions: Floats) -> Any:
        if self._is_multilabel:
            return (decisions > 0).astype(int)
        if len(self.classes_) == 1:
            return self.classes_.repeat(len(decisions))
        return super()._classes_of(decisions)

    def _rule_to_save(self) -> Rule:
        if self._is_multilabel:
            raise ValueError("a model file holds one label a row")
        # A file's classifiers have no squared loss, and this one predicts alike.
        return Rule(Loss("squared-hinge"), one_vs_rest=True)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.classifier_tags.multi_label = True
        return tags
