"""Each warning names its cause, and its hint works when followed."""

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from sklearn.exceptions import ConvergenceWarning
from sklearn.preprocessing import scale
from support import synthetic

from vrsgd import LogisticRegression, LogisticRegressionCV, PoissonRegressor, Ridge


def test_separable_classes():
    X, y = [[0.0], [1.0]], [0, 1]
    with pytest.warns(ConvergenceWarning, match="classes show perfect separation.*finite C"):
        assert not LogisticRegression(C=np.inf).fit(X, y).proved_
    assert LogisticRegression(C=1e4).fit(X, y).proved_


@pytest.mark.parametrize(("container", "name"), [(pd.DataFrame, "'dose'"), (np.asarray, "1")])
def test_a_column_that_separates_some_rows(container, name):
    frame = pd.DataFrame({"age": [1.0, 1, 2, 2, 1, 2, 3], "dose": [0.0, 0, 0, 0, 1, 1, 1]})
    X, y = container(frame), [0, 1, 0, 1, 1, 1, 1]
    with pytest.warns(ConvergenceWarning, match=f"some rows.*column {name} separates.*finite C"):
        LogisticRegression(C=np.inf).fit(X, y)
    assert LogisticRegression(C=1e4).fit(X, y).proved_


@pytest.mark.parametrize("counts", [[2.0, 2, 2, 2], [3.0, 1, 2, 0]])
def test_a_column_that_is_1_for_every_positive_count_separates_nothing(counts):
    X = np.column_stack([np.sign(counts), [0.0, 0, 1, 0]])
    model = PoissonRegressor(alpha=0, fit_intercept=False, tol=1e-12).fit(X, counts)
    # Each group of rows is fitted by its mean, which is 2.
    np.testing.assert_allclose(model.coef_, [np.log(2), 0], atol=1e-6)
    assert model.proved_


def test_a_column_with_a_large_offset_under_a_named_solver():
    X, y = synthetic()
    X[:, 0] += 1.7e9
    with pytest.warns(ConvergenceWarning, match="thousandth.*solver='auto', or standardise"):
        Ridge(solver="vr-sgd", max_iter=50).fit(X, y)
    assert Ridge(max_iter=50).fit(X, y).proved_
    assert Ridge(solver="vr-sgd", max_iter=50).fit(scale(X), y).proved_


def test_a_tolerance_that_is_out_of_reach():
    X, y = synthetic(classes=2)
    with pytest.warns(ConvergenceWarning, match="Raise tol"):
        LogisticRegression(tol=1e-30).fit(X, y)
    assert LogisticRegression(tol=1e-12).fit(X, y).proved_


def test_too_many_unpenalised_weights_for_a_proof():
    random, d = np.random.default_rng(0), 20_000
    X = sparse.vstack([sparse.eye_array(d)] * 3, format="csr")
    y = random.normal(size=3 * d)
    with pytest.warns(ConvergenceWarning, match="no proof.*alpha above 0"):
        model = Ridge(0.0, fit_intercept=False).fit(X, y)
    np.testing.assert_allclose(model.coef_, y.reshape(3, d).mean(axis=0), atol=1e-4)
    assert not model.proved_
    assert model.set_params(alpha=1e-3).fit(X, y).proved_


@pytest.mark.parametrize(
    ("model", "overridden"),
    [
        (LogisticRegression("l1", l1_ratio=0.5), "l1_ratio=0.5"),
        (LogisticRegression(None, C=4), "C=4"),
        (LogisticRegressionCV(Cs=2, penalty="l2", l1_ratios=[0.0, 0.5]), "l1_ratios="),
    ],
)
def test_a_parameter_that_the_penalty_overrides(model, overridden):
    with pytest.warns(UserWarning, match=f"penalty=.* overrides {overridden}") as caught:
        model.fit(*synthetic(classes=2))
    assert [warning.filename for warning in caught] == [__file__]


def test_auto_is_not_recommended_to_a_fit_that_ran_it():
    with pytest.warns(ConvergenceWarning, match="Raise max_iter$"):
        LogisticRegression(solver="saga", max_iter=1).fit(*synthetic(classes=3))
