"""The estimators that choose their own penalty, against scikit-learn and plain loops."""

import numpy as np
import pytest
from scipy import sparse
from sklearn import config_context, linear_model
from sklearn.metrics import get_scorer, make_scorer, recall_score
from sklearn.model_selection import (
    GridSearchCV,
    GroupKFold,
    LeaveOneOut,
    PredefinedSplit,
    RepeatedKFold,
    ShuffleSplit,
    TimeSeriesSplit,
    cross_val_score,
)
from support import assert_alike, synthetic

import vrsgd


def uneven(n):
    return np.random.default_rng(1).uniform(0.2, 3, n)


@pytest.mark.parametrize(
    ("name", "shape", "storage", "weighted", "parameters"),
    [
        ("LassoCV", (120, 8), np.asarray, False, {"alphas": 15}),
        ("LassoCV", (120, 8), np.asarray, True, {"alphas": [0.01, 1, 0.1], "positive": True}),
        ("LassoCV", (30, 60), np.asfortranarray, False, {"alphas": 10, "eps": 0.05, "cv": 3}),
        ("ElasticNetCV", (120, 8), sparse.csc_array, True, {"alphas": 8, "l1_ratio": [0.2, 0.9]}),
        ("ElasticNetCV", (120, 8), np.asarray, False, {"alphas": 8, "fit_intercept": False}),
    ],
)
def test_the_elastic_net(name, shape, storage, weighted, parameters):
    X, y = synthetic(*shape)
    weights = uneven(len(y)) if weighted else None
    ours = getattr(vrsgd, name)(**parameters, tol=1e-12).fit(storage(X), y, weights)
    theirs = getattr(linear_model, name)(**parameters, tol=1e-12, max_iter=10**5).fit(X, y, weights)
    assert_alike(ours, theirs, X, "alpha_", "alphas_", "mse_path_", atol=1e-4)


@pytest.mark.parametrize(
    "cv",
    [
        PredefinedSplit(np.arange(60) % 4 - 1),
        ShuffleSplit(1, test_size=0.3, random_state=0),
        ShuffleSplit(3, test_size=0.3, random_state=0),
        RepeatedKFold(n_splits=2, n_repeats=2, random_state=0),
        TimeSeriesSplit(3),
        [(np.arange(40), np.r_[40:60, 40:45]), (np.arange(20, 60), np.arange(20))],
    ],
)
def test_folds_need_not_divide_the_rows(cv):
    (X, y), weights = synthetic(60, 5), uneven(60) * (np.arange(60) % 9 > 0)
    parameters = {"alphas": [0.1, 1.0, 0.1, 0.01], "cv": cv, "tol": 1e-10}
    ours, theirs = (m.LassoCV(**parameters).fit(X, y, weights) for m in (vrsgd, linear_model))
    np.testing.assert_allclose(ours.mse_path_, theirs.mse_path_, rtol=1e-4, strict=True)


