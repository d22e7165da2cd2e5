# Checks each row of the glmnet table in docs/migrating.md on synthetic data:
#
#   Rscript benches/peers/check_migration.R target/release/vr

suppressMessages(library(glmnet))
glmnet.control(fdev = 0, devmax = 1)
binary <- normalizePath(commandArgs(trailingOnly = TRUE)[1], mustWork = TRUE)
setwd(tempdir())

# Few rows, so that dividing by n - 1 in place of n would show.
set.seed(1)
n <- 60
x <- sweep(matrix(rnorm(n * 4), n), 2, c(1, 3, 0.5, 2), "*") + 1
colnames(x) <- paste0("x", 1:4)
signal <- drop(x %*% c(0.8, -0.3, 0.5, 0))
amount <- 5 + 4 * (signal + rnorm(n))
two <- as.integer(signal + rlogis(n) > 1)
three <- findInterval(signal + rlogis(n), c(0, 2))
offset <- runif(n, -1, 0)
count <- rpois(n, exp(signal / 2 + offset))
weight <- runif(n, 0.2, 3)
factors <- c(0, 1, 2, 5)
for (name in c("offset", "weight", "factors")) write(get(name), name, ncolumns = 1)
write(factors / mean(factors), "rescaled", ncolumns = 1)

# Runs a command of vr on x and y, and returns the table that it writes.
vr <- function(command, y, ...) {
  write.csv(data.frame(x, y), "data.csv", row.names = FALSE)
  flags <- c(command, "data.csv --tol 1e-13 --output out.csv", ...)
  if (system2(binary, flags, stdout = FALSE, stderr = "errors") != 0) stop(readLines("errors"))
  read.csv("out.csv", check.names = FALSE)
}
# A path leaves out the weights that are always 0.
weights_in <- function(path, columns = colnames(x)) {
  path[setdiff(columns, names(path))] <- 0
  t(path[columns])
}
ours <- function(y, l1, l2, ...) weights_in(vr("path", y, "--values", l1, "--l2", l2, ...))

lambda <- 0.05
alpha <- 0.4
l1 <- alpha * lambda
l2 <- (1 - alpha) * lambda
fit <- function(y, family, ..., standardize = FALSE) {
  glmnet(x, y, family, alpha = alpha, standardize = standardize, thresh = 1e-20, maxit = 1e7, ...)
}
theirs <- function(...) fit(..., lambda = lambda)$beta

failed <- 0
check <- function(name, found, expected, should_agree = TRUE) {
  error <- max(abs(found - as.matrix(expected))) / max(abs(expected))
  is_right <- (error < 1e-5) == should_agree
  failed <<- failed + !is_right
  cat(sprintf("%-6s %-48s %.0e\n", if (is_right) "ok" else "FAILED", name, error))
}

check("binomial", ours(two, l1, l2), theirs(two, "binomial"))
check("standardize", ours(two, l1, l2, "--standardize"), theirs(two, "binomial", standardize = TRUE))
check(
  "poisson with an offset", ours(count, l1, l2, "--loss poisson --offset offset"),
  theirs(count, "poisson", offset = offset)
)
check(
  "limits", ours(two, l1, l2, "--lower -0.1 --upper 0.3"),
  theirs(two, "binomial", lower.limits = -0.1, upper.limits = 0.3)
)
expected <- theirs(two, "binomial", penalty.factor = factors)
check("penalty.factor", ours(two, l1, l2, "--penalty-factors rescaled"), expected)
check("... differs unless rescaled", ours(two, l1, l2, "--penalty-factors factors"), expected, FALSE)

