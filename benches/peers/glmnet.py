"""The adapter of glmnet, which runs in an R process of its own. See `glmnet.R`."""

import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from peer import Fit
from problem import Model, Penalty, Problem

FAMILIES = {"squared": "gaussian", "logistic": "binomial", "multinomial": "multinomial"}

# R must end with the process that times it, or it would take a core from the next peer.
TIED = ["setpriv", "--pdeathsig", "KILL"]
# A threshold so loose that a fit stops at once.
WARM_UP = 1.0


def descent(problem: Problem, matrix: Any) -> Fit:
    folder = Path(tempfile.mkdtemp())
    path = [_as_glmnet_scales(penalty, problem) for penalty in problem.approach()]
    arrays = {"response": problem.response, "lambda": [penalty.total for penalty in path]}
    if problem.exposures is not None:
        arrays["exposures"] = problem.exposures
    if sparse.issparse(matrix):
        arrays |= {"values": matrix.data, "indices": matrix.indices, "offsets": matrix.indptr}
    else:
        arrays["values"] = matrix.ravel(order="F")
    for name, array in arrays.items():
        np.asarray(array, dtype=np.float64).tofile(folder / name)
    family = FAMILIES.get(problem.loss, problem.loss)
    settings = [folder, family, path[-1].l1_ratio, problem.intercept]
    script = Path(__file__).with_suffix(".R")
    r = subprocess.Popen(
        [*TIED, "Rscript", script, *map(str, settings)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )

    def ask(request: str) -> None:
        assert r.stdin and r.stdout
        print(request, file=r.stdin, flush=True)
        if not r.stdout.readline():
            raise RuntimeError("R ended, with the message above")

    def models() -> Iterator[Model]:
        ask("save")
        points = np.fromfile(folder / "coefficients").reshape(problem.classes, len(path), -1)
        for point in points.transpose(1, 2, 0)[-len(problem.penalties) :]:
            yield Model(point[1:].squeeze(), point[0].squeeze())

    def fit(tolerance: float) -> Iterator[Model]:
        ask(repr(tolerance))
        return models()

    # R's first calls load and compile its code, which must not be timed.
    ask(repr(WARM_UP))
    return fit


def _as_glmnet_scales(penalty: Penalty, problem: Problem) -> Penalty:
    """It divides a Gaussian response by its spread, and scales back only the L1 term."""
    if problem.loss != "squared":
        return penalty
    centred = problem.targets - problem.intercept * problem.targets.mean()
    return Penalty(penalty.l2 * float(np.sqrt(np.square(centred).mean())), penalty.l1)
