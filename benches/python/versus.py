"""Every estimator against scikit-learn's, with the same arguments, on four synthetic shapes."""

import argparse
import math
import time
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse, special
from sklearn import linear_model, metrics, svm
from threadpoolctl import ThreadpoolController

import vrsgd

SHAPES = {
    "tiny": (100, 10, 1.0),
    "tall": (20_000, 50, 1.0),
    "wide": (200, 2000, 1.0),
    "sparse": (5000, 1000, 0.01),
}
"""Rows, columns and the share of entries that are stored."""
REPEAT_SECONDS = 0.04
"""A quick call is repeated for this long, and its best time counts."""
LONG_SECONDS = 2.0
"""A call that takes longer is not tried on one thread."""
THREADS = ThreadpoolController()
EQUAL = 1e-6
"""Objectives that differ by less than this share are equal. It is our default tolerance."""


class Case(NamedTuple):
    name: str
    target: str
    parameters: dict[str, Any] = {}
    most_rows: int | None = None
    """For a peer that would take minutes on all rows."""


CASES = {
    "LinearRegression": Case("LinearRegression", "value"),
    "Ridge": Case("Ridge", "value"),
    "Ridge, 200 targets": Case("Ridge", "many"),
    "RidgeClassifier": Case("RidgeClassifier", "classes"),
    "RidgeCV": Case("RidgeCV", "value"),
    "Lasso": Case("Lasso", "value", {"alpha": 0.01}),
    "ElasticNet": Case("ElasticNet", "value", {"alpha": 0.01}),
    "LassoCV": Case("LassoCV", "value", {"eps": 0.01}),
    "ElasticNetCV": Case("ElasticNetCV", "value", {"eps": 0.01}),
    "MultiTaskLasso": Case("MultiTaskLasso", "several", {"alpha": 0.03}),
    "MultiTaskElasticNet": Case("MultiTaskElasticNet", "several", {"alpha": 0.03}),
    "LogisticRegression": Case("LogisticRegression", "binary"),
    "LogisticRegressionCV": Case("LogisticRegressionCV", "binary"),
    "LinearSVC": Case("LinearSVC", "binary"),
    "LinearSVR": Case("LinearSVR", "value"),
    "PoissonRegressor": Case("PoissonRegressor", "count", {"alpha": 0.01}),
    "GammaRegressor": Case("GammaRegressor", "amount", {"alpha": 0.01}),
    "TweedieRegressor": Case("TweedieRegressor", "count", {"alpha": 0.01, "power": 1.5}),
    "QuantileRegressor": Case("QuantileRegressor", "value", {"alpha": 0.002}, 2000),
}


