"""Fits on two worker processes, against fits on one machine."""

import pickle
import runpy
from itertools import combinations
from pathlib import Path

import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from sklearn import linear_model
from sklearn.exceptions import ConvergenceWarning
from sklearn.metrics import d2_tweedie_score, r2_score
from sklearn.preprocessing import OneHotEncoder
from support import objective, synthetic, write_libsvm

import vrsgd
import vrsgd.dask
from vrsgd.dask._answers import Answer, add
from vrsgd.dask._partition import Job, answer, make_partition

pytestmark = pytest.mark.usefixtures("client")
UNEVEN = (100, 0, 1, 249, 250)


@pytest.mark.parametrize("solver", ["auto", "vr-sgd"])
@pytest.mark.parametrize(
    ("name", "parameters", "storage"),
    [
        ("LogisticRegression", {"class_weight": "balanced"}, np.asfortranarray),
        ("LogisticRegression", {"C": 0.05, "l1_ratio": 1.0}, sparse.csr_matrix),
        ("Ridge", {"alpha": 20.0, "positive": True}, np.float32),
        ("Lasso", {"alpha": 0.1}, sparse.csr_array),
        ("ElasticNet", {"alpha": 0.1, "fit_intercept": False}, np.asarray),
    ],
)
def test_sorted_rows_and_an_empty_partition(name, parameters, storage, solver):
    X, y = synthetic(n=600, classes=2 if name == "LogisticRegression" else None, density=0.5)
    X, y = X[np.argsort(y)].astype(np.float32).astype(float), np.sort(y)
    weights = np.where(np.arange(600) < 100, 0.0, 1.0 + np.arange(600) % 3)
    blocks = da.from_array(X, (UNEVEN, 8)).map_blocks(storage, meta=storage(X[:0]))
    ours = getattr(vrsgd.dask, name)(**parameters, solver=solver, tol=1e-10)
    ours.fit(blocks, da.from_array(y, 77), weights)
    local = getattr(vrsgd, name)(**parameters, tol=1e-13).fit(X, y, weights)
    assert -1e-13 <= ours.objective_ - local.objective_ <= ours.dual_gap_ <= 1e-10 * ours.objective_
    np.testing.assert_allclose(ours.coef_, local.coef_, atol=1e-4, strict=True)
    np.testing.assert_array_equal(ours.coef_ == 0, local.coef_ == 0)
    assert ours.n_iter_ == max(ours.trace_["rounds"][-1], 1) <= 15
    assert ours.score(blocks, y, weights) == pytest.approx(local.score(X, y, weights), abs=1e-4)


@pytest.mark.parametrize("solver", ["auto", "vr-sgd"])
@pytest.mark.parametrize(
    ("name", "storage"),
    [("LogisticRegression", np.asarray), ("Ridge", sparse.csr_array), ("Lasso", np.asarray)],
)
def test_a_large_offset_in_a_column_costs_nothing(name, storage, solver):
    X, y = synthetic(n=600, classes=2 if name == "LogisticRegression" else None)
    offset = 1.7e9 * (np.arange(8) == 3)
    strength = {"alpha": 0.01} if name == "Lasso" else {}
    shifted, model = X + offset, getattr(vrsgd.dask, name)(**strength, solver=solver, tol=1e-9)
    fits = []
    for rows in (shifted - offset, shifted):
        model.fit(da.from_array(rows, (200, 8)).map_blocks(storage, meta=storage(X[:0])), y)
        fits.append((model.coef_, model.objective_, np.max(model.n_iter_), model.predict(rows)))
    (weights, value, rounds, predicted), found = fits
    assert abs(weights.ravel()[3]) > 0.1
    np.testing.assert_allclose(found[0], weights, atol=1e-4)
    assert found[1] == pytest.approx(value, rel=2e-9)
    assert model.trace_["objective"][: rounds + 1][-1] == pytest.approx(value, rel=2e-9)
    # Only the proof may be late. An intercept of 1e9 has seven decimals, and under L1 the usual gap
    # is as large as that rounding. A better dual point is sought once the gap has stopped falling.
    assert found[2] <= rounds + 2
    np.testing.assert_allclose(found[3], predicted, atol=1e-3)


