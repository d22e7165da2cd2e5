"""Real data sets, against optima that other solvers certified."""

import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
from sklearn import datasets, linear_model
from sklearn.preprocessing import normalize
from support import objective

import vrsgd
import vrsgd.dask


@pytest.mark.parametrize(
    ("file", "name", "parameters", "their_solver"),
    [
        ("a9a.gz", "LogisticRegression", {}, {"solver": "newton-cholesky"}),
        ("letter.scale.t.gz", "LogisticRegression", {}, {"solver": "newton-cholesky"}),
        ("abalone_scale.gz", "Ridge", {}, {}),
        ("abalone_scale.gz", "Lasso", {"alpha": 0.01}, {"max_iter": 100_000}),
        ("abalone_scale.gz", "ElasticNet", {"alpha": 0.01}, {"max_iter": 100_000}),
    ],
)
def test_scikit_learns_objective(data_dir, file, name, parameters, their_solver):
    X, y = vrsgd.load_svmlight_file(data_dir / file)
    ours = getattr(vrsgd, name)(**parameters, tol=1e-10).fit(X, y)
    X, y = datasets.load_svmlight_file(data_dir / file)
    theirs = getattr(linear_model, name)(**parameters, **their_solver, tol=1e-10)
    expected = objective(theirs.fit(X.toarray(), y), X, y)
    assert objective(ours, X, y) == pytest.approx(expected, rel=1e-9)


@pytest.mark.usefixtures("client")
@pytest.mark.parametrize(
    ("file", "l2", "optimum", "by_label"),
    [
        ("covtype.binary.scale.gz", 1e-6, 0.5157572094131, False),
        ("covtype.binary.gz", 2e-6, 0.5137173501073, True),
    ],
)
def test_covtype_in_eight_partitions(data_dir, file, l2, optimum, by_label):
    X, y = vrsgd.load_svmlight_file(data_dir / file)
    is_raw = "scale" not in file
    order = np.argsort(y, kind="stable") if by_label else slice(None)
    X, y = (X if is_raw else normalize(X))[order], y[order]
    model = vrsgd.dask.LogisticRegression(C=1 / (l2 * len(y)), fit_intercept=is_raw)
    with pytest.warns(UserWarning, match="large graph"):
        model.fit(da.from_array(X, (len(y) // 8 + 1, -1), asarray=False), y)
    assert model.n_iter_[0] <= 15
    assert -1e-12 <= objective(model, X, y) - optimum <= model.dual_gap_ + 1e-12
    assert model.dual_gap_ <= 1e-6 * model.objective_


def test_letters_on_a_cluster_that_loses_a_worker(data_dir, kill_a_worker):
    X, y = vrsgd.load_svmlight_file(data_dir / "letter.scale.gz")
    local = vrsgd.LogisticRegression(tol=1e-9).fit(X, y)
    with kill_a_worker():
        model = vrsgd.dask.LogisticRegression().fit(da.from_array(X.toarray(), (2000, -1)), y)
    assert -1e-9 <= objective(model, X, y) - local.objective_ <= model.dual_gap_
    assert model.proved_
    np.testing.assert_allclose(model.predict_proba(X), local.predict_proba(X), atol=1e-2)


@pytest.mark.usefixtures("client")
def test_crossed_flights_in_eight_partitions(data_dir):
    X, y = vrsgd.load_svmlight_file(data_dir / "flights-crossed.gz")
    model = vrsgd.dask.LogisticRegression(C=1 / (3e-6 * len(y)))
    with pytest.warns(UserWarning, match="large graph"):
        model.fit(da.from_array(X, (len(y) // 8 + 1, -1), asarray=False), y)
    assert -1e-8 <= objective(model, X, y) - 0.34041933 <= model.dual_gap_ + 1e-8
    assert model.dual_gap_ <= 1e-6 * model.objective_
    assert model.n_exchanges_ <= 130


def test_claims_from_parquet_on_a_cluster_that_loses_a_worker(data_dir, kill_a_worker, tmp_path):
    """The optimum is from plain Newton, and glum confirms it."""
    table = pd.get_dummies(pd.read_csv(data_dir / "freMTPL2freq.csv.gz").drop(columns="IDpol"))
    columns = table.columns.drop(["ClaimNb", "Exposure"]).tolist()
    for k, first in enumerate(range(0, len(table), 100_000)):
        table[first : first + 100_000].to_parquet(tmp_path / f"{k}.parquet")
    parts = dd.read_parquet(tmp_path)
    with kill_a_worker():
        model = vrsgd.dask.PoissonRegressor(alpha=1e-4)
        model.fit(parts[columns], parts.ClaimNb, offset=np.log(parts.Exposure))
    assert -1e-12 <= model.objective_ - 0.1602588786844 <= model.dual_gap_ + 1e-12
    assert model.proved_
    X, offset = table[columns].astype(float), np.log(table.Exposure)
    local = vrsgd.PoissonRegressor(alpha=1e-4).fit(X, table.ClaimNb, offset=offset)
    assert model.objective_ == pytest.approx(local.objective_, rel=1e-6)
    np.testing.assert_allclose(model.predict(X, offset), local.predict(X, offset), rtol=1e-2)