def synthetic(n: int, d: int, density: float) -> tuple[Any, dict[str, Any]]:
    """Dense columns are correlated at 0.5. Ten columns, or a tenth of sparse ones, carry signal."""
    random = np.random.default_rng(0)
    if density < 1:
        X = sparse.random(n, d, density, "csr", random_state=0) * 3
    else:
        X = (random.normal(size=(n, d)) + random.normal(size=(n, 1))) / math.sqrt(2)
    used = np.arange(d) < (10 if density == 1 else d // 10)
    signal = X @ (random.normal(size=(d, 200)) * used[:, None])
    signal /= signal.std(axis=0)
    noisy = signal + 0.5 * random.normal(size=signal.shape)
    return X, {
        "value": noisy[:, 0].copy(),
        "several": noisy[:, :5].copy(),
        "many": noisy,
        "binary": (noisy[:, 0] > 0).astype(int),
        "classes": noisy[:, :5].argmax(axis=1),
        "count": random.poisson(np.exp(signal[:, 0] / 2)).astype(float),
        "amount": random.gamma(2, np.exp(signal[:, 0] / 2)),
    }


def objective(name: str, model: Any, ours: Any, X: Any, y: Any) -> float:
    """scikit-learn's, up to a factor, at the penalty that our model has or chose."""
    w, b = np.atleast_2d(model.coef_), model.intercept_
    z, squares = X @ w.T + b, np.sum(w**2)
    alpha: Any = getattr(ours, "alpha_", getattr(ours, "alpha", 0.0))
    if name.startswith("Logistic"):
        cost = np.ravel(getattr(ours, "C_", 1.0))[0]
        return float(squares / 2 - cost * special.log_expit((2 * y - 1) * z[:, 0]).sum())
    if name.startswith("LinearSV"):
        is_classifier = name == "LinearSVC"
        losses = (1 - (2 * y - 1) * z[:, 0]).clip(0) ** 2 if is_classifier else abs(y - z[:, 0])
        return float(losses.sum() + (squares + np.sum(b**2)) / 2)
    if name == "QuantileRegressor":
        return float(metrics.mean_pinball_loss(y, z[:, 0]) + alpha * np.abs(w).sum())
    if name.endswith("Regressor"):
        power = {"PoissonRegressor": 1, "GammaRegressor": 2}.get(name, 1.5)
        return float(
            metrics.mean_tweedie_deviance(y, np.exp(z[:, 0]), power=power) + alpha * squares
        )
    y = 2.0 * (y[:, None] == model.classes_) - 1 if name == "RidgeClassifier" else y
    errors = np.sum((z - y.reshape(z.shape)) ** 2)
    if "Lasso" in name or "ElasticNet" in name:
        ratio, norms = 1.0 if "Lasso" in name else 0.5, np.linalg.norm(w, axis=0).sum()
        return float(errors / 2 / len(y) + alpha * (ratio * norms + (1 - ratio) * squares / 2))
    # An exact fit leaves only rounding, which this much of the targets' size hides.
    return float(errors + alpha * squares + 1e-9 * np.sum(y**2))


def best_seconds(call: Callable[[], Any]) -> float:
    """With all threads or with one, since competing pools slow some of scikit-learn's fits."""
    times: list[float] = []
    for limit in (None, 1):
        with THREADS.limit(limits=limit):
            end = time.perf_counter() + REPEAT_SECONDS
            while (start := time.perf_counter()) < end:
                call()
                times.append(time.perf_counter() - start)
        if min(times) > LONG_SECONDS:
            break
    return min(times)


def race(label: str, X: Any, targets: dict[str, Any]) -> tuple[list[float], float]:
    """Our seconds and theirs, and by what share our objective is higher."""
    case = CASES.get(label, CASES["LogisticRegression"])
    X, y = X[: case.most_rows], targets[case.target][: case.most_rows]
    peer = linear_model if hasattr(linear_model, case.name) else svm
    models = [getattr(module, case.name)(**case.parameters) for module in (vrsgd, peer)]
    if label == "predict":
        return [best_seconds(partial(model.fit(X, y).predict, X)) for model in models], 0.0
    seconds = [best_seconds(partial(model.fit, X, y)) for model in models]
    ours, theirs = (objective(case.name, model, models[0], X, y) for model in models)
    return seconds, ours / theirs - 1


def main(labels: list[str], shapes: list[str]) -> None:
    data, ratios = {shape: synthetic(*SHAPES[shape]) for shape in shapes}, []
    print("scikit-learn's time over ours (our milliseconds); * marks a higher objective")
    print(f"| | {' | '.join(shapes)} |\n|---|{'---:|' * len(shapes)}")
    for label in labels:
        cells = []
        for X, targets in data.values():
            (ours, theirs), excess = race(label, X, targets)
            ratios.append(theirs / ours)
            cells.append(f"{theirs / ours:.1f}{'*' * (excess > EQUAL)} ({1e3 * ours:.3g})")
        print(f"| {label} | {' | '.join(cells)} |", flush=True)
    slower = sum(ratio < 1 for ratio in ratios)
    print(
        f"geometric mean {np.exp(np.log(ratios).mean()):.2f}; slower on {slower} of {len(ratios)}"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--only", nargs="+", choices=[*CASES, "predict"], default=[*CASES, "predict"]
    )
    parser.add_argument("--shapes", nargs="+", choices=SHAPES, default=list(SHAPES))
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    main(arguments.only, arguments.shapes)
