"""Wide sparse logistic regression on two worker processes: rounds, exchanges and bytes."""

import argparse
import warnings
from pathlib import Path

from distributed import Client
from rounds import distribute, timed

import vrsgd
import vrsgd.dask


def main(client: Client, args: argparse.Namespace) -> None:
    X, y = vrsgd.load_svmlight_file(args.file)
    parameters = {"C": 1 / (args.l2 * len(y)), "fit_intercept": not args.no_intercept}
    arrays = distribute(client, X, y, args.partitions, dense=False)
    for solver in args.solvers:
        model = vrsgd.dask.LogisticRegression(**parameters, solver=solver, max_iter=args.rounds)
        times = ", ".join(f"{timed(model, arrays):.1f}" for _ in range(args.repeats))
        print(
            f"{model.solver_}: {model.n_iter_[0]} rounds, {model.n_exchanges_} exchanges, "
            f"{model.n_bytes_ / 1e6:.0f} MB, {times} s, objective {model.objective_:.9f}, "
            f"relative gap {model.dual_gap_ / model.objective_:.1e}",
            flush=True,
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="a LIBSVM file with two classes")
    parser.add_argument("--l2", type=float, default=3e-6)
    parser.add_argument("--no-intercept", action="store_true")
    parser.add_argument("--partitions", type=int, default=8)
    parser.add_argument("--rounds", type=int, default=40)
    parser.add_argument("--repeats", type=int, default=1)
    parser.add_argument("--solvers", nargs="+", default=["auto"])
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as c:
        main(c, arguments)
