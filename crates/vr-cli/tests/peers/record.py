"""Writes the synthetic table `policies.csv`, and the peers' objectives on it to `answers.txt`.

Run it in the environment of `benches/peers/requirements.txt`. It uses none of our code.
"""

from pathlib import Path

import glum
import numpy as np
from liblinear import liblinearutil
from scipy import optimize
from sklearn import linear_model, metrics

HERE = Path(__file__).parent
N, L1, L2, EPSILON = 120, 0.02, 0.01, 0.4

random = np.random.default_rng(15)
x = (random.normal(size=(N, 4)) * [12, 1, 300, 0.5] + [45, 0, 900, 0]).round(2)
years = random.uniform(0.05, 1, N).round(2)
signal = (x - [45, 0, 900, 0]) @ [-0.03, 0.6, 0.001, 0]
count = random.poisson(years * np.exp(signal))
size = random.gamma(2, 50 * np.exp(signal / 2)).round(2)
cost = (count * size).round(2)
level = (3 + 2 * signal + random.standard_t(3, N)).round(2)
table = np.column_stack([x, years, count, size, cost, level])
header = "age,power,density,noise,years,count,size,cost,level"
np.savetxt(HERE / "policies.csv", table, "%.10g", ",", header=header, comments="")
answers = []


def record(peer, flags, loss, weights, l1=0.0, l2=0.0):
    objective = loss + l1 * np.abs(weights).sum() + l2 * np.square(weights).sum() / 2
    answers.append(f"{peer} | {flags} --l1 {l1} --l2 {l2} | {float(objective)!r}\n")


for name, power, label, y in [
    ("poisson", 1, "count", count),
    ("gamma", 2, "size", size),
    ("tweedie --tweedie-power 1.3", 1.3, "cost", cost),
    ("tweedie --tweedie-power 1.9", 1.9, "cost", cost),
]:
    flags = f"--loss {name} --label {label}"
    fit = linear_model.TweedieRegressor(
        power=power, link="log", alpha=L2, solver="newton-cholesky", tol=1e-12
    ).fit(x, y, years)
    loss = metrics.mean_tweedie_deviance(y, fit.predict(x), power=power, sample_weight=years) / 2
    record("scikit-learn", f"{flags} --weights years", loss, fit.coef_, l2=L2)

    fit = glum.GeneralizedLinearRegressor(
        family=glum.TweedieDistribution(power),
        link="log",
        alpha=L1 + L2,
        l1_ratio=L1 / (L1 + L2),
        gradient_tol=1e-9,
    ).fit(x, y, offset=np.log(years))
    loss = metrics.mean_tweedie_deviance(y, years * fit.predict(x), power=power) / 2
    record("glum", f"{flags} --exposure years", loss, fit.coef_, L1, L2)

for quantile, l1 in [(0.5, 0.0), (0.9, L1), (0.05, L1)]:
    fit = linear_model.QuantileRegressor(quantile=quantile, alpha=l1).fit(x, level)
    loss = metrics.mean_pinball_loss(level, fit.predict(x), alpha=quantile)
    flags = f"--loss quantile --quantile {quantile} --label level"
    record("scikit-learn's linear program", flags, loss, fit.coef_, l1)

# LIBLINEAR penalises an intercept, and its dual solvers need columns of one scale.
scaled = x / x.std(axis=0)
for name, solver, exponent in [
    ("squared-epsilon-insensitive", 12, 2),
    ("epsilon-insensitive", 13, 1),
]:
    options = f"-q -s {solver} -p {EPSILON} -c {1 / (N * 100 * L2)} -e 1e-14"
    weights = np.array(liblinearutil.train(level, scaled, options).get_decfun()[0])
    loss = np.mean(np.maximum(np.abs(scaled @ weights - level) - EPSILON, 0) ** exponent)
    flags = f"--loss {name} --epsilon {EPSILON} --label level --no-intercept --standardize"
    record("LIBLINEAR", flags, loss, weights, l2=100 * L2)

# The unknowns are the weights' two signs, the intercept and each row's excess.
sides = np.column_stack([x, -x, np.ones(N)])
program = optimize.linprog(
    np.r_[np.full(8, L1), 0, np.full(N, 1 / N)],
    np.block([[sides, -np.eye(N)], [-sides, -np.eye(N)]]),
    EPSILON + np.r_[level - years, years - level],
    bounds=[(0, None)] * 8 + [(None, None)] + [(0, None)] * N,
)
flags = f"--loss epsilon-insensitive --epsilon {EPSILON} --label level --offset years"
record("SciPy's linear program", flags, program.x[9:].mean(), program.x[:8], L1)

# Our group norm has a factor of the root of its size.
both = np.column_stack([level, count])
fit = linear_model.MultiTaskLasso(alpha=0.1 * np.sqrt(2), tol=1e-14).fit(x, both)
loss = np.square(fit.predict(x) - both).sum() / (2 * N)
norms = np.sqrt(2) * np.linalg.norm(fit.coef_, axis=0)
record("scikit-learn", "--loss squared --targets level,count --group-classes", loss, norms, 0.1)

fit = linear_model.Ridge(alpha=N * L2).fit(x, both)
loss = np.square(fit.predict(x) - both).sum() / (2 * N)
record("scikit-learn", "--loss squared --targets level,count", loss, fit.coef_, l2=L2)

(HERE / "answers.txt").write_text("".join(answers))
