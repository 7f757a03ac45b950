# R's own samplers: stochcheck check dist.gamma r_samplers.R#gamma
normal <- function(mean, sd, count) rnorm(count, mean, sd)
gamma <- function(shape, rate, count) rgamma(count, shape, rate)
beta <- function(alpha, beta, count) rbeta(count, alpha, beta)
poisson <- function(rate, count) rpois(count, rate)
binomial <- function(trials, p, count) rbinom(count, trials, p)
