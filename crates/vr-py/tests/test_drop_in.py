"""Habits of scikit-learn's users that must keep working when the import changes."""

import contextlib
import os

import joblib
import numpy as np
import onnxruntime
import psutil
import pytest
from skl2onnx import to_onnx
from sklearn import config_context, datasets, linear_model, svm
from sklearn.ensemble import BaggingClassifier
from sklearn.metrics import d2_tweedie_score
from sklearn.model_selection import GridSearchCV, KFold
from sklearn.multiclass import OneVsRestClassifier
from sklearn.preprocessing import scale
from support import assert_alike, objective, synthetic
from threadpoolctl import threadpool_limits

import vrsgd
from vrsgd import LinearSVC, LogisticRegression


@pytest.mark.parametrize("fit_intercept", [True, False])
@pytest.mark.parametrize("classes", [2, 3, 4])
def test_a_class_without_weight_stays(classes, fit_intercept):
    X, y = synthetic(classes=classes)
    ours, theirs = (
        m.LogisticRegression(fit_intercept=fit_intercept, tol=1e-10, max_iter=1000).fit(
            X, y, y != 1
        )
        for m in (vrsgd, linear_model)
    )
    np.testing.assert_array_equal(ours.classes_, np.arange(classes))
    np.testing.assert_allclose(ours.predict_proba(X), theirs.predict_proba(X), atol=1e-4)


@pytest.mark.parametrize("loss", ["hinge", "squared_hinge"])
def test_a_class_without_weight_is_not_predicted_by_an_svm(loss):
    X, y = synthetic(classes=3)
    model = LinearSVC(loss=loss).fit(X, y, y != 1)
    assert model.classes_.tolist() == [0, 1, 2]
    assert set(model.predict(X[y != 1])) == {0, 2}


def test_bagging_with_a_class_that_most_samples_lack():
    X, y = synthetic(n=60, classes=3)
    y[0] = -1
    ours, theirs = (
        BaggingClassifier(m.LogisticRegression(tol=1e-9, max_iter=1000), random_state=0).fit(X, y)
        for m in (vrsgd, linear_model)
    )
    np.testing.assert_allclose(ours.predict_proba(X), theirs.predict_proba(X), atol=1e-4)


def test_liblinear_fits_each_class_against_the_rest():
    X, y = synthetic(classes=3)
    ours = LogisticRegression(solver="liblinear", C=0.1, tol=1e-12).fit(X, y)
    binary = linear_model.LogisticRegression(solver="liblinear", C=0.1, tol=1e-9)
    expected = OneVsRestClassifier(binary).fit(X, y).predict_proba(X)
    np.testing.assert_allclose(ours.predict_proba(X), expected, atol=1e-5)


def test_ransac_knows_how_many_rows_least_squares_needs():
    X, y = synthetic(d=2)
    y[:20] += 50
    ours, theirs = (
        linear_model.RANSACRegressor(m.LinearRegression(), random_state=0).fit(X, y)
        for m in (vrsgd, linear_model)
    )
    assert type(ours.estimator_) is vrsgd.LinearRegression
    np.testing.assert_allclose(ours.predict(X), theirs.predict(X))


@pytest.mark.parametrize("fit_intercept", [True, False])
def test_a_ridge_classifier_takes_a_single_class(fit_intercept):
    X, y = synthetic(n=30)[0], ["a"] * 30
    ours, theirs = (
        m.RidgeClassifier(fit_intercept=fit_intercept).fit(X, y) for m in (vrsgd, linear_model)
    )
    np.testing.assert_allclose(ours.decision_function(X), theirs.decision_function(X))
    assert ours.predict(-X).tolist() == y


def test_saga_on_more_than_two_classes_runs_auto():
    X, y = synthetic(classes=3)
    named, plain = (LogisticRegression(solver=name).fit(X, y) for name in ("saga", "auto"))
    assert named.solver_ == plain.solver_
    np.testing.assert_array_equal(named.coef_, plain.coef_)


def test_saga_hands_over_what_it_cannot_finish():
    X, y = datasets.load_breast_cancer(return_X_y=True)
    model = LogisticRegression(solver="saga", l1_ratio=1.0).fit(X, y)
    assert objective(model, X, y) == pytest.approx(0.0986, abs=5e-5)
    assert "SAGA" in model.solver_ and "handed over to auto" in model.solver_
    assert model.n_iter_[0] == np.ceil(model.trace_["passes"][-1]) > 1000


@pytest.mark.parametrize("max_iter", [40, 100])
def test_a_budget_that_suits_scikit_learn_is_enough(max_iter):
    X, y = datasets.load_digits(return_X_y=True)
    X = scale(X)
    ours, theirs = (
        m.LogisticRegression(max_iter=max_iter).fit(X, y) for m in (vrsgd, linear_model)
    )
    assert ours.proved_ and ours.objective_ <= objective(theirs, X, y)


def threads_of_a_fit(**parameters):
    """The threads that a verbose fit has running, beyond those of the process before it."""
    X, y = synthetic(n=5000, classes=2)
    process, seen = psutil.Process(), []

    class Counter:
        def write(self, _line):
            seen.append({thread.id for thread in process.threads()})

    before = {thread.id for thread in process.threads()}
    with contextlib.redirect_stderr(Counter()):
        LogisticRegression(verbose=1, **parameters).fit(X, y)
    return len(seen[0] - before)


