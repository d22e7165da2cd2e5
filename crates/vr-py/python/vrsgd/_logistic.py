"""Logistic regression."""

from typing import Any, Literal

import numpy as np
from sklearn.utils.metaestimators import available_if

from vrsgd import _warnings
from vrsgd._classifier import Classifier, ClassWeight
from vrsgd._parameters import number, one_of, positive, share
from vrsgd._records import LOGISTIC, Settings

Penalty = Literal["l1", "l2", "elasticnet", "deprecated"] | None


def _has_probabilities(model: "Logistic") -> bool:
    return model._rule.loss == LOGISTIC


class Logistic(Classifier):
    """What logistic regression is with one C or with many."""

    penalty: Penalty
    intercept_scaling: float
    _adding_a_penalty = "Add a penalty, with a finite C"

    @available_if(_has_probabilities)
    def predict_proba(self, X: Any) -> Any:
        """Each row's probability of each of `classes_`."""
        return self._probabilities(self._decisions(X))

    @available_if(_has_probabilities)
    def predict_log_proba(self, X: Any) -> Any:
        """The logarithm of `predict_proba`, finite even where that rounds to 0."""
        return self._log_probabilities(self._decisions(X))

    def _ratio(self, name: str, l1_ratio: Any) -> float:
        """The share of the penalty that is L1, which `penalty` overrides."""
        one_of("penalty", self.penalty, ["l1", "l2", "elasticnet", None, "deprecated"])
        if l1_ratio is None and self.penalty == "elasticnet":
            raise ValueError(f"penalty='elasticnet' needs {name}")
        ratio = 0.0 if l1_ratio is None else share(name, l1_ratio)
        return {"l1": 1.0, "l2": 0.0}.get(str(self.penalty), ratio)

    def _settings_at(self, strength: float, ratio: float) -> Settings:
        settings = self._settings(LOGISTIC, strength * ratio, strength * (1 - ratio))
        return settings._replace(one_vs_rest=self.solver == "liblinear")

    def _for_classes(self, settings: Settings, n_classes: int) -> Settings:
        # scikit-learn's users name it to get L1.
        is_multinomial_saga = n_classes > 2 and settings.solver == "saga"
        return settings._replace(solver="auto") if is_multinomial_saga else settings

    def _constant_column(self) -> float | None:
        value = positive("intercept_scaling", self.intercept_scaling)
        return value if self.solver == "liblinear" and self.fit_intercept else None


def cost(name: str, value: Any) -> float:
    return number(name, value, lambda c: c > 0, "a number above 0")


class LogisticRegression(Logistic):
    """Binary and multinomial logistic regression, with scikit-learn's objective:

        C·Σ sᵢ·lossᵢ + l1_ratio·‖w‖₁ + (1 - l1_ratio)·‖w‖²/2

    Parameters not listed here mean what they do in scikit-learn; `dual` has no effect.

    Parameters
    ----------
    solver : "auto", or a named solver such as "vr-sgd". scikit-learn's names run "auto", except
        that on two classes "saga" first spends the budget on SAGA. "liblinear" penalises the
        intercept, and fits more than two classes one against the rest.
    tol : Stop when the duality gap is at most `tol` times the objective.
    max_iter : The budget, in passes over the data. "auto" may take as many steps, if that is more.
    random_state : The seed. None is 0, so a fit always repeats.
    n_jobs : The number of threads; None is one a core, within OpenMP's limit. The model does not
        depend on it.

    Attributes
    ----------
    objective_ : The objective above, divided by C·Σ sᵢ.
    dual_gap_ : A bound on how far `objective_` is from its minimum, or NaN if none was found.
    proved_ : Whether `dual_gap_` proves that `tol` was met.
    trace_ : Arrays of the "passes", "seconds", "objective" and "gap" at each check.
    solver_ : What ran, in words.
    """

    C: float
    l1_ratio: float | None

    def __init__(
        self,
        penalty: Penalty = "deprecated",
        *,
        C: float = 1.0,
        l1_ratio: float | None = 0.0,
        dual: bool = False,
        tol: float = 1e-6,
        fit_intercept: bool = True,
        intercept_scaling: float = 1,
        class_weight: ClassWeight = None,
        random_state: int | np.random.RandomState | None = None,
        solver: str = "auto",
        max_iter: int | None = 1000,
        verbose: int = 0,
        warm_start: bool = False,
        n_jobs: int | None = None,
    ) -> None:
        self._store(locals())

    def _settings_for(self, total_weight: float) -> Settings:
        ratio, strength = self._ratio("l1_ratio", self.l1_ratio), 1 / cost("C", self.C)
        if self.l1_ratio and self.l1_ratio != ratio:
            _warnings.warn(f"penalty={self.penalty!r} overrides l1_ratio={self.l1_ratio}")
        if self.penalty is None and strength not in (0, 1):
            _warnings.warn(f"penalty=None overrides C={self.C}")
        return self._settings_at(0.0 if self.penalty is None else strength / total_weight, ratio)
