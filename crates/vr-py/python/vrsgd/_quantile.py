"""Quantile regression."""

from typing import Any

from vrsgd._parameters import non_negative, number
from vrsgd._records import Loss, Settings
from vrsgd._regressor import Regressor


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

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        # The default alpha leaves every weight of standardised data at 0.
        tags.regressor_tags.poor_score = True
        return tags