@pytest.mark.parametrize(
    ("ours", "theirs", "parameter", "classes", "scoring"),
    [
        (vrsgd.LassoCV(tol=1e-10), linear_model.Lasso(tol=1e-10), "alpha", None, "neg_max_error"),
        (vrsgd.RidgeCV(), linear_model.Ridge(), "alpha", None, "neg_mean_absolute_error"),
        (
            vrsgd.LogisticRegressionCV(tol=1e-11),
            linear_model.LogisticRegression(tol=1e-9),
            "C",
            3,
            "neg_log_loss",
        ),
    ],
)
def test_any_splitter_and_scorer(ours, theirs, parameter, classes, scoring):
    X, y = synthetic(n=90, classes=classes)
    values, groups = [30.0, 1.0, 0.3, 0.01], np.arange(90) % 7
    options = {"cv": GroupKFold(3), "scoring": scoring}
    ours.set_params(**options, **{parameter + "s": values}).fit(X, y, groups=groups)
    search = GridSearchCV(theirs, {parameter: values}, **options).fit(X, y, groups=groups)
    assert np.ravel(getattr(ours, parameter + "_"))[0] == search.best_params_[parameter]
    assert_alike(ours, search.best_estimator_, X, atol=1e-4)
    if hasattr(ours, "scores_"):
        scores = ours.scores_[0].T if classes else ours.scores_
        np.testing.assert_allclose(scores.mean(1), search.cv_results_["mean_test_score"], atol=1e-4)


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize(
    ("classes", "parameters"),
    [
        (2, {}),
        (3, {"class_weight": "balanced", "fit_intercept": False, "scoring": "neg_log_loss"}),
        (3, {"refit": False, "use_legacy_attributes": False, "l1_ratios": [0.0]}),
        (2, {"l1_ratios": [0.2, 1.0], "solver": "saga", "cv": ShuffleSplit(2, random_state=0)}),
        (2, {"solver": "liblinear"}),
    ],
)
def test_logistic_regression(classes, parameters):
    X, codes = synthetic(n=150, classes=classes)
    y, options = np.array(["c", "a", "b"])[codes], {"Cs": [0.03, 0.3, 3.0], "max_iter": 10**4}
    ours = vrsgd.LogisticRegressionCV(**options, **parameters, tol=1e-12).fit(X, y, uneven(150))
    theirs = linear_model.LogisticRegressionCV(**options, **parameters, tol=1e-9)
    assert_alike(ours, theirs.fit(X, y, uneven(150)), X, "C_", "Cs_", atol=1e-4)
    assert ours.n_iter_.shape == theirs.n_iter_.shape
    for name in ("scores_", "coefs_paths_"):
        found, expected = getattr(ours, name), getattr(theirs, name)
        if isinstance(expected, dict):
            assert list(found) == list(expected)
            found, expected = (np.array(list(table.values())) for table in (found, expected))
        np.testing.assert_allclose(found, expected, atol=1e-4, strict=True)


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize("labels", [(1, 2), (-1, 1), ("no", "yes")])
@pytest.mark.parametrize("scoring", ["recall", "precision", "f1", "jaccard", "neg_brier_score"])
def test_a_binary_scorer_scores_the_last_class(scoring, labels):
    X, codes = synthetic(n=150, classes=2)
    ours, theirs = (
        m.LogisticRegressionCV(Cs=[0.03, 3.0], scoring=scoring, tol=1e-10).fit(
            X, np.array(labels)[codes]
        )
        for m in (vrsgd, linear_model)
    )
    np.testing.assert_allclose(ours.scores_[labels[1]], theirs.scores_[labels[1]], atol=1e-5)


def test_a_scorer_keeps_the_class_that_it_names():
    X, y = synthetic(n=150, classes=2)
    named = vrsgd.LogisticRegressionCV(Cs=[1.0], scoring=make_scorer(recall_score, pos_label=0))
    expected = cross_val_score(
        linear_model.LogisticRegression(tol=1e-9), X, 1 - y, scoring="recall"
    )
    np.testing.assert_allclose(named.fit(X, y).scores_[1].ravel(), expected)


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize("refit", [True, False])
def test_a_tie_goes_to_the_first_cost_and_then_the_first_ratio(refit):
    def has_weights(model, X, y):
        return float(model.coef_.any())

    # Only the first C with the first ratio scores 0.
    parameters = {"Cs": [1e-4, 1.0], "l1_ratios": np.array([1.0, 0.0]), "scoring": has_weights}
    ours, theirs = (
        m.LogisticRegressionCV(**parameters, solver="saga", refit=refit, max_iter=10**4).fit(
            *synthetic(classes=2)
        )
        for m in (vrsgd, linear_model)
    )
    assert ours.C_ == theirs.C_ == pytest.approx(1e-4)
    assert ours.l1_ratio_ == theirs.l1_ratio_ == 0


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize("inner", [None, GroupKFold(2)])
@pytest.mark.parametrize("name", ["RidgeCV", "LassoCV", "ElasticNetCV", "LogisticRegressionCV"])
def test_routed_groups_reach_the_splitters_that_ask_for_them(name, inner):
    X, y = synthetic(n=120, classes=2 if name == "LogisticRegressionCV" else None)
    outer = {"params": {"groups": np.arange(120) % 7}, "cv": GroupKFold(3), "error_score": "raise"}
    grid = {"Cs": [0.01, 1.0]} if name == "LogisticRegressionCV" else {"alphas": [0.01, 0.1, 10]}
    with config_context(enable_metadata_routing=True):
        ours, theirs = (
            cross_val_score(getattr(m, name)(cv=inner, **grid), X, y, **outer)
            for m in (vrsgd, linear_model)
        )
    np.testing.assert_allclose(ours, theirs, atol=1e-4)


