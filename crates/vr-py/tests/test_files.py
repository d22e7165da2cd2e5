"""The reader, and model files that pass to `vr` and back."""

import gzip
import io
import pickle
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from sklearn import datasets
from support import synthetic, write_libsvm

import vrsgd


@pytest.mark.parametrize("density", [0.1, 1.0])
@pytest.mark.parametrize("first_index", [0, 1])
def test_the_reader_gives_what_was_written(tmp_path, density, first_index):
    X, y = synthetic(density=density)
    path = write_libsvm(tmp_path / "data", X, y, first_index)
    packed = io.BytesIO(gzip.compress(path.read_bytes()))
    for source in (path, str(path), packed, io.StringIO(path.read_text())):
        read, labels = vrsgd.load_svmlight_file(source)
        np.testing.assert_array_equal(read.toarray(), X)
        np.testing.assert_array_equal(labels, y)
    options = {"n_features": 12, "dtype": np.float32, "zero_based": True}
    ours, theirs = (m.load_svmlight_file(path, **options)[0] for m in (vrsgd, datasets))
    np.testing.assert_array_equal(ours.toarray(), theirs.toarray(), strict=True)


def test_the_reader_names_faults(tmp_path):
    with pytest.raises(FileNotFoundError, match="absent"):
        vrsgd.load_svmlight_file(tmp_path / "absent")
    with pytest.raises(ValueError, match="line 2"):
        vrsgd.load_svmlight_file(io.BytesIO(b"1 1:2\n1 1:nan\n"))
    with pytest.raises(ValueError, match="at least 3"):
        vrsgd.load_svmlight_file(io.BytesIO(b"1 3:2\n"), n_features=2)
    with pytest.raises(ValueError, match="no rows"):
        vrsgd.load_svmlight_file(io.BytesIO(b""))


@pytest.mark.parametrize("classes", [None, 2, 3])
def test_a_saved_model_predicts_the_same_here_and_in_vr(tmp_path, vr, classes):
    X, y = synthetic(classes=classes)
    frame = pd.DataFrame(X).add_prefix("x")
    labels = y if classes is None else np.array(["no", "yes", "maybe"])[y]
    model = (vrsgd.LogisticRegression() if classes else vrsgd.Lasso(0.1)).fit(frame, labels)
    model.save_model(tmp_path / "model")
    loaded = pickle.loads(pickle.dumps(vrsgd.load_model(tmp_path / "model")))
    np.testing.assert_array_equal(loaded.coef_, model.coef_, strict=True)
    np.testing.assert_array_equal(loaded.predict(frame), model.predict(frame))

    frame.iloc[:, ::-1].to_csv(tmp_path / "reversed.csv", index=False)
    printed = vr("predict", tmp_path / "model", tmp_path / "reversed.csv").split()
    if classes:
        assert printed == model.predict(frame).tolist()
    else:
        np.testing.assert_allclose(np.array(printed, float), model.predict(frame), atol=1e-12)


@pytest.mark.parametrize(
    "flags",
    [
        ["--normalize-rows"],
        ["--multiclass", "one-vs-rest"],
        ["--loss", "squared-hinge"],
        ["--loss", "huber", "--standardize"],
    ],
)
def test_a_model_of_vr_predicts_the_same_here_and_saves_unchanged(tmp_path, vr, flags):
    X, y = synthetic(classes=3)
    data, path = write_libsvm(tmp_path / "data", X, y), tmp_path / "model"
    vr("train", data, "--model", path, *flags)
    model = vrsgd.load_model(path)
    printed = np.array(vr("predict", path, data).split(), float)
    np.testing.assert_allclose(model.predict(X), printed, atol=1e-12)
    assert hasattr(model, "predict_proba") == ("--loss" not in flags)
    if "--loss" not in flags:
        rows = vr("predict", path, data, "--probability").splitlines()[-len(y) :]
        chances = [row.replace(",", " ").split()[-3:] for row in rows]
        np.testing.assert_allclose(model.predict_proba(X), np.array(chances, float), atol=1e-9)
    model.save_model(tmp_path / "again")
    assert (tmp_path / "again").read_bytes() == path.read_bytes()


