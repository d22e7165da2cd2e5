"""Fast, certified linear models with scikit-learn's interface."""

from vrsgd._elastic_net_cv import ElasticNetCV, LassoCV
from vrsgd._general import LinearClassifier, LinearRegressor
from vrsgd._glm import GammaRegressor, PoissonRegressor, TweedieRegressor
from vrsgd._least_squares import LinearRegression
from vrsgd._load import load_model
from vrsgd._logistic import LogisticRegression
from vrsgd._logistic_cv import LogisticRegressionCV
from vrsgd._multi_task import MultiTaskElasticNet, MultiTaskLasso
from vrsgd._native import __version__
from vrsgd._paths import enet_path, lasso_path
from vrsgd._quantile import QuantileRegressor
from vrsgd._reader import load_svmlight_file
from vrsgd._regression import ElasticNet, Lasso, Ridge
from vrsgd._ridge_classifier import RidgeClassifier
from vrsgd._ridge_cv import RidgeCV
from vrsgd._svm import LinearSVC, LinearSVR

__all__ = [
    "ElasticNet",
    "ElasticNetCV",
    "GammaRegressor",
    "Lasso",
    "LassoCV",
    "LinearClassifier",
    "LinearRegression",
    "LinearRegressor",
    "LinearSVC",
    "LinearSVR",
    "LogisticRegression",
    "LogisticRegressionCV",
    "MultiTaskElasticNet",
    "MultiTaskLasso",
    "PoissonRegressor",
    "QuantileRegressor",
    "Ridge",
    "RidgeCV",
    "RidgeClassifier",
    "TweedieRegressor",
    "__version__",
    "enet_path",
    "lasso_path",
    "load_model",
    "load_svmlight_file",
]
