"""A job as `cargo xtask bench` hands it over, and the objective that judges an answer."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse, special

Floats = NDArray[np.float64]
Folds = NDArray[np.intp]
Layout = Literal["CSR", "CSC", "row-major", "column-major"]

# The Tweedie power of each loss with a log link.
POWERS = {"poisson": 1.0, "tweedie": 1.5, "gamma": 2.0}

# The penalties through which a solver made for paths reaches a single one, each half the last.
HALVINGS = 5


class Penalty(NamedTuple):
    l2: float
    l1: float

    @property
    def total(self) -> float:
        return self.l2 + self.l1

    @property
    def l1_ratio(self) -> float:
        return self.l1 / self.total


class Model(NamedTuple):
    """A multinomial model has a column of weights and an intercept for each class."""

    weights: Floats
    intercept: Floats | float


@dataclass
class Problem:
    """One training set, to be fitted at each penalty in turn."""

    rows: Any
    targets: Floats
    loss: str
    intercept: bool
    penalties: list[Penalty]
    exposures: Floats | None = None
    _layouts: dict[Layout, Any] = field(default_factory=dict)

    @property
    def n(self) -> int:
        return len(self.targets)

    @property
    def classes(self) -> int:
        """The number of weight vectors."""
        return int(self.targets.max()) + 1 if self.loss == "multinomial" else 1

    @property
    def response(self) -> Floats:
        """The targets as statisticians code them, with 0 and 1 for the logistic loss."""
        return (self.targets + 1) / 2 if self.loss == "logistic" else self.targets

    @property
    def offsets(self) -> Floats:
        return np.zeros(self.n) if self.exposures is None else np.log(self.exposures)

    @property
    def by_row(self) -> Layout:
        return "CSR" if sparse.issparse(self.rows) else "row-major"

    @property
    def by_column(self) -> Layout:
        return "CSC" if sparse.issparse(self.rows) else "column-major"

    def approach(self) -> list[Penalty]:
        """A path that ends with the problem's penalties."""
        if len(self.penalties) > 1:
            return self.penalties
        l2, l1 = self.penalties[0]
        return [Penalty(l2 * 2**k, l1 * 2**k) for k in reversed(range(HALVINGS))]

    def subset(self, chosen: NDArray[np.intp]) -> "Problem":
        rows, targets = self.rows[chosen], self.targets[chosen]
        exposures = None if self.exposures is None else self.exposures[chosen]
        return Problem(rows, targets, self.loss, self.intercept, self.penalties, exposures)

    def miniature(self) -> "Problem":
        """A few rows of every class under a strong penalty, to load and compile a peer on."""
        by_target = np.argsort(self.targets, kind="stable")
        # glmnet needs two rows of a rare class, which lies at one end.
        ends = np.concatenate([by_target[:2], by_target[-2:]])
        small = self.subset(np.union1d(by_target[:: max(1, self.n // 100)], ends))
        small.rows = small.rows[:, :50] / abs(small.rows).max()
        small.penalties = [Penalty(*(1e-3 * (part > 0) for part in self.penalties[-1]))]
        return small

    def matrix(self, layout: Layout) -> Any:
        if layout not in self._layouts:
            self._layouts[layout] = self._convert(layout)
        return self._layouts[layout]

    def _convert(self, layout: Layout) -> Any:
        if layout == "CSR":
            return sparse.csr_matrix(self.rows)
        if layout == "CSC":
            return sparse.csc_matrix(self.rows)
        dense = self.rows.toarray() if sparse.issparse(self.rows) else self.rows
        return np.ascontiguousarray(dense) if layout == "row-major" else np.asfortranarray(dense)

    def objective(self, model: Model, penalty: Penalty) -> float:
        weights = model.weights
        scores = self.rows @ weights + model.intercept
        losses = self._losses(scores if self.exposures is None else scores + self.offsets)
        ridge, lasso = np.square(weights).sum() / 2, np.abs(weights).sum()
        return float(losses.mean() + penalty.l2 * ridge + penalty.l1 * lasso)

    def _losses(self, z: Floats) -> Any:
        y = self.targets
        match self.loss:
            case "logistic":
                return np.logaddexp(0, -y * z)
            case "squared":
                return np.square(z - y) / 2
            case "hinge":
                return np.maximum(0, 1 - y * z)
            case "squared-hinge":
                return np.square(np.maximum(0, 1 - y * z))
            case "huber":
                return special.huber(1.0, z - y)
            case "poisson":
                return special.kl_div(y, np.exp(z))
            case "gamma":
                return z - np.log(y) + y * np.exp(-z) - 1
            case "tweedie":
                return 2 * np.square(np.sqrt(y) - np.exp(z / 2)) / np.exp(z / 2)
            case "median":
                return np.abs(z - y) / 2
            case "multinomial":
                return special.logsumexp(z, axis=1) - z[np.arange(self.n), y.astype(np.intp)]
        raise ValueError(f"unknown loss {self.loss!r}")


def find_categories(matrix: Any) -> tuple[list[NDArray[np.intp]], list[int]]:
    """Each run of 0/1 columns that has one 1 in every row, and the other columns."""
    stored, (n, d) = sparse.csc_matrix(matrix, copy=True), matrix.shape
    stored.eliminate_zeros()
    spans, others, start = [], [], 0
    while start < d:
        first = stored.indptr[start]
        end = int(np.searchsorted(stored.indptr, first + n, side="right")) - 1
        entries = slice(first, stored.indptr[end])
        covers = len(np.unique(stored.indices[entries])) == n
        if end > start + 1 and covers and (stored.data[entries] == 1).all():
            spans.append(np.arange(start, end))
            start = end
        else:
            others.append(start)
            start += 1
    return spans, others


def load(folder: Path) -> list[Problem]:
    """The job's training sets: one for each fold, or else the whole data."""
    whole, folds = load_whole(folder)
    return [whole.subset(np.flatnonzero(folds != fold)) for fold in np.unique(folds)] or [whole]


def load_whole(folder: Path) -> tuple[Problem, Folds]:
    """All the rows, and the fold of each if the job has folds."""
    header = json.loads((folder / "shape.json").read_text())
    shape = header["rows"], header["columns"]
    job = json.loads((folder / "task.json").read_text())["job"]
    values = np.fromfile(folder / "values", "<f8")
    if header["sparse"]:
        indices = np.fromfile(folder / "indices", "<i4")
        rows = sparse.csr_matrix((values, indices, np.fromfile(folder / "offsets", "<i8")), shape)
    else:
        rows = values.reshape(shape)
    penalties = [Penalty(**penalty) for penalty in job["penalties"]]
    targets = np.fromfile(folder / "targets", "<f8")
    whole = Problem(rows, targets, job["loss"], job["intercept"], penalties)
    if (folder / "exposures").exists():
        whole.exposures = np.fromfile(folder / "exposures", "<f8")
    return whole, np.array(job["fold_of_row"], np.intp)
