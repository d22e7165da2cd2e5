"""Records the installed `vrsgd`'s signatures, and pickles of its models, in the folder given."""

import inspect
import json
import pickle
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import dask.array as da
import numpy as np
import pandas as pd
from distributed import Client
from sklearn.base import is_classifier
from sklearn.utils import get_tags

import vrsgd
import vrsgd.dask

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


def of_every_class(module: Any, X: Any, y: Any) -> Iterator[tuple[str, Any]]:
    """Each estimator with its defaults, but for a penalty that leaves some weights."""
    for name in module.__all__:
        if not inspect.isclass(getattr(module, name)):
            continue
        model, targets = getattr(module, name)(), np.exp(y / 2)
        if "alpha" in model.get_params():
            model.set_params(alpha=0.05)
        if is_classifier(model):
            targets = np.digitize(y, [-0.5, 0.5])
        elif not get_tags(model).target_tags.single_output:
            targets = np.column_stack([y, y**2])
        yield name, model.fit(X, targets)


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
    yield from of_every_class(vrsgd, X, y)
    yield "offset", vrsgd.PoissonRegressor(alpha=0.1).fit(X, np.exp(y), offset=X[:, 0] / 2)
    yield "tweedie", vrsgd.TweedieRegressor(power=1.5, alpha=0.1).fit(X, np.exp(y))
    yield "stored-results", vrsgd.RidgeCV(store_cv_results=True).fit(X, y)
    yield (
        "path-point",
        vrsgd.LinearRegressor("huber", loss_parameter=0.5).path(X, y, strengths=3)[1],
    )
    with Client(n_workers=1, host="127.0.0.1", dashboard_address=None):
        for name, model in of_every_class(vrsgd.dask, da.from_array(X, (10, 3)), y):
            yield f"dask-{name}", model
        yield "dask-binary", vrsgd.dask.LogisticRegression().fit(da.from_array(X, (10, 3)), two)


def facts(model: Any, X: Any, keywords: dict[str, Any]) -> dict[str, Any]:
    is_fitted = hasattr(model, "coef_")
    rows = pd.DataFrame(X, columns=list("abc")) if hasattr(model, "feature_names_in_") else X
    methods = [name for name in PREDICTIONS if is_fitted and hasattr(model, name)]
    return {
        "parameters": model.get_params(),
        "attributes": sorted(name for name in vars(model) if name.endswith("_")),
        "keywords": keywords,
        "predictions": {name: getattr(model, name)(rows, **keywords).tolist() for name in methods},
    }


def main() -> None:
    record = Path(sys.argv[1])
    signatures = {
        name: [
            [each.name, each.kind.name, repr(each.default)]
            for each in inspect.signature(function).parameters.values()
        ]
        for name, function in callables()
    }
    _write(record / "python-signatures.json", signatures)

    random = np.random.default_rng(0)
    X = random.normal(size=(20, 3)).round(2)
    y = X @ [1.0, -0.5, 0.0] + 0.3 * random.normal(size=len(X))
    (pickles := record / "pickles").mkdir(exist_ok=True)
    expected = {}
    with tempfile.TemporaryDirectory() as folder:
        for name, model in models(X, y, Path(folder)):
            (pickles / f"{name}.pickle").write_bytes(pickle.dumps(model))
            keywords = {"offset": [0.0, 0.5, -1.0, 2.0]} if name == "offset" else {}
            expected[name] = {"rows": X[:4].tolist(), **facts(model, X[:4], keywords)}
    _write(pickles / "expected.json", expected)


def _write(path: Path, entries: dict[str, Any]) -> None:
    lines = (f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in entries.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