@pytest.mark.parametrize(
    ("model", "classes", "n_targets"),
    [
        (vrsgd.Ridge(), None, 2),
        (vrsgd.GammaRegressor(), None, 1),
        (vrsgd.LinearRegressor("tweedie", loss_parameter=1.5, normalize_rows=True), None, 1),
        (vrsgd.LinearClassifier(multiclass="one-vs-rest"), 3, 1),
        (vrsgd.LinearSVC(fit_intercept=False), 3, 1),
        (vrsgd.RidgeClassifier(), 2, 1),
    ],
)
def test_every_kind_of_model_comes_back_from_its_file(tmp_path, model, classes, n_targets):
    X, y = synthetic(classes=classes)
    y = y if classes else np.exp(y / 4)
    model.fit(X, y if n_targets == 1 else np.column_stack([y, 1 - y])).save_model(
        tmp_path / "model"
    )
    loaded = vrsgd.load_model(tmp_path / "model")
    assert hasattr(loaded, "predict_proba") == hasattr(model, "predict_proba")
    for method in {"predict", "predict_proba"} & set(dir(model)):
        np.testing.assert_array_equal(getattr(loaded, method)(X), getattr(model, method)(X))


def test_a_model_with_an_offset_still_needs_one_when_loaded(tmp_path):
    X, y = synthetic()
    model = vrsgd.PoissonRegressor().fit(X, np.abs(y), offset=X[:, 0])
    model.save_model(tmp_path / "model")
    loaded = vrsgd.load_model(tmp_path / "model")
    np.testing.assert_array_equal(loaded.predict(X, X[:, 0]), model.predict(X, X[:, 0]))
    with pytest.raises(ValueError, match="needs one"):
        loaded.predict(X)


@pytest.mark.parametrize(
    ("labels", "weights", "winner"),
    [("0 1", "0.4\n-0.4", 1), ("1 0", "0.4\n-0.4", 0), ("5 2 9", "1 0 0\n0 1 0", 5)],
)
def test_a_model_of_liblinear_breaks_ties_as_it_does(tmp_path, labels, weights, winner):
    """LIBLINEAR gives a margin of 0 its second label, and the first of several equal ones."""
    head = f"solver_type L2R_LR\nnr_class {len(labels.split())}\nlabel {labels}\n"
    (tmp_path / "model").write_text(f"{head}nr_feature 2\nbias -1\nw\n{weights}\n")
    model = vrsgd.load_model(tmp_path / "model")
    assert model.predict([[0, 0], [1, 0]]).tolist() == [winner, int(labels[0])]


def test_model_file_faults(tmp_path):
    X, y = synthetic()
    (tmp_path / "cut").write_text('{"format_version": 1, "weig')
    with pytest.raises(ValueError, match="not a usable model"):
        vrsgd.load_model(tmp_path / "cut")
    with pytest.raises(FileNotFoundError):
        vrsgd.Ridge().fit(X, y).save_model(tmp_path / "absent" / "model")
    with pytest.raises(ValueError, match="text or doubles"):
        vrsgd.LogisticRegression().fit(X, 2**60 + (y > 3)).save_model(tmp_path / "model")


@pytest.mark.parametrize("page", ["README.md", "../../docs/python.md"])
def test_the_manuals_examples_run(tmp_path, monkeypatch, page):
    text = (Path(__file__).parents[1] / page).read_text(encoding="utf-8")
    examples, names = re.findall(r"```python\n(.*?)```", text, re.DOTALL), {}
    monkeypatch.chdir(tmp_path)
    exec("\n".join(examples), names)
    assert names["model"].dual_gap_ <= 1e-6 * names["model"].objective_
