formatVersion: 1
title: Monte Carlo methods
seed: 2024
file: homework # .py, .R, .mjs, .ipynb and so on
callLimit: 2

tasks:
  - name: sampler
    contract: dist.exponential
    call: rand_exp(rate, count)
    params: { rate: 0.1..50 }
    points: { support: 2, law: 6, independence: 2 }

  - name: rejection
    contract: sampler.rejection
    function: rejection
    points: 10

  - name: integral
    contract: estimator.integral
    function: integrate
    points: { unbiased: 4, coverage: 4, rate: 2 }

  - name: metropolis
    contract: mcmc.reversible-step
    function: metropolis
    points: 10

  - name: sde
    contract: sde.euler-maruyama
    function: euler_maruyama
    points: 10

  - name: gillespie
    contract: reaction.ssa
    function: gillespie
    timeLimit: 60
    points: 10
