"""From a table to a model with pandas and scikit-learn, by the rules of `vr train`.

    python pipeline.py FILE LABEL squared|logistic [RIDGE_SOLVER]

It prints the objective, and the seconds from the file to the model, without the imports.
"""

import json
import sys
import time

import numpy as np
import pandas as pd
import scipy.sparse as sp
from scipy.io import arff
from sklearn.impute import SimpleImputer
from sklearn.linear_model import LogisticRegression, Ridge
from sklearn.metrics import log_loss
from sklearn.preprocessing import OneHotEncoder

MISSING = ["", "NA", "N/A", "NaN", "null", "?"]
FEW_ROWS = 50
INTERCEPT_SCALE = 1e4


def read(path: str) -> pd.DataFrame:
    """The table, with every stand-in for a missing value as NaN."""
    if path.endswith(".arff"):
        frame = pd.DataFrame(arff.loadarff(path)[0])
        return frame.map(lambda cell: cell.decode() if isinstance(cell, bytes) else cell)
    if path.endswith(".xlsx"):
        return pd.read_excel(path, index_col=0)
    if path.endswith(".data"):
        frame = pd.read_csv(path, sep=r"\s+", header=None, na_values=MISSING)
        return frame.rename(columns=lambda position: str(position + 1))
    # None of the tables has both `NA` and an empty cell in one text column, so NaN stands for one.
    return pd.read_csv(path, keep_default_na=False, na_values=MISSING)


def encode(frame: pd.DataFrame) -> sp.csr_matrix:
    numbers = frame.select_dtypes("number")
    texts = frame.drop(columns=numbers.columns)
    parts = [sp.csr_matrix(SimpleImputer(add_indicator=True).fit_transform(numbers))]
    kept = [name for name in texts if not is_identifier(texts[name])]
    if kept:
        parts.append(OneHotEncoder().fit_transform(texts[kept]))
    return sp.hstack(parts, format="csr")


def is_identifier(column: pd.Series) -> bool:
    n_alone = int((column.value_counts() == 1).sum())
    return len(column) > FEW_ROWS and 2 * n_alone > len(column)


def ridge(x: sp.csr_matrix, y: np.ndarray, solver: str) -> tuple[np.ndarray, float]:
    """The weights and the intercept. `alpha=1` is `l2` = 1/n, the default of `vr`."""
    if solver != "cholesky":
        model = Ridge(alpha=1, solver=solver).fit(x, y)
        return model.coef_, model.intercept_
    # Ridge's one exact solver for sparse data fits no intercept, so a large constant stands for it.
    constant = sp.csr_matrix(np.full((len(y), 1), INTERCEPT_SCALE))
    model = Ridge(alpha=1, solver=solver, fit_intercept=False)
    weights = model.fit(sp.hstack([x, constant], format="csr"), y).coef_
    return weights[:-1], weights[-1] * INTERCEPT_SCALE


def main(path: str, label: str, loss: str, ridge_solver: str = "cholesky") -> None:
    start = time.perf_counter()
    frame = read(path).dropna(subset=[label])
    y = frame.pop(label).to_numpy()
    x = encode(frame)
    if loss == "squared":
        weights, intercept = ridge(x, y, ridge_solver)
        seconds = time.perf_counter() - start
        mean_loss = np.mean((x @ weights + intercept - y) ** 2) / 2
    else:
        model = LogisticRegression(C=1, solver="newton-cholesky", tol=1e-10).fit(x, y)
        seconds = time.perf_counter() - start
        weights = model.coef_
        mean_loss = log_loss(y, model.predict_proba(x))
    objective = mean_loss + np.sum(weights**2) / (2 * len(y))
    print(json.dumps({"objective": objective, "shape": x.shape, "seconds": seconds}))


if __name__ == "__main__":
    main(*sys.argv[1:])