def test_a_request_for_groups_overrides_the_splitter():
    with config_context(enable_metadata_routing=True):
        model = vrsgd.LassoCV(cv=GroupKFold(2)).set_fit_request(groups="inner")
        assert model.get_metadata_routing().consumes("fit", ["groups", "inner"]) == {"inner"}


@pytest.mark.parametrize(("tol", "error"), [(1e-3, 1e-3), (1e-6, 1e-6)])
def test_a_small_logistic_path_has_the_digits_of_its_tolerance(tol, error):
    X, y = synthetic(classes=3)
    train, costs = np.arange(200), [0.1, 1.0, 10.0]
    model = vrsgd.LogisticRegressionCV(Cs=costs, cv=[(train, np.arange(200, 300))], tol=tol)
    for C, point in zip(costs, model.fit(X, y).coefs_paths_[0][0], strict=True):
        exact = linear_model.LogisticRegression(C=C, solver="newton-cholesky", tol=1e-13)
        expected = exact.fit(X[train], y[train]).coef_[0]
        assert np.abs(point[:-1] - expected).max() <= 3 * error * np.abs(expected).max()


@pytest.mark.parametrize("is_requested", [True, False])
def test_a_scorer_gets_weights_unless_it_declines_them(is_requested):
    (X, y), weights = synthetic(n=60), uneven(60)
    train, test = np.arange(40), np.arange(40, 60)
    with config_context(enable_metadata_routing=True):
        scorer = get_scorer("neg_mean_absolute_error").set_score_request(sample_weight=is_requested)
        model = vrsgd.RidgeCV([2.0], scoring=scorer, cv=[(train, test)]).fit(X, y, weights)
    plain = linear_model.Ridge(2.0).fit(X[train], y[train], weights[train])
    errors = np.abs(plain.predict(X[test]) - y[test])
    expected = np.average(errors, weights=weights[test] if is_requested else None)
    assert model.best_score_ == pytest.approx(-expected)


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.UndefinedMetricWarning")
def test_the_first_candidate_is_taken_if_no_score_is_defined():
    X, y = synthetic(n=12)
    with pytest.warns(UserWarning, match="score is NaN, so the first was taken"):
        model = vrsgd.RidgeCV([3.0, 0.1], cv=LeaveOneOut()).fit(X, y)
    assert_alike(model, linear_model.Ridge(3.0).fit(X, y), X)
    assert np.isnan(model.best_score_)


@pytest.mark.parametrize("classes", [2, 3])
def test_a_fold_that_lacks_a_class(classes):
    X, y = synthetic(n=90, classes=classes)
    test = np.flatnonzero(y == 0)[:5]
    train, names = np.setdiff1d(np.arange(90), test), np.array(["a", "b", "c"])
    model = vrsgd.LogisticRegressionCV(Cs=[1.0], cv=[(train, test)], scoring="neg_log_loss")
    plain = linear_model.LogisticRegression(tol=1e-9).fit(X[train], y[train])
    expected = plain.predict_log_proba(X[test])[:, 0].mean()
    assert model.fit(X, names[y]).scores_["b"].item() == pytest.approx(expected, rel=1e-2)


