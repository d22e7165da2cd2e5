"""One classifier and one regressor for every loss, penalty and solver of `vr`."""

import copy
import math
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import MultiOutputMixin
from sklearn.metrics import accuracy_score, r2_score
from sklearn.preprocessing import normalize
from sklearn.utils.metaestimators import available_if

from vrsgd import _fitting, _native
from vrsgd._base import SCIKIT_LEARN_SOLVERS, LinearModel
from vrsgd._classifier import Classifier, ClassWeight
from vrsgd._parameters import count, each, flag, non_negative, number, one_of, share
from vrsgd._records import LOGISTIC, Grid, Job, Loss, Outcome, Settings
from vrsgd._regressor import RegressorWithOffsets

Bounds = tuple[ArrayLike | None, ArrayLike | None]


class General(LinearModel):
    """The parameters that the two have in common."""

    loss: str
    loss_parameter: float | None
    l1: float | None
    l2: float | None
    groups: ArrayLike | None
    penalty_factors: ArrayLike | None
    bounds: Bounds | None
    standardize: bool
    normalize_rows: bool
    solver_options: dict[str, float | str] | None
    _adding_a_penalty = "Set l2 above 0, with every penalty factor above 0"
    _ending_in_auto = ("auto", *SCIKIT_LEARN_SOLVERS)
    _prepare: Any
    _adopt: Any

    def path(
        self,
        X: Any,
        y: ArrayLike,
        sample_weight: ArrayLike | None = None,
        offset: ArrayLike | None = None,
        *,
        l1_ratio: float = 1.0,
        strengths: int | ArrayLike = 50,
        min_ratio: float | None = None,
    ) -> list[Self]:
        """A fitted model for each strength λ, from the largest down, as `vr path` gives them.

        Each has `l1` = l1_ratio·λ and `l2` = (1 - l1_ratio)·λ. The one of them that the path does
        not vary may be set in this estimator. `strengths` lists the values, or says how many to
        take between the largest useful one and `min_ratio` times that.
        """
        ratio = share("l1_ratio", l1_ratio)
        if np.ndim(strengths) == 0:
            least = None if min_ratio is None else share("min_ratio", min_ratio)
            grid = Grid(ratio, None, count("strengths", strengths), least)
        else:
            grid = Grid(ratio, each("strengths", strengths, non_negative))
        first = copy.copy(self).set_params(l1=self.l1 or 0.0, warm_start=False)
        X, job, labels = first._prepare(X, y, sample_weight, offset)
        (outcomes,) = _fitting.run(first._rows_to_fit(X), [job._replace(grid=grid)], self.n_jobs)
        models = []
        for outcome in outcomes:
            model = copy.copy(first)
            model.l1, model.l2 = outcome.strength
            model._adopt(outcome, job.settings, labels, has_offset=offset is not None)
            models.append(model)
        return models

    def _general_settings(self, total_weight: float, *, classify: bool) -> Settings:
        if not isinstance(self.loss, str):
            raise ValueError(f"loss must be a name, not {self.loss!r}")
        loss = Loss(self.loss, _native.usual_parameter(self.loss))
        if self.loss_parameter is not None:
            loss = Loss(self.loss, non_negative("loss_parameter", self.loss_parameter))
        if _native.is_classifier(loss) != classify:
            other = "LinearRegressor" if classify else "LinearClassifier"
            raise ValueError(f"the loss {self.loss!r} belongs to {other}")
        usual_l2 = 1 / total_weight if self.l1 is None else 0.0
        l1 = non_negative("l1", 0.0 if self.l1 is None else self.l1)
        l2 = non_negative("l2", usual_l2 if self.l2 is None else self.l2)
        factors = self.penalty_factors
        flag("normalize_rows", self.normalize_rows)
        return self._settings(loss, l1, l2)._replace(
            groups=None if self.groups is None else _group_numbers(self.groups),
            penalty_factors=None
            if factors is None
            else each("penalty_factors", factors, non_negative),
            bounds=_pairs(self.bounds),
            standardize=flag("standardize", self.standardize),
            solver_options=_options(self.solver_options),
        )

    def _rows_to_fit(self, X: Any) -> Any:
        return normalize(X) if self.normalize_rows else X

    def _solve(self, X: Any, job: Job) -> Outcome:
        # The solver runs as it is named, for just its budget.
        return _fitting.fit(self._rows_to_fit(X), job, self.n_jobs)


