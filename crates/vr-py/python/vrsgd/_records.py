"""What crosses the border with Rust."""

import math
import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Path: TypeAlias = str | os.PathLike[str]
Pattern: TypeAlias = tuple[bool, int, NDArray[np.uintp], NDArray[Any]]
"""Whether a sparse matrix is CSC, the length of a stored line, its offsets and its indices."""
Buffers: TypeAlias = NDArray[Any] | tuple[Pattern, NDArray[Any]]
"""An array in C or Fortran order, or a sparse matrix's pattern and values."""
Coefficients: TypeAlias = tuple[Floats, Floats]
"""A row of weights and an intercept for each score."""


class Loss(NamedTuple):
    """A loss by its name in `vr`."""

    name: str
    parameter: float | None = None


SQUARED = Loss("squared")
LOGISTIC = Loss("logistic")


class Settings(NamedTuple):
    """`vr_models::Estimator`: mean loss + l1·‖w‖₁ + l2·‖w‖²/2, and how to minimise it."""

    loss: Loss = SQUARED
    l1: float = 0.0
    l2: float = 0.0
    groups: list[int] | None = None
    group_scores: bool = False
    penalty_factors: list[float] | None = None
    bounds: Sequence[tuple[float, float]] = ((-math.inf, math.inf),)
    """One pair for all columns, or one for each."""
    intercept: bool = True
    standardize: bool = False
    one_vs_rest: bool = False
    solver: str = "auto"
    solver_options: dict[str, float | str] | None = None
    tolerance: float = 1e-6
    max_passes: float = 1e4
    seed: int = 0
    verbose: bool = False


class Grid(NamedTuple):
    """`vr_models::Grid`: the strengths of a path."""

    l1_ratio: float
    values: list[float] | None = None
    points: int = 0
    min_ratio: float | None = None


class Job(NamedTuple):
    """One fit or, with a grid, one path."""

    settings: Settings
    targets: Floats
    """A column for each target, or one with the numbers of the classes."""
    sample_weights: Floats | None = None
    offsets: Floats | None = None
    start: Coefficients | None = None
    grid: Grid | None = None

    @property
    def row_weights(self) -> Floats:
        return np.ones(len(self.targets)) if self.sample_weights is None else self.sample_weights

    @property
    def total_weight(self) -> float:
        weights = self.sample_weights
        return float(len(self.targets) if weights is None else weights.sum())


class Report(NamedTuple):
    """How the solver fared on one problem."""

    converged: bool
    proved: bool
    spent_budget: bool
    objective: float
    gap: float
    passes: float
    cause: str | None
    remedy: str | None
    method: str
    trace: dict[str, Floats]

    def as_proved(self) -> Self:
        """For a fit that missed its own tolerance, but met the user's."""
        return self._replace(converged=True, proved=True, spent_budget=False)


class Outcome(NamedTuple):
    """A fit, with a report for each class or target that was a problem of its own."""

    weights: Floats
    intercepts: Floats
    strength: tuple[float, float]
    """l1 and l2."""
    separating_column: int | None
    reports: list[Report]

    @classmethod
    def of(cls, fields: tuple[Any, ...]) -> Self:
        return cls._make((*fields[:-1], list(map(Report._make, fields[-1]))))

    @classmethod
    def joined(cls, parts: Sequence["Outcome"]) -> Self:
        """The scores of `parts`, one after another."""
        weights = np.vstack([part.weights for part in parts])
        intercepts = np.concatenate([part.intercepts for part in parts])
        reports = [report for part in parts for report in part.reports]
        return cls(weights, intercepts, parts[0].strength, parts[0].separating_column, reports)

    @property
    def proved(self) -> bool:
        return all(report.proved for report in self.reports)

    @property
    def n_iter(self) -> int:
        return max(1, *(math.ceil(report.passes) for report in self.reports))


class Rule(NamedTuple):
    """How scores become predictions."""

    loss: Loss = SQUARED
    one_vs_rest: bool = False
    normalize_rows: bool = False
    has_offset: bool = False


@dataclass(frozen=True)
class ModelFile:
    """A model as `vr` stores it."""

    weights: Floats
    intercepts: Floats
    classes: list[float] | list[str] | None
    loss: str
    one_vs_rest: bool
    normalize_rows: bool
    names: list[str] | None
    text: str
    loss_parameter: float | None = None
    has_offset: bool = False
    tie_order: list[int] | None = None
    """The classes in the order in which they win a tie, unless that is ascending."""

    @property
    def rule(self) -> Rule:
        loss = Loss(self.loss, self.loss_parameter)
        return Rule(loss, self.one_vs_rest, self.normalize_rows, self.has_offset)


@dataclass(frozen=True)
class Parsed:
    """A LIBSVM file."""

    width: int
    offsets: NDArray[np.uintp]
    indices: NDArray[np.uint32]
    values: Floats
    labels: Floats
    zero_based: bool
    notices: list[str]