@pytest.mark.parametrize("fit_intercept", [True, False])
@pytest.mark.parametrize(
    ("storage", "mode"), [(np.asarray, None), (np.asarray, "svd"), (sparse.csr_array, None)]
)
@pytest.mark.parametrize("shape", [(40, 25), (15, 60)])
def test_leaving_one_out_equals_a_fit_without_that_row(shape, storage, mode, fit_intercept):
    X, y = synthetic(*shape, density=0.08)
    weights, alphas = uneven(len(y)) * (np.arange(len(y)) != 2), [0.01, 3.0]
    model = vrsgd.RidgeCV(alphas, fit_intercept=fit_intercept, gcv_mode=mode, store_cv_results=True)
    model.set_params(scoring="neg_mean_absolute_error").fit(storage(X), y, weights)
    for row in range(5):
        others = np.arange(len(y)) != row
        for k, alpha in enumerate(alphas):
            plain = linear_model.Ridge(alpha, fit_intercept=fit_intercept)
            expected = plain.fit(X[others], y[others], weights[others]).predict(X[[row]])[0]
            assert model.cv_results_[row, k] == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize("storage", [np.asarray, np.asfortranarray, sparse.csc_array])
@pytest.mark.parametrize("shape", [(400, 150), (150, 400)])
def test_leaving_one_out_where_squaring_loses_the_small_directions(shape, storage):
    random, (n, d) = np.random.default_rng(0), shape
    left, right = (np.linalg.qr(random.normal(size=(size, 150)))[0] for size in shape)
    X, y = (left * np.logspace(0, -10, 150)) @ right.T, random.normal(size=n)
    model = vrsgd.RidgeCV([1e-16, 1.0], scoring="r2", store_cv_results=True)
    predictions = model.fit(storage(X), y).cv_results_[:, 0]
    for row in range(3):
        rows, targets = np.delete(X, row, 0), np.delete(y, row)
        stacked = np.vstack([rows - rows.mean(0), 1e-8 * np.eye(d)])
        weights = np.linalg.lstsq(stacked, np.r_[targets - targets.mean(), np.zeros(d)])[0]
        expected = (X[row] - rows.mean(0)) @ weights + targets.mean()
        assert predictions[row] == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("shape", [(60, 8), (20, 50)])
@pytest.mark.parametrize(
    "parameters",
    [{"store_cv_results": True}, {"alpha_per_target": True}, {"scoring": "r2"}, {"cv": 4}],
)
def test_a_ridge_of_several_targets(shape, parameters):
    X, y = synthetic(*shape)
    Y = np.column_stack([y, np.random.default_rng(3).normal(size=len(y))])
    ours, theirs = (
        m.RidgeCV([0.1, 5.0, 500.0], **parameters).fit(X, Y, uneven(len(y)))
        for m in (vrsgd, linear_model)
    )
    stored = ["cv_results_"] * ("store_cv_results" in parameters)
    assert_alike(ours, theirs, X, "alpha_", "best_score_", *stored)


@pytest.mark.parametrize("model", [vrsgd.RidgeCV(), vrsgd.LassoCV(alphas=10, tol=1e-9)])
def test_a_large_offset_in_a_column_changes_nothing(model):
    X, y = synthetic()
    shifted = X + 1.7e9 * (np.arange(8) == 3)
    expected = model.fit(shifted - 1.7e9 * (np.arange(8) == 3), y).coef_, model.alpha_
    np.testing.assert_allclose(model.fit(shifted, y).coef_, expected[0], atol=1e-4)
    assert model.alpha_ == pytest.approx(expected[1])


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (vrsgd.RidgeCV([1.0, 0.0]), "each of alphas must be.*above 0"),
        (vrsgd.RidgeCV(cv=3, alpha_per_target=True), "only with cv=None"),
        (vrsgd.ElasticNetCV(l1_ratio=0), "list the alphas"),
        (vrsgd.LassoCV(alphas=[]), "at least one"),
        (vrsgd.LassoCV(cv=[([], [0, 1])]), "fold 0 has no row to train on"),
        (vrsgd.LogisticRegressionCV(Cs=0), "Cs"),
        (vrsgd.LogisticRegressionCV(scoring=3), "scoring must be"),
    ],
)
def test_a_bad_parameter_is_named(model, message):
    with pytest.raises(ValueError, match=message):
        model.fit(*synthetic(classes=2))