def _group_numbers(groups: ArrayLike) -> list[int]:
    return [int(k) for k in np.unique(np.ravel(groups), return_inverse=True)[1]]


def _pairs(bounds: Bounds | None) -> list[tuple[float, float]]:
    if bounds is None:
        return [(-math.inf, math.inf)]
    if not isinstance(bounds, tuple | list) or len(bounds) != 2:
        raise ValueError(f"bounds must be a pair (lower, upper), not {bounds!r}")

    def bound(name: str, value: Any) -> float:
        return number(name, value, lambda x: not math.isnan(x), "a number or an infinity")

    lower = each("the lower bounds", -math.inf if bounds[0] is None else bounds[0], bound)
    upper = each("the upper bounds", math.inf if bounds[1] is None else bounds[1], bound)
    size = max(len(lower), len(upper))
    if min(len(lower), len(upper)) not in (1, size):
        raise ValueError(f"bounds has {len(lower)} lower values and {len(upper)} upper ones")
    return list(zip(lower * (size // len(lower)), upper * (size // len(upper)), strict=True))


def _options(options: Any) -> dict[str, float | str] | None:
    if options is None:
        return None
    if not isinstance(options, dict):
        raise ValueError(f"solver_options must be a dict, not {options!r}")
    return {
        str(name): value if isinstance(value, str) else non_negative(f"the option {name!r}", value)
        for name, value in options.items()
    }


def _has_probabilities(model: "LinearClassifier") -> bool:
    return (model._rule.loss.name if hasattr(model, "coef_") else model.loss) == LOGISTIC.name


class LinearClassifier(General, Classifier):
    """A classifier with any loss, penalty and solver of `vr`. It minimises

        Σ sᵢ·loss(aᵢ·w + b + offsetᵢ, yᵢ) / Σ sᵢ + l1·‖w‖₁ + l2·‖w‖²/2

    Parameters
    ----------
    loss : "logistic", "hinge", "squared-hinge" or "smooth-hinge".
    loss_parameter : The number that the loss needs, if any: the width of "smooth-hinge". None is 1.
    l1, l2 : The strengths. If both are None, `l2` is 1/Σ sᵢ.
    groups : A label for each column. The L1 term becomes the group lasso.
    group_classes : Make a column's weights for all classes one group.
    penalty_factors : A number for each column that multiplies both strengths. It may be 0.
    bounds : (lower, upper), each None, a number, or a number for each column.
    standardize : Penalise columns as if they had a variance of 1. `coef_` is in the data's units.
    normalize_rows : Scale each row to unit length, in prediction too.
    multiclass : "multinomial", "one-vs-rest", or None for multinomial if the loss is logistic.
    solver : "auto", or a named solver, which runs as it is published.
    solver_options : The named solver's settings, such as {"step": 0.5, "sampling": "shuffled"}.
    max_iter : The budget, in passes over the data.

    The other parameters, and the attributes, are those of `LogisticRegression`.
    """

    def __init__(
        self,
        loss: str = "logistic",
        *,
        loss_parameter: float | None = None,
        l1: float | None = None,
        l2: float | None = None,
        groups: ArrayLike | None = None,
        group_classes: bool = False,
        penalty_factors: ArrayLike | None = None,
        bounds: Bounds | None = None,
        fit_intercept: bool = True,
        standardize: bool = False,
        normalize_rows: bool = False,
        multiclass: Literal["multinomial", "one-vs-rest"] | None = None,
        class_weight: ClassWeight = None,
        solver: str = "auto",
        solver_options: dict[str, float | str] | None = None,
        tol: float = 1e-6,
        max_iter: int | None = 10_000,
        warm_start: bool = False,
        random_state: int | np.random.RandomState | None = None,
        verbose: int = 0,
        n_jobs: int | None = None,
    ) -> None:
        self._store(locals())

    def fit(
        self,
        X: Any,
        y: ArrayLike,
        sample_weight: ArrayLike | None = None,
        offset: ArrayLike | None = None,
    ) -> Self:
        """Fit the model. An offset is added to its row's margin, and needs two classes."""
        return self._fit(*self._prepare(X, y, sample_weight, offset))

    def decision_function(self, X: Any, offset: ArrayLike | None = None) -> Any:
        """Each row's score for each class or, with two classes, for the larger."""
        return self._decisions(X, offset)

    def predict(self, X: Any, offset: ArrayLike | None = None) -> Any:
        """Each row's class with the highest score."""
        return self._classes_of(self._decisions(X, offset))

    @available_if(_has_probabilities)
    def predict_proba(self, X: Any, offset: ArrayLike | None = None) -> Any:
        """Each row's probability of each of `classes_`."""
        return self._probabilities(self._decisions(X, offset))

    @available_if(_has_probabilities)
    def predict_log_proba(self, X: Any, offset: ArrayLike | None = None) -> Any:
        """The logarithm of `predict_proba`, finite even where that rounds to 0."""
        return self._log_probabilities(self._decisions(X, offset))

    def score(
        self,
        X: Any,
        y: ArrayLike,
        sample_weight: ArrayLike | None = None,
        offset: ArrayLike | None = None,
    ) -> float:
        """The accuracy."""
        return float(accuracy_score(y, self.predict(X, offset), sample_weight=sample_weight))

    def _settings_for(self, total_weight: float) -> Settings:
        one_of("multiclass", self.multiclass, ["multinomial", "one-vs-rest", None])
        usual = "multinomial" if self.loss == LOGISTIC.name else "one-vs-rest"
        return self._general_settings(total_weight, classify=True)._replace(
            group_scores=flag("group_classes", self.group_classes),
            one_vs_rest=(self.multiclass or usual) == "one-vs-rest",
        )


class LinearRegressor(General, MultiOutputMixin, RegressorWithOffsets):
    """A regressor with any loss, penalty and solver of `vr`, for one target or several.

    Parameters
    ----------
    loss : "squared", "huber", "poisson", "gamma", "tweedie", "quantile", "epsilon-insensitive" or
        "squared-epsilon-insensitive".
    loss_parameter : The number that the loss needs, if any: Huber's δ, the Tweedie power, the
        quantile or ε. None gives those of `vr`: 1, 1.5, 0.5 and 0.1.
    group_targets : Make a column's weights for all targets one group.

    The objective and the other parameters are those of `LinearClassifier`. The default `l2` is
    adjusted to the unit of y, as in `vr train`.
    """

    def __init__(
        self,
        loss: str = "squared",
        *,
        loss_parameter: float | None = None,
        l1: float | None = None,
        l2: float | None = None,
        groups: ArrayLike | None = None,
        group_targets: bool = False,
        penalty_factors: ArrayLike | None = None,
        bounds: Bounds | None = None,
        fit_intercept: bool = True,
        standardize: bool = False,
        normalize_rows: bool = False,
        solver: str = "auto",
        solver_options: dict[str, float | str] | None = None,
        tol: float = 1e-6,
        max_iter: int | None = 10_000,
        warm_start: bool = False,
        random_state: int | np.random.RandomState | None = None,
        verbose: int = 0,
        n_jobs: int | None = None,
    ) -> None:
        self._store(locals())

    def score(
        self,
        X: Any,
        y: ArrayLike,
        sample_weight: ArrayLike | None = None,
        offset: ArrayLike | None = None,
    ) -> float:
        """R², the share of the target's variance that the model explains."""
        return float(r2_score(y, self.predict(X, offset), sample_weight=sample_weight))

    def _settings_for(self, total_weight: float) -> Settings:
        settings = self._general_settings(total_weight, classify=False)
        return settings._replace(group_scores=flag("group_targets", self.group_targets))

    def _fit(self, X: Any, job: Job, y_is_vector: bool) -> Self:
        if self.l1 is None and self.l2 is None:
            l2 = job.settings.l2 * _native.l2_factor(job, self.fit_intercept)
            job = job._replace(settings=job.settings._replace(l2=l2))
        return super()._fit(X, job, y_is_vector)

    def _set_coefficients(self, weights: Any, intercepts: Any, y_is_vector: bool) -> None:
        self.coef_, self.intercept_ = (
            (weights[0], intercepts[0]) if y_is_vector else (weights, intercepts)
        )
