"""Logistic regression, with its penalty chosen by cross-validation."""

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from vrsgd import _fitting, _folds, _inputs, _warnings
from vrsgd._base import split_off_intercepts
from vrsgd._classifier import ClassWeight, n_scores, with_every_class
from vrsgd._logistic import Logistic, LogisticRegression, Penalty, cost
from vrsgd._parameters import count, each, flag
from vrsgd._records import LOGISTIC, Floats, Job, Outcome, Rule, Settings

USUAL_FOLDS = 5
"""As in scikit-learn."""
BEHIND_WARN = {"l1_ratios": None, "scoring": None, "use_legacy_attributes": True}
"""What scikit-learn 1.9 means by its default of "warn" for these parameters."""


class LogisticRegressionCV(Logistic, _folds.WithSplitter):
    """`LogisticRegression` at the C and the L1 ratio with the best mean score over the folds.

    `cv` is a number of folds, a splitter, or a list of splits. `scoring` is a scorer or the name of
    one, and the accuracy by default. The attributes have the shapes of scikit-learn 1.9, which
    `use_legacy_attributes=False` changes as it does there. Without `refit`, the model is a mean
    over the folds, and so has no `objective_`, `dual_gap_` or `trace_`.
    """

    Cs: int | ArrayLike
    l1_ratios: Any
    scoring: Any
    refit: bool
    use_legacy_attributes: Any

    Cs_: Floats
    l1_ratios_: NDArray[Any]
    C_: Any
    l1_ratio_: Any
    coefs_paths_: Any
    scores_: Any

    def __init__(
        self,
        *,
        Cs: int | ArrayLike = 10,
        l1_ratios: ArrayLike | None = None,
        fit_intercept: bool = True,
        cv: Any = None,
        dual: bool = False,
        penalty: Penalty = "deprecated",
        scoring: Any = None,
        solver: str = "auto",
        tol: float = 1e-6,
        max_iter: int | None = 1000,
        class_weight: ClassWeight = None,
        n_jobs: int | None = None,
        verbose: int = 0,
        refit: bool = True,
        intercept_scaling: float = 1.0,
        random_state: int | np.random.RandomState | None = None,
        use_legacy_attributes: bool = True,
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
        is_legacy = flag("use_legacy_attributes", self._meant("use_legacy_attributes"))
        costs, ratios = self._grid()
        X, job, classes = self._prepare(X, y, sample_weight)
        codes = job.targets[:, 0].astype(np.intp)
        labels = classes[codes]
        # Stratified folds need a class with a row for each of them.
        cv = int(np.bincount(codes).max().clip(2, USUAL_FOLDS)) if self.cv is None else self.cv
        folds = _folds.folds(cv, X, labels, job.sample_weights, groups, stratify=True)
        shape = (len(folds), len(ratios), len(costs))
        outcomes = self._fold_outcomes(X, job, len(classes), folds, costs, ratios)
        weights = _inputs.sample_weights(sample_weight, len(labels))
        scores = self._score_folds((X, labels, weights), classes, folds, outcomes).reshape(shape)
        points = np.array([np.column_stack(one[:2]) for one in outcomes])
        points = points.reshape(*shape, n_scores(classes), -1)

        # A tie goes to the first C, and then to the first L1 ratio.
        by_cost = scores.swapaxes(1, 2)
        if flag("refit", self.refit):
            place, which = divmod(_folds.best(by_cost.sum(axis=0)), len(ratios))
            C, ratio, mean = costs[place], ratios[which], points[:, which, place].mean(axis=0)
            strength = 1 / C / job.total_weight
            settings = job.settings._replace(l1=strength * ratio, l2=strength * (1 - ratio))
            start = _inputs.floats(mean[:, :-1]), _inputs.floats(mean[:, -1])
            self._fit(X, job._replace(settings=settings, start=start), classes)
        else:
            places, whiches = np.divmod([_folds.best(fold) for fold in by_cost], len(ratios))
            C, ratio = costs[places].mean(), ratios[whiches].mean()
            self._adopt_mean(points[np.arange(len(folds)), whiches, places].mean(axis=0), classes)

        self.Cs_, self.l1_ratios_, self.C_, self.l1_ratio_ = costs, ratios, float(C), float(ratio)
        self.scores_, self.coefs_paths_ = scores, points if self.fit_intercept else points[..., :-1]
        self.n_iter_ = np.reshape([one.n_iter for one in outcomes], shape)
        if is_legacy:
            self._use_legacy_shapes()
        return self

    def score(self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> float:
        """The score by `scoring`."""
        scoring = self._meant("scoring")
        scorer = _folds.scorer("accuracy" if scoring is None else scoring)
        return scorer(self, X, y, None if sample_weight is None else _inputs.floats(sample_weight))

    def _meant(self, name: str) -> Any:
        value = getattr(self, name)
        return BEHIND_WARN[name] if isinstance(value, str) and value == "warn" else value

    def _grid(self) -> tuple[Floats, Floats]:
        if self.penalty is None:
            raise ValueError("penalty=None leaves nothing to choose; use LogisticRegression")
        if np.ndim(self.Cs) == 0:
            costs = np.logspace(-4, 4, count("Cs, unless it is a list,", self.Cs))
        else:
            costs = np.array(each("Cs", self.Cs, cost))
        given = self._meant("l1_ratios")
        ratios = each("l1_ratios", given, self._ratio)
        if self.penalty in ("l1", "l2"):
            ratios = ratios[:1]
            if given is not None and np.ravel(given).tolist() != ratios:
                _warnings.warn(f"penalty={self.penalty!r} overrides l1_ratios={given}")
        return costs, np.array(ratios)

    def _settings_for(self, total_weight: float) -> Settings:
        return self._settings_at(0.0, 0.0)

    def _fold_outcomes(
        self,
        X: Any,
        job: Job,
        n_classes: int,
        folds: list[_folds.Fold],
        costs: Floats,
        ratios: Floats,
    ) -> list[Outcome]:
        """By fold, L1 ratio and C."""
        settings, value = _fitting.for_a_path(job.settings), self._constant_column()
        if value is not None:
            X, settings = _inputs.with_constant_column(X, value), settings._replace(intercept=False)
        codes, jobs = job.targets[:, 0].astype(np.intp), []
        for fold in folds:
            own = Job(
                settings, job.targets, with_every_class(fold.training_weights, codes, n_classes)
            )
            jobs += [(own, ratio, 1 / costs / own.total_weight) for ratio in ratios]
        outcomes = [one for path in _fitting.paths(X, jobs, self.n_jobs) for one in path]
        self._warn_unless_proved(outcomes)
        return outcomes if value is None else [split_off_intercepts(one, value) for one in outcomes]

    def _score_folds(
        self,
        data: tuple[Any, Any, Floats | None],
        classes: Any,
        folds: list[_folds.Fold],
        outcomes: list[Outcome],
    ) -> Floats:
        (X, labels, weights), each_fold, scores = data, len(outcomes) // len(folds), []
        scoring = self._meant("scoring")
        scorer = _accuracy if scoring is None else _folds.scorer(scoring, classes)
        model = LogisticRegression()
        model.classes_, model._fitted_rule = classes, self._fold_rule()
        for k, fold in enumerate(folds):
            held_out = X[fold.test], labels[fold.test], _folds.part(weights, fold.test)
            for outcome in outcomes[k * each_fold : (k + 1) * each_fold]:
                model.coef_, model.intercept_ = outcome[:2]
                scores.append(scorer(model, *held_out))
        return np.array(scores)

    def _fold_rule(self) -> Rule:
        return Rule(LOGISTIC, self._settings_at(0.0, 0.0).one_vs_rest)

    def _adopt_mean(self, point: Floats, classes: NDArray[Any]) -> None:
        self._forget("objective_", "dual_gap_", "proved_", "trace_", "solver_")
        self.classes_, self._fitted_rule = classes, self._fold_rule()
        self.coef_, self.intercept_ = point[:, :-1].copy(), point[:, -1].copy()

    def _use_legacy_shapes(self) -> None:
        """An entry for each score, with C before the L1 ratio if any was given."""

        def reordered(table: Any) -> Any:
            return table[:, 0] if self._meant("l1_ratios") is None else np.swapaxes(table, 1, 2)

        labels = self.classes_[-len(self.coef_) :]
        paths = reordered(self.coefs_paths_)
        self.coefs_paths_ = {label: paths[..., k, :] for k, label in enumerate(labels)}
        self.scores_ = dict.fromkeys(labels, reordered(self.scores_))
        self.n_iter_ = reordered(self.n_iter_)[None]
        self.C_, self.l1_ratio_ = (
            np.full(len(labels), self.C_),
            np.full(len(labels), self.l1_ratio_),
        )


def _accuracy(model: Any, X: Any, y: Any, weights: Floats | None) -> float:
    return float(np.average(model.predict(X) == y, weights=weights))
