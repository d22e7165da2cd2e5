from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from vrsgd._records import Buffers, Coefficients, Floats, Job, Loss, Pattern, Rule, Settings

__version__: str
SOLVERS: list[str]

class UnsortedIndices(ValueError): ...

class KeptPattern:
    def __init__(self, pattern: Pattern) -> None: ...

class Shard:
    def answer(
        self,
        matrix: Buffers | tuple[KeptPattern, Any],
        rows: tuple[Floats, Floats | None, Floats | None],
        settings: Settings,
        n_scores: int,
        index: int,
        question: Floats,
    ) -> Floats: ...

class Ridge:
    def coefficients(
        self, matrix: Buffers, job: Job, alphas: list[float], threads: int
    ) -> Coefficients: ...

def usual_parameter(loss: str) -> float | None: ...
def is_classifier(loss: Loss) -> bool: ...
def means(loss: Loss, margins: Floats) -> Floats: ...
def fit(matrix: Buffers, jobs: list[Job], threads: int) -> list[list[tuple[Any, ...]]]: ...
def held_out_errors(
    matrix: Buffers, job: Job, fold_of_row: NDArray[np.int64], threads: int
) -> tuple[Floats, bool]: ...
def least_norm(
    matrix: Buffers, job: Job, alpha: float, threads: int
) -> tuple[tuple[Floats, int], Coefficients]: ...
def leave_one_out(
    matrix: Buffers, job: Job, alphas: list[float], by_svd: bool, keep: bool, threads: int
) -> tuple[Ridge, Floats, Floats]: ...
def l2_factor(job: Job, has_intercept: bool) -> float: ...
def coordinate(
    ask: Callable[[Floats, int], list[Floats]],
    shape: tuple[int, int],
    settings: Settings,
    start: Coefficients | None,
) -> tuple[Any, ...]: ...
def read_libsvm(
    source: str | bytes, zero_based: bool | None, threads: int
) -> dict[str, Any] | None: ...
def load_model(path: str) -> dict[str, Any]: ...
def save_model(
    path: str,
    contents: str | tuple[Rule, list[float] | list[str] | None, Coefficients, list[str] | None],
) -> None: ...
