# Correct, in R.
rand_exp <- function(rate, n) qexp(runif(n), rate)

rejection <- function(density, proposal_quantile, proposal_density, bound, count) {
  kept <- c()
  while (length(kept) < count) {
    x <- proposal_quantile(runif(count))
    kept <- c(kept, x[runif(count, 0, bound * proposal_density(x)) < density(x)])
  }
  kept[1:count]
}

integrate <- function(f, a, b, samples, level) {
  values <- (b - a) * f(runif(samples, a, b))
  reach <- qt((1 + level) / 2, samples - 1) * sd(values) / sqrt(samples)
  list(estimate = mean(values), lower = mean(values) - reach, upper = mean(values) + reach)
}

metropolis <- function(log_density, x) {
  y <- x + rt(1, df = 3)
  if (runif(1) < exp(log_density(y) - log_density(x))) y else x
}

euler_maruyama <- function(drift, diffusion, x0, dt, dW) {
  x <- x0
  for (i in seq_along(dW)) {
    t <- (i - 1) * dt
    x <- x + drift(x, t) * dt + diffusion(x, t) * dW[i]
  }
  x
}

gillespie <- function(reactants, products, rates, initial, time) {
  counts <- initial
  now <- 0
  repeat {
    a <- rates
    for (s in seq_along(counts)) a <- a * choose(counts[s], reactants[, s])
    if (sum(a) == 0) return(counts)
    now <- now + rexp(1, sum(a))
    if (now > time) return(counts)
    j <- sample.int(length(a), 1, prob = a)
    counts <- counts + products[j, ] - reactants[j, ]
  }
}

hist(rand_exp(2, 1000))
