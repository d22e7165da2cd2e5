"""The peers in Python of `cargo xtask bench`'s whole jobs: `whole_jobs.py FOLDER PEER`.

It speaks as `whole_jobs.R` does. An adapter does untimed preparation, and returns the timed job.
Each imports its own peer, since they are not all in one environment.
"""

import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

import problem as problems
from problem import Folds, Problem
from serve import take_stdout

# The job, and what reads its score and its penalty from its answer.
Job = tuple[Callable[[], Any], Callable[[Any], dict[str, float]]]

# Enough rows for pyfixest to compile its code on.
WARM_UP_ROWS = 5000


def adelie_cv(problem: Problem, folds: Folds) -> Job:
    """It takes neither penalties nor folds, so it gets the path's length and depth, and the rows
    in the order that its shuffle turns into our folds."""
    import adelie

    shuffle = np.random.RandomState(0).choice(problem.n, problem.n, replace=False)
    problem = problem.subset(np.argsort(folds, kind="stable")[np.argsort(shuffle)])
    matrix, path = problem.matrix(problem.by_column), problem.penalties
    glm = adelie.glm
    family = {"squared": glm.gaussian, "logistic": glm.binomial, "poisson": glm.poisson}

    def run() -> Any:
        data = _standardised(matrix), family[problem.loss](problem.response)
        scores = adelie.cv_grpnet(
            *data,
            min_ratio=path[-1].l1 / path[0].l1,
            lmda_path_size=len(path),
            n_folds=folds.max() + 1,
            seed=0,
            progress_bar=False,
        )
        scores.fit(*data, progress_bar=False)
        return scores

    return run, lambda scores: {"penalty": scores.lmdas[scores.best_idx]}


def _standardised(matrix: Any) -> Any:
    """A dense copy, or adelie's view of a sparse matrix."""
    import adelie

    means = np.ravel(matrix.mean(axis=0))
    is_sparse = sparse.issparse(matrix)
    variances = np.ravel(matrix.power(2).mean(axis=0)) - means**2 if is_sparse else matrix.var(0)
    scales = np.sqrt(np.where(variances > 0, variances, 1))
    if is_sparse:
        return adelie.matrix.standardize(adelie.matrix.sparse(matrix), means, scales)
    return (matrix - means) / scales


def sklearn_cv(problem: Problem, folds: Folds) -> Job:
    from sklearn import linear_model, model_selection, preprocessing

    strengths = np.array([penalty.l1 for penalty in problem.penalties])
    splits = model_selection.PredefinedSplit(folds)
    n_trained = problem.n - problem.n / splits.get_n_splits()
    if problem.loss == "squared":
        matrix = problem.matrix(problem.by_column)
        estimator = linear_model.LassoCV(alphas=strengths, cv=splits)
    else:
        matrix = problem.matrix(problem.by_row)
        estimator = linear_model.LogisticRegressionCV(
            Cs=1 / (n_trained * strengths),
            l1_ratios=[1.0],
            cv=splits,
            solver="liblinear" if problem.loss == "logistic" else "saga",
            scoring="neg_log_loss",
            use_legacy_attributes=False,
        )
    scaler = preprocessing.StandardScaler(with_mean=not sparse.issparse(matrix))

    def read(fitted: Any) -> dict[str, float]:
        if problem.loss == "squared":
            return {"score": fitted.mse_path_.mean(axis=1).min(), "penalty": fitted.alpha_}
        deviances = -2 * fitted.scores_.mean(axis=0)
        return {"score": deviances.min(), "penalty": 1 / (n_trained * fitted.C_)}

    return lambda: estimator.fit(scaler.fit_transform(matrix), problem.targets), read


def fixed_effects(problem: Problem, _: Folds) -> Job:
    import pandas
    import pyfixest

    matrix = problem.matrix("CSC")
    spans, others = problems.find_categories(matrix)
    numbers = {f"x{j}": matrix[:, j].toarray().ravel() for j in others}
    factors = {f"f{span[0]}": matrix[:, span] @ np.arange(len(span)) for span in spans}
    table = pandas.DataFrame({"y": problem.targets, **numbers, **factors})
    table = table.astype(dict.fromkeys(factors, int))
    formula = f"y ~ {' + '.join(numbers)} | {' + '.join(factors)}"
    fit = pyfixest.fepois if problem.loss == "poisson" else pyfixest.feols
    fit(formula, table.head(WARM_UP_ROWS))

    def read(fitted: Any) -> dict[str, float]:
        # The rows that it leaves out, each alone in its level, have no loss.
        poisson = problem.loss == "poisson"
        deviance = fitted.deviance if poisson else np.square(fitted.resid()).sum()
        return {"score": np.ravel(deviance)[0] / (2 * problem.n)}

    return lambda: fit(formula, table), read


def main() -> None:
    answer = take_stdout()
    folder, peer = sys.argv[1:]
    adapter = {"adelie": adelie_cv, "scikit-learn": sklearn_cv, "pyfixest": fixed_effects}[peer]
    run, read = adapter(*problems.load_whole(Path(folder)))
    answer("ready")
    for _ in sys.stdin:
        start = time.perf_counter()
        result = run()
        answer({"seconds": time.perf_counter() - start, **read(result)})


if __name__ == "__main__":
    main()
