rand_exp <- function(rate, n) {
  -log(runif(n) / rate
}
