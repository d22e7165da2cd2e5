"""The general classifier and regressor, against `vr` and against other libraries' answers."""

import json

import numpy as np
import pytest
from scipy import optimize, special
from sklearn import linear_model
from sklearn.preprocessing import scale
from support import synthetic, write_libsvm

import vrsgd
from vrsgd import LinearClassifier, LinearRegressor


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
@pytest.mark.parametrize(
    ("model", "flags"),
    [
        (LinearClassifier(), ""),
        (LinearClassifier(l1=0.05, group_classes=True), "--l1 0.05 --group-classes"),
        (
            LinearClassifier(
                "smooth-hinge", loss_parameter=0.5, standardize=True, normalize_rows=True
            ),
            "--loss smooth-hinge --hinge-width 0.5 --standardize --normalize-rows",
        ),
        (
            LinearRegressor(
                solver="svrg",
                solver_options={
                    "step": 0.2,
                    "sampling": "shuffled",
                    "epoch_length": "growing:3",
                    "batch": 2,
                },
                max_iter=4,
                random_state=5,
            ),
            "--loss squared --solver svrg --step 0.2 --sampling shuffled --epoch-length growing:3 "
            "--batch 2 --max-passes 4 --seed 5",
        ),
    ],
)
def test_the_same_settings_give_the_model_of_vr(tmp_path, vr, model, flags):
    X, y = synthetic(classes=3)
    vr(
        "train",
        write_libsvm(tmp_path / "data", X, y),
        "--model",
        tmp_path / "model",
        "--tol=1e-13",
        *flags.split(),
    )
    np.testing.assert_allclose(
        model.set_params(tol=1e-13).fit(X, y).coef_,
        vrsgd.load_model(tmp_path / "model").coef_,
        atol=1e-6,
    )


@pytest.mark.parametrize(
    "model",
    [
        LinearClassifier("smooth-hinge"),
        *map(LinearRegressor, ["huber", "tweedie", "quantile", "epsilon-insensitive"]),
        LinearRegressor("squared-epsilon-insensitive"),
    ],
)
def test_a_loss_has_the_parameter_that_vr_gives_it(tmp_path, vr, model):
    X, y = synthetic(classes=3)
    data, files = write_libsvm(tmp_path / "data", X, y), [tmp_path / "ours", tmp_path / "theirs"]
    model.fit(X, y).save_model(files[0])
    vr("train", data, "--loss", model.loss, "--model", files[1])
    ours, theirs = (json.loads(file.read_text())["loss_parameter"] for file in files)
    assert ours == theirs


def test_bounds_and_factors_give_bounded_least_squares():
    X, y = synthetic()
    factors, upper = np.arange(8.0), np.linspace(0.1, 1, 8)
    model = LinearRegressor(l2=0.1, penalty_factors=factors, bounds=(-0.2, upper), tol=1e-13)
    rows = np.vstack([X, np.diag(np.sqrt(0.1 * len(y) * factors))])
    expected = optimize.lsq_linear(rows, np.append(y, np.zeros(8)), (-0.2, upper), "bvls").x
    np.testing.assert_allclose(
        model.set_params(fit_intercept=False).fit(X, y).coef_, expected, atol=1e-6
    )


def test_groups_of_orthonormal_columns_are_shrunk_whole():
    X, y = synthetic()
    X, groups = np.linalg.qr(X)[0] * np.sqrt(len(y)), np.array(list("aabbbccd"))
    expected = X.T @ y / len(y)
    for members in (groups == label for label in "abcd"):
        size = np.linalg.norm(expected[members])
        expected[members] *= max(1 - 0.9 * np.sqrt(members.sum()) / size, 0)
    assert 0 < np.count_nonzero(expected) < 8
    model = LinearRegressor(l1=0.9, groups=groups, fit_intercept=False, tol=1e-13).fit(X, y)
    np.testing.assert_allclose(model.coef_, expected, atol=1e-6)


def test_standardising_penalises_the_scaled_columns():
    X, y = synthetic()
    X *= np.logspace(-3, 3, 8)
    model = LinearRegressor(l1=0.2, standardize=True, tol=1e-13).fit(X, y)
    expected = linear_model.Lasso(0.2, tol=1e-12).fit(scale(X), y)
    np.testing.assert_allclose(model.predict(X), expected.predict(scale(X)), atol=1e-5)


