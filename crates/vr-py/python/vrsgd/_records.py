"""What crosses the border with Rust."""

import os
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Path: TypeAlias = str | os.PathLike[str]
Pattern: TypeAlias = tuple[bool, int, NDArray[np.uintp], NDArray[Any]]
"""Whether a sparse matrix is CSC, the length of a stored line, its offsets and its indices."""
Buffers: TypeAlias = NDArray[Any] | tuple[Pattern, NDArray[Any]]
"""An array in C or Fortran order, or a sparse matrix's pattern and values."""


@dataclass(frozen=True)
class Settings:
    """The objective, as mean loss + l1·‖w‖₁ + l2·‖w‖²/2, and how to minimise it."""

    logistic: bool
    l1: float
    l2: float
    positive: bool
    intercept: bool
    solver: str
    tolerance: float
    max_passes: float
    seed: int
    threads: int
    verbose: bool


@dataclass
class Outcome:
    """The fit of one target. `weights` has one score's after another."""

    weights: Floats
    intercepts: Floats
    converged: bool
    proved: bool
    objective: float
    gap: float
    passes: float
    cause: str | None
    remedy: str | None
    separating_column: int | None
    method: str
    trace: dict[str, Floats]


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
