"""Which peers of the main environment can solve a problem, and in which layouts."""

import os
from collections.abc import Iterator
from functools import partial

from sklearnex import linear_model as intelex
from sklearnex.preview import linear_model as intelex_preview

import adapters
import glmnet
import liblinear_peers
from peer import Peer
from problem import POWERS, Layout, Problem

# The most unknowns for which a dense Hessian or Gram matrix can compete.
NARROW = 1000

# Without this, scikit-learn-intelex leaves Newton-CG to scikit-learn.
os.environ["SKLEARNEX_PREVIEW"] = "1"


def peers(problem: Problem) -> Iterator[Peer]:
    by_row, by_column = problem.by_row, problem.by_column
    l2, l1 = problem.penalties[-1]
    narrow = problem.rows.shape[1] * problem.classes <= NARROW

    if problem.loss in POWERS:
        yield from _log_links(problem)
        return
    if problem.loss == "median":
        for name, solver in [("interior point", "highs-ipm"), ("simplex", "highs")]:
            adapter = partial(adapters.sklearn_median, solver)
            yield Peer(f"scikit-learn {name}", "CSC", adapter, None)
        return
    if narrow and problem.loss in ("logistic", "squared"):
        if by_column == "CSC":
            yield Peer("glum", "CSC", partial(adapters.glum_irls, True), 1e-2, "split by density")
        yield Peer("glum", "column-major", partial(adapters.glum_irls, False), 1e-2)
    if problem.loss == "squared":
        yield from _sklearn_regressors(problem, narrow, by_row, by_column)
    if problem.loss in ("logistic", "multinomial") and not l1:
        yield from _sklearn_newtons(narrow, by_row)
    if narrow or by_row == "row-major":
        yield from _intelex(problem)
    yield from liblinear_peers.peers(problem, multicore=False)
    if problem.loss == "hinge" and not (l1 or problem.intercept):
        yield Peer("scikit-learn LinearSVC", "CSR", adapters.sklearn_hinge, 10.0)
    if l1 and problem.loss in glmnet.FAMILIES:
        yield Peer("glmnet", by_column, glmnet.descent, 1e-4)
    bare_logistic = problem.loss == "logistic" and not (l2 or problem.intercept)
    if l1 and (problem.loss == "squared" or bare_logistic):
        yield Peer("celer", by_column, adapters.celer_working_sets, 1e-3)
    # Without an L1 term it has no working set, and advises the L-BFGS that scikit-learn runs.
    if problem.loss == "huber" or (l1 and problem.loss in ("logistic", "squared")):
        yield Peer("skglm", by_column, adapters.skglm_working_sets, 1e-3, compiles=True)
    if problem.loss not in ("huber", "hinge"):
        # Its threads can cost more than they give, but only on small data.
        small = problem.rows.size * len(problem.penalties) < 500_000
        for threads, note in [(2, "2 threads"), (1, "1 thread")][: 1 + small]:
            yield Peer("Cyanure", by_row, partial(adapters.cyanure_solver, threads), 1e-1, note)
    if problem.loss in ("logistic", "multinomial"):
        saga = partial(adapters.sklearn_logistic, "saga")
        yield Peer("scikit-learn SAGA", by_row, saga, 1e-2, shares_cores=True)


def _log_links(problem: Problem) -> Iterator[Peer]:
    yield Peer("glum", "column-major", adapters.glum_log_link, 1e-2, "categorical columns")
    layouts: list[Layout] = [] if problem.penalties[-1].l1 else ["row-major", "CSR"]
    for layout in layouts:
        yield Peer("scikit-learn Newton", layout, adapters.sklearn_log_link, 1e-3)
    yield Peer("glmnet", "CSC", glmnet.descent, 1e-4)


def _sklearn_regressors(
    problem: Problem, narrow: bool, by_row: Layout, by_column: Layout
) -> Iterator[Peer]:
    if problem.penalties[-1].l1:
        if narrow:
            gram = partial(adapters.sklearn_descent, True)
            yield Peer("scikit-learn Gram CD", "column-major", gram, 1e-3)
        yield Peer("scikit-learn CD", by_column, partial(adapters.sklearn_descent, False), 1e-3)
        return
    if narrow or by_row == "row-major":
        cholesky = partial(adapters.sklearn_ridge, "cholesky")
        yield Peer("scikit-learn Cholesky", "row-major", cholesky, None)
        if by_row == "CSR" and not problem.intercept:
            yield Peer("scikit-learn Cholesky", "CSR", cholesky, None)
    yield Peer("scikit-learn CG", by_row, partial(adapters.sklearn_ridge, "sparse_cg"), 1e-3)


def _sklearn_newtons(narrow: bool, by_row: Layout) -> Iterator[Peer]:
    if narrow:
        newton = partial(adapters.sklearn_logistic, "newton-cholesky")
        layouts: list[Layout] = ["row-major", by_row]
        for layout in dict.fromkeys(layouts):
            yield Peer("scikit-learn Newton", layout, newton, 1e-3, shares_cores=layout == "CSR")
    for name, solver in [("Newton-CG", "newton-cg"), ("L-BFGS", "lbfgs")]:
        adapter = partial(adapters.sklearn_logistic, solver)
        yield Peer(f"scikit-learn {name}", by_row, adapter, 1e-3, shares_cores=by_row == "CSR")


def _intelex(problem: Problem) -> Iterator[Peer]:
    """The fits that scikit-learn-intelex does itself. It takes only dense data."""
    l1, (n, d) = problem.penalties[-1].l1, problem.rows.shape
    if problem.loss in ("logistic", "multinomial") and not l1:
        for name, solver in [("Newton-CG", "newton-cg"), ("L-BFGS", "lbfgs")]:
            adapter = partial(adapters.sklearn_logistic, solver, models=intelex)
            yield Peer(f"scikit-learn {name}, intelex", "row-major", adapter, 1e-3)
    elif problem.loss == "squared" and not l1:
        ridge = partial(adapters.sklearn_ridge, "auto", models=intelex)
        yield Peer("scikit-learn Cholesky, intelex", "row-major", ridge, None)
    elif problem.loss == "squared" and n > d:
        descent = partial(adapters.sklearn_descent, False, models=intelex_preview)
        yield Peer("scikit-learn Gram CD, intelex", "row-major", descent, 1e-3)
