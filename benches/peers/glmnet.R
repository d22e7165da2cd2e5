# Serves glmnet.py. Each line is a threshold to fit at, or "save" to write the last fit's
# coefficients, and gets a line in return.

suppressMessages(library(glmnet))
settings <- commandArgs(trailingOnly = TRUE)
folder <- settings[1]
family <- settings[2]
alpha <- as.numeric(settings[3])
intercept <- as.logical(settings[4])

doubles <- function(name) {
  path <- file.path(folder, name)
  readBin(path, "double", file.size(path) / 8)
}
y <- doubles("response")
lambda <- doubles("lambda")
x <- if (file.exists(file.path(folder, "offsets"))) {
  offsets <- doubles("offsets")
  sparseMatrix(
    i = doubles("indices"), p = offsets, x = doubles("values"),
    dims = c(length(y), length(offsets) - 1), index1 = FALSE
  )
} else {
  matrix(doubles("values"), nrow = length(y))
}

offset <- if (file.exists(file.path(folder, "exposures"))) log(doubles("exposures"))
tweedie <- list(
  name = "mu^1.5", varfun = function(mu) mu^1.5, validmu = function(mu) all(mu > 0),
  dev.resids = function(y, mu, wt) 4 * wt * (sqrt(y) - sqrt(mu))^2 / sqrt(mu),
  initialize = expression(n <- rep.int(1, nobs), mustart <- y + 0.1 * (y == 0))
)
model <- switch(family, gamma = Gamma("log"), tweedie = quasi("log", tweedie), family)

# Otherwise it ends a path once the deviance stops falling.
glmnet.control(fdev = 0, devmax = 1)
requests <- file("stdin", "r")
while (length(request <- readLines(requests, 1))) {
  if (request == "save") {
    by_class <- if (family == "multinomial") coef(fit) else list(coef(fit))
    flat <- unlist(lapply(by_class, as.vector), use.names = FALSE)
    writeBin(flat, file.path(folder, "coefficients"))
  } else {
    fit <- suppressWarnings(glmnet(
      x, y, model,
      offset = offset,
      alpha = alpha, lambda = lambda, intercept = intercept, standardize = FALSE,
      thresh = as.numeric(request), maxit = 1e8
    ))
  }
  cat("done\n")
  flush(stdout())
}
