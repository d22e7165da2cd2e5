"""Generalised linear models for counts and amounts."""

from typing import Any, Literal

from numpy.typing import ArrayLike
from sklearn.metrics import d2_tweedie_score

from vrsgd._parameters import non_negative, number, one_of
from vrsgd._records import SQUARED, Loss, Settings
from vrsgd._regressor import RegressorWithOffsets


class Deviance(RegressorWithOffsets):
    """Minimises half the weighted mean deviance, plus alpha·‖w‖²/2."""

    alpha: float

    @property
    def _power(self) -> float:
        raise NotImplementedError

    def __init__(
        self,
        *,
        alpha: float = 1.0,
        fit_intercept: bool = True,
        solver: str = "auto",
        max_iter: int | None = 1000,
        tol: float = 1e-6,
        warm_start: bool = False,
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
        """D², the share of the deviance about the mean of y that the model explains."""
        means = self.predict(X, offset)
        return float(d2_tweedie_score(y, means, sample_weight=sample_weight, power=self._power))

    def _loss(self) -> Loss:
        raise NotImplementedError

    def _settings_for(self, total_weight: float) -> Settings:
        return self._settings(self._loss(), 0.0, non_negative("alpha", self.alpha))

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.positive_only = self._power != 0
        return tags


class PoissonRegressor(Deviance):
    """Poisson regression with a log link: half the mean deviance, plus alpha·‖w‖²/2.

    `fit`, `predict` and `score` take an `offset`, such as the logarithm of an exposure. `solver`,
    `tol`, `max_iter`, `n_jobs` and the added attributes are those of `LogisticRegression`.
    """

    _power = 1.0

    def _loss(self) -> Loss:
        return Loss("poisson")


class GammaRegressor(Deviance):
    """Gamma regression with a log link; see `PoissonRegressor`."""

    _power = 2.0

    def _loss(self) -> Loss:
        return Loss("gamma")


class TweedieRegressor(Deviance):
    """Regression on the Tweedie deviance; see `PoissonRegressor`.

    It takes a `power` from 1 to 2 with the log link, or 0 with the identity. scikit-learn's other
    choices are not convex or not defined at every margin, so that no gap could prove their optimum.
    """

    power: float
    link: str

    def __init__(
        self,
        *,
        power: float = 0.0,
        alpha: float = 1.0,
        fit_intercept: bool = True,
        link: Literal["auto", "identity", "log"] = "auto",
        solver: str = "auto",
        max_iter: int | None = 1000,
        tol: float = 1e-6,
        warm_start: bool = False,
        verbose: int = 0,
        n_jobs: int | None = None,
    ) -> None:
        self._store(locals())

    @property
    def _power(self) -> float:
        return self.power

    def _loss(self) -> Loss:
        power = number("power", self.power, lambda p: p == 0 or 1 <= p <= 2, "0, or from 1 to 2")
        one_of(f"link, at power={power:g},", self.link, ["auto", "log" if power else "identity"])
        return Loss("tweedie", power) if power else SQUARED
