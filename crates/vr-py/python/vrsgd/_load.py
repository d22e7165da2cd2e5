"""Model files as estimators."""

import os

import numpy as np

from vrsgd import _native
from vrsgd._general import LinearClassifier, LinearRegressor
from vrsgd._logistic import LogisticRegression
from vrsgd._records import ModelFile, Path
from vrsgd._regression import ElasticNet

Loaded = LogisticRegression | ElasticNet | LinearClassifier | LinearRegressor


def load_model(path: Path) -> Loaded:
    """Read a model file of `vr`, `save_model` or LIBLINEAR, as an estimator ready to predict.

    A classifier comes as a `LogisticRegression`, without probabilities if its loss is another,
    and a regressor as an `ElasticNet`. A model with an offset or a log link comes as a
    `LinearClassifier` or a `LinearRegressor`. Set their parameters before fitting them again.
    """
    file = ModelFile(**_native.load_model(os.fspath(path)))
    model, weights = _blank(file), file.weights.reshape(len(file.intercepts), -1).copy()
    model.coef_, model.intercept_ = weights, file.intercepts.copy()
    if file.classes is not None:
        classes = np.array(file.classes)
        are_whole = classes.dtype.kind == "f" and all(
            c.is_integer() and abs(c) < 2**53 for c in classes
        )
        model.classes_ = classes.astype(np.int64) if are_whole else classes
    elif len(weights) == 1:
        model.coef_, model.intercept_ = weights[0], file.intercepts[0]
    model.n_features_in_ = weights.shape[1]
    if file.names is not None:
        model.feature_names_in_ = np.array(file.names, dtype=object)
    model._file = file
    return model


def _blank(file: ModelFile) -> Loaded:
    predicts_margins = _native.means(file.rule.loss, np.zeros(1))[0] == 0
    if file.has_offset or not predicts_margins:
        general = LinearRegressor if file.classes is None else LinearClassifier
        return general(file.loss, loss_parameter=file.loss_parameter)
    return ElasticNet() if file.classes is None else LogisticRegression()
