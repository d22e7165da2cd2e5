"""What the estimators promise beyond scikit-learn's interface."""

import multiprocessing
import pickle
import signal
import sys
import threading
import tracemalloc

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import sparse
from sklearn.exceptions import ConvergenceWarning
from support import synthetic

from vrsgd import ElasticNet, Lasso, LogisticRegression, Ridge


def with_long_indices(X):
    X = sparse.csr_array(X)
    X.indices, X.indptr = X.indices.astype(np.int64), X.indptr.astype(np.int64)
    return X


def with_each_entry_split_and_reversed(X):
    n, d = X.shape
    values, indices = np.tile(X[:, ::-1] / 2, 2).ravel(), np.tile(np.arange(d)[::-1], 2 * n)
    return sparse.csr_array((values, indices, 2 * d * np.arange(n + 1)), shape=X.shape)


@pytest.mark.parametrize(
    "layout",
    [
        np.asfortranarray,
        pd.DataFrame,
        np.ndarray.tolist,
        sparse.csc_matrix,
        sparse.coo_array,
        with_long_indices,
        with_each_entry_split_and_reversed,
        lambda X: with_each_entry_split_and_reversed(X.T).T,
        lambda X: np.repeat(X, 2, axis=1)[:, ::2],
        lambda X: X.astype(">f8"),
        lambda X: X.astype(np.int16),
        lambda X: X.astype(np.float32),
        lambda X: sparse.csr_matrix(X, dtype=np.float32),
    ],
)
def test_every_layout_gives_the_closed_form_and_is_left_alone(layout):
    X, y = synthetic(density=0.5)
    X = np.round(4 * X)
    given = layout(X)
    before = pickle.dumps(getattr(given, "indices", None))
    model = Ridge(2.0, fit_intercept=False, tol=1e-13).fit(given, y)
    np.testing.assert_allclose(model.coef_, np.linalg.solve(X.T @ X + 2 * np.eye(8), X.T @ y))
    assert pickle.dumps(getattr(given, "indices", None)) == before


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize(
    "storage", [np.asarray, np.asfortranarray, sparse.csr_array, sparse.csc_array]
)
def test_values_are_not_copied(storage, dtype):
    X, y = synthetic(n=20_000, d=100, classes=2)
    X = X.astype(dtype)
    given, model = storage(X), LogisticRegression()
    assert peak_bytes(lambda: model.fit(given, y).predict(given)) < X.nbytes / 3
    expected = X.astype(float) @ model.coef_[0] + model.intercept_
    np.testing.assert_allclose(model.decision_function(given), expected, atol=1e-12)


