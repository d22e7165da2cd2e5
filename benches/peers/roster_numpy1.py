"""The second environment: adelie needs NumPy 1, and the multicore LIBLINEAR replaces the other."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import adelie
import numpy as np
from scipy import sparse

import liblinear_peers
from peer import Fit, Peer
from problem import Model, Problem

# Its multinomial penalty groups the classes, which is another problem.
FAMILIES = {"squared": adelie.glm.gaussian, "logistic": adelie.glm.binomial}


def peers(problem: Problem) -> Iterator[Peer]:
    if problem.loss in FAMILIES and problem.penalties[-1].l1:
        for threads, note in [(1, "1 thread"), (2, "2 threads")]:
            yield Peer("adelie", problem.by_column, partial(_grpnet, threads), 1e-4, note)
    yield from liblinear_peers.peers(problem, multicore=True)


def _grpnet(threads: int, problem: Problem, matrix: Any) -> Fit:
    view = adelie.matrix.sparse if sparse.issparse(matrix) else adelie.matrix.dense
    design = view(matrix, n_threads=threads)
    family = FAMILIES[problem.loss](problem.response)
    path = np.array([penalty.total for penalty in problem.approach()])

    def fit(tolerance: float) -> Iterator[Model]:
        state = adelie.grpnet(
            design,
            family,
            alpha=problem.penalties[-1].l1_ratio,
            lmda_path=path,
            tol=tolerance,
            irls_tol=tolerance,
            intercept=problem.intercept,
            early_exit=False,
            n_threads=threads,
            progress_bar=False,
        )
        wanted = range(len(path))[-len(problem.penalties) :]
        return (Model(state.betas[k].toarray()[0], state.intercepts[k]) for k in wanted)

    return fit
