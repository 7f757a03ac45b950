"""Every function runs and looks plausible, and every one is wrong."""

import math
import random


def rand_exp(rate, n):
    return [-rate * math.log(1 - random.random()) for _ in range(n)]


def rejection(density, proposal_quantile, proposal_density, bound):
    while True:
        x = proposal_quantile(random.random())
        if random.random() < density(x) / bound:
            return x


def integrate(f, a, b, samples, level):
    values = [f(random.uniform(a, b)) for _ in range(samples)]
    mean = sum(values) / samples
    error = math.sqrt(sum([(v - mean) ** 2 for v in values]) / (samples - 1) / samples)
    return (b - a) * mean, (b - a) * (mean - 1.96 * error), (b - a) * (mean + 1.96 * error)


def metropolis(log_density, x):
    while True:
        y = random.gauss(x, 1)
        if math.log(1 - random.random()) < log_density(y) - log_density(x):
            return y


def euler_maruyama(drift, diffusion, x0, dt, dW):
    x = x0
    for dw in dW:
        x += drift(x, 0) * dt + diffusion(x, 0) * dw
    return x


def gillespie(reactants, products, rates, initial, time):
    counts, now = initial, 0
    while now < time:
        a = [rate * math.prod(map(math.comb, counts, row)) for rate, row in zip(rates, reactants)]
        if sum(a) == 0:
            break
        now += random.expovariate(sum(a))
        [j] = random.choices(range(len(a)), a)
        counts = [n - r + p for n, r, p in zip(counts, reactants[j], products[j])]
    return counts
