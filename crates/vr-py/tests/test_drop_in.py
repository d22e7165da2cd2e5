"""Habits of scikit-learn's users that must keep working when the import changes."""

import contextlib
import os

import joblib
import numpy as np
import psutil
import pytest
from sklearn import datasets, linear_model
from sklearn.ensemble import BaggingClassifier
from sklearn.multiclass import OneVsRestClassifier
from sklearn.preprocessing import scale
from support import objective, synthetic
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