def peak_bytes(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


@pytest.mark.parametrize("library", [pd, pl])
def test_a_frame_is_copied_at_most_once(library):
    X, y = synthetic(n=20_000, d=50)
    frame, model = library.DataFrame({f"x{j}": X[:, j] for j in range(50)}), Ridge()
    expected = model.fit(X, y).coef_
    assert peak_bytes(lambda: model.fit(frame, y)) < 1.3 * X.nbytes
    np.testing.assert_allclose(model.coef_, expected, atol=1e-6)
    assert model.feature_names_in_[-1] == "x49"


@pytest.mark.parametrize("storage", [np.asarray, np.asfortranarray, sparse.csr_array])
@pytest.mark.parametrize("value", [np.nan, np.inf])
def test_prediction_refuses_a_bad_value_even_where_its_weight_is_zero(storage, value):
    X, y = synthetic()
    model = Lasso(1e3).fit(X, y)
    X[7, 3] = value
    with pytest.raises(ValueError, match="NaN|infinity"):
        model.predict(storage(X))


@pytest.mark.parametrize("solver", ["auto", "vr-sgd", "svrg", "katyusha", "saga", "fista"])
def test_the_gap_bounds_the_error_at_every_check(solver):
    X, y = synthetic(classes=2)
    best = LogisticRegression(C=0.1, tol=1e-13).fit(X, y).objective_
    model = LogisticRegression(C=0.1, solver=solver).fit(X, y)
    assert (model.trace_["objective"] - best <= model.trace_["gap"]).all()
    assert model.trace_["gap"][-1] == model.dual_gap_ <= 1e-6 * model.objective_
    assert model.n_iter_[0] == np.ceil(model.trace_["passes"][-1])


def test_a_warm_start_that_is_not_finite_is_named():
    model = Lasso(warm_start=True).fit(*synthetic())
    model.coef_[2] = np.nan
    with pytest.raises(ValueError, match="warm_start needs a finite coef_"):
        model.fit(*synthetic())


def test_a_spent_budget_warns_and_a_warm_start_goes_on():
    X, y = synthetic()
    model = Lasso(0.01, solver="vr-sgd", max_iter=3, warm_start=True, tol=1e-10)
    with pytest.warns(ConvergenceWarning, match="after 3 passes.*max_iter"):
        model.fit(X, y)
    reached = model.objective_
    assert model.set_params(max_iter=1000).fit(X, y).trace_["objective"][0] == reached
    assert len(model.fit(X, y).trace_["gap"]) == 1


def test_indices_that_change_during_a_fit_do_not_reach_it(monkeypatch):
    X, y = synthetic(classes=2, density=0.5)
    X, model = sparse.csr_array(X), LogisticRegression(solver="vr-sgd")
    expected = model.fit(X, y).coef_

    class Meddler:
        """A verbose fit calls it at each check, as another thread might run then."""

        def write(self, _line):
            X.indices[:] = X.indptr[:] = 2**31 - 1

    monkeypatch.setattr(sys, "stderr", Meddler())
    np.testing.assert_array_equal(model.set_params(verbose=1).fit(X, y).coef_, expected)
    assert X.indices.min() > X.shape[1]


def test_the_seed_fixes_the_model_at_any_number_of_threads():
    X, y = synthetic(n=20_000, classes=2)
    one, two, other = (
        LogisticRegression(solver="vr-sgd", n_jobs=jobs, random_state=seed).fit(X, y).coef_.tolist()
        for jobs, seed in [(1, 7), (2, 7), (2, 8)]
    )
    assert one == two != other


def test_verbose_prints_each_check(capsys):
    model = LogisticRegression(verbose=1).fit(*synthetic(classes=2))
    assert capsys.readouterr().err.count("gap") == len(model.trace_["gap"])


def test_ctrl_c_from_a_thread_ends_an_endless_fit():
    X, y = synthetic(n=2000, classes=2)
    model = LogisticRegression(solver="vr-sgd", tol=0, max_iter=10**9)
    # A process that a shell starts in the background ignores the signal.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer's thread runs only if the fit has released the GIL.
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        model.fit(X, y)
    assert not hasattr(model, "coef_")


def fitted_weights():
    return Ridge().fit(*synthetic(n=50_000)).coef_.tolist()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks by default")
def test_a_forked_process_can_fit():
    expected = fitted_weights()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(fitted_weights).get(120) == expected


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (LogisticRegression(C=0), "C must be"),
        (LogisticRegression(penalty="l3"), "penalty must be"),
        (LogisticRegression(solver="newton"), "solver must be.*vr-sgd"),
        (LogisticRegression(class_weight={5: 2.0}), "the classes are"),
        (LogisticRegression(class_weight={0: -1}), "class weight"),
        (LogisticRegression(class_weight={0: 0, 1: 0}), "weight is zero"),
        (LogisticRegression(n_jobs=0), "n_jobs"),
        (Ridge(alpha=[1, 2]), "2 values for 1 targets"),
        (Ridge(tol=np.nan), "tol must be"),
        (Lasso(alpha="1"), "alpha must be"),
        (Lasso(fit_intercept="no"), "fit_intercept"),
        (Lasso(random_state=-1), "[Ss]eed"),
        (ElasticNet(l1_ratio=2), "l1_ratio"),
        (ElasticNet(max_iter=-1), "max_iter"),
    ],
)
def test_a_bad_parameter_is_named(model, message):
    with pytest.raises(ValueError, match=message):
        model.fit(*synthetic(classes=2))


def test_bad_data_is_named():
    X, y = synthetic(classes=2)
    with pytest.raises(ValueError, match="negative"):
        Ridge().fit(X, y, y - 0.5)
    with pytest.raises(ValueError, match="continuous"):
        LogisticRegression().fit(X, y + 0.5)
    with pytest.raises(ValueError, match="rescale"):
        Ridge().fit(X, y * 1e200)
    for index in (-1, 8, 2**32 + 7):
        broken = with_long_indices(X)
        broken.indices[7] = index
        with pytest.raises(ValueError, match="row 0 has a column index outside"):
            Ridge().fit(broken, y)
    X[5, 2] = np.nan
    with pytest.raises(ValueError, match="row 5, column 2 holds NaN"):
        LogisticRegression().fit(sparse.csr_array(X), y)