@pytest.mark.skipif(joblib.cpu_count() < 2, reason="one core is within every limit")
def test_limits_on_threads_hold(monkeypatch):
    monkeypatch.delenv("OMP_NUM_THREADS", raising=False)
    with threadpool_limits(2):
        assert threads_of_a_fit() == 2
        with threadpool_limits(1):
            assert (threads_of_a_fit(), threads_of_a_fit(n_jobs=2)) == (1, 2)
        monkeypatch.setenv("OMP_NUM_THREADS", "1")
        assert threads_of_a_fit() == 1
    monkeypatch.delenv("OMP_NUM_THREADS")
    monkeypatch.setenv("PYTHONPATH", os.path.dirname(__file__), prepend=os.pathsep)
    with joblib.parallel_config("loky", inner_max_num_threads=1):
        assert joblib.Parallel(2)([joblib.delayed(threads_of_a_fit)()]) == [1]


def test_sparse_coefficients_predict_the_same():
    X, y = synthetic(classes=3)
    model = LogisticRegression(l1_ratio=1.0, C=0.02).fit(X, y)
    weights, expected = model.coef_, model.predict_proba(X)
    assert model.sparsify().coef_.nnz == np.count_nonzero(weights) < weights.size
    np.testing.assert_array_equal(model.predict_proba(X), expected)
    np.testing.assert_array_equal(model.densify().coef_, weights)


NAMESAKES = {
    name: getattr(module, name)
    for module in (linear_model, svm)
    for name in sorted(set(vrsgd.__all__) & set(module.__all__))
    if name[0].isupper()
}


def data_for(model, classes=3):
    if hasattr(model, "decision_function"):
        return synthetic(n=90, classes=classes)
    X, y = synthetic(n=90)
    return X, np.column_stack([y, y**2]) if "MultiTask" in type(model).__name__ else np.exp(y / 4)


@pytest.mark.parametrize("name", NAMESAKES)
def test_the_defaults_of_scikit_learn_mean_ours(name):
    usual = getattr(vrsgd, name)()
    solving = {
        key: usual.get_params()[key] for key in {"tol", "max_iter"} & set(usual.get_params())
    }
    given, (X, y) = type(usual)(**NAMESAKES[name]().get_params() | solving), data_for(usual)
    assert_alike(given.fit(X, y), usual.fit(X, y), X, atol=1e-9)
    assert given.score(X, y) == pytest.approx(usual.score(X, y))


@pytest.mark.parametrize("classes", [2, 3])
@pytest.mark.parametrize("name", ["RidgeClassifier", "LogisticRegression", "LinearSVC"])
def test_balanced_classes_with_sample_weights(name, classes):
    X, y = synthetic(classes=classes)
    ours, theirs = (
        kind(class_weight="balanced", tol=1e-10, max_iter=10**4).fit(X, y, 1.0 + 4 * (y == 1))
        for kind in (getattr(vrsgd, name), NAMESAKES[name])
    )
    assert_alike(ours, theirs, X, atol=1e-4)


def test_a_grid_search_with_an_offset_as_the_manual_gives_it():
    (X, margins), offset = synthetic(), np.sin(np.arange(300))
    y = np.random.default_rng(1).poisson(np.exp(margins / 4 + offset))
    with config_context(enable_metadata_routing=True):
        model = vrsgd.PoissonRegressor().set_fit_request(offset=True).set_score_request(offset=True)
        search = GridSearchCV(model, {"alpha": [0.1]}).fit(X, y, offset=offset)
    exposure = np.exp(offset)
    for k, (train, test) in enumerate(KFold().split(X)):
        rates = linear_model.PoissonRegressor(alpha=0.1 / exposure[train].mean(), tol=1e-10)
        rates.fit(X[train], (y / exposure)[train], exposure[train])
        expected = d2_tweedie_score(y[test], exposure[test] * rates.predict(X[test]), power=1)
        assert search.cv_results_[f"split{k}_test_score"][0] == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    ("name", "classes", "parameters"),
    [
        *((name, 3, {}) for name in NAMESAKES),
        *((name, 2, {}) for name in ("LogisticRegression", "LinearSVC", "RidgeClassifier")),
        ("LogisticRegression", 3, {"solver": "liblinear"}),
        ("TweedieRegressor", None, {"power": 1.5}),
    ],
)
def test_the_way_to_onnx_as_the_manual_gives_it(name, classes, parameters):
    model = getattr(vrsgd, name)(**parameters)
    if "alpha" in model.get_params():
        model.set_params(alpha=0.01)
    X, y = data_for(model, classes)
    twin, rows = NAMESAKES[name](), X.astype(np.float32)
    vars(twin).update(vars(model.fit(X, y)))
    session = onnxruntime.InferenceSession(to_onnx(twin, rows[:1]).SerializeToString())
    predictions, *scores = session.run(None, {"X": rows})
    np.testing.assert_allclose(predictions.squeeze(), model.predict(rows), atol=1e-4)
    if hasattr(model, "predict_proba"):
        found = [list(row.values()) for row in scores[0]]
        np.testing.assert_allclose(found, model.predict_proba(rows), atol=1e-5)
