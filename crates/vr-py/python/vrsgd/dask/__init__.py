"""The estimators of `vrsgd`, for data that lives in partitions on a `dask.distributed` cluster."""

try:
    import distributed  # noqa: F401
except ImportError as error:
    raise ImportError("vrsgd.dask needs Dask: install vrsgd with its extra, vrsgd[dask]") from error

from vrsgd.dask._estimators import (
    ElasticNet,
    GammaRegressor,
    Lasso,
    LinearRegressor,
    LogisticRegression,
    PoissonRegressor,
    Ridge,
    TweedieRegressor,
)

__all__ = [
    "ElasticNet",
    "GammaRegressor",
    "Lasso",
    "LinearRegressor",
    "LogisticRegression",
    "PoissonRegressor",
    "Ridge",
    "TweedieRegressor",
]