@pytest.mark.parametrize(
    ("d", "parameters"),
    [
        (8, {"class_weight": "balanced"}),
        (8, {"C": 0.05, "l1_ratio": 1.0}),
        (8, {"C": np.inf, "fit_intercept": False}),
        (400, {"C": 0.05}),
    ],
)
def test_many_classes_sorted_so_that_each_partition_lacks_some(d, parameters):
    X, y = synthetic(n=600, d=d, classes=5, density=4 / d)
    X, y = X[np.argsort(y)], np.sort(y)
    blocks = da.from_array(X, (UNEVEN, d))
    ours = vrsgd.dask.LogisticRegression(**parameters, tol=1e-9).fit(blocks, y)
    local = vrsgd.LogisticRegression(**parameters, tol=1e-12).fit(X, y)
    errors = ours.trace_["objective"] - local.objective_
    assert not (errors > ours.trace_["gap"]).any() and errors[-1] > -1e-12 and ours.proved_
    np.testing.assert_allclose(ours.predict_proba(blocks), local.predict_proba(X), atol=1e-3)
    assert ours.score(blocks, y) == pytest.approx(local.score(X, y), abs=0.01)


@pytest.mark.parametrize(
    ("name", "parameters", "power"),
    [
        ("PoissonRegressor", {}, 1),
        ("GammaRegressor", {}, 2),
        ("TweedieRegressor", {"power": 1.5}, 1.5),
    ],
)
def test_an_exposure_is_a_rate_with_a_weight(name, parameters, power):
    X, margins = synthetic(n=600)
    random, blocks = np.random.default_rng(1), da.from_array(X, (UNEVEN, 8))
    exposure = random.uniform(0.1, 2, 600)
    y, offset = 5000 * exposure * random.gamma(2, np.exp(margins / 4)), np.log(exposure)
    ours = getattr(vrsgd.dask, name)(**parameters, alpha=0.0, tol=1e-12)
    ours.fit(blocks, y, offset=da.from_array(offset, 70))
    theirs = getattr(linear_model, name)(
        **parameters, alpha=0.0, tol=1e-10, solver="newton-cholesky"
    )
    theirs.fit(X, y / exposure, exposure ** (2 - power))
    means = exposure * theirs.predict(X)
    np.testing.assert_allclose(ours.predict(blocks, offset), means, rtol=1e-5)
    expected = d2_tweedie_score(y, means, power=power)
    assert ours.score(blocks, y, offset=offset) == pytest.approx(expected)


def test_any_smooth_loss_with_factors_and_bounds():
    X, y = synthetic(n=600)
    parameters = {"loss_parameter": 0.5, "l1": 0.05, "penalty_factors": np.arange(8), "tol": 1e-11}
    parameters |= {"loss": "squared-epsilon-insensitive", "bounds": (-0.3, None)}
    ours = vrsgd.dask.LinearRegressor(**parameters).fit(da.from_array(X, (UNEVEN, 8)), y)
    local = vrsgd.LinearRegressor(**parameters).fit(X, y)
    np.testing.assert_allclose(ours.coef_, local.coef_, atol=1e-5)


def test_a_class_without_weight_stays():
    X, y = synthetic(n=600, classes=3)
    ours = vrsgd.dask.LogisticRegression(tol=1e-9).fit(da.from_array(X, (200, 8)), y, y != 1)
    theirs = linear_model.LogisticRegression(tol=1e-9, max_iter=1000).fit(X, y, y != 1)
    np.testing.assert_allclose(ours.predict_proba(X), theirs.predict_proba(X), atol=1e-4)


