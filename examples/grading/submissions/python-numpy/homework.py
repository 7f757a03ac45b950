"""Correct, with NumPy."""

from math import comb
from statistics import NormalDist

import numpy as np


def rand_exp(rate, n):
    return -np.log1p(-np.random.rand(n)) / rate


def rejection(density, proposal_quantile, proposal_density, bound, count, rng):
    kept = np.empty(0)
    while kept.size < count:
        x = proposal_quantile(rng.random(count))
        kept = np.append(kept, x[rng.random(count) * bound * proposal_density(x) < density(x)])
    return kept[:count]


def integrate(f, a, b, samples, level, rng):
    values = (b - a) * f(rng.uniform(a, b, samples))
    estimate = values.mean()
    reach = NormalDist().inv_cdf((1 + level) / 2) * values.std(ddof=1) / np.sqrt(samples)
    return estimate, estimate - reach, estimate + reach


def metropolis(log_density, x, rng):
    proposal = x + rng.normal()
    return proposal if np.log(rng.random()) < log_density(proposal) - log_density(x) else x


def euler_maruyama(drift, diffusion, x0, dt, dW):
    x = np.zeros(len(dW) + 1)
    x[0] = x0
    for i, increment in enumerate(dW):
        x[i + 1] = x[i] + drift(x[i], i * dt) * dt + diffusion(x[i], i * dt) * increment
    return x[-1]


def gillespie(reactants, products, rates, initial, time, rng):
    change = products - reactants
    needs = [[(s, m) for s, m in enumerate(row) if m] for row in reactants.tolist()]
    counts, now = initial, 0.0
    while True:
        propensities = rates.copy()
        for j, need in enumerate(needs):
            for species, multiplicity in need:
                propensities[j] *= comb(counts[species], multiplicity)
        totals = propensities.cumsum()
        now += rng.exponential() / totals[-1] if totals[-1] > 0 else np.inf
        if now > time:
            return counts
        counts += change[totals.searchsorted(rng.random() * totals[-1], side="right")]
