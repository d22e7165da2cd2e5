"""Synthetic data, and scikit-learn's objectives written out plainly."""

import numpy as np
from scipy import sparse, special


def synthetic(n=300, d=8, classes=None, density=1.0, seed=0):
    random = np.random.default_rng(seed)
    X = random.normal(0.3, 1.0, (n, d)) * (random.random((n, d)) < density)
    if classes is None:
        return X, X @ random.normal(size=d) + 3 + random.normal(size=n)
    return X, (X @ random.normal(size=(d, classes)) + 2 * random.gumbel(size=(n, classes))).argmax(
        1
    )


def objective(model, X, y, weights=None, l1_ratio=None):
    """Scaled so that the loss is a weighted mean."""
    weights = np.ones(len(y)) if weights is None else weights
    scores, w = X @ model.coef_.T + model.intercept_, model.coef_
    ratio = getattr(model, "l1_ratio", 0.0) if l1_ratio is None else l1_ratio
    if hasattr(model, "C"):
        if scores.shape[1] == 1:
            scores = np.hstack([0 * scores, scores])
        picked = scores[np.arange(len(y)), np.searchsorted(model.classes_, y)]
        losses, strength = special.logsumexp(scores, axis=1) - picked, 1 / model.C / weights.sum()
    else:
        losses = (scores - y) ** 2 / 2
        strength = model.alpha if hasattr(model, "l1_ratio") else model.alpha / weights.sum()
    penalty = ratio * np.abs(w).sum() + (1 - ratio) * (w**2).sum() / 2
    return np.average(losses, weights=weights) + strength * penalty


def write_libsvm(path, X, y, first_index=1):
    rows = sparse.csr_array(X).tolil()
    with open(path, "w") as file:
        for label, columns, values in zip(y, rows.rows, rows.data, strict=True):
            entries = (f"{j + first_index}:{x!r}" for j, x in zip(columns, values, strict=True))
            print(label, *entries, file=file)
    return path


def assert_alike(ours, theirs, X, *attributes, atol=1e-5):
    for name in ("coef_", "intercept_", *attributes):
        found, expected = getattr(ours, name), getattr(theirs, name)
        assert np.shape(found) == np.shape(expected), name
        np.testing.assert_allclose(found, expected, atol=atol, err_msg=name)
    method = "decision_function" if hasattr(ours, "classes_") else "predict"
    found, expected = (getattr(model, method)(X) for model in (ours, theirs))
    np.testing.assert_allclose(found, expected, atol=20 * atol, rtol=1e-4, strict=True)