@pytest.mark.parametrize("dtype", ["Int64", "boolean", "string", "category"])
def test_columns_of_a_parquet_folder_with_nullable_labels_and_one_weight(tmp_path, dtype):
    X, y = synthetic(n=600, classes=2)
    frame = pd.DataFrame(X).add_prefix("x").astype({"x1": "Float64"})
    columns, frame["y"] = list(frame), pd.Series(y).astype(dtype)
    dd.from_pandas(frame, npartitions=6).to_parquet(tmp_path)
    table = dd.read_parquet(tmp_path)
    ours = vrsgd.dask.LogisticRegression(tol=1e-10).fit(table[columns], table.y, 2.0)
    theirs = linear_model.LogisticRegression(C=2.0, tol=1e-9).fit(X, y)
    np.testing.assert_allclose(ours.coef_, theirs.coef_, atol=1e-4)
    assert ours.score(table[columns], table.y) == theirs.score(X, y)
    np.testing.assert_allclose(
        ours.predict_proba(table[columns]), theirs.predict_proba(X), atol=1e-4
    )


def shuffled(frame):
    """In another order each time that it runs."""
    return frame.sample(frac=1).reset_index(drop=True)


def columns_in_a_new_order(how, frame):
    """X, y, the weights and the offsets, which come from one lazy step that reorders its rows."""
    table = dd.from_pandas(frame, npartitions=3)
    if how == "frame":
        table = table.map_partitions(shuffled)
    elif how == "filtered":
        table = table.map_partitions(shuffled)
        table = table[table.w > 0]
    elif how == "exchanged":
        table = table.map_partitions(shuffled).shuffle("w")
    else:
        rows = da.from_array(frame.to_numpy(), (100, -1))
        rows = rows.map_blocks(lambda block: np.random.default_rng().permutation(block))
        rows = rows[rows[:, 3] > 0] if how == "filtered array" else rows
        return rows[:, :2], rows[:, 2], rows[:, 3], rows[:, 4]
    return table[["a", "b"]], table.y, 1 * table.w, table.o


@pytest.mark.parametrize("how", ["frame", "filtered", "exchanged", "array", "filtered array"])
def test_columns_that_share_a_shuffle_keep_their_rows(how):
    X, y = synthetic(d=2)
    weights, offset = np.arange(300.0) % 4, 5 * np.sin(np.arange(300))
    frame = pd.DataFrame({"a": X[:, 0], "b": X[:, 1], "y": y + offset, "w": weights, "o": offset})
    ours = vrsgd.dask.Ridge(tol=1e-12).fit(*columns_in_a_new_order(how, frame))
    theirs = linear_model.Ridge().fit(X, y, weights)
    np.testing.assert_allclose(ours.coef_, theirs.coef_, atol=1e-8)
    means = theirs.predict(X) + offset
    score = ours.score(*columns_in_a_new_order(how, frame))
    assert score == pytest.approx(r2_score(y + offset, means, sample_weight=weights))
    rows, _, _, offsets = columns_in_a_new_order(how, frame)
    expected = means[weights > 0] if "filtered" in how else means
    # An earlier call that still holds X must not lend it to this one.
    earlier = ours.predict(rows, np.zeros(len(expected)))
    assert earlier.compute().shape == expected.shape
    np.testing.assert_allclose(np.sort(ours.predict(rows, offsets).compute()), np.sort(expected))

    labels = y > np.median(y)
    lazy = columns_in_a_new_order(how, frame.assign(y=1.0 * labels))[:3]
    ours = vrsgd.dask.LogisticRegression(tol=1e-12).fit(*lazy)
    theirs = linear_model.LogisticRegression(tol=1e-10).fit(X, labels, weights)
    np.testing.assert_allclose(ours.coef_, theirs.coef_, atol=1e-5)
    assert ours.score(*lazy) == pytest.approx(theirs.score(X, labels, weights))


