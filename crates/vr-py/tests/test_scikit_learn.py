"""Changing the import gives the same model."""

import inspect

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from sklearn import linear_model, svm
from sklearn.metrics import mean_pinball_loss
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator
from support import assert_alike, objective, synthetic

import vrsgd

NAMES = ["LogisticRegression", "Ridge", "Lasso", "ElasticNet"]
CLASSES = [name for name in vrsgd.__all__ if name[0].isupper()]
TIGHT = {"tol": 1e-12, "max_iter": 100_000}


def their(name):
    return getattr(linear_model, name, None) or getattr(svm, name, None)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", CLASSES)
def test_check_estimator(name):
    model = getattr(vrsgd, name)()
    # The checks do not depend on the length of the grid.
    grids = {"alphas": 10} if name in ("LassoCV", "ElasticNetCV") else {}
    check_estimator(model.set_params(**grids, **{"Cs": [0.1, 1.0]} if hasattr(model, "Cs") else {}))


@pytest.mark.parametrize("name", list(filter(their, CLASSES)))
def test_every_parameter_is_there_with_its_default(name):
    ours, theirs = (inspect.signature(c).parameters for c in (getattr(vrsgd, name), their(name)))
    differing = {key for key in theirs if theirs[key].default not in ("warn", ours[key].default)}
    assert differing <= {"solver", "tol", "max_iter"}


@pytest.mark.parametrize("storage", [np.asarray, sparse.csr_array])
@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize(
    ("name", "classes", "parameters", "their_solver"),
    [
        ("LogisticRegression", 2, {"C": 0.5}, "newton-cholesky"),
        ("LogisticRegression", 2, {"C": np.inf}, "newton-cholesky"),
        ("LogisticRegression", 2, {"C": 0.1, "l1_ratio": 1.0}, "saga"),
        ("LogisticRegression", 2, {"l1_ratio": 0.3, "fit_intercept": False}, "saga"),
        ("LogisticRegression", 4, {"C": 2.0}, "newton-cholesky"),
        ("LogisticRegression", 3, {"C": 0.1, "l1_ratio": 0.7}, "saga"),
        ("Ridge", None, {"alpha": 30.0}, "cholesky"),
        ("Ridge", None, {"alpha": 0.0, "fit_intercept": False}, "svd"),
        ("Ridge", None, {"positive": True}, "lbfgs"),
        ("Lasso", None, {"alpha": 0.1}, None),
        ("Lasso", None, {"alpha": 0.05, "positive": True}, None),
        ("ElasticNet", None, {"alpha": 0.2, "l1_ratio": 0.3}, None),
    ],
)
def test_same_optimum(name, classes, parameters, their_solver, weighted, storage):
    X, y = synthetic(classes=classes, density=0.6)
    weights = np.random.default_rng(1).uniform(0, 3, len(y)) if weighted else None
    ours = getattr(vrsgd, name)(**parameters, **TIGHT).fit(storage(X), y, weights)
    solver = {"solver": their_solver} if their_solver else {}
    theirs = getattr(linear_model, name)(**parameters, **solver, **TIGHT).fit(X, y, weights)
    value = objective(ours, X, y, weights)
    assert value == pytest.approx(objective(theirs, X, y, weights), rel=1e-10)
    assert ours.objective_ == pytest.approx(value, rel=1e-12)
    np.testing.assert_allclose(ours.coef_, theirs.coef_, atol=1e-4)
    np.testing.assert_array_equal(ours.coef_ == 0, theirs.coef_ == 0)
    assert np.shape(ours.intercept_) == np.shape(theirs.intercept_)


@pytest.mark.filterwarnings("ignore::FutureWarning", "ignore::UserWarning:sklearn")
@pytest.mark.parametrize(
    ("classes", "parameters"),
    [
        (2, {"class_weight": "balanced"}),
        (3, {"class_weight": "balanced"}),
        (3, {"class_weight": {"b": 4.0}}),
        (3, {"solver": "saga", "l1_ratio": 1.0, "C": 0.1, "max_iter": 5000}),
        (2, {"penalty": None}),
        (2, {"penalty": "l1", "solver": "liblinear", "C": 0.05}),
        (2, {"solver": "liblinear", "C": 0.01, "intercept_scaling": 3}),
    ],
)
def test_same_probabilities(classes, parameters):
    X, codes = synthetic(classes=classes)
    y, weights = np.array(["c", "a", "b"])[codes], 1.0 + np.arange(len(codes)) % 3
    ours = vrsgd.LogisticRegression(**parameters, tol=1e-12).fit(X, y, weights)
    theirs = linear_model.LogisticRegression(**parameters, tol=1e-9).fit(X, y, weights)
    np.testing.assert_array_equal(ours.classes_, theirs.classes_)
    np.testing.assert_allclose(ours.predict_proba(X), theirs.predict_proba(X), atol=1e-5)


