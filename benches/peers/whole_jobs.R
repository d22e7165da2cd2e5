# The peers in R of `cargo xtask bench`'s whole jobs:
#
#   Rscript whole_jobs.R FOLDER LOSS COLUMNS FOLDS PEER
#
# It prints a line of JSON once it is ready. For each line of input it then does the job, and
# prints how that ended. The peer "penalties" only prints the path that glmnet chooses.

suppressMessages(library(Matrix))
settings <- commandArgs(trailingOnly = TRUE)
folder <- settings[1]
loss <- settings[2]
columns <- as.integer(settings[3])
folds <- as.integer(settings[4])
peer <- settings[5]

load_array <- function(name, what, size) {
  path <- file.path(folder, name)
  readBin(path, what, file.size(path) / size, size, endian = "little")
}
y <- load_array("targets", "double", 8)
values <- load_array("values", "double", 8)
x <- if (file.exists(file.path(folder, "offsets"))) {
  sparseMatrix(
    j = load_array("indices", "integer", 4), p = load_array("offsets", "integer", 8), x = values,
    dims = c(length(y), columns), index1 = FALSE
  )
} else {
  matrix(values, nrow = length(y), byrow = TRUE)
}
family <- switch(loss, squared = "gaussian", logistic = "binomial", tolower(loss))

# Each adapter does its untimed preparation, and returns the timed job and what reads its answer.
cross_validation <- function() {
  run <- function(x, y) {
    glmnet::cv.glmnet(x, y, family = family, foldid = (seq_along(y) - 1) %% folds + 1)
  }
  # R's first calls load and compile its code, which must not be timed.
  noise <- matrix(rnorm(600), 120)
  run(if (is.matrix(x)) noise else Matrix(noise, sparse = TRUE), rep(0:1, 60))
  list(
    run = function() run(x, y),
    read = function(fit) sprintf('"score": %.17g, "penalty": %.17g', min(fit$cvm), fit$lambda.min)
  )
}

quantiles <- function(method) {
  level <- switch(loss, median = 0.5, "ninth decile" = 0.9)
  # It needs independent columns, so one of each category's goes.
  design <- cbind(1, as.matrix(x))
  basis <- qr(design)
  design <- design[, basis$pivot[seq_len(basis$rank)]]
  # Its package is loaded here, and not on the clock.
  force(method)
  list(
    run = function() method(design, y, tau = level),
    read = function(fit) {
      errors <- y - design %*% fit$coefficients
      sprintf('"score": %.17g', mean(errors * (level - (errors < 0))))
    }
  )
}

if (peer == "penalties") {
  cat("[", toString(sprintf("%.17g", glmnet::glmnet(x, y, family)$lambda)), "]\n")
  quit()
}
set.seed(1)
job <- switch(peer,
  "cv.glmnet" = cross_validation(),
  "quantreg, fnb" = quantiles(quantreg::rq.fit.fnb),
  "quantreg, pfn" = quantiles(quantreg::rq.fit.pfn)
)
say <- function(line) {
  cat(line, "\n")
  flush(stdout())
}
say('"ready"')
requests <- file("stdin", "r")
while (length(readLines(requests, 1))) {
  seconds <- system.time(fit <- suppressWarnings(job$run()))[["elapsed"]]
  say(sprintf('{"seconds": %.17g, %s}', seconds, job$read(fit)))
}