def test_the_fourth_argument_of_an_elastic_net_is_the_offset():
    (X, y), offset = synthetic(), np.sin(np.arange(300))
    ours = vrsgd.dask.ElasticNet(0.1, tol=1e-12).fit(da.from_array(X, (100, 8)), y, None, offset)
    theirs = linear_model.ElasticNet(0.1, tol=1e-12).fit(X, y - offset)
    np.testing.assert_allclose(ours.coef_, theirs.coef_, atol=1e-6)


@pytest.mark.parametrize(("solver", "method"), [("auto", "conjugate"), ("vr-sgd", "VR-SGD")])
def test_wide_data_in_many_partitions_sends_no_hessian(solver, method):
    X, y = synthetic(n=400, d=3000, classes=2, density=0.01)
    model = vrsgd.dask.LogisticRegression(C=0.3, solver=solver)
    assert method in model.fit(da.from_array(X, (40, 1000)), y).solver_
    best = vrsgd.LogisticRegression(C=0.3, tol=1e-12).fit(X, y).objective_
    assert objective(model, X, y) == pytest.approx(best, rel=1e-6)
    assert model.n_bytes_ < 35 * model.coef_.nbytes * 10 * model.n_iter_[0]


def crossed(n=3000, sizes=(4, 7, 12, 60)):
    """Synthetic categories and their pairs, one-hot and sorted by the last. Also the margins."""
    random = np.random.default_rng(0)
    codes = random.integers(sizes, size=(n, len(sizes)))
    codes = codes[np.argsort(codes[:, -1])]
    pairs = [a * max(sizes) + b for a, b in combinations(codes.T, 2)]
    X = OneHotEncoder().fit_transform(np.column_stack([codes, *pairs]))
    return X, X @ random.normal(0, 0.5, X.shape[1]) + random.logistic(size=n)


def in_blocks(X, rows):
    return da.from_array(X, (rows, -1), asarray=False)


def test_crossed_categories_take_few_exchanges():
    X, margins = crossed()
    model = vrsgd.dask.LogisticRegression().fit(in_blocks(X, 250), margins > 0)
    theirs = linear_model.LogisticRegression(solver="newton-cholesky", tol=1e-10)
    best = objective(theirs.fit(X, margins > 0), X, margins > 0)
    assert -1e-12 <= objective(model, X, margins > 0) - best <= model.dual_gap_ <= 1e-6 * best
    assert "conjugate" in model.solver_
    # With the diagonal alone as the preconditioner, this takes 56.
    assert model.n_exchanges_ <= 40


@pytest.mark.parametrize("fit_intercept", [False, True])
@pytest.mark.parametrize("d", [300, 1100])
def test_wide_counts_with_weights_offsets_and_unscaled_columns(d, fit_intercept):
    X, margins = synthetic(n=900, d=d, density=0.03)
    X[:, :3] = [1e3, 0, 1] * (X[:, :3] + [0, 0, 1e4])
    random, weights = np.random.default_rng(1), np.arange(900) % 3
    exposure = random.uniform(0.1, 2, 900)
    y = random.poisson(exposure * np.exp(margins / 6))
    parameters = {"alpha": 1e-3, "fit_intercept": fit_intercept}
    ours = vrsgd.dask.PoissonRegressor(**parameters, tol=1e-10)
    ours.fit(in_blocks(X, (400, 0, 1, 499)), y, weights, np.log(exposure))
    local = vrsgd.PoissonRegressor(**parameters, tol=1e-12).fit(X, y, weights, np.log(exposure))
    assert -1e-11 <= ours.objective_ - local.objective_ <= ours.dual_gap_ <= 1e-10 * ours.objective_


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
def test_collinear_columns_without_a_penalty_stay_at_the_optimum():
    X, y = crossed(sizes=(4, 6, 7, 9))
    model = vrsgd.dask.Ridge(alpha=0.0, max_iter=6).fit(in_blocks(X, 1000), y)
    expected = X @ np.linalg.lstsq(X.toarray(), y)[0]
    assert "conjugate" in model.solver_
    np.testing.assert_allclose(model.trace_["objective"][1:], np.mean((y - expected) ** 2) / 2)
    np.testing.assert_allclose(model.predict(X), expected, atol=1e-6)


