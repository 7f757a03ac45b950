# The draws have the right law but come sorted, and the increments are scaled twice.
rand_exp <- function(rate, n) sort(rexp(n, rate))

euler_maruyama <- function(drift, diffusion, x0, dt, dW) {
  x <- x0
  for (i in seq_along(dW)) {
    t <- (i - 1) * dt
    x <- x + drift(x, t) * dt + diffusion(x, t) * sqrt(dt) * dW[i]
  }
  x
}
