"""The signatures and pickles of every release, as `release/` records them."""

import inspect
import json
import pickle
import pkgutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from sklearn.base import clone, is_classifier
from sklearn.utils import get_tags

RELEASES = Path(__file__).parents[3] / "release"


def recorded(file):
    """The entries of each release's file, by "release/name"."""
    folders = sorted(path.parent for path in RELEASES.glob("*/api.rs"))
    assert len(folders) >= 2
    tables = {folder.name: json.loads((folder / file).read_text()) for folder in folders}
    return {f"{release}/{k}": v for release, table in tables.items() for k, v in table.items()}


SIGNATURES = recorded("python-signatures.json")
PICKLES = recorded("pickles/expected.json")


def unpickle(name):
    release, model = name.split("/")
    return pickle.loads((RELEASES / release / f"pickles/{model}.pickle").read_bytes())


def rows_for(model, rows):
    names = getattr(model, "feature_names_in_", None)
    return np.array(rows) if names is None else pd.DataFrame(rows, columns=names)


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_released_call_means_the_same(name):
    today = dict(inspect.signature(pkgutil.resolve_name(name.split("/")[1])).parameters)
    order = list(today)
    for position, (parameter, kind, default) in enumerate(SIGNATURES[name]):
        found = today.pop(parameter)
        assert found.kind.name in (kind, "POSITIONAL_OR_KEYWORD"), parameter
        assert kind == "KEYWORD_ONLY" or order[position] == parameter
        assert default in (repr(found.default), repr(found.empty)), parameter
    for new in today.values():
        assert new.default is not new.empty or new.kind in (new.VAR_KEYWORD, new.VAR_POSITIONAL)


@pytest.mark.parametrize("name", PICKLES)
def test_a_released_pickle_predicts_the_same(name):
    model, expected = unpickle(name), PICKLES[name]
    # The record holds a tuple as a list.
    assert json.loads(json.dumps(model.get_params())).items() >= expected["parameters"].items()
    assert [name for name in expected["attributes"] if not hasattr(model, name)] == []
    rows, keywords = rows_for(model, expected["rows"]), expected.get("keywords", {})
    for method, values in expected["predictions"].items():
        found = getattr(model, method)(rows, **keywords)
        if found.dtype.kind == "f":
            np.testing.assert_allclose(found, values, rtol=0, atol=1e-12)
        else:
            assert found.tolist() == values


@pytest.mark.parametrize("name", [name for name in PICKLES if "/dask" not in name])
def test_a_released_pickle_fits_again_with_the_same_attributes(name):
    model, expected = unpickle(name), PICKLES[name]
    X = rows_for(model, expected["rows"] * 5)
    y = np.tile([0, 1, 1, 0] if is_classifier(model) else [0.5, 1.0, 2.0, 0.2], 5)
    if not get_tags(model).target_tags.single_output:
        y = np.column_stack([y, y**2])
    fresh = clone(model).fit(X, y)
    np.testing.assert_array_equal(model.fit(X, y).coef_, fresh.coef_)
    assert [name for name in expected["attributes"] if not hasattr(fresh, name)] == []


def test_every_released_estimator_has_a_pickle():
    pickled = {type(unpickle(name)) for name in PICKLES}
    released = {pkgutil.resolve_name(name.split("/")[1]) for name in SIGNATURES}
    assert set(filter(inspect.isclass, released)) == pickled
