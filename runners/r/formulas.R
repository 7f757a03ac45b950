# What formulas call, besides R's own arithmetic. Each takes vectors, and is quick for one number.

# Kept, so that each is compiled only once.
formulas <- list()

formula <- function(text) {
  if (is.null(formulas[[text]])) {
    if (length(formulas) > 256) formulas <<- list()
    formulas[[text]] <<- eval(parse(text = text, keep.source = FALSE)[[1]], environment(formula))
  }
  formulas[[text]]
}

# A comparison with NaN is false, not NA.
holds <- function(test) (!is.na(test) & test) + 0

pick <- function(test, yes, no) {
  test <- !is.na(test) & test != 0
  if (length(test) == 1) {
    value <- if (test) yes else no
    return(value + numeric(max(length(yes), length(no))))
  }
  ifelse(test, yes, no)
}

least <- function(a, b) if (length(a) == 1 && length(b) == 1) min(a, b) else pmin(a, b)

greatest <- function(a, b) if (length(a) == 1 && length(b) == 1) max(a, b) else pmax(a, b)

# A matrix holds one point in each row, except that a single column is one point, as from %*%.
entry <- function(x, i) if (is.matrix(x) && ncol(x) > 1) x[, i] else x[[i]]

gather <- function(...) {
  values <- c(...)
  if (length(values) == nargs()) unname(values) else cbind(..., deparse.level = 0)
}
