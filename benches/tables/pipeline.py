"""From a table to a model with pandas and scikit-learn, by the rules of `vr train`.

    python pipeline.py FILE LABEL squared|logistic [RIDGE_SOLVER TOLERANCE]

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


def main(path: str, label: str, loss: str, solver: str = "svd", tolerance: str = "1e-12") -> None:
    start = time.perf_counter()
    frame = read(path).dropna(subset=[label])
    y = frame.pop(label).to_numpy()
    x = encode(frame)
    # `C=1` and `alpha=1` are both `l2` = 1/n, the default of `vr`.
    if loss == "squared":
        x = x.toarray() if solver == "svd" else x
        model = Ridge(alpha=1, solver=solver, tol=float(tolerance)).fit(x, y)
        seconds = time.perf_counter() - start
        mean_loss = np.mean((model.predict(x) - y) ** 2) / 2
    else:
        model = LogisticRegression(solver="newton-cholesky", tol=float(tolerance), max_iter=1000)
        model.fit(x, y)
        seconds = time.perf_counter() - start
        mean_loss = log_loss(y, model.predict_proba(x))
    objective = mean_loss + np.sum(model.coef_**2) / (2 * len(y))
    print(json.dumps({"objective": objective, "shape": x.shape, "seconds": seconds}))


if __name__ == "__main__":
    main(*sys.argv[1:])
