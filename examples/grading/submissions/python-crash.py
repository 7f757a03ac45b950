"""One function is right, one raises an error, and one ends the process."""

import os
import random


def rand_exp(rate, n):
    return [random.expovariate(rate) for _ in range(n)]


def rejection(density, proposal_quantile, proposal_density, bound):
    return density(1) / (bound - bound)


def metropolis(log_density, x):
    os._exit(3)