@pytest.mark.parametrize("n_targets", [1, 3])
@pytest.mark.parametrize("name", NAMES[1:])
def test_several_targets(name, n_targets):
    X, y = synthetic()
    Y = np.column_stack([y, -y, y**2][:n_targets])
    alpha = [1.0, 50.0, 9.0][:n_targets] if name == "Ridge" else 0.1
    ours, theirs = (getattr(m, name)(alpha, **TIGHT).fit(X, Y) for m in (vrsgd, linear_model))
    np.testing.assert_allclose(ours.intercept_, theirs.intercept_, atol=1e-5, strict=True)
    np.testing.assert_allclose(ours.predict(X), theirs.predict(X), atol=1e-5, strict=True)


@pytest.mark.parametrize("name", NAMES)
def test_grid_search_over_a_pipeline(name):
    is_classifier = name == "LogisticRegression"
    X, y = synthetic(classes=2 if is_classifier else None)
    frame = pd.DataFrame(X).add_prefix("x")
    grid = {f"{name.lower()}__{'C' if is_classifier else 'alpha'}": [1e-3, 0.1, 100.0]}
    scores = []
    for module in (vrsgd, linear_model):
        pipeline = make_pipeline(StandardScaler(), getattr(module, name)(tol=1e-10))
        scores.append(GridSearchCV(pipeline, grid).fit(frame, y).cv_results_["mean_test_score"])
    np.testing.assert_allclose(*scores, atol=1e-5)


def targets_of(kind):
    X, y = synthetic(classes=kind if isinstance(kind, int) else None, density=0.6)
    random = np.random.default_rng(2)
    if kind == "counts":
        return X, random.poisson(np.exp(y / 4 - 1)).astype(float)
    if kind == "amounts":
        return X, random.gamma(2, np.exp(y / 4))
    if kind == "table":
        return X, np.column_stack([y, X[:, 0] - y / 2, random.normal(size=len(y))])
    return X, np.column_stack([y > 3, X[:, 0] > 0]).astype(int) if kind == "labels" else y


@pytest.mark.filterwarnings("ignore:Liblinear failed")
@pytest.mark.parametrize(("storage", "weighted"), [(np.asarray, False), (sparse.csr_array, True)])
@pytest.mark.parametrize(
    ("name", "kind", "parameters"),
    [
        ("LinearRegression", None, {}),
        ("LinearRegression", "table", {"fit_intercept": False}),
        ("LinearRegression", None, {"positive": True}),
        ("RidgeClassifier", 2, {"alpha": 5.0, "class_weight": {0: 3.0}}),
        ("RidgeClassifier", 4, {}),
        ("RidgeClassifier", "labels", {}),
        ("LinearSVC", 2, {"class_weight": "balanced"}),
        ("LinearSVC", 3, {"C": 0.1, "class_weight": {1: 4.0}, "intercept_scaling": 2.5}),
        ("LinearSVC", 3, {"C": 0.02, "penalty": "l1"}),
        ("LinearSVC", 2, {"C": 0.1, "loss": "hinge", "fit_intercept": False}),
        ("LinearSVR", None, {"C": 0.1, "epsilon": 0.3}),
        ("LinearSVR", None, {"epsilon": 0.5, "loss": "squared_epsilon_insensitive"}),
        ("PoissonRegressor", "counts", {"alpha": 0.01}),
        ("GammaRegressor", "amounts", {"alpha": 0.0}),
        ("TweedieRegressor", "counts", {"power": 1.4, "alpha": 0.1}),
        ("TweedieRegressor", None, {}),
        ("MultiTaskLasso", "table", {"alpha": 0.2}),
        ("MultiTaskElasticNet", "table", {"alpha": 0.3, "l1_ratio": 0.7, "fit_intercept": False}),
    ],
)
def test_same_model(name, kind, parameters, storage, weighted):
    X, y = targets_of(kind)
    weights = np.random.default_rng(1).uniform(0, 3, len(y)) if weighted else None
    tight = {"tol": 1e-12} if name == "LinearRegression" else TIGHT
    ours = getattr(vrsgd, name)(**parameters, **tight).fit(storage(X), y, weights)
    # At a tighter tolerance LIBLINEAR never ends, and so never looks again at the rows it dropped.
    tight = tight | {"tol": 1e-7, "random_state": 0} if name.startswith("LinearSV") else tight
    theirs = their(name)(**parameters, **tight).fit(X, y, weights)
    assert_alike(ours, theirs, X, atol=1e-4)
    assert ours.score(X, y, weights) == pytest.approx(theirs.score(X, y, weights), abs=1e-4)