s <- sqrt(mean((amount - mean(amount))^2))
expected <- theirs(amount, "gaussian")
check("gaussian", ours(amount, l1, l2 / s, "--loss squared"), expected)
check("... differs without s", ours(amount, l1, l2, "--loss squared"), expected, FALSE)
check(
  "gaussian without an intercept",
  ours(amount, l1, l2 / sqrt(mean(amount^2)), "--loss squared --no-intercept"),
  theirs(amount, "gaussian", intercept = FALSE)
)
rest <- amount - 8 * offset
write(8 * offset, "large-offset", ncolumns = 1)
spread <- sqrt(weighted.mean((rest - weighted.mean(rest, weight))^2, weight))
check(
  "gaussian with weights and an offset",
  ours(amount, l1, l2 / spread, "--loss squared --weights weight --offset large-offset"),
  theirs(amount, "gaussian", weights = weight, offset = 8 * offset)
)
k <- alpha + (1 - alpha) / s
lambdas <- c(1, 0.3, 0.1)
values <- paste(k * lambdas, collapse = ",")
path <- vr("path", amount, "--loss squared --l1-ratio", alpha / k, "--values", values)
check("gaussian path", weights_in(path), fit(amount, "gaussian", lambda = lambdas)$beta)

by_class <- theirs(two, "multinomial")
check("multinomial of two classes", ours(two, l1, l2 / 2), by_class[[2]] - by_class[[1]])
path <- vr("path", three, "--values", l1, "--l2", l2)
check(
  "multinomial", weights_in(path, sprintf("%s [%d]", colnames(x), rep(0:2, each = ncol(x)))),
  do.call(rbind, theirs(three, "multinomial"))
)

path <- vr("path", two, "--l1-ratio", alpha, "--points 20 --min-ratio 0.01")
expected <- fit(two, "binomial", nlambda = 20, lambda.min.ratio = 0.01)
check("nlambda and lambda.min.ratio", path$l1 + path$l2, expected$lambda)
check("binomial path", weights_in(path), expected$beta)

# Our relative errors on four results of cv.glmnet, on new data with uneven folds.
cross_validate <- function(seed, family, alpha, deviance_per_score, ...) {
  set.seed(seed)
  weight <- runif(n, 0.2, 3)
  offset <- rnorm(n, sd = 0.5)
  fold <- sample(rep(1:5, c(6, 9, 12, 15, 18)))
  for (name in c("weight", "offset", "fold")) write(get(name), name, ncolumns = 1)
  y <- switch(family,
    gaussian = signal + offset + rnorm(n, sd = 2),
    binomial = as.integer(signal + offset + rlogis(n) > 1),
    poisson = rpois(n, exp(signal / 4 + offset))
  )
  lambdas <- 0.7^(0:15)
  expected <- cv.glmnet(
    x, y, weight, offset, lambdas,
    foldid = fold, family = family, alpha = alpha, thresh = 1e-20, maxit = 1e7
  )
  flags <- c(
    "--standardize --weights weight --offset offset --fold-ids fold --weight-folds", ...,
    "--l1-ratio", alpha, "--values", paste(lambdas, collapse = ","), "--model model.json --select"
  )
  chosen <- function(rule) {
    vr("cv", y, flags, rule)
    line <- grep('"l1"', readLines("model.json"), value = TRUE)
    as.numeric(sub('.*"l1": *([^,]+),.*', "\\1", line)) / alpha
  }
  scores <- vr("cv", y, flags, "best")
  found <- list(
    cvm = deviance_per_score * scores$mean, cvsd = deviance_per_score * scores$standard_error,
    lambda.min = chosen("best"), lambda.1se = chosen("1se")
  )
  sapply(names(found), function(name) max(abs(found[[name]] / expected[[name]] - 1)))
}
check_seeds <- function(name, ..., results = 1:4, should_agree = TRUE) {
  errors <- apply(sapply(1:10, cross_validate, ...), 1, max)
  for (result in names(errors)[results]) {
    check(paste0(name, ": ", result), 1 + errors[[result]], 1, should_agree)
  }
}
check_seeds("cv.glmnet, gaussian", "gaussian", 1, 1, "--loss squared --metric mse")
check_seeds("... differs by RMSE", "gaussian", 1, 1, "--loss squared", results = 4, should_agree = FALSE)
check_seeds("cv.glmnet, binomial", "binomial", alpha, 2)
check_seeds("cv.glmnet, poisson", "poisson", alpha, 1, "--loss poisson")
quit(status = failed > 0)
