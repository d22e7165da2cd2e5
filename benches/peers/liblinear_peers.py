"""LIBLINEAR's solvers. Its two builds share a module's name, so each environment has one."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from liblinear import liblinear, liblinearutil

from peer import Fit, Peer
from problem import Model, Penalty, Problem

# The solver for each loss: L2 primal, L2 dual and L1.
SOLVERS = {
    "logistic": (0, 7, 6),
    "hinge": (None, 3, None),
    "squared-hinge": (2, 1, 5),
    "squared": (11, 12, None),
}
# The multicore build runs these on one thread only.
SERIAL = (7, 12)


def peers(problem: Problem, multicore: bool) -> Iterator[Peer]:
    l2, l1 = problem.penalties[-1]
    if problem.loss not in SOLVERS or (l1 and l2):
        return
    primal, dual, lasso = SOLVERS[problem.loss]
    if l1:
        forms = [("primal", lasso, 1e-2)]
    else:
        # The dual solvers cannot leave an intercept unpenalised.
        forms = [("dual", None if problem.intercept else dual, 10.0), ("primal", primal, 1e-2)]
    for form, number, tolerance in forms:
        if number is not None and not (multicore and number in SERIAL):
            name = f"LIBLINEAR {form}" + ", multicore" * multicore
            adapter = partial(_train, f"-s {number}" + " -m 2" * multicore)
            yield Peer(name, "CSR", adapter, tolerance, shares_cores=not multicore)


def _train(solver: str, problem: Problem, matrix: Any) -> Fit:
    data = liblinear.problem(problem.targets, matrix, bias=1 if problem.intercept else -1)
    # Its squared loss lacks our factor of a half.
    scale = problem.n * (2 if problem.loss == "squared" else 1)
    flags = f"-q {solver} -p 0" + (" -B 1 -R" if problem.intercept else "")
    d = matrix.shape[1]

    def one(penalty: Penalty, tolerance: float) -> Model:
        cost = 1 / (scale * penalty.total)
        trained = liblinearutil.train(data, f"{flags} -c {cost} -e {tolerance}")
        sign = 1 if problem.loss == "squared" else trained.label[0]
        weights = sign * np.ctypeslib.as_array(trained.w, (d + problem.intercept,))
        return Model(weights[:d], weights[d] if problem.intercept else 0.0)

    return lambda tolerance: [one(penalty, tolerance) for penalty in problem.penalties]