def test_an_answer_travels_without_its_zeros():
    vectors = np.zeros((3, 1000))
    vectors[0, [0, 999]], vectors[1, 300:310], vectors[2] = 1, np.nan, np.arange(1000)
    answers = [Answer.of(vector) for vector in (np.empty(0), *vectors)]
    assert [one.n_bytes for one in answers] == [0, 20, 100, 8000]
    np.testing.assert_array_equal(add(answers), vectors.sum(0))


def test_the_model_does_not_depend_on_where_the_partitions_are(client):
    X, y = crossed()
    blocks, model = in_blocks(X, 375), vrsgd.dask.Ridge(tol=1e-3)
    spread = model.fit(blocks, y).coef_
    together = client.persist(blocks * 1.0, workers=[min(client.nthreads())])
    np.testing.assert_array_equal(model.fit(together, y).coef_, spread)


def test_rows_stay_on_their_worker_while_another_is_idle(client):
    X, y = synthetic(n=40_000, d=20, classes=2)
    home = min(client.nthreads())
    X, y = client.persist([da.from_array(X, (4000, 20)), da.from_array(y, 4000)], workers=[home])

    def sent():
        return client.run(lambda dask_worker: dask_worker.transfer_outgoing_bytes_total)[home]

    before = sent()
    vrsgd.dask.LogisticRegression(solver="vr-sgd").fit(X, y)
    assert sent() - before < X.nbytes / 10


def test_predictions_are_lazy_and_the_model_travels(tmp_path):
    X, codes = synthetic(n=600, classes=2)
    blocks, y = da.from_array(X, (UNEVEN, 8)), np.array(["yes", "no"])[codes]
    model = vrsgd.dask.LogisticRegression().fit(blocks, y)
    model.save_model(tmp_path / "model")
    local, model = vrsgd.load_model(tmp_path / "model"), pickle.loads(pickle.dumps(model))
    np.testing.assert_array_equal(model.predict(blocks).compute(), local.predict(X))
    for method in ("decision_function", "predict_proba", "predict_log_proba"):
        lazy, expected = getattr(model, method)(blocks), getattr(local, method)(X)
        assert lazy.shape == expected.shape
        np.testing.assert_allclose(lazy.compute(), expected, atol=1e-12)
        np.testing.assert_array_equal(getattr(model, method)(X), expected)


def test_blocks_of_unknown_size_and_data_in_memory():
    X, y = synthetic()
    rows, labels = da.from_array(X, (100, 8)), da.from_array(y, 100)
    expected = vrsgd.Ridge().fit(X[y > 2], y[y > 2]).coef_
    model = vrsgd.dask.Ridge()
    np.testing.assert_allclose(model.fit(rows[labels > 2], labels[labels > 2]).coef_, expected)
    np.testing.assert_allclose(model.fit(sparse.csr_array(X[y > 2]), y[y > 2]).coef_, expected)
    frame = pd.DataFrame(X[y > 2]).add_prefix("x")
    np.testing.assert_allclose(model.fit(frame, y[y > 2]).coef_, expected)
    with pytest.raises(ValueError, match="columns must be those of the fit"):
        model.score(frame.iloc[:, ::-1], y[y > 2])


@pytest.mark.parametrize("first_index", [0, 1])
def test_shards_that_lack_the_first_column_the_last_or_any_row(tmp_path, first_index):
    X, y = synthetic(classes=2)
    X[:100, 0] = X[200:, -1] = 0
    parts = [slice(0, 100), slice(0), slice(100, 200), slice(200, 300)]
    paths = [write_libsvm(tmp_path / str(k), X[p], y[p], first_index) for k, p in enumerate(parts)]
    model = vrsgd.dask.LogisticRegression(tol=1e-12).fit(paths)
    local = vrsgd.LogisticRegression(tol=1e-12).fit(X, y)
    np.testing.assert_allclose(model.coef_, local.coef_, atol=1e-5)
    np.testing.assert_array_equal(model.predict(paths[:1]).compute(), local.predict(X[:100]))
    assert model.score(paths) == local.score(X, y)


