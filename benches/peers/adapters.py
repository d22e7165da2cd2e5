"""The calls of each peer in the main environment, with our penalties converted to its own."""

from collections.abc import Callable
from functools import partial
from typing import Any

import celer
import cyanure.estimators
import glum
import numpy as np
import skglm.datafits
import skglm.penalties
import skglm.solvers
import sklearn
import tabmat
from scipy import sparse
from sklearn import linear_model, svm

from peer import MANY, Fit
from problem import POWERS, Model, Penalty, Problem, find_categories

# celer allocates for each of its outer steps, and needs a few dozen.
CELER_WORKING_SETS = 1000

sklearn.set_config(assume_finite=True, skip_parameter_validation=True)


def _refit(
    estimator: Any, problem: Problem, data: tuple[Any, ...], settings: Callable[[Penalty], Any]
) -> list[Model]:
    """Fits an estimator in the style of scikit-learn at each penalty."""
    models = []
    for penalty in problem.penalties:
        vars(estimator).update(settings(penalty))
        estimator.fit(*data)
        weights = np.array(estimator.coef_).squeeze()
        if weights.shape[0] != problem.rows.shape[1]:
            weights = weights.T
        intercept = np.array(estimator.intercept_).squeeze() if problem.intercept else 0.0
        models.append(Model(weights, intercept))
    return models


def sklearn_logistic(solver: str, problem: Problem, matrix: Any, models: Any = linear_model) -> Fit:
    def settings(penalty: Penalty) -> dict[str, float]:
        return {"C": 1 / (problem.n * penalty.total), "l1_ratio": penalty.l1_ratio}

    def fit(tolerance: float) -> list[Model]:
        estimator = models.LogisticRegression(
            solver=solver,
            tol=tolerance,
            fit_intercept=problem.intercept,
            max_iter=MANY,
            warm_start=True,
            random_state=0,
        )
        return _refit(estimator, problem, (matrix, problem.targets), settings)

    return fit


def sklearn_hinge(problem: Problem, matrix: Any) -> Fit:
    """An older LIBLINEAR, without today's cap on its passes."""

    def settings(penalty: Penalty) -> dict[str, float]:
        return {"C": 1 / (problem.n * penalty.l2)}

    def fit(tolerance: float) -> list[Model]:
        estimator = svm.LinearSVC(
            loss="hinge", tol=tolerance, fit_intercept=False, max_iter=MANY, random_state=0
        )
        return _refit(estimator, problem, (matrix, problem.targets), settings)

    return fit


def sklearn_ridge(solver: str, problem: Problem, matrix: Any, models: Any = linear_model) -> Fit:
    def fit(tolerance: float) -> list[Model]:
        estimator = models.Ridge(
            solver=solver, tol=tolerance, fit_intercept=problem.intercept, copy_X=problem.intercept
        )
        data = (matrix, problem.targets)
        return _refit(estimator, problem, data, lambda penalty: {"alpha": problem.n * penalty.l2})

    return fit


def _alpha_and_ratio(penalty: Penalty) -> dict[str, float]:
    return {"alpha": penalty.total, "l1_ratio": penalty.l1_ratio}


def sklearn_descent(gram: bool, problem: Problem, matrix: Any, models: Any = linear_model) -> Fit:
    def fit(tolerance: float) -> list[Model]:
        estimator = models.ElasticNet(
            precompute=gram,
            tol=tolerance,
            fit_intercept=problem.intercept,
            # Centring would change the data for the next fit.
            copy_X=problem.intercept,
            max_iter=MANY,
            warm_start=True,
        )
        return _refit(estimator, problem, (matrix, problem.targets), _alpha_and_ratio)

    return fit


def glum_irls(split: bool, problem: Problem, matrix: Any) -> Fit:
    """`split` stores the fuller columns densely and the rest sparsely."""
    logistic = problem.loss == "logistic"
    data = (tabmat.from_csc(matrix) if split else matrix, problem.response)

    def fit(tolerance: float) -> list[Model]:
        estimator = glum.GeneralizedLinearRegressor(
            family="binomial" if logistic else "normal",
            gradient_tol=tolerance,
            fit_intercept=problem.intercept,
            max_iter=MANY,
            warm_start=len(problem.penalties) > 1,
            force_all_finite=False,
        )
        return _refit(estimator, problem, data, _alpha_and_ratio)

    return fit


def _with_categories(matrix: Any) -> Any:
    spans, numbers = find_categories(matrix)
    blocks = [tabmat.CategoricalMatrix(matrix[:, span].argmax(axis=1)) for span in spans]
    blocks.append(tabmat.DenseMatrix(np.asfortranarray(matrix[:, numbers])))
    return tabmat.SplitMatrix(blocks, [*spans, np.array(numbers)])


def glum_log_link(problem: Problem, matrix: Any) -> Fit:
    offsets = None if problem.exposures is None else problem.offsets
    data = (_with_categories(matrix), problem.targets, None, offsets)

    def fit(tolerance: float) -> list[Model]:
        estimator = glum.GeneralizedLinearRegressor(
            family="tweedie (1.5)" if problem.loss == "tweedie" else problem.loss,
            link="log",
            gradient_tol=tolerance,
            max_iter=MANY,
            warm_start=len(problem.penalties) > 1,
            force_all_finite=False,
        )
        return _refit(estimator, problem, data, _alpha_and_ratio)

    return fit


