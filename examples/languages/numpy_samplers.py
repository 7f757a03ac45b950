"""NumPy's own samplers: stochcheck check dist.gamma numpy_samplers.py#gamma"""


def normal(mean, sd, rng, count):
    return rng.normal(mean, sd, count)


def gamma(shape, rate, rng, count):
    return rng.gamma(shape, 1 / rate, count)


def beta(alpha, beta, rng, count):
    return rng.beta(alpha, beta, count)


def poisson(rate, rng, count):
    return rng.poisson(rate, count)


def binomial(trials, p, rng, count):
    return rng.binomial(trials, p, count)