def test_faults_are_named(tmp_path):
    X, y = synthetic(classes=2)
    blocks, model = da.from_array(X, (100, 8)), vrsgd.dask.LogisticRegression()
    (tmp_path / "bad").write_text("1 1:2\n0 1:x\n")
    for arguments, message in [
        ((blocks, pd.Series([None, *y[1:]], dtype="Int64")), "y has missing values"),
        ((blocks, 0 * y), "one class"),
        ((blocks, y[1:]), "299 values"),
        ((blocks, y, 0 * y), "weight is zero"),
        ((blocks,), "y is needed"),
        ((da.where(blocks > 3, np.inf, blocks), y), "inf"),
        (([tmp_path / "bad"],), "bad.*line 2"),
    ]:
        with pytest.raises(ValueError, match=message):
            model.fit(*arguments)
    with pytest.raises(ValueError, match="multinomial.*auto"):
        vrsgd.dask.LogisticRegression(solver="vr-sgd").fit(blocks, np.arange(300) % 3)
    with pytest.raises(ValueError, match="smooth loss"):
        vrsgd.dask.LinearRegressor("quantile", loss_parameter=0.5).fit(blocks, y)
    with pytest.raises(ValueError, match="standardize is not offered"):
        vrsgd.dask.LinearRegressor(standardize=True).fit(blocks, y)
    with pytest.raises(ValueError, match="partition 2: .*row 50 .*above 0"):
        vrsgd.dask.GammaRegressor().fit(blocks, 1.0 * (np.arange(300) != 250))
    with pytest.raises(ValueError, match="on Dask"):
        vrsgd.dask.Ridge(solver="saga").fit(blocks, y)
    with pytest.warns(ConvergenceWarning, match="after 1 rounds"):
        model.set_params(max_iter=1).fit(blocks, y)


@pytest.mark.parametrize(("classes", "solver"), [(2, "vr-sgd"), (3, "auto")])
def test_a_worker_killed_mid_fit_changes_nothing(kill_a_worker, classes, solver):
    X, y = synthetic(n=600, classes=classes)
    model = vrsgd.dask.LogisticRegression(solver=solver)
    undisturbed = model.fit(da.from_array(X, (50, 8)), y).coef_
    with kill_a_worker():
        np.testing.assert_array_equal(model.fit(da.from_array(X, (50, 8)), y).coef_, undisturbed)


def test_a_worker_killed_among_the_products_of_one_step_changes_nothing(kill_a_worker):
    X, margins = crossed()
    model = vrsgd.dask.LogisticRegression(tol=1e-3)
    undisturbed = model.fit(in_blocks(X, 750), margins > 0).coef_
    with kill_a_worker():
        np.testing.assert_array_equal(model.fit(in_blocks(X, 750), margins > 0).coef_, undisturbed)


def test_a_partition_that_has_answered_can_be_spilled():
    X, y = crossed()
    partition = make_partition(X, y, None, None, classify=False)
    job = Job(vrsgd.Ridge()._settings_for(len(y)))
    survey = np.zeros(4)
    before = answer(partition, 0, job, survey)
    after = answer(pickle.loads(pickle.dumps(partition)), 0, job, survey)
    assert before.values[0] == len(y)
    np.testing.assert_array_equal(after.values, before.values)


def test_the_example_converges(capsys):
    runpy.run_path(str(Path(__file__).parents[1] / "examples/cluster.py"))["train"]([])
    assert "accuracy 0.8" in capsys.readouterr().out