@pytest.mark.parametrize("fit_intercept", [True, False])
@pytest.mark.parametrize("shape", [(60, 8), (8, 60), (9, 8), (8, 8), (12, 10), (600, 140)])
def test_least_squares_of_least_norm_and_its_rank(shape, fit_intercept):
    X, y = synthetic(*shape)
    X[:, 1], weights = 10 * X[:, 0], np.arange(1.0, len(y) + 1) % 4
    ours, theirs = (
        m.LinearRegression(fit_intercept=fit_intercept).fit(X, y, weights)
        for m in (vrsgd, linear_model)
    )
    assert_alike(ours, theirs, X, "singular_", "rank_")


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
@pytest.mark.parametrize("storage", [np.asarray, sparse.csr_array])
@pytest.mark.parametrize(("shape", "alpha"), [((20, 50), 1e-16), ((20, 4), 0.0)])
def test_a_vanishing_ridge_gives_the_least_norm(shape, alpha, storage):
    X, y = synthetic(*shape)
    X = np.hstack([X, X])
    expected = np.linalg.lstsq(X - X.mean(axis=0), y - y.mean(), rcond=1e-10)[0]
    np.testing.assert_allclose(vrsgd.Ridge(alpha).fit(storage(X), y).coef_, expected, atol=1e-8)


@pytest.mark.parametrize(
    ("storage", "fit_intercept"), [(np.asarray, True), (sparse.csc_array, False)]
)
@pytest.mark.parametrize(("quantile", "alpha"), [(0.5, 0.0), (0.9, 0.02)])
def test_quantiles_end_on_the_vertex_of_the_linear_program(quantile, alpha, storage, fit_intercept):
    X, y = synthetic()
    weights = np.arange(len(y)) % 3
    parameters = {"quantile": quantile, "alpha": alpha, "fit_intercept": fit_intercept}
    ours, theirs = (
        m.QuantileRegressor(**parameters).fit(storage(X), y, weights) for m in (vrsgd, linear_model)
    )
    np.testing.assert_allclose(ours.predict(X), theirs.predict(X), rtol=0, atol=1e-11)
    loss = mean_pinball_loss(y, theirs.predict(X), sample_weight=weights, alpha=quantile)
    assert ours.objective_ == pytest.approx(loss + alpha * np.abs(theirs.coef_).sum(), rel=1e-12)
    assert 0 <= ours.dual_gap_ <= 1e-6 * ours.objective_


@pytest.mark.parametrize("tol", [1e-3, 1e-12])
@pytest.mark.parametrize("name", ["PoissonRegressor", "GammaRegressor"])
def test_a_small_smooth_fit_has_more_digits_than_its_gap_shows(name, tol):
    for seed in range(8):
        X, y = synthetic(n=12, d=3, seed=seed)
        X, y = X / 4, np.exp(y / 3)
        exact = their(name)(solver="newton-cholesky", tol=1e-13).fit(X, y)
        found = getattr(vrsgd, name)(tol=tol).fit(X, y).coef_
        np.testing.assert_allclose(found, exact.coef_, rtol=0, atol=1e-11)


@pytest.mark.parametrize(
    ("kind", "storage", "parameters"),
    [
        (None, np.asarray, {"l1_ratio": 1.0, "alphas": 12}),
        (None, sparse.csc_array, {"alphas": [0.1, 1.0, 0.1, 0.01], "positive": True}),
        ("table", np.asfortranarray, {"l1_ratio": 0.6, "alphas": 8, "eps": 0.01}),
    ],
)
@pytest.mark.parametrize("tol", [1e-10, 1e-13])
def test_same_path(kind, storage, parameters, tol):
    X, y = targets_of(kind)
    ours = vrsgd.enet_path(storage(X), y, **parameters, tol=tol)
    theirs = linear_model.enet_path(X, y, **parameters, **TIGHT)
    for found, expected in zip(ours, theirs, strict=True):
        np.testing.assert_allclose(found, expected, atol=1e-4, strict=True)


@pytest.mark.parametrize("shape", [(200, 8), (20, 50)])
def test_each_of_many_ridge_targets_has_its_own_certificate(shape):
    X, y = synthetic(*shape)
    noise = np.random.default_rng(1).normal(size=(len(y), 6))
    Y = (y[:, None] + noise) * [1e6, 1, 1e-6, 1, 1, 0]
    alphas = np.array([2.0, 2, 2, 30, 2, 2])
    ours, theirs = vrsgd.Ridge(alphas).fit(X, Y), linear_model.Ridge(alphas).fit(X, Y)
    np.testing.assert_allclose(ours.coef_, theirs.coef_, rtol=1e-6)
    values = ((theirs.predict(X) - Y) ** 2).sum(axis=0) + alphas * (theirs.coef_**2).sum(axis=1)
    np.testing.assert_allclose(ours.objective_, values / 2 / len(y), rtol=1e-9)
    assert (ours.dual_gap_ <= 1e-6 * ours.objective_).all() and len(ours.trace_) == 6


@pytest.mark.parametrize("storage", [np.asarray, sparse.csr_array])
def test_many_ridge_targets_of_a_wide_matrix(storage):
    X, y = synthetic(20, 50)
    Y, weights = y[:, None] + np.random.default_rng(1).normal(size=(20, 30)), 1 + np.arange(20) % 3
    ours = vrsgd.Ridge(3.0).fit(storage(X), Y, weights)
    theirs = linear_model.Ridge(3.0).fit(X, Y, weights)
    np.testing.assert_allclose(ours.coef_, theirs.coef_, atol=1e-10)
    # The spectrum leaves the solver only the proof.
    assert ours.proved_ and ours.n_iter_.max() == 1
