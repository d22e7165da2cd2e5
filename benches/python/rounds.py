"""Covtype on two worker processes: rounds and bytes by partitions, or a race with dask-ml."""

import argparse
import time
import warnings
from pathlib import Path
from typing import Any

import dask.array as da
import numpy as np
from covtype import PROBLEMS
from distributed import Client, wait

import vrsgd.dask


def distribute(client: Client, X: Any, y: Any, partitions: int, dense: bool = True) -> list[Any]:
    """Blocks that are dealt out evenly before any clock starts. dask-ml needs dense ones."""
    workers, edges = sorted(client.nthreads()), np.linspace(0, len(y), partitions + 1).astype(int)
    blocks: tuple[list[Any], list[Any]] = ([], [])
    for k, rows in enumerate(map(slice, edges, edges[1:])):
        for kept, block in zip(
            blocks, (X[rows].toarray() if dense else X[rows], y[rows]), strict=True
        ):
            future = client.scatter(block, workers=[workers[k % len(workers)]], hash=False)
            kept.append(da.from_delayed(future, block.shape, meta=block[:0]))
    arrays: list[Any] = client.persist([da.concatenate(kept) for kept in blocks])
    wait(arrays)
    return arrays


def timed(model: Any, arrays: list[Any]) -> float:
    start = time.perf_counter()
    model.fit(*arrays)
    return time.perf_counter() - start


def main(client: Client, args: argparse.Namespace) -> None:
    problem = PROBLEMS[args.problem]
    X, y = problem.load(args.data_dir)
    if args.sort:
        order = np.argsort(y, kind="stable")
        X, y = X[order], y[order]
    parameters = problem.parameters(len(y))
    for partitions in args.partitions:
        arrays = distribute(client, X, y, partitions)
        for solver in args.solvers:
            model = vrsgd.dask.LogisticRegression(**parameters, solver=solver)
            seconds = np.median([timed(model, arrays) for _ in range(args.repeats)])
            rounds, error = model.n_iter_[0], problem.error(model, X, y)
            print(
                f"{partitions} partitions, {solver}: {rounds} rounds, {seconds:.2f} s, "
                f"{model.n_bytes_} bytes, {model.n_bytes_ / partitions / rounds:.0f} a partition "
                f"and round, error {error:.1e}"
            )
        for peer in args.dask_ml:
            from dask_ml.linear_model import LogisticRegression

            solver, iterations, *scaled = peer.split(":")
            options = {"solver": solver, "max_iter": int(iterations), "tol": 1e-14}
            own = {"normalize": bool(scaled), "abstol": 1e-14, "reltol": 1e-14}
            model = LogisticRegression(**parameters, **options, solver_kwargs=own)
            seconds = timed(model, arrays)
            print(f"dask-ml {peer}: {seconds:.2f} s, error {problem.error(model, X, y):.1e}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data_dir", type=Path)
    parser.add_argument("--problem", choices=PROBLEMS, default="unit")
    parser.add_argument("--sort", action="store_true", help="sort the rows by label")
    parser.add_argument("--partitions", type=int, nargs="+", default=[8])
    parser.add_argument("--solvers", nargs="*", default=["auto", "vr-sgd"])
    parser.add_argument("--repeats", type=int, default=1)
    parser.add_argument("--dask-ml", nargs="*", default=[], metavar="SOLVER:ITERATIONS[:scaled]")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", FutureWarning)
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as c:
        main(c, arguments)