def test_an_offset_in_a_classifier():
    X, y = synthetic(classes=2)
    offset = np.linspace(-2, 2, len(y))
    model = LinearClassifier(l2=0.1, tol=1e-13).fit(X, y, offset=offset)
    errors = special.expit(X @ model.coef_[0] + model.intercept_ + offset) - y
    np.testing.assert_allclose(X.T @ errors / len(y), -0.1 * model.coef_[0], atol=1e-6)
    np.testing.assert_allclose(model.predict_proba(X, offset)[:, 1], errors + y)
    with pytest.raises(ValueError, match="needs one"):
        model.predict(X)


def test_an_exposure_is_a_rate_with_a_weight():
    X, margins = synthetic()
    random = np.random.default_rng(1)
    exposure = random.uniform(0.1, 2, len(X))
    counts = random.poisson(exposure * np.exp(margins / 4))
    model = LinearRegressor("poisson", l2=0.0, tol=1e-13).fit(X, counts, offset=np.log(exposure))
    rates = linear_model.PoissonRegressor(alpha=0, tol=1e-10, solver="newton-cholesky")
    expected = exposure * rates.fit(X, counts / exposure, exposure).predict(X)
    np.testing.assert_allclose(model.predict(X, np.log(exposure)), expected, rtol=1e-5)


def test_a_path_starts_at_the_null_model_and_holds_each_optimum():
    X, y = synthetic()
    start = LinearRegressor(tol=1e-12)
    path = start.path(X, y, l1_ratio=0.5, strengths=6, min_ratio=0.01)
    assert not hasattr(start, "n_features_in_") and len(path) == 6
    assert not path[0].coef_.any() and path[1].coef_.any()
    assert path[-1].l1 == path[-1].l2 == pytest.approx(0.01 * path[0].l1)
    for model in path:
        expected = linear_model.ElasticNet(2 * model.l1, tol=1e-12).fit(X, y)
        np.testing.assert_allclose(model.predict(X), expected.predict(X), atol=1e-4)


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (LinearRegressor("cubic"), "loss must be one of.*poisson"),
        (LinearRegressor(loss_parameter=1), "takes no loss_parameter"),
        (LinearRegressor("hinge"), "belongs to LinearClassifier"),
        (LinearRegressor("gamma"), "row .* above 0"),
        (LinearRegressor("quantile", loss_parameter=2), "quantile"),
        (LinearRegressor(bounds=(1, 0)), "bound"),
        (LinearRegressor(bounds=([0, 0], [1, 1, 1])), "2 lower values and 3"),
        (LinearRegressor(penalty_factors=[1, 2]), "2 penalty factors"),
        (LinearRegressor(groups=[0] * 8), "set l1 above 0"),
        (LinearRegressor(solver_options={"step": 1}), "'auto' has no option 'step'"),
        (LinearRegressor(solver="svrg", solver_options={"start": "top"}), "one of last, snapshot"),
        (LinearRegressor(solver="svrg", solver_options={"batch": 0}), "'batch' must be"),
        (LinearClassifier("hinge", multiclass="multinomial"), "only the logistic loss"),
        (vrsgd.TweedieRegressor(power=3), "power must be 0, or from 1 to 2"),
        (vrsgd.TweedieRegressor(link="log"), "link, at power=0, must be"),
        (vrsgd.LinearSVC(multi_class="crammer_singer"), "multi_class must be"),
        (vrsgd.MultiTaskLasso(), "a column for each target"),
    ],
)
def test_a_bad_parameter_is_named(model, message):
    with pytest.raises(ValueError, match=message):
        model.fit(*synthetic(classes=2))


@pytest.mark.parametrize(
    ("loss", "parameter"), [("quantile", 0.5), ("huber", 1.0), ("epsilon-insensitive", 0.1)]
)
def test_the_default_penalty_follows_the_unit_of_y(loss, parameter):
    area = np.array([[50.0], [80], [100], [120], [150]])
    price = 50_000 + 3_000 * area[:, 0]
    model = LinearRegressor(loss, loss_parameter=parameter, standardize=True)
    np.testing.assert_allclose(model.fit(area, price).predict(area), price, rtol=1e-3)
    assert np.ptp(model.set_params(l2=0.2).fit(area, price).predict(area)) < 20
