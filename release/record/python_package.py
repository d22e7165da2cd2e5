"""Records the signatures of the `vrsgd` that is installed, and pickles of its fitted models."""

import inspect
import json
import pickle
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import dask.array as da
import numpy as np
import pandas as pd
from distributed import Client

import vrsgd
import vrsgd.dask

RELEASE = Path(__file__).parents[1]
PREDICTIONS = ("predict", "predict_proba", "decision_function")


def callables() -> Iterator[tuple[str, Any]]:
    """The public functions and classes, and the methods that are our own."""
    for module in (vrsgd, vrsgd.dask):
        for name in module.__all__:
            if not callable(item := getattr(module, name)):
                continue
            yield f"{module.__name__}:{name}", item
            for method, function in inspect.getmembers(item, inspect.isfunction):
                if not method.startswith("_") and function.__module__.startswith("vrsgd"):
                    yield f"{module.__name__}:{name}.{method}", function


def models(X: Any, y: Any, folder: Path) -> Iterator[tuple[str, Any]]:
    two, three = np.where(y > 0, "yes", "no"), np.digitize(y, [-0.5, 0.5])
    yield "unfitted", vrsgd.ElasticNet(alpha=0.1)
    yield "binary", (binary := vrsgd.LogisticRegression(C=2, l1_ratio=0.5).fit(X, two))
    yield "multinomial", vrsgd.LogisticRegression().fit(X, three)
    yield "two-targets", vrsgd.Ridge(alpha=0.5).fit(X, np.column_stack([y, y**2]))
    yield "named-columns", vrsgd.Lasso(alpha=0.1).fit(pd.DataFrame(X, columns=list("abc")), y)
    yield "elastic-net", vrsgd.ElasticNet(alpha=0.1, solver="vr-sgd").fit(X, y)
    binary.save_model(folder / "model.json")
    yield "loaded", vrsgd.load_model(folder / "model.json")
    with Client(n_workers=1, host="127.0.0.1", dashboard_address=None):
        yield "dask-binary", vrsgd.dask.LogisticRegression().fit(da.from_array(X, (10, 3)), two)
        yield "dask-ridge", vrsgd.dask.Ridge().fit(da.from_array(X, (10, 3)), y)


def facts(model: Any, X: Any) -> dict[str, Any]:
    is_fitted = hasattr(model, "coef_")
    rows = pd.DataFrame(X, columns=list("abc")) if hasattr(model, "feature_names_in_") else X
    methods = [name for name in PREDICTIONS if is_fitted and hasattr(model, name)]
    return {
        "parameters": model.get_params(),
        "attributes": sorted(name for name in vars(model) if name.endswith("_")),
        "predictions": {name: getattr(model, name)(rows).tolist() for name in methods},
    }


def main() -> None:
    signatures = {
        name: [
            [each.name, each.kind.name, repr(each.default)]
            for each in inspect.signature(function).parameters.values()
        ]
        for name, function in callables()
    }
    _write(RELEASE / "python-signatures.json", signatures)

    random = np.random.default_rng(0)
    X = random.normal(size=(20, 3)).round(2)
    y = X @ [1.0, -0.5, 0.0] + 0.3 * random.normal(size=len(X))
    (pickles := RELEASE / "pickles").mkdir(exist_ok=True)
    expected = {}
    with tempfile.TemporaryDirectory() as folder:
        for name, model in models(X, y, Path(folder)):
            (pickles / f"{name}.pickle").write_bytes(pickle.dumps(model))
            expected[name] = {"rows": X[:4].tolist(), **facts(model, X[:4])}
    _write(pickles / "expected.json", expected)


def _write(path: Path, entries: dict[str, Any]) -> None:
    lines = (f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in entries.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