def sklearn_log_link(problem: Problem, matrix: Any) -> Fit:
    """It has no offsets. A rate, weighted by a power of its exposure, has the same loss."""
    power, exposures = POWERS[problem.loss], np.exp(problem.offsets)
    weights = exposures ** (2 - power)
    data, mean = (matrix, problem.targets / exposures, weights), weights.mean()
    regressor = {
        "poisson": linear_model.PoissonRegressor,
        "gamma": linear_model.GammaRegressor,
        "tweedie": partial(linear_model.TweedieRegressor, power=power, link="log"),
    }[problem.loss]

    def fit(tolerance: float) -> list[Model]:
        estimator = regressor(solver="newton-cholesky", tol=tolerance, max_iter=MANY)
        return _refit(estimator, problem, data, lambda penalty: {"alpha": penalty.l2 / mean})

    return fit


def sklearn_median(solver: str, problem: Problem, matrix: Any) -> Fit:
    def fit(_: float) -> list[Model]:
        estimator = linear_model.QuantileRegressor(solver=solver)
        data = (matrix, problem.targets)
        return _refit(estimator, problem, data, lambda penalty: {"alpha": penalty.l1})

    return fit


def cyanure_solver(threads: int, problem: Problem, matrix: Any) -> Fit:
    def settings(penalty: Penalty) -> dict[str, Any]:
        # Its squared hinge is half of ours.
        l2, l1 = (part / 2 if problem.loss == "squared-hinge" else part for part in penalty)
        if l1 and l2:
            return {"penalty": "elasticnet", "lambda_1": l1, "lambda_2": l2}
        return {"penalty": "l1" if l1 else "l2", "lambda_1": l1 or l2}

    def fit(tolerance: float) -> list[Model]:
        options = {
            "tol": tolerance,
            "fit_intercept": problem.intercept,
            # With both penalties, the MISO that "auto" chooses ends away from the optimum.
            "solver": "qning-svrg" if all(problem.penalties[-1]) else "auto",
            "max_iter": 2000,
            "warm_start": len(problem.penalties) > 1,
            "n_threads": threads,
            "verbose": False,
            "safe": False,
        }
        if problem.loss == "squared":
            estimator = cyanure.estimators.Regression(**options)
        else:
            loss = "sqhinge" if problem.loss == "squared-hinge" else "logistic"
            estimator = cyanure.estimators.Classifier(loss=loss, **options)
        return _refit(estimator, problem, (matrix, problem.targets), settings)

    return fit


def celer_working_sets(problem: Problem, matrix: Any) -> Fit:
    """It fits an intercept only for the squared loss, by centring, as its estimators do."""
    logistic = problem.loss == "logistic"
    # It sums the logistic loss, and averages the squared one.
    alphas = np.array([penalty.total for penalty in problem.penalties])
    alphas *= problem.n if logistic else 1

    def fit(tolerance: float) -> list[Model]:
        design, means, level = matrix, np.zeros(matrix.shape[1]), 0.0
        centring = {}
        if problem.intercept:
            means, level = np.asarray(matrix.mean(axis=0)).ravel(), problem.targets.mean()
            if sparse.issparse(matrix):
                centring = {"X_offset": means, "X_scale": np.ones_like(means)}
            else:
                design = matrix - means
        path = celer.celer_path(
            design,
            problem.targets - level,
            "logreg" if logistic else "lasso",
            alphas=alphas,
            l1_ratio=problem.penalties[-1].l1_ratio,
            tol=tolerance,
            max_iter=CELER_WORKING_SETS,
            prune=True,
            use_PN=logistic,
            **centring,
        )[1]
        return [Model(weights, level - means @ weights) for weights in path.T]

    return fit


def skglm_working_sets(problem: Problem, matrix: Any) -> Fit:
    d = matrix.shape[1]

    def fit(tolerance: float) -> list[Model]:
        options = {"tol": tolerance, "fit_intercept": problem.intercept, "max_iter": MANY}
        if problem.loss == "logistic":
            solver, datafit = skglm.solvers.ProxNewton(**options), skglm.datafits.Logistic()
        else:
            solver = skglm.solvers.AndersonCD(**options)
            huber = problem.loss == "huber"
            datafit = skglm.datafits.Huber(1.0) if huber else skglm.datafits.Quadratic()
        # The solver updates both in place, which carries them to the next penalty.
        point, scores = np.zeros(d + problem.intercept), np.zeros(problem.n)
        models = []
        for penalty in problem.penalties:
            term = skglm.penalties.L1_plus_L2(penalty.total, penalty.l1_ratio)
            point = solver.solve(matrix, problem.targets, datafit, term, point, scores)[0]
            models.append(Model(point[:d].copy(), point[d] if problem.intercept else 0.0))
        return models

    return fit
