"""What all estimators do differently on a cluster."""

import copy
from collections.abc import Callable
from functools import partial
from typing import Any, ClassVar

import dask
import numpy as np
from distributed import get_client
from sklearn.utils.validation import check_is_fitted

from vrsgd import _native
from vrsgd._base import LinearModel
from vrsgd._parameters import one_of
from vrsgd._records import Outcome
from vrsgd.dask._blocks import aligned
from vrsgd.dask._cluster import Partitions
from vrsgd.dask._partition import Job
from vrsgd.dask._shards import Layout, are_shards, read_shards

Method = Callable[[Any, Any, Any], Any]
"""Of a model, a block of rows and their offsets."""


def _client() -> Any:
    try:
        return get_client()
    except ValueError:
        raise ValueError("vrsgd.dask needs a cluster: create a distributed.Client first") from None


class OnCluster(LinearModel):
    """Partitions in, lazy predictions out."""

    n_bytes_: int
    n_exchanges_: int
    _iterations: ClassVar[str] = "rounds"
    _zero_based: bool = False

    def _partitions(
        self, X: Any, y: Any, weights: Any, offset: Any, *, classify: bool
    ) -> Partitions:
        one_of("solver, on Dask,", self._settings_for(1.0).solver, ["auto", "vr-sgd"])
        client, names = _client(), list(getattr(X, "columns", [None]))
        self._zero_based = False
        if are_shards(X):
            if y is not None:
                raise ValueError("LIBSVM shards hold their own labels, so y must be None")
            X, y, (_, self._zero_based) = read_shards(client, X, None)
        elif y is None:
            raise ValueError("y is needed, unless X is a list of LIBSVM files")
        arrays = aligned(X, y=y, sample_weight=weights, offset=offset)
        self.n_features_in_ = arrays[0].shape[1]
        self._forget("feature_names_in_")
        if all(isinstance(name, str) for name in names):
            self.feature_names_in_ = np.array(names, dtype=object)
        return Partitions(client, arrays, classify=classify)

    def _run(self, partitions: Partitions, job: Job) -> Outcome:
        shape = (job.n_scores, self.n_features_in_)
        ask = partial(partitions.ask, job)
        outcome = Outcome.of(_native.coordinate(ask, shape, job.settings, self._start(*shape)))
        trace = outcome.reports[0].trace
        trace["rounds"] = trace.pop("passes")
        self.n_bytes_, self.n_exchanges_ = partitions.n_bytes, partitions.n_exchanges
        return outcome

    def _rows(self, X: Any) -> tuple[Any, Any]:
        """The rows to predict, and their labels if they are in shards."""
        check_is_fitted(self)
        labels = None
        if are_shards(X):
            X, labels, _ = read_shards(_client(), X, Layout(self.n_features_in_, self._zero_based))
        names = list(getattr(self, "feature_names_in_", []))
        if names and list(getattr(X, "columns", names)) != names:
            raise ValueError(f"the columns must be those of the fit: {names}")
        return X, labels

    def _aligned(self, X: Any, **columns: Any) -> list[Any]:
        arrays = aligned(X, **columns)
        if (width := arrays[0].shape[1]) != self.n_features_in_:
            raise ValueError(f"X has {width} features, but the model has {self.n_features_in_}")
        return arrays

    def _rows_to_score(self, X: Any, y: Any, weights: Any, offset: Any = None) -> list[Any]:
        X, labels = self._rows(X)
        if y is None and labels is None:
            raise ValueError("y is needed, unless X is a list of LIBSVM files")
        y, weights = labels if y is None else y, 1.0 if weights is None else weights
        return self._aligned(X, y=y, sample_weight=weights, offset=offset)

    def _map(self, method: Method, X: Any, offset: Any = None) -> Any:
        """`method` of the estimator for one machine: lazy if `X` is on the cluster."""
        if not (dask.is_dask_collection(X) or are_shards(X)):
            return method(self, X, offset)
        X, offset = self._aligned(self._rows(X)[0], offset=offset)
        # The names are checked already, and the blocks have none.
        model = copy.copy(self)
        model._forget("feature_names_in_")
        meta = method(model, np.zeros((1, X.shape[1])), None if offset is None else 0.0)[:0]
        shape = {"drop_axis": 1} if meta.ndim == 1 else {"chunks": (X.chunks[0], meta.shape[1:])}
        offsets = None if offset is None else offset[:, None]
        arguments = (offsets, method, dask.delayed(model), (meta,))
        return X.map_blocks(_on_block, *arguments, meta=meta, **shape)


def _on_block(X: Any, offsets: Any, method: Method, model: Any, empty: tuple[Any]) -> Any:
    if not X.shape[0]:
        return empty[0]
    offsets = None if offsets is None else offsets[:, 0]
    return method(model, X.tocsr() if hasattr(X, "tocsr") else X, offsets)
